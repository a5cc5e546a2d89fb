import type * as t from "@babel/types";
import { evaluate } from "../known/evaluate";
import { plainItems } from "../known/shape";
import { isStatic } from "../known/value";
import { isStable } from "../syntax/binding";
import * as b from "../syntax/build";
import { addLeadingComments, commentsOf, StatementList } from "../syntax/comments";
import { isProduced, splitEffects } from "../syntax/produced";
import { isWrapper } from "../syntax/walk";
import type { Expansion } from "./expansion";

export interface Computation {
  statements: t.Statement[];
  result: t.Expression;
}

const loops = new WeakSet<t.Node>();

/** Makes an expression of a generated loop: `(() => { for (...) ...; return result; })()`. */
export function loopExpression({ statements, result }: Computation): t.Expression {
  const callee = b.arrow([], b.block([...statements, b.returns(result)]));
  loops.add(callee);
  return b.call(callee, []);
}

/** `(a(), b(), c)` becomes the statements `a(); b();` and the result `c`. */
export function statementsBefore(x: Expansion, code: t.Expression): Computation {
  const { effects, value } = splitEffects(code);
  const statements = statementsFor(x, effects);
  const loop = isProduced(value) ? inlineLoop(value) : undefined;
  if (!loop) return { statements, result: value };
  return { statements: statements.concat(loop.statements), result: loop.result };
}

/** Statements with the effects of `effects`, whose values nothing uses. */
export function statementsFor(x: Expansion, effects: t.Expression[]): t.Statement[] {
  const list = new StatementList();
  for (const effect of effects) {
    const { statements, result } = statementsBefore(x, effect);
    const items = isProduced(result) ? plainItems(result) : undefined;
    const comments = { ...b.statement(result), leadingComments: commentsOf(result) };
    list.add(statements);
    if (items)
      list.replace(
        comments,
        statementsFor(
          x,
          items.filter((item) => item !== null),
        ),
      );
    else if (isStable(result) || isStatic(evaluate(x.knowledge, result)))
      list.replace(comments, []);
    else list.add([b.at(b.statement(result), result)]);
  }
  return list.finish();
}

/** A loop needs no function around it where it can stand as a statement. */
function inlineLoop(code: t.Expression): Computation | undefined {
  if (isWrapper(code)) {
    const loop = inlineLoop(code.expression);
    return loop && { ...loop, result: { ...code, expression: loop.result } };
  }
  if (code.type !== "CallExpression" || !loops.has(code.callee)) return undefined;
  const { body } = (code.callee as t.ArrowFunctionExpression).body as t.BlockStatement;
  const result = (body[body.length - 1] as t.ReturnStatement).argument as t.Expression;
  return { statements: body.slice(0, -1), result: addLeadingComments(result, commentsOf(code)) };
}
