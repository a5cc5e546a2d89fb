// options: { "maxNodes": 13 }
import { typleFor } from "typle.macro";

export default (log) => typleFor(2, (i) => [log(i), -i]);
