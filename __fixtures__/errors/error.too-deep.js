import { typleInline } from "typle.macro";

const count = typleInline((n) => (n > 0 ? 1 + count(n - 1) : 0));

export const run = (n) => count(n);
