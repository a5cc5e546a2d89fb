import { typleFor } from "typle.macro";

export const names = (o) => typleFor(Object.keys(o), String);
