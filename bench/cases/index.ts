import type { Case } from "../case";
import { buildTime } from "./build-time";
import { library } from "./library";
import { runTime } from "./run-time";

export const cases: Case[] = [...runTime, ...library, ...buildTime];
