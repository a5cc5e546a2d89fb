import { typleFor } from "typle.macro";

export const all = typleFor(3 / 2, String);
