import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import { asCallOf, type MacroCall } from "../../find/macros";
import { valueOf } from "../../known/evaluate";
import { keysOf } from "../../known/members";
import * as b from "../../syntax/build";
import { boundIdentifiers, lexicalIdentifiers } from "../../syntax/declarations";
import { produced } from "../../syntax/produced";
import { isMember, literalKey, unwrap } from "../../syntax/walk";
import { bindPattern, type Target } from "../descent/destructuring";
import { expandDemanded } from "../descent/expressions";
import { expandBody } from "../descent/statements";
import type { Expansion } from "../expansion";
import { demandArguments, demandTuple } from "../macros/demand";
import { tupleSource, type UnrolledSource } from "../macros/source";
import { notStatic } from "../macros/unknown-source";
import { keptLoop, unroll } from "./unroll";

type View = "values" | "keys" | "entries";

interface Head {
  call: MacroCall;
  tuple: t.Expression;
  view: View;
}

/** `for (const x of typleConst(t))`, also over `t.keys()` and `t.entries()`, and `for (const key in typleConst(o))`. */
export function expandForEach(
  x: Expansion,
  node: t.ForOfStatement | t.ForInStatement,
  labels: string[],
): t.Statement[] | undefined {
  const head = node.type === "ForOfStatement" ? readHead(node.right) : readKeysHead(node.right);
  if (!head) return undefined;
  const { call, tuple, view } = head;
  const { left } = node;
  const kind = left.type === "VariableDeclaration" ? left.kind : undefined;
  const pattern = left.type === "VariableDeclaration" ? left.declarations[0].id : left;
  if (("await" in node && node.await) || kind?.endsWith("using") || isMember(unwrap(pattern))) {
    throw new Refusal("unsupported-loop", node);
  }

  const code = expandDemanded(x, tuple);
  const effects: t.Statement[] = [];
  const items =
    node.type === "ForOfStatement"
      ? itemsOf(x, head, code, pattern, effects)
      : keysIn(x, head, code, effects);
  if (!items)
    return keptLoop(x, node, labels, view === "values" ? code : b.call(b.property(code, view), []));
  const passes = items.map((item) => ({
    write: () => writePass(x, { kind, statements: [] }, pattern, item(), node.body),
  }));
  return [...effects, ...unroll(x, call, node, labels, passes)];
}

/** What each pass binds. Nothing where the loop is left to run time. */
type Items = (() => t.Expression)[] | undefined;

function itemsOf(
  x: Expansion,
  { call, tuple, view }: Head,
  code: t.Expression,
  pattern: t.Node,
  effects: t.Statement[],
): Items {
  const data = x.iterating(demandTuple(x, code, tuple));
  if (data.length === undefined) return undefined;
  const { passes } = tupleSource(x, call, code, data, effects) as UnrolledSource;
  return passes.map(([element, index]) => () => {
    if (view !== "entries") return view === "keys" ? index : element;
    return x.madeBy(b.array([index, element]), unwrap(pattern));
  });
}

function keysIn(
  x: Expansion,
  { call, tuple }: Head,
  code: t.Expression,
  effects: t.Statement[],
): Items {
  const keys = keysOf(valueOf(x.knowledge, code));
  if (!keys && x.place.lenient) return undefined;
  if (!keys) throw notStatic(x, tuple);
  x.budget.allowCopies(call, keys.length);
  effects.push(b.discard(code));
  return keys.map((key) => () => b.string(key));
}

function writePass(
  x: Expansion,
  target: Target,
  pattern: t.Node,
  item: t.Expression,
  source: t.Statement,
): t.Statement[] {
  const isLexical = target.kind === "const" || target.kind === "let";
  for (const id of isLexical ? boundIdentifiers(pattern) : [])
    x.variableOf(id).isForwardable = true;
  bindPattern(x, target, pattern, produced(item));
  const body = expandBody(x, source);
  const taken = new Set(target.statements.flatMap(lexicalIdentifiers).map(({ name }) => name));
  const clashes = body.flatMap(lexicalIdentifiers).some(({ name }) => taken.has(name));
  return [...target.statements, ...(clashes ? [b.block(body)] : body)];
}

function readKeysHead(right: t.Expression): Head | undefined {
  const call = asCallOf("typleConst", right);
  return call && { call, tuple: demandArguments(call, 1, 1)[0], view: "values" };
}

/** The view may be taken inside `typleConst` or of its result. */
function readHead(right: t.Expression): Head | undefined {
  const outer = splitView(right);
  const call = asCallOf("typleConst", outer.tuple);
  if (!call) return undefined;
  const [argument] = demandArguments(call, 1, 1);
  return outer.view === "values"
    ? { call, ...splitView(argument) }
    : { call, ...outer, tuple: argument };
}

function splitView(expression: t.Expression): { tuple: t.Expression; view: View } {
  const node = unwrap(expression);
  const callee =
    node.type === "CallExpression" && node.arguments.length === 0 && unwrap(node.callee);
  if (callee && callee.type === "MemberExpression") {
    const view = literalKey(callee);
    if (view === "values" || view === "keys" || view === "entries")
      return { tuple: callee.object, view };
  }
  return { tuple: expression, view: "values" };
}
