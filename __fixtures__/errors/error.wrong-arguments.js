import { typleFor } from "typle.macro";

export const f = (args) => typleFor(...args, String);
