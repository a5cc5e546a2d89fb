// Builders for the few kinds of node that expansion makes. They spare users a second copy of
// @babel/types, whose version would have to match the Babel that runs.
import type * as t from "@babel/types";
import { setReference, type Binding, type Reference } from "./binding";
import { produced } from "./produced";
import { walk } from "./walk";

export type Item = t.Expression | t.SpreadElement;

export function name(text: string): t.Identifier {
  return { type: "Identifier", name: text };
}

export function variable(binding: Binding, role: Reference["role"] = "read"): t.Identifier {
  return setReference(name(binding.name), { binding, role });
}

export function number(value: number): t.NumericLiteral {
  return { type: "NumericLiteral", value };
}

export function string(value: string): t.StringLiteral {
  return { type: "StringLiteral", value };
}

/** Only ASCII, so that the two engines need not agree on a version of Unicode. */
export function isPlainName(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}

export function property(object: t.Expression, key: string): t.MemberExpression {
  if (!isPlainName(key)) return element(object, string(key));
  return { type: "MemberExpression", object, property: name(key), computed: false };
}

export function element(object: t.Expression, index: t.Expression): t.MemberExpression {
  return { type: "MemberExpression", object, property: index, computed: true };
}

export function call(callee: t.Expression, args: Item[]): t.CallExpression {
  return { type: "CallExpression", callee, arguments: args };
}

export function array(elements: Item[]): t.ArrayExpression {
  return { type: "ArrayExpression", elements };
}

export function object(entries: [key: string, value: t.Expression][]): t.ObjectExpression {
  const properties = entries.map(([text, value]): t.ObjectProperty => {
    // Written plainly, this key would set the prototype.
    const computed = text === "__proto__";
    const key = isPlainName(text) && !computed ? name(text) : string(text);
    return { type: "ObjectProperty", key, value, computed, shorthand: false };
  });
  return { type: "ObjectExpression", properties };
}

export function conditional(
  test: t.Expression,
  consequent: t.Expression,
  alternate: t.Expression,
): t.ConditionalExpression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function boolean(value: boolean): t.BooleanLiteral {
  return { type: "BooleanLiteral", value };
}

export function nothing(): t.Expression {
  return unary("void", number(0));
}

export function and(left: t.Expression, right: t.Expression): t.LogicalExpression {
  return { type: "LogicalExpression", operator: "&&", left, right };
}

export function forOf(binding: Binding, right: t.Expression, body: t.Statement): t.Statement {
  return { type: "ForOfStatement", await: false, left: define("const", binding), right, body };
}

export function define(
  kind: "const" | "let",
  binding: Binding,
  init?: t.Expression,
): t.VariableDeclaration {
  return declare(kind, [[variable(binding, "declare"), init]]);
}

export function store(binding: Binding, value: t.Expression): t.ExpressionStatement {
  return statement(assign(variable(binding, "write"), value));
}

export function spread(argument: t.Expression): t.SpreadElement {
  return { type: "SpreadElement", argument };
}

export function unary(
  operator: t.UnaryExpression["operator"],
  argument: t.Expression,
): t.UnaryExpression {
  return { type: "UnaryExpression", operator, argument, prefix: true };
}

export function binary(
  left: t.Expression,
  operator: t.BinaryExpression["operator"],
  right: t.Expression,
): t.BinaryExpression {
  return { type: "BinaryExpression", operator, left, right };
}

export function or(left: t.Expression, right: t.Expression): t.LogicalExpression {
  return { type: "LogicalExpression", operator: "||", left, right };
}

export function assign(left: t.LVal, right: t.Expression): t.AssignmentExpression {
  return { type: "AssignmentExpression", operator: "=", left, right } as t.AssignmentExpression;
}

/** A template literal. `texts` has one item more than `expressions`. */
export function template(texts: string[], expressions: t.Expression[]): t.TemplateLiteral {
  const quasis = texts.map((text, i): t.TemplateElement => {
    const value = { raw: text, cooked: text };
    return { type: "TemplateElement", value, tail: i === expressions.length };
  });
  return { type: "TemplateLiteral", quasis, expressions };
}

export function arrow(
  params: t.FunctionParameter[],
  body: t.Expression | t.BlockStatement,
): t.ArrowFunctionExpression {
  const expression = body.type !== "BlockStatement";
  return { type: "ArrowFunctionExpression", params, body, expression, async: false };
}

export function functionDeclaration(
  binding: Binding,
  params: t.FunctionParameter[],
  body: t.Statement[],
): t.FunctionDeclaration {
  const id = variable(binding, "declare");
  const kind = { generator: false, async: false };
  return { type: "FunctionDeclaration", id, params, body: block(body), ...kind };
}

export function method(
  key: t.Expression,
  params: t.FunctionParameter[],
  body: t.Statement[],
): t.ObjectMethod {
  const kind = { kind: "method", computed: false, generator: false, async: false } as const;
  return { type: "ObjectMethod", key, params, body: block(body), ...kind };
}

export function block(body: t.Statement[]): t.BlockStatement {
  return { type: "BlockStatement", body, directives: [] };
}

/** `statements` where the grammar allows only one. */
export function single(statements: t.Statement[]): t.Statement {
  const [only] = statements;
  return statements.length === 1 && !only.type.endsWith("Declaration") ? only : block(statements);
}

export function statement(expression: t.Expression): t.ExpressionStatement {
  return { type: "ExpressionStatement", expression };
}

/** A statement of which only the effects matter. finish/dead-code drops the parts that have none. */
export function discard(expression: t.Expression): t.ExpressionStatement {
  return at(statement(produced({ ...expression })), expression);
}

export function returns(argument?: t.Expression): t.ReturnStatement {
  return { type: "ReturnStatement", argument };
}

export function ifThen(
  test: t.Expression,
  consequent: t.Statement,
  alternate?: t.Statement,
): t.IfStatement {
  return { type: "IfStatement", test, consequent, alternate };
}

export function breakTo(label?: string): t.BreakStatement {
  return { type: "BreakStatement", label: label === undefined ? null : name(label) };
}

export function labelled(label: string, body: t.Statement): t.LabeledStatement {
  return { type: "LabeledStatement", label: name(label), body };
}

export function declare(
  kind: t.VariableDeclaration["kind"],
  declarators: [id: t.LVal, init?: t.Expression][],
): t.VariableDeclaration {
  const declarations = declarators.map(
    ([id, init]) => ({ type: "VariableDeclarator", id, init }) as t.VariableDeclarator,
  );
  return { type: "VariableDeclaration", kind, declarations };
}

/** Gives a generated node the position of the source that it stands for. */
export function at<N extends t.Node>(node: N, source: t.Node): N {
  node.loc ??= source.loc;
  return node;
}

export function allAt<N extends t.Node>(node: N, source: t.Node): N {
  walk(node, (part) => void at(part, source));
  return node;
}

/** Fast Refresh reads the text between `start` and `end`, to see whether an initial state was edited. */
export function inPlaceOf<N extends t.Node>(node: N, source: t.Node): N {
  node.start ??= source.start;
  node.end ??= source.end;
  return at(node, source);
}
