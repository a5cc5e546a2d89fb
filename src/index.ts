export { typle, type TypleOptions } from "./runtime/typle";
export { typleConst } from "./runtime/typle-const";
export { typleFlatMap } from "./runtime/typle-flat-map";
export { typleFold } from "./runtime/typle-fold";
export { typleFor } from "./runtime/typle-for";
export { typleImpl, type Impl, type VoidMethod } from "./runtime/typle-impl";
// With those that only a macro's result mentions, as a user's declarations have to name them.
export { typleInline } from "./runtime/typle-inline";
export type {
  ArrayHint,
  Each,
  ElementHints,
  Indexed,
  Mapped,
  Plain,
  Refused,
  Repeat,
  Span,
  Tuple,
  TupleHints,
  Zip,
} from "./runtime/types";
