import { typleInline } from "typle.macro";
import { hash } from "./hash.js";

export const run = (a) => typleInline(hash)([a]);
