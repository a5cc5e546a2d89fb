import type * as t from "@babel/types";
import { Refusal } from "../errors";
import { asCallOf, type MacroCall } from "../find/macros";
import { LATE, UNKNOWN, type Known } from "../known/value";
import * as b from "../syntax/build";
import { isMember, literalKey, unwrap } from "../syntax/walk";
import { learnArgument, type Argument } from "./arguments";
import { demandArguments, demandTuple } from "./demand";
import type { Expansion } from "./expansion";
import { expandExpression } from "./expressions";
import { writePass, type Variable } from "./loop-pass";
import type { Unrolling } from "./loops";
import { expandChild } from "./nodes";
import { tupleSource, type UnrolledSource } from "./source";
import { expandStatement } from "./statements";

type View = "values" | "keys" | "entries";

/** `for (const x of typleConst(t))`, also over `t.keys()` and `t.entries()`. */
export function forOfLoop(
  x: Expansion,
  node: t.ForOfStatement,
): Unrolling | t.Statement | undefined {
  const head = readHead(node.right);
  if (!head) return undefined;
  const { call, tuple, view } = head;
  const { left } = node;
  const kind = left.type === "VariableDeclaration" ? left.kind : undefined;
  const pattern = (left.type === "VariableDeclaration" ? left.declarations[0].id : left) as t.LVal;
  if (node.await || kind?.endsWith("using") || isMember(unwrap(pattern))) {
    throw new Refusal("unsupported-loop", node);
  }

  const code = expandExpression(x, tuple);
  const shape = demandTuple(x, code, tuple);
  if (shape.length === LATE) {
    const late = (known: Known): Argument => ({ code, known, kind: "read" });
    const pass = [late(shape.elements === LATE ? LATE : UNKNOWN), late(LATE)];
    const right = view === "values" ? code : b.call(b.property(code, view), []);
    return x.knowledge.inFrame(() => {
      for (const variable of kind ? variablesOf(pattern, view, pass) : [])
        learnArgument(x, ...variable);
      const copy = expandChild(x, node, left, "left") as typeof left;
      return { ...node, left: copy, right, body: b.single(expandStatement(x, node.body)) };
    });
  }
  const effects: t.Expression[] = [];
  const { passes } = tupleSource(x, call, code, shape, effects) as UnrolledSource;
  const write = (pass: Argument[]) => () =>
    writePass(x, kind, variablesOf(pattern, view, pass), node.body);
  return { call, effects, passes: passes.map(write), rechecks: [] };
}

/** The view may be taken inside `typleConst` or of its result. */
function readHead(
  right: t.Expression,
): { call: MacroCall; tuple: t.Expression; view: View } | undefined {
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

function variablesOf(pattern: t.LVal, view: View, [element, index]: Argument[]): Variable[] {
  if (view !== "entries") return [[pattern, view === "keys" ? index : element]];
  const parts = pattern.type === "ArrayPattern" ? pattern.elements : undefined;
  const [first, second] = parts ?? [];
  const isPair =
    parts &&
    parts.length <= 2 &&
    (!first || first.type === "Identifier") &&
    (!second || /^(Identifier|ArrayPattern|ObjectPattern)$/.test(second.type));
  if (!isPair)
    return [[pattern, { code: b.array([index.code, element.code]), known: UNKNOWN, kind: "once" }]];
  const variables: Variable[] = [];
  if (first) variables.push([first as t.LVal, index]);
  if (second) variables.push([second as t.LVal, element]);
  return variables;
}
