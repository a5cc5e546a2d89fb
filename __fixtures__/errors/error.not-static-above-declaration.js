import { typleConst, typleFor } from "typle.macro";

export const all = typleFor(1, () => typleConst(LATER));
const LATER = 1;
