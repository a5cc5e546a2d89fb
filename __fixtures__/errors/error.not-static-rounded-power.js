import { typleConst } from "typle.macro";

export const root = typleConst(2 ** 0.5);
