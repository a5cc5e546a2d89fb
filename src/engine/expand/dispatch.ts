import type * as t from "@babel/types";
import { acceptedLengths } from "../../runtime/accepted-lengths";
import { Refusal } from "../errors";
import type { MacroCall } from "../find/macros";
import type { TupleFact } from "../known/knowledge";
import { LATE, UNKNOWN } from "../known/value";
import { bindingOf, isStable } from "../syntax/binding";
import * as b from "../syntax/build";
import { findUseOfDeclarations, lexicalIdentifiers } from "../syntax/declarations";
import { clone } from "../syntax/walk";
import { checksOf } from "./demand";
import {
  readDispatchArguments,
  type DispatchArguments,
  type NamedTuple,
} from "./dispatch-arguments";
import { statementsFor } from "./effects";
import type { Expansion } from "./expansion";
import { endsInJump, isBreak, jumpsOutOf, keepVars, scoped } from "./jumps";
import { lift } from "./lift";
import { expandStatements, type Holder } from "./statements";
import { hold } from "./temporaries";

/** The statements around a `typle` statement. */
export interface Block {
  /** Already expanded, unlike the rest. */
  before: t.Statement[];
  rest: t.Statement[];
  holder: Holder;
}

type Length = TupleFact["length"];

/** `typle(t); rest` becomes a check of the lengths, then a `switch` over the copies of `rest`. */
export function expandDispatch(x: Expansion, call: MacroCall, block: Block): t.Statement[] {
  const args = readDispatchArguments(x, call);
  refuseUseAbove([...block.before, ...args.tuples.map(({ code }) => code)], block.rest);
  const lengths = lengthsToWrite(x, call, args);
  const unrolled = lengths.filter((length) => length !== LATE);
  x.settings.onDispatch?.(call.node, unrolled, lengths.includes(LATE));
  const copies = lengths.map((length) =>
    x.copy(call, () => {
      const facts = args.tuples.map((tuple) => factAt(x, tuple, length));
      args.tuples.forEach(({ path }, i) => x.knowledge.learnNamed(path, facts[i]));
      const copy = expandStatements(x, block.rest, block.holder);
      const lifts = lengths.length > 1 && block.holder === "function";
      return (lifts && lift(x, call, copy, length === LATE ? "Long" : String(length))) || copy;
    }),
  );

  // A `switch` would catch a `break` that is meant for a loop around the block.
  const breaks = copies.some((copy) => jumpsOutOf(copy).some(isBreak));
  const effects = checksOf(x, args.assumptions);
  const found = args.tuples.map(({ code }) => {
    const length = b.property(code, "length");
    // A path may have a getter, and a copy may run code that assigns a variable.
    return isStable(code) ? length : hold(x, length, "length", effects);
  });
  const start = [...statementsFor(x, effects), ...checkLengths(x, found, args, call)];
  if (copies.length <= 1) return [...start, ...(copies[0] ?? keepVars(block.rest))];
  const choose = breaks ? chooseByIf : chooseBySwitch;
  return [
    ...start,
    ...choose(found[0], lengths, copies, args).map((node) => b.at(node, call.node)),
  ];
}

function refuseUseAbove(before: t.Node[], rest: t.Statement[]): void {
  const redeclaresParameter = (id: t.Identifier): boolean =>
    ["parameter", "rest", "var"].includes(bindingOf(id)?.kind ?? "");
  const use =
    findUseOfDeclarations(before, rest) ??
    rest.flatMap(lexicalIdentifiers).find(redeclaresParameter);
  if (use) throw new Refusal("used-above-typle", use);
}

function lengthsToWrite(x: Expansion, call: MacroCall, args: DispatchArguments): Length[] {
  const { tuples, min, max, unroll } = args;
  const known = tuples
    .map((tuple) => certainFact(x, tuple)?.length)
    .find((n) => typeof n === "number");
  if (known !== undefined) {
    if (known < min || known > max) return [];
    return [known <= unroll ? known : LATE];
  }
  x.budget.allowCopies(call, unroll - min + 1);
  const unrolled = Array.from({ length: unroll - min + 1 }, (_, i) => min + i);
  return unroll < max ? [...unrolled, LATE] : unrolled;
}

function certainFact(x: Expansion, { code }: NamedTuple): TupleFact | undefined {
  const fact = x.knowledge.factOf(code);
  return fact.kind === "tuple" && !fact.assumed ? fact : undefined;
}

function factAt(x: Expansion, tuple: NamedTuple, length: Length): TupleFact {
  const known = certainFact(x, tuple);
  if (known?.length === length) return { ...known, named: true };
  const binding = bindingOf(tuple.code);
  // Nothing else holds the array that a call makes for a rest parameter.
  const unchanged = binding?.kind === "rest" && binding.stable && binding.contentsUnchanged;
  const elements = unchanged && length !== LATE ? Array(length).fill(UNKNOWN) : undefined;
  return { kind: "tuple", length, assumed: !isStable(tuple.code), elements, named: true };
}

function checkLengths(
  x: Expansion,
  found: t.Expression[],
  { min, max }: DispatchArguments,
  call: MacroCall,
): t.Statement[] {
  const compare = (operator: "!==" | "<" | ">", bound: number): t.Expression =>
    b.binary(clone(found[0]), operator, b.number(bound));
  const failures = found
    .slice(1)
    .map((other): t.Expression => b.binary(clone(found[0]), "!==", clone(other)));
  if (min === max) failures.push(compare("!==", min));
  if (min < max && min > 0) failures.push(compare("<", min));
  if (min < max && max < Infinity) failures.push(compare(">", max));
  if (failures.length === 0) return [];
  const texts = [acceptedLengths(found.length, min, max), ...found.slice(1).map(() => " and "), ""];
  const failure = b.at(x.names.throwRangeError(b.template(texts, found.map(clone))), call.node);
  return [b.at(b.ifThen(failures.reduce(b.or), failure), call.node)];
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
      length === LATE ? ([">", unroll] as const) : (["===", length] as const);
    return b.ifThen(b.binary(clone(found), operator, b.number(bound)), b.block(copies[i]));
  });
}
