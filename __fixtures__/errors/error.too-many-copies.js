import { typleFor } from "typle.macro";

export const all = typleFor(1e9, String);
