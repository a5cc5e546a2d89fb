import type { Case } from "../case";
import { buildTime } from "./build-time";
import { imports } from "./imports";
import { library } from "./library";
import { programs } from "./programs";
import { runTime } from "./run-time";

export const cases: Case[] = [...programs, ...runTime, ...library, ...buildTime, ...imports];
