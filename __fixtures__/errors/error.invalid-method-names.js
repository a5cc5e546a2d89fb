import { typleImpl } from "typle.macro";

export const f = (a, name) => typleImpl([a], [name]);
