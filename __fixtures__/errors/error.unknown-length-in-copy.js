import { typleFor, typleInline } from "typle.macro";

const zeros = typleInline((n) => typleFor(n, () => 0));
const square = typleInline((n) => zeros(n * n));

export const make = (n) => square(n);
