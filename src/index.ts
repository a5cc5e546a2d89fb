export { typle, type TypleOptions } from "./runtime/typle";
export { typleConst } from "./runtime/typle-const";
export { typleFlatMap } from "./runtime/typle-flat-map";
export { typleFold } from "./runtime/typle-fold";
export { typleFor } from "./runtime/typle-for";
export { typleImpl, type Impl, type VoidMethod } from "./runtime/typle-impl";
export type { Repeat, Tuple, Zip } from "./runtime/types";
