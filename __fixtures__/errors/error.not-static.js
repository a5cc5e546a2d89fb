import { typleConst } from "typle.macro";

export const f = (größe) => ["😀 漢	é", typleConst(größe + 1)];
