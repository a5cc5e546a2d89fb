import type { Callback } from "./source";
import type { Refused, Tuple } from "./types";

/** The names of the methods that every element of `T` has and that return nothing. */
export type VoidMethod<T extends Tuple> = [T[number]] extends [never]
  ? string
  : { [K in keyof T[number] & string]: ReturnsNothing<T[number][K], K> }[keyof T[number] & string];

/** An object whose methods `Name` take the arguments that every element of `T` accepts. */
export type Impl<T extends Tuple, Name extends string> = {
  [K in Name]: (...args: SharedArguments<T[number], K>) => void;
};

// The union turns off the rule by which any result passes for `void`.
type Forwarding<Name extends string> = {
  [K in Name]: (...args: never) => void | Refused<"the method has to return nothing">;
} & OtherMembers;

// Interfaces and classes fit an index signature only if it is `any`.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type OtherMembers = Record<string, any>;

type ReturnsNothing<Method, Name> = [Method] extends [(...args: never) => infer Result]
  ? [Result] extends [void]
    ? Name
    : never
  : never;

type SharedArguments<Element, Name> = [Element] extends [never]
  ? unknown[]
  : AcceptedByAll<Element[Name & keyof Element]>;

// One method's own parameters, if they suit all the others. Failing that, the intersection of all.
type AcceptedByAll<Methods> = [OwnParameters<Methods, Methods>] extends [never]
  ? [Methods] extends [(...args: infer Arguments) => unknown]
    ? Arguments
    : never
  : OwnParameters<Methods, Methods>;

type OwnParameters<Method, All> = Method extends (...args: infer Arguments) => unknown
  ? [All] extends [(...args: Arguments) => unknown]
    ? Arguments
    : never
  : never;

/**
 * An object whose named methods call that method on every element, in order.
 *
 * @example typleImpl([log, metrics], ["start"]) // start(...args) { log.start(...args); metrics.start(...args); }
 */
export function typleImpl<const T extends Tuple, const Name extends VoidMethod<T>>(
  tuple: T,
  names: readonly (
    Name | Refused<"every element needs the method, and it has to return nothing">
  )[],
): Impl<T, Name>;
// `VoidMethod` waits for `T` to be known. This asks only the bound of a type parameter.
export function typleImpl<T extends Tuple, E extends Forwarding<Name>, const Name extends string>(
  tuple: T & Tuple<E>,
  names: readonly Name[],
): Impl<T, Name> & { [K in Name]: E[K] };
export function typleImpl(tuple: Tuple, names: Tuple): unknown {
  const elements = tuple as readonly Record<string, Callback>[];
  const methods = (names as readonly string[]).flatMap((name) =>
    Object.entries({
      [name](...args: unknown[]): void {
        for (const element of elements) element[name](...args);
      },
    }),
  );
  return Object.fromEntries(methods);
}
