import { typleFor } from "typle.macro";
import { SIZE } from "./sizes.js";
export const all = typleFor(0, SIZE, String);
