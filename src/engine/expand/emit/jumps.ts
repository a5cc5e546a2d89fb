import type * as t from "@babel/types";
import * as b from "../../syntax/build";
import { declaresNames, hoistedIdentifiers } from "../../syntax/declarations";
import { forEachChild, isClass, isFunction, isLoop } from "../../syntax/walk";
import type { Expansion } from "../expansion";

export type Jump = t.BreakStatement | t.ContinueStatement;

/** The jumps in `statements` that go to the loop or `switch` around them, which has `labels`. */
export function jumpsOutOf(statements: t.Statement[], labels: string[] = []): Jump[] {
  const jumps: Jump[] = [];
  const visit = (node: t.Node, inLoop: boolean, inSwitch: boolean): void => {
    if (node.type === "BreakStatement" || node.type === "ContinueStatement") {
      const staysInside = inLoop || (inSwitch && node.type === "BreakStatement");
      if (node.label ? labels.includes(node.label.name) : !staysInside) jumps.push(node);
    } else if (!node.type.endsWith("Expression") && !isFunction(node) && !isClass(node)) {
      const switches = inSwitch || node.type === "SwitchStatement";
      forEachChild(node, (child) => visit(child, inLoop || isLoop(node), switches));
    }
  };
  for (const statement of statements) visit(statement, false, false);
  return jumps;
}

export function isBreak(jump: Jump): boolean {
  return jump.type === "BreakStatement";
}

/** Makes `jumps` leave `statements`: `continue` becomes `label: { ...; break label; ... }`. */
export function leaveBy(
  jumps: Jump[],
  statements: t.Statement[],
  label: () => string,
): t.Statement[] {
  const needed = new Set<t.Statement>(jumps);
  const body = withoutFinalJump(statements, needed);
  if (needed.size === 0) return body;
  const name = label();
  for (const jump of needed) Object.assign(jump, b.breakTo(name));
  const [only] = body;
  return [
    b.labelled(name, body.length === 1 && only.type === "BlockStatement" ? only : b.block(body)),
  ];
}

/** A jump to the end is needless where it stands at the end. */
function withoutFinalJump(statements: t.Statement[], jumps: Set<t.Statement>): t.Statement[] {
  const last = statements[statements.length - 1];
  if (jumps.delete(last)) return statements.slice(0, -1);
  if (last?.type === "BlockStatement") last.body = withoutFinalJump(last.body, jumps);
  if (last?.type === "IfStatement") {
    last.consequent = b.single(withoutFinalJump([last.consequent], jumps));
    last.alternate &&= b.single(withoutFinalJump([last.alternate], jumps));
  }
  return statements;
}

export function endsInJump(statements: t.Statement[]): boolean {
  const last = statements[statements.length - 1];
  if (last?.type === "BlockStatement") return endsInJump(last.body);
  return last !== undefined && /^(Return|Throw|Break|Continue)Statement$/.test(last.type);
}

/** Whether no run of `statements` reaches their end. */
export function alwaysJumps(statements: t.Statement[]): boolean {
  const last = statements.at(-1);
  switch (last?.type) {
    case "BlockStatement":
      return alwaysJumps(last.body);
    case "IfStatement":
      return !!last.alternate && alwaysJumps([last.consequent]) && alwaysJumps([last.alternate]);
    case "SwitchStatement":
      return (
        last.cases.some(({ test }) => !test) &&
        alwaysJumps(last.cases[last.cases.length - 1].consequent) &&
        !last.cases.some(({ consequent }) => jumpsOutOf(consequent).some(isBreak))
      );
    default:
      return endsInJump(statements);
  }
}

/** Dead code still declares its `var`s, for the whole function. */
export function keepVars(x: Expansion, dead: readonly t.Node[]): t.Statement[] {
  const bindings = new Set(hoistedIdentifiers(dead).map((id) => x.variableOf(id)));
  if (bindings.size === 0) return [];
  return [
    b.declare(
      "var",
      [...bindings].map((binding) => [b.variable(binding, "declare")]),
    ),
  ];
}

/** `statements` for another block to hold: in braces of their own only if they need them. */
export function scoped(statements: t.Statement[]): t.Statement[] {
  return declaresNames(statements) ? [b.block(statements)] : statements;
}

/** The `return` statements of the function whose body is `statements`. */
export function returnsIn(statements: t.Statement[]): t.ReturnStatement[] {
  const found: t.ReturnStatement[] = [];
  const visit = (node: t.Node): void => {
    if (node.type === "ReturnStatement") found.push(node);
    else if (!node.type.endsWith("Expression") && !isFunction(node) && !isClass(node))
      forEachChild(node, visit);
  };
  statements.forEach(visit);
  return found;
}
