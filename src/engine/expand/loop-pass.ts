import type * as t from "@babel/types";
import { bindingOf, type Binding } from "../syntax/binding";
import * as b from "../syntax/build";
import { boundIdentifiers, findMention, lexicalIdentifiers } from "../syntax/declarations";
import { produced } from "../syntax/produced";
import { surroundingsOf } from "../syntax/surroundings";
import { learnArgument, type Argument } from "./arguments";
import type { Expansion } from "./expansion";
import { expandPattern } from "./patterns";
import { expandBody } from "./statements";
import { canMove, substitute } from "./substitution";
import { traceUses } from "./uses";

/** A pattern in the head of the loop, with its value in one pass. */
export type Variable = [pattern: t.LVal, value: Argument];

/** One pass of a `for...of` loop. `kind` is absent where the head assigns and does not declare. */
export function writePass(
  x: Expansion,
  kind: t.VariableDeclaration["kind"] | undefined,
  all: Variable[],
  source: t.Statement,
): t.Statement[] {
  const ownsVariables = kind === "const" || kind === "let";
  const variables = all
    .filter((variable) => !ownsVariables || !learnArgument(x, ...variable))
    .map(([pattern, value]): Variable => [expandPattern(x, pattern), value]);
  const body = expandBody(x, source);
  if (variables.length === 0) return body;

  const taken = new Set(body.flatMap(lexicalIdentifiers).map(({ name }) => name));
  const head = variables.flatMap(([pattern, { code }]) => [pattern, code]);
  const mentioned = [
    ...surroundingsOf(head).variables,
    ...variables.flatMap(([p]) => boundIdentifiers(p)),
  ];
  const clashes = mentioned.some(({ name }) => taken.has(name));
  if (ownsVariables && !clashes && moveIntoBody(x, variables, body)) return body;

  const values = variables.map(([pattern, { code }]): [t.LVal, t.Expression] => [
    pattern,
    produced(code),
  ]);
  const start = kind
    ? [b.declare(kind, values)]
    : values.map((pair) => b.statement(b.assign(...pair)));
  return [...start, ...(clashes ? [b.block(body)] : body)];
}

/** `const x = t[0]; x.run();` becomes `t[0].run();`, where only the start of the body uses `x`. */
function moveIntoBody(x: Expansion, variables: Variable[], body: t.Statement[]): boolean {
  const parameters = new Map<Binding, Argument>();
  for (const [pattern, value] of variables) {
    const binding = bindingOf(pattern);
    if (!binding?.stable) return false;
    parameters.set(binding, value);
  }
  const [first, ...others] = body;
  const start = first && leadingExpression(first);
  if (findMention(start ? [...start.later, ...others] : body, new Set(parameters.keys())))
    return false;
  if (!start) return true;
  const uses = traceUses(x.knowledge, start.expression, parameters);
  if (![...parameters].every(([binding, value]) => canMove(value, uses.get(binding)))) return false;
  Object.assign(first, { [start.key]: substitute(start.expression, parameters) });
  return true;
}

/** The expression that a statement evaluates first, and its parts that run later. */
function leadingExpression(
  node: t.Statement,
): { key: string; expression: t.Expression; later: t.Node[] } | undefined {
  switch (node.type) {
    case "ExpressionStatement":
      return { key: "expression", expression: node.expression, later: [] };
    case "ReturnStatement":
      return node.argument ? { key: "argument", expression: node.argument, later: [] } : undefined;
    case "IfStatement":
      return {
        key: "test",
        expression: node.test,
        later: [node.consequent, node.alternate ?? []].flat(),
      };
    default:
      return undefined;
  }
}
