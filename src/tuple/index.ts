// A type that a result can mention is exported, as a user's declarations have to name it.
export { append } from "./append";
export { attempt, type Attempt } from "./attempt";
export { combine } from "./combine";
export { compare, type Order } from "./compare";
export { concat } from "./concat";
export { embed, type Embedded } from "./embed";
export { equals } from "./equals";
export { flow } from "./flow";
export { foldLeft } from "./fold-left";
export { foldRight, type FoldedRight } from "./fold-right";
export { get } from "./get";
export { hash } from "./hash";
export { isEmpty, type IsEmpty } from "./is-empty";
export type { EachLength, Joined, Outlined } from "./joined";
export { len } from "./len";
export { map } from "./map";
export { namedTuple } from "./named-tuple";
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
} from "./named-tuple-types";
export { pipe } from "./pipe";
export { pluck } from "./pluck";
export { pluckField } from "./pluck-field";
export { poly, type Poly, type PolyCase, type PolyInput, type PolyResult } from "./poly";
export { pop, type Head, type Tail } from "./pop";
export { prepend } from "./prepend";
export { repeat } from "./repeat";
export { err, ok, type Err, type Ok, type Result, type ErrorOf, type ValueOf } from "./result";
export { reverse, type Reverse } from "./reverse";
export { sculpt, type Sculpted } from "./sculpt";
export type { Overlap, Plucked, Present, Selected, Selector, SurelySelected } from "./selector";
export { split, type Split } from "./split";
export { toNested, type Nested } from "./to-nested";
export { tryAll, type ValuesOf } from "./try-all";
export type {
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
export { unzip, type Unzip, type Column } from "./unzip";
export {
  mapVariant,
  matchVariant,
  variant,
  type Case,
  type Variant,
  type Handled,
  type Handlers,
  type MappedVariant,
} from "./variant";
export { zip } from "./zip";
