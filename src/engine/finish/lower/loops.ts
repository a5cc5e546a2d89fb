import type * as t from "@babel/types";
import { bindingOf, temporary } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { findMention, lexicalIdentifiers } from "../../syntax/declarations";
import { contains, isFunction } from "../../syntax/walk";
import { lowerValue } from "./expressions";
import { lowerInPlace } from "./in-place";
import { declared, type Lowering } from "./statements";

/** What runs at each pass cannot go in front of the loop, so it moves into the body. */
export function lowerLoop(lowering: Lowering, node: t.Loop, out: t.Statement[]): void {
  node.body = lowering.single(node.body);
  if (node.type === "ForInStatement" || node.type === "ForOfStatement") {
    node.right = lowerValue(lowering, node.right, out);
    return void out.push(withLoweredPattern(lowering, node));
  }
  if (node.type === "ForStatement" && node.init) node.init = lowerStart(lowering, node.init, out);
  const test = node.test ? lowerRepeated(lowering, node.test) : undefined;
  const update =
    node.type === "ForStatement" && node.update ? lowerRepeated(lowering, node.update) : undefined;
  if (!test?.statements.length && !update?.statements.length) {
    return void out.push(
      Object.assign(node, test && { test: test.value }, update && { update: update.value }),
    );
  }

  const leave = test ? [...test.statements, b.ifThen(b.unary("!", test.value), b.breakTo())] : [];
  const step = update?.statements.length ? [...update.statements, b.statement(update.value)] : [];
  const [between, before] = node.type === "DoWhileStatement" ? [leave, []] : [step, leave];
  const start: t.Statement[] = [];
  if (between.length > 0) {
    const again = Object.assign(temporary("again"), { assigned: true });
    out.push(b.define("let", again, b.boolean(false)));
    start.push(b.ifThen(b.variable(again), b.block(between)), b.store(again, b.boolean(true)));
  }
  const init = node.type === "ForStatement" ? node.init : null;
  const body = b.block([...start, ...before, node.body]);
  out.push(
    b.at<t.Statement>(
      { type: "ForStatement", init, update: step.length > 0 ? null : update?.value, body },
      node,
    ),
  );
}

/** Statements in front of the loop would not see its variables, so only the first can have any. */
function lowerStart(
  lowering: Lowering,
  init: t.VariableDeclaration | t.Expression,
  out: t.Statement[],
): typeof init {
  if (init.type !== "VariableDeclaration") return lowerValue(lowering, init, out);
  const [first] = init.declarations;
  const own = new Set(lexicalIdentifiers(init).map(bindingOf));
  if (first.init && !findMention([first.init], own))
    first.init = lowerValue(lowering, first.init, out);
  return lowerInPlace(lowering, init);
}

function lowerRepeated(
  lowering: Lowering,
  code: t.Expression,
): { statements: t.Statement[]; value: t.Expression } {
  const statements: t.Statement[] = [];
  let value = code;
  const variables =
    lowering.collecting([], () => (value = lowerValue(lowering, code, statements, true))) ?? [];
  // A closure has to keep the variables of its own pass.
  if (statements.length > 0 || contains(value, isFunction))
    statements.unshift(...declared(variables));
  else lowering.variables?.push(...variables);
  return { statements, value };
}

function withLoweredPattern(
  lowering: Lowering,
  node: t.ForInStatement | t.ForOfStatement,
): t.Statement {
  const variables =
    lowering.collecting([], () => (node.left = lowerInPlace(lowering, node.left))) ?? [];
  const { left } = node;
  if (variables.length === 0) return node;
  const item = temporary("item");
  const bind =
    left.type === "VariableDeclaration"
      ? b.declare(left.kind, [[left.declarations[0].id as t.LVal, b.variable(item)]])
      : b.statement(b.assign(left, b.variable(item)));
  return Object.assign(node, {
    left: b.define("const", item),
    body: b.block([...declared(variables), bind, node.body]),
  });
}
