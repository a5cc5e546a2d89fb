import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import type { MacroCall } from "../../find/macros";
import { valueOf } from "../../known/evaluate";
import type { Fate } from "../../known/fate";
import { certainLength, isTuple, UNKNOWN, type KnownTuple } from "../../known/value";
import { bindingOf, isStable, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { findMention, findUseOfDeclarations, lexicalIdentifiers } from "../../syntax/declarations";
import { clone } from "../../syntax/walk";
import { expandStatement, expandStatements, type Holder } from "../descent/statements";
import { endsInJump, isBreak, jumpsOutOf, keepVars, scoped } from "../emit/jumps";
import { hold } from "../emit/temporaries";
import { regionOf, type Expansion } from "../expansion";
import { checkIsLength, checkIteration, checkLengths } from "./guards";
import { leadingHooks } from "./hooks";
import { lift } from "./lift";
import { readDispatchArguments, type DispatchArguments, type NamedTuple } from "./options";

/** The statements around a `typle` statement. */
export interface Block {
  above: t.Statement[];
  /** What `above` was expanded to. */
  before: t.Statement[];
  rest: t.Statement[];
  holder: Holder;
}

/** `undefined` stands for all the lengths past `unroll`. */
type Length = number | undefined;

/** `typle(t); rest` becomes a check of the lengths, then a `switch` over the copies of `rest`. */
export function expandDispatch(x: Expansion, call: MacroCall, block: Block): t.Statement[] {
  const args = readDispatchArguments(x, call);
  refuseUseAbove(x, block, args);
  const lengths = lengthsToWrite(x, call, args);
  x.settings.onDispatch?.(
    call.node,
    lengths.filter((length) => length !== undefined),
    lengths.includes(undefined),
  );
  x.critic?.dispatch(lengths.length);
  const { guards, found, doubtful } = guard(x, call, args, lengths);

  const hooks = lengths.length > 1 ? leadingHooks(x, block.rest, args.tuples) : [];
  const shared = hooks.flatMap((node) => expandStatement(x, node));
  const rest = block.rest.slice(hooks.length);
  const region = regionOf(rest);
  const fates = args.tuples.map((tuple) => fateOfVariable(x, tuple));
  const writeCopy = (length: Length): t.Statement[] => {
    const tuples = args.tuples.map((tuple, i) => ({
      path: tuple.path,
      tuple: tupleAt(x, tuple, fates[i], length),
    }));
    const place = {
      named: [...tuples, ...x.place.named],
      lenient: x.place.lenient || length === undefined,
    };
    const copy = x.within(place, () => expandStatements(x, rest, block.holder));
    const lifts = lengths.length > 1 && block.holder === "function";
    return (lifts && lift(x, call, copy, String(length ?? "Long"))) || copy;
  };
  const writers = lengths.map((length) => () => x.copy(call, region, () => writeCopy(length)));
  const iterations = x.doubtfulIterations;
  const body =
    lengths.length <= 1
      ? (writers[0]?.() ?? keepVars(x, rest))
      : choose(found, lengths, x.counters.oneOf(writers), args).map((node) =>
          b.at(node, call.node),
        );
  if (x.doubtfulIterations > iterations)
    guards.push(...doubtful.map((tuple) => b.allAt(checkIteration(x, tuple), call.node)));
  return [...guards, ...shared, ...body];
}

interface Guarded {
  /** They throw as the plain definition does. */
  guards: t.Statement[];
  /** Code for the length. */
  found: t.Expression;
  /** Code for each tuple that is not known to be one. */
  doubtful: t.Expression[];
}

function guard(x: Expansion, call: MacroCall, args: DispatchArguments, [only]: Length[]): Guarded {
  const effects = [...args.effects];
  // A path may have a getter, and a copy may run code that assigns a variable or changes a length.
  const tuples = args.tuples.map(({ code }) =>
    isStable(code) ? code : hold(x, code, "tuple", effects),
  );
  const found = tuples.map((tuple, i) => {
    const length = b.property(clone(tuple), "length");
    return isStable(args.tuples[i].code) ? length : hold(x, length, "length", effects);
  });
  const isSettled =
    only !== undefined && args.tuples.every((tuple) => knownLength(x, tuple) === only);
  const doubtful = tuples.filter((_, i) => !isCertainTuple(x, args.tuples[i]));
  const ofFirst = doubtful[0] === tuples[0] ? [checkIsLength(x, found[0])] : [];
  const checks = isSettled ? [] : [...ofFirst, ...checkLengths(x, found, args)];
  const guards = [...effects, ...checks.map((node) => b.allAt(node, call.node))];
  return { guards, found: found[0], doubtful };
}

function refuseUseAbove(
  x: Expansion,
  { above, before, rest }: Block,
  { tuples }: DispatchArguments,
): void {
  const ids = rest.flatMap(lexicalIdentifiers);
  // An inline function above is not written yet.
  const deferred = new Set<Binding>(x.definitions.map(({ binding }) => binding));
  const defines = (node: t.Statement): boolean =>
    lexicalIdentifiers(node).some((id) => deferred.has(x.variableOf(id)));
  const use =
    findMention(
      [...before, ...tuples.map(({ code }) => code)],
      new Set(ids.map((id) => x.variableOf(id))),
    ) ?? findUseOfDeclarations(above.filter(defines), rest);
  if (use) throw new Refusal("used-above-typle", use);
  const redeclared = ids.find((id) =>
    ["parameter", "rest", "var"].includes(bindingOf(id)?.kind ?? ""),
  );
  if (redeclared) throw new Refusal("used-above-typle", redeclared, {}, "redeclared");
}

function lengthsToWrite(x: Expansion, call: MacroCall, args: DispatchArguments): Length[] {
  const { tuples, min, max, unroll } = args;
  const known = tuples.map((tuple) => knownLength(x, tuple)).find((length) => length !== undefined);
  if (known !== undefined) {
    if (known < min || known > max) return [];
    // One call has one length, so `unroll` would save no code.
    const limit = x.place.calls?.site ? x.settings.limits.maxCopies : unroll;
    return [known <= limit ? known : undefined];
  }
  x.budget.allowCopies(call, unroll - min + 1);
  const unrolled = Array.from({ length: unroll - min + 1 }, (_, i) => min + i);
  return unroll < max ? [...unrolled, undefined] : unrolled;
}

function knownLength(x: Expansion, { code }: NamedTuple): number | undefined {
  return certainLength(valueOf(x.knowledge, code));
}

function isCertainTuple(x: Expansion, { code }: NamedTuple): boolean {
  return (
    isStable(code) && (bindingOf(code)?.kind === "rest" || isTuple(valueOf(x.knowledge, code)))
  );
}

/** What this file does to the tuple once it is in that variable. */
function fateOfVariable(x: Expansion, { code }: NamedTuple): Fate | undefined {
  const binding = bindingOf(code);
  const node = binding?.stable ? binding.declaration : undefined;
  return node && x.knowledge.fateAt({ node, activation: x.place.scope.activation, constants: [] });
}

function tupleAt(
  x: Expansion,
  { code }: NamedTuple,
  fate: Fate | undefined,
  length: Length,
): KnownTuple {
  const known = valueOf(x.knowledge, code);
  if (isTuple(known) && length !== undefined && certainLength(known) === length)
    return { ...known, named: true };
  // Nothing else holds the array that a call makes for a rest parameter.
  const isRest = fate !== undefined && bindingOf(code)?.kind === "rest";
  return {
    kind: "tuple",
    length,
    assumed: !isStable(code),
    elements:
      isRest && fate?.fixed && length !== undefined ? Array(length).fill(UNKNOWN) : undefined,
    form: isRest ? "array" : undefined,
    named: true,
    isHandedOn: !fate || fate.needsLength > (length ?? 0),
  };
}

/** A `switch` would catch a `break` that is meant for a loop around the block. */
function choose(
  found: t.Expression,
  lengths: Length[],
  copies: t.Statement[][],
  args: DispatchArguments,
): t.Statement[] {
  const breaks = copies.some((copy) => jumpsOutOf(copy).some(isBreak));
  return breaks ? chooseByIf(found, lengths, copies, args) : chooseBySwitch(found, lengths, copies);
}

function chooseBySwitch(
  found: t.Expression,
  lengths: Length[],
  copies: t.Statement[][],
): t.Statement[] {
  const cases = copies.map((copy, i): t.SwitchCase => {
    const isLast = i === copies.length - 1;
    const end = isLast || endsInJump(copy) ? [] : [b.breakTo()];
    const test = isLast ? null : b.number(lengths[i] as number);
    return { type: "SwitchCase", test, consequent: [...scoped(copy), ...end] };
  });
  return [{ type: "SwitchStatement", discriminant: clone(found), cases }];
}

/** No `else`, which would nest as deep as there are lengths. */
function chooseByIf(
  found: t.Expression,
  lengths: Length[],
  copies: t.Statement[][],
  { unroll }: DispatchArguments,
): t.Statement[] {
  return lengths.map((length, i) => {
    const [operator, bound] =
      length === undefined ? ([">", unroll] as const) : (["===", length] as const);
    return b.ifThen(b.binary(clone(found), operator, b.number(bound)), b.block(copies[i]));
  });
}
