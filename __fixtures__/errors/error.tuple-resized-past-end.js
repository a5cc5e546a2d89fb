import { typleFor } from "typle.macro";

const v = [1, 2];
v[2] = 3;
export const all = typleFor(v.length, String);
