import { typleInline } from "typle.macro";

export const fast = typleInline(Math.max);
