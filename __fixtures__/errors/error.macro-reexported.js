import { typleFor } from "typle.macro";
export { typleFor as each };
