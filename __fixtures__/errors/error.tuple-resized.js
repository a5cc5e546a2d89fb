import { typleFor } from "typle.macro";

const v = [1, 2];
export const grow = () => v.push(3);
export const all = typleFor(v, String);
