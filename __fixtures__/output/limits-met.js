// options: { "maxCopies": 2, "maxNodes": 14 }
import { typleFor } from "typle.macro";

export default (log) => typleFor(2, (i) => [log(i), -i]);
