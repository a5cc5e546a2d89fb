/** What the probe of a tuple expects, where its type has no value of that length. */
export const IMPOSSIBLE = "no such length";

/** What it expects where the tuple is `any`. */
export const UNTYPED = "no type";

/** Any type. As a bound it makes an array literal a tuple. */
const TUPLE_HINT = "[] | {} | null | undefined | void";

/** `_typleCall2(a, b, f)` is `f(a, b)`, where the parameters of `f` need no annotations. */
function callers(name: string, result: string): string {
  const declare = (types: string[]): string => {
    const params = types.map((type) => `${type.toLowerCase()}: ${type}`).join(", ");
    return `declare function ${name}${types.length}<${types}, ${result}>(${params}, f: (${params}) => R, ...probes: void[]): R;`;
  };
  return [["A"], ["A", "B"], ["A", "B", "C"]].map(declare).join("\n");
}

/** The declarations that copies use, for a declaration file of their own. None of this ever runs. */
export const SUPPORT = `
declare const _typleMaybe: boolean;
declare const _typleNumber: number;
declare const _typleNothing: unique symbol;
declare const _typleNever: never;
declare function _typleAs<T>(value: unknown): T;
declare function _typleConst<const T>(value: T): T;
declare function _typleTuple<T extends unknown[]>(...items: T): T;
declare function _typleItem<T, I extends number>(tuple: T, index: I): T[I & keyof T];
declare function _typleJoin<T>(...parts: (readonly T[])[]): T[];
${callers("_typleCall", "R")}
${callers("_typleExact", `R extends ${TUPLE_HINT}`)}
declare function _typleAsTuple<T extends [] | unknown[]>(value: T): T;
declare function _typleAsTuple<T extends ${TUPLE_HINT}>(value: T): T;
declare function _typleFold<A>(init: A, ...steps: ((acc: A) => A)[]): A;
declare function _typleResult<F extends () => any, R>(f: F, result: R): _TypleResult<F, R> & (F extends () => infer R ? R : never);
declare function _typleResult<F extends (...args: any) => any, R>(f: F, result: R): _TypleResult<F, R>;
declare function _typleInstance<C extends new (...args: any) => any, R>(c: C, result: R): R & InstanceType<C>;
declare function _typleMember<T, K extends keyof T>(object: T, key: K): T[K];
declare function _typleWritable(tuple: readonly number[] | readonly string[] | readonly boolean[] | readonly bigint[]): any[];
declare function _typleWritable<T>(tuple: T): T;
declare function _typleSized<T, Slots extends unknown[]>(tuple: T, length: 0 extends 1 & T ? "${UNTYPED}" : _TypleLength<_TypleSized<T, Slots>>, slots: Slots): _TypleSized<T, Slots>;
declare function _typleBounded<T, Slots extends unknown[], N extends number, IsLonger, E>(tuple: T, length: [Slots["length"], IsLonger] extends [N, false] ? number : "${IMPOSSIBLE}", slots: Slots, lengths: N, isLonger: IsLonger, elements: E[]): T & _TypleFixed<E, Slots>;
declare function _typleLengthsOf<N extends number>(tuple: { readonly length: N }, isSettled: N extends unknown ? N[] : never): N;
declare function _typleLengthsOf(tuple: unknown, isSettled: []): number;
declare function _typleElementsOf<E>(tuple: ArrayLike<E>): E[];
declare function _typleElementsOf<T extends ArrayLike<unknown>>(tuple: T): T[number][];
declare function _typleElementsOf(tuple: unknown): unknown[];
declare function _typleIsLonger<Slots extends unknown[]>(tuple: readonly [..._TypleFilled<unknown, Slots>, unknown, ...unknown[]] | readonly [...unknown[], unknown, ..._TypleFilled<unknown, Slots>]): true;
declare function _typleIsLonger<Slots>(tuple: unknown): false;
declare function _typleMeasured<T>(tuple: T, length: _TypleLength<T>): T;

declare function _typleWitness(value: typeof _typleNothing): void;
declare function _typleNotAny<T>(zero: 0 extends 1 & T ? never : 0): void;
declare function _typleParts<T>(value: T): _TypleUnlessAny<T extends readonly unknown[] ? T[number] : T>;
declare function _typleProved<T>(zero: keyof T extends _TypleKeys ? 0 : true extends _TypleIsBranded<T> ? never : 0): (parts: typeof _typleNothing) => T;
declare function _typleLengthOf<N extends number = number>(tuple: { readonly length: N } | {} | null | undefined): N;
declare function _typleUnlessOptional<T, I extends number>(tuple: T, index: I): T extends unknown ? (\`\${I}\` extends keyof T ? number : I) : never;
declare function _typleIndex<I extends number, N extends number>(index: I, length: N, proof: _TypleIndexProof<I, N>, fixed?: number extends N ? never : 0): void;

type _TypleLength<T> = [T] extends [never] ? "${IMPOSSIBLE}" : T extends { length: infer N } ? (number extends N ? never : N) : never;
type _TypleArgument<Declared, Real> = 0 extends 1 & Declared ? (unknown extends Real ? any : Real) : Real & Declared;
type _TypleDeclared<Declared, Real> = 0 extends 1 & Declared ? Real : Declared;
// A probe that fails prints the type that it was given, which takes long for a large one.
type _TypleUnlessAny<T> = 0 extends 1 & T ? any : [T] extends [never] ? never : 0;
type _TypleKeys = keyof unknown[] | \`\${number}\`;
type _TypleExtras<T> = Exclude<keyof T, _TypleKeys>;

// A deferred conditional type is assignable only to one that is spelled alike.
type _TypleResult<F extends (...args: any) => any, Result> = Result & ReturnType<F> &
  (F extends (...args: never) => infer R ? R : never) &
  (F extends (...args: never[]) => infer R ? R : never) &
  (F extends (...args: any[]) => infer R ? R : never);

// The values of T that have as many elements as Slots. It is always a subtype of T.
type _TypleSized<T, Slots extends unknown[]> = T extends readonly (infer E)[]
  ? readonly E[] extends T ? _TypleFilled<E, Readonly<Slots>> : E[] extends T ? _TypleFilled<E, Slots> : _TypleNarrowed<T, Slots>
  : _TypleNarrowed<T, Slots>;
type _TypleFilled<E, Slots> = { [K in keyof Slots]: E };
type _TypleNarrowed<T, Slots extends unknown[]> = T extends { readonly length: infer N }
  ? Slots["length"] extends N
    ? [N, keyof Slots & \`\${number}\`] extends [Slots["length"], keyof T] ? T
      : T extends readonly unknown[]
        ? [_TypleExtras<T>] extends [never]
          ? T extends unknown[] ? _TypleElements<T, Slots> : Readonly<_TypleElements<T, Slots>>
          : T & Readonly<_TypleIndexed<T, Slots>> extends infer Fixed
            ? T extends unknown[] ? T & _TypleIndexed<T, Slots> : Fixed
            : never
        : T & _TypleFixed<T[number & keyof T], Slots>
    : never
  : never;
type _TypleFixed<E, Slots extends unknown[]> = { readonly length: Slots["length"] } & { [K in keyof Slots & \`\${number}\`]: E };
type _TypleIndexed<T extends readonly unknown[], Slots> = { [K in keyof Slots]: K extends keyof T ? T[K] : T[number] };
type _TypleElements<T extends readonly unknown[], Slots, Head extends unknown[] = [], Tail extends unknown[] = []> =
  Slots extends [unknown, ...infer Others]
    ? T extends readonly [infer First, ...infer Rest] ? _TypleElements<Rest, Others, [...Head, First], Tail>
    : T extends readonly [...infer Rest, infer Last] ? _TypleElements<Rest, Others, Head, [Last, ...Tail]>
    : "0" extends keyof T
      ? T extends readonly [(infer First)?, ...infer Rest] ? _TypleElements<Rest, Others, [...Head, First], Tail> : never
      : _TypleIndexed<T, Slots> extends infer Middle extends unknown[] ? [...Head, ...Middle, ...Tail] : never
    : [] extends T ? [...Head, ...Tail] : never;

type _TypleSizedBound<Bound, Slots extends unknown[]> = _TypleSized<unknown extends Bound ? unknown[] : Bound, Slots>;

// What stands for a type parameter, from its bound at one length and a parameter for each element.
// The members of a tagged union stay as they are, as a test of the tag narrows no type parameter.
type _TypleInstance<Bound, Sized, Elements, All = Sized> = Sized extends readonly unknown[]
  ? [All, _TypleIsTagged<Exclude<Bound, readonly []>>] extends [Sized, false]
    ? [_TypleExtras<Sized>] extends [never] ? Elements : Elements & Pick<Sized, _TypleExtras<Sized>>
    : Sized
  : Sized;
type _TypleIsTagged<T, All = T> = T extends readonly [string | number | boolean, ...unknown[]] ? ([All] extends [T] ? false : true) : false;
interface _TypleElement<I> { readonly _typleElement: I }

// What is left to prove of T once a brand, which no value has, is taken on trust.
type _TypleProvable<T> = [T | (keyof T extends _TypleKeys ? never : _TypleUnbranded<T>)][0];
type _TypleIsBranded<T> = T extends readonly unknown[] ? ([...T] extends T ? false : true) : T extends (number | string) & object ? true : false;
type _TypleUnbranded<T> = T extends readonly unknown[]
  ? [...T] extends T ? T : _TypleElementsOf<T, []>
  : T extends number & object ? number : T extends string & object ? string : T;
type _TypleElementsOf<T extends readonly unknown[], Done extends unknown[]> =
  \`\${Done["length"]}\` extends keyof T ? _TypleElementsOf<T, [...Done, T[Done["length"]]]>
    : number extends T["length"] ? readonly [...Done, ...T[number][]] : Readonly<Done>;

// 0 where some length in N is above I, and otherwise the words of the error.
type _TypleIndexProof<I extends number, N extends number> = [N] extends [never] ? 0 : number extends N | I ? 0
  : true extends _TypleBelow<\`\${I}\`, \`\${N}\`> ? 0 : \`The index \${I} is outside a length of \${N}.\`;
type _TypleBelow<A extends string, B extends string> = A extends \`-\${string}\` ? false
  : B extends unknown
    ? _TypleWidth<A> extends _TypleWidth<B> ? _TypleDigitsBelow<A, B>
      : _TypleWidth<B> extends \`\${_TypleWidth<A>}\${string}\` ? true : false
    : never;
type _TypleWidth<S> = S extends \`\${string}\${infer Rest}\` ? \`x\${_TypleWidth<Rest>}\` : "";
type _TypleDigitsBelow<A, B> = [A, B] extends [\`\${infer X}\${infer RestA}\`, \`\${infer Y}\${infer RestB}\`]
  ? X extends Y ? _TypleDigitsBelow<RestA, RestB> : "0123456789" extends \`\${string}\${X}\${infer After}\` ? After extends \`\${string}\${Y}\${string}\` ? true : false : false
  : false;
`;
