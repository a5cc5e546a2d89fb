import { typleConst } from "typle.macro";

export const f = (größe) => ["😀", typleConst(größe + 1)];
