import { typleConst } from "typle.macro";

export const all = [1, 2].map(typleConst);
