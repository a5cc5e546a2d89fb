import { typleFor } from "typle.macro";

export const pick = (n, a) => typleFor(n, (at) => a[at]);
