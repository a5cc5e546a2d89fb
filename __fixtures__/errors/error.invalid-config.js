// options: { "maxCopys": 2 }
import { typleFor } from "typle.macro";
export const all = typleFor(1, String);
