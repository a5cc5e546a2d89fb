// The calls of ordinary functions that would gain from being inline.
import type * as t from "@babel/types";
import { valueOf } from "../../known/evaluate";
import { bindingOf, referenceOf, type Binding } from "../../syntax/binding";
import { contains, isFunction, isMember, unwrap, walk } from "../../syntax/walk";
import type { Expansion } from "../expansion";
import { Callee } from "./callee";
import type { Functions } from "./functions";
import { isMacroArray } from "./roles";
import { isLiteralData, rootOf } from "./data";
import { wordsFor, type Words } from "./wording";

/** From this many calls in one function, the JavaScript engine is taken to give up inlining them. */
const MANY_CALLS = 32;

export class Calls {
  private readonly callees = new Map<t.Function, Callee>();
  private readonly counts = new Map<Binding | t.Node, Map<string, number>>();

  constructor(
    private readonly x: Expansion,
    private readonly functions: Functions,
  ) {}

  /** What it costs that `source`, expanded to `code`, stays a call. Nothing if that is little. */
  lossAt(code: t.CallExpression, source: t.CallExpression): Words | undefined {
    const { x } = this;
    const binding = bindingOf(code.callee);
    const arrays = source.arguments.map(bindingOf);
    if (!rootOf(source.callee) || !(x.inCopy || arrays.some(isMacroArray))) return undefined;
    const node = this.functions.namedBy(code.callee);
    if (!node) return undefined;

    const callee = this.calleeOf(node);
    const isCallback = (argument: t.Node, i: number): boolean =>
      isFunction(unwrap(argument)) && callee.callsBack(i);
    if (x.inCopy && this.missesArguments(node, code.arguments))
      return wordsFor("helper-called", "arguments");
    if (x.inCopy && source.arguments.some(isCallback)) return wordsFor("helper-called", "callback");
    const array = arrays.find((each, i) => isMacroArray(each) && callee.takesApart(i));
    // An exported function is meant to be called.
    if (array && !binding?.exposed) return wordsFor("helper-called", "array", { name: array.name });
    const counted =
      standsForSeveral(source.callee) && callee.isRoutine ? source : callee.isFormula && binding;
    const isFrequent = x.inCopy && counted && this.count(counted) >= MANY_CALLS;
    return isFrequent ? wordsFor("helper-called", "frequent") : undefined;
  }

  missesArguments(node: t.Function, args: t.Node[]): boolean {
    const callee = this.calleeOf(node);
    return args.some((argument, i) => callee.gainsFrom(valueOf(this.x.knowledge, argument), i));
  }

  private calleeOf(node: t.Function): Callee {
    const callee = this.callees.get(node) ?? new Callee(node);
    this.callees.set(node, callee);
    return callee;
  }

  /** How often the function being written, for one length, has called a variable, or made one call of the source. */
  private count(counted: Binding | t.Node): number {
    const { run, named } = this.x.place;
    const key = `${run} ${named.map(({ tuple }) => tuple.length)}`;
    const counts = this.counts.get(counted) ?? new Map<string, number>();
    const count = (counts.get(key) ?? 0) + 1;
    this.counts.set(counted, counts.set(key, count));
    return count;
  }
}

/** Whether the source `callee` may be another function in each copy, as `WRITE[type]` and `field.write` are. */
export function standsForSeveral(callee: t.Node): boolean {
  const node = unwrap(callee);
  const variable = bindingOf(node);
  if (!variable) return isMember(node) && (node.computed || standsForSeveral(node.object));
  const { topLevel, kind, definition } = variable;
  if (topLevel || kind === "import") return false;
  return !definition || isMember(unwrap(definition));
}

/**
 * The calls of each function with macros that is only ever told, by a number or a schema, what to do. They may
 * be in statements that are not expanded, so this goes by their syntax.
 */
export function callsWithSettings(
  statements: readonly t.Statement[],
  functions: Functions,
): t.CallExpression[] {
  const calls = new Map<Binding, t.CallExpression[]>();
  const reads = new Map<Binding, number>();
  const note = (node: t.Node): void => {
    const { binding, role } = referenceOf(node) ?? {};
    if (binding && role === "read") reads.set(binding, (reads.get(binding) ?? 0) + 1);
    const callee = node.type === "CallExpression" && bindingOf(node.callee);
    if (!callee) return;
    if (!calls.has(callee)) calls.set(callee, []);
    calls.get(callee)?.push(node);
  };
  for (const statement of statements) walk(statement, note);
  return [...calls].flatMap(([binding, all]) => {
    const seesAll =
      binding.kind !== "import" && !binding.exposed && reads.get(binding) === all.length;
    const mayHaveSettings = seesAll || all.some((call) => call.arguments.some(isSchema));
    const node = mayHaveSettings && functions.heldBy(binding);
    const callee = node && new Callee(node);
    if (!callee || !callee.unrolls) return [];
    const isFixed = (argument: t.Node | undefined): boolean =>
      argument !== undefined &&
      isLiteralData(argument) &&
      (isScalar(argument) || isSchema(argument));
    const isSetting = (argument: t.Node, i: number): boolean =>
      (callee.unrollsOver(i) && isSchema(argument)) ||
      (callee.picksBy(i) && seesAll && all.every((call) => isFixed(call.arguments[i])));
    return all.filter((call) => call.arguments.some(isSetting));
  });
}

/** An array of plain values, written in place, is more likely the data than a description of it. */
function isSchema(argument: t.Node): boolean {
  if (!isLiteralData(argument) || isScalar(argument)) return false;
  return (
    rootOf(argument)?.topLevel ?? contains(argument, ({ type }) => type === "ObjectExpression")
  );
}

function isScalar(argument: t.Node): boolean {
  const node = unwrap(argument);
  const isContainer = ({ type }: t.Node): boolean => /^(Array|Object)Expression$/.test(type);
  return !isMember(node) && !contains(bindingOf(node)?.definition ?? node, isContainer);
}
