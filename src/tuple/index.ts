// A type that a result can mention is exported, as a user's declarations have to name it.
export { append } from "./lists/append";
export { attempt, type Attempt } from "./results/attempt";
export { combine } from "./applying/combine";
export { compare, type Order } from "./comparing/compare";
export { concat } from "./lists/concat";
export { embed, type Embedded } from "./variants/embed";
export { equals } from "./comparing/equals";
export { flow } from "./applying/flow";
export { foldLeft } from "./applying/fold-left";
export { foldRight, type FoldedRight } from "./applying/fold-right";
export { get } from "./selecting/get";
export { hash } from "./comparing/hash";
export { isEmpty, type IsEmpty } from "./lists/is-empty";
export type { EachLength, Joined, Outlined } from "./lists/joined";
export { len } from "./lists/len";
export { map } from "./applying/map";
export { namedTuple } from "./named/named-tuple";
export type {
  FieldArguments,
  FieldPlucked,
  NamedTuple,
  NamedTupleClass,
  NamedTupleMethods,
  NamedTupleOptions,
  PrivateFields,
  Public,
  WithoutField,
} from "./named/types";
export { pipe } from "./applying/pipe";
export { pluck } from "./selecting/pluck";
export { pluckField } from "./named/pluck-field";
export { poly, type Poly, type PolyCase, type PolyInput, type PolyResult } from "./applying/poly";
export { pop, type Head, type Tail } from "./lists/pop";
export { prepend } from "./lists/prepend";
export { repeat } from "./lists/repeat";
export {
  err,
  ok,
  type Err,
  type Ok,
  type Result,
  type ErrorOf,
  type ValueOf,
} from "./results/result";
export { reverse, type Reverse } from "./lists/reverse";
export { sculpt, type Sculpted } from "./selecting/sculpt";
export type {
  AnyOfType,
  FirstOfType,
  Overlap,
  Plucked,
  Present,
  Selected,
  Selector,
  SurelySelected,
} from "./selecting/selector";
export { split, type Split } from "./lists/split";
export { toNested, type Nested } from "./lists/to-nested";
export { tryAll, type ValuesOf } from "./results/try-all";
export type {
  ArrayHint,
  AsLongAs,
  At,
  Each,
  Plain,
  Refused,
  Repeat,
  Results,
  Tuple,
  TupleHints,
  Zip,
} from "./types";
export { unzip, type Unzip, type Column } from "./lists/unzip";
export {
  mapVariant,
  matchVariant,
  variant,
  type Case,
  type Variant,
  type Handled,
  type Handlers,
  type MappedVariant,
} from "./variants/variant";
export { zip } from "./lists/zip";
