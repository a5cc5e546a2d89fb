// The body of a function, as an expression that gives its result.
import type * as t from "@babel/types";
import { shapeOf } from "../../known/evaluate";
import { knownAs } from "../../known/knowledge";
import { either, outsideItsBlock, UNKNOWN, type Known } from "../../known/value";
import { bindingOf, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { addLeadingComments, commentsOf } from "../../syntax/comments";
import { hoistedIdentifiers, lexicalIdentifiers } from "../../syntax/declarations";
import { inlinedBody, joinEffects } from "../../syntax/sequence";
import { forEachChild, isFunction, isTypeSyntax } from "../../syntax/walk";
import { expandExpression } from "../descent/expressions";
import { expandStatements } from "../descent/statements";
import { alwaysJumps, returnsIn } from "../emit/jumps";
import type { Expansion } from "../expansion";
import { traitsOf } from "./traits";

export function expandBodyAsValue(x: Expansion, node: t.Function): t.Expression {
  if (node.body.type !== "BlockStatement") return expandExpression(x, node.body);
  const { hasLabels, usesJsx } = traitsOf(node);
  const source = node.body.body.filter((statement) => !isTypeSyntax(statement));
  const mark = x.counters.mark();
  const statements = [...resetVars(x, source), ...expandStatements(x, source, "block")];
  if (hasLabels) for (const statement of statements) renameLabels(x, statement, new Map());

  const flat = withoutFinalBlock(statements);
  const [first, second] = returnsIn(statements);
  const returnsLast = !first || (first === flat.at(-1) && !second);
  if (!returnsLast) x.counters.forgetSince(mark);
  // JSX may use any variable as its factory, by name.
  const keepsNames = usesJsx && flat.some((statement) => lexicalIdentifiers(statement).length > 0);
  if (!returnsLast || keepsNames || flat.some(needsBlock)) {
    return knownAs(inlinedBody(statements), resultOf(x, statements));
  }
  for (const id of flat.flatMap(lexicalIdentifiers)) (bindingOf(id) as Binding).becomeTemporary();
  const value = first?.argument ?? x.names.literal(undefined);
  addLeadingComments(value, [node.body, ...(first ? [first] : [])].flatMap(commentsOf));
  return joinEffects(first ? flat.slice(0, -1) : flat, value);
}

/** What is known of the result of a function with this body, whichever `return` gives it. */
export function resultOf(x: Expansion, statements: t.Statement[]): Known {
  const results = returnsIn(statements).map(({ argument }): Known => {
    const fact = argument ? shapeOf(x.knowledge, argument) : undefined;
    return fact?.assumed ? UNKNOWN : fact?.value;
  });
  if (!alwaysJumps(statements)) results.push(undefined);
  return results.length > 0 ? outsideItsBlock(results.reduce(either)) : UNKNOWN;
}

/** A `var` becomes one of the function around the call, which may run this code again. */
function resetVars(x: Expansion, source: t.Statement[]): t.Statement[] {
  const vars = new Set(hoistedIdentifiers(source).map((id) => x.variableOf(id)));
  return [...vars].map((binding) => {
    binding.needsName = true;
    return b.declare("var", [[b.variable(binding, "declare"), x.names.literal(undefined)]]);
  });
}

function withoutFinalBlock(statements: t.Statement[]): t.Statement[] {
  const last = statements.at(-1);
  if (last?.type !== "BlockStatement") return statements;
  return [...statements.slice(0, -1), ...withoutFinalBlock(last.body)];
}

/** It declares something that shows its name, or that acts when its block ends. */
function needsBlock(statement: t.Statement): boolean {
  if (statement.type !== "VariableDeclaration") return statement.type.endsWith("Declaration");
  return statement.kind !== "const" && statement.kind !== "let";
}

/** The code around the call may have the same labels. */
function renameLabels(x: Expansion, node: t.Node, labels: Map<string, string>): void {
  if (node.type.endsWith("Expression") || isFunction(node)) return;
  if (node.type === "LabeledStatement") {
    labels = new Map(labels).set(node.label.name, x.names.fresh(node.label.name));
  }
  if ("label" in node && node.label?.type === "Identifier") {
    node.label = b.name(labels.get(node.label.name) ?? node.label.name);
  }
  forEachChild(node, (child) => renameLabels(x, child, labels));
}
