export { append } from "./append";
export { attempt, type Attempt } from "./attempt";
export { combine } from "./combine";
export { compare, type Order } from "./compare";
export { concat } from "./concat";
export { equals } from "./equals";
export { flow } from "./flow";
export { foldLeft } from "./fold-left";
export { foldRight } from "./fold-right";
export { get } from "./get";
export { hash } from "./hash";
export { isEmpty } from "./is-empty";
export { len } from "./len";
export { map } from "./map";
export { namedTuple } from "./named-tuple";
export type {
  NamedTuple,
  NamedTupleClass,
  NamedTupleMethods,
  NamedTupleOptions,
} from "./named-tuple-types";
export { pipe } from "./pipe";
export { pluck } from "./pluck";
export { pluckField } from "./pluck-field";
export { pop } from "./pop";
export { prepend } from "./prepend";
export { repeat } from "./repeat";
export { err, ok, type Err, type Ok, type Result } from "./result";
export { reverse, type Reverse } from "./reverse";
export { sculpt } from "./sculpt";
export type { Selector } from "./selector";
export { split, type Split } from "./split";
export { toNested, type Nested } from "./to-nested";
export { tryAll } from "./try-all";
export type { Repeat, Tuple, Zip } from "./types";
export { unzip, type Unzip } from "./unzip";
export { mapVariant, matchVariant, variant, type Case, type Variant } from "./variant";
export { zip } from "./zip";
