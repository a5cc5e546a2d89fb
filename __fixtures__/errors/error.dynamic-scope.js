import { typleFor } from "typle.macro";

export const all = typleFor(2, (i) => eval("i") + i);
