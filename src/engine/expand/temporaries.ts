// A temporary is declared just above its statement, so each call of a function has its own. No
// closure that outlives the statement ever uses one.
import type * as t from "@babel/types";
import { bindingOf, isStable, type Binding } from "../syntax/binding";
import * as b from "../syntax/build";
import { inheritComments } from "../syntax/comments";
import { produced, splitEffects } from "../syntax/produced";
import { statementsBefore } from "./effects";
import type { Expansion } from "./expansion";

export function newTemporary(x: Expansion, hint: string): Binding {
  const temporary = x.names.variable(hint);
  adoptTemporaries(x, [temporary]);
  return temporary;
}

export function adoptTemporaries(x: Expansion, temporaries: Binding[]): void {
  if (!x.temporaries) throw new Error("a temporary has no statement to be declared above");
  for (const temporary of temporaries) x.temporaries.push(temporary);
}

export function store(temporary: Binding, value: t.Expression): t.Expression {
  return b.assign(b.variable(temporary, "write"), produced(value));
}

/** Evaluates `code` as the next of `effects`, and gives code that reads the result any time later. */
export function hold(
  x: Expansion,
  code: t.Expression,
  hint: string,
  effects: t.Expression[],
): t.Expression {
  const { effects: before, value } = splitEffects(code);
  for (const effect of before) effects.push(effect);
  if (isStable(value)) return value;
  const temporary = newTemporary(x, hint);
  effects.push(store(temporary, value));
  return b.variable(temporary);
}

/** Runs `write`, and gives the temporaries that it asked for. */
export function collectTemporaries<T>(x: Expansion, write: () => T): [T, Binding[]] {
  const temporaries: Binding[] = [];
  return [writingTo(x, temporaries, write), temporaries];
}

/** For parameters and class fields, which have no statement above them. */
export function withoutStatement<T>(x: Expansion, write: () => T): T {
  return writingTo(x, undefined, write);
}

function writingTo<T>(x: Expansion, temporaries: Binding[] | undefined, write: () => T): T {
  const outer = x.temporaries;
  x.temporaries = temporaries;
  const result = write();
  x.temporaries = outer;
  return result;
}

export function withTemporaries(x: Expansion, write: () => t.Statement[]): t.Statement[] {
  return declareTemporaries(...collectTemporaries(x, write));
}

/** `_t = make();` becomes `const _t = make();`. The other temporaries get a `let` in front. */
function declareTemporaries(statements: t.Statement[], temporaries: Binding[]): t.Statement[] {
  if (temporaries.length === 0) return statements;
  const undeclared = new Set<Binding | undefined>(temporaries);
  const result = statements.map((statement) => {
    const code = statement.type === "ExpressionStatement" ? statement.expression : undefined;
    if (code?.type !== "AssignmentExpression") return statement;
    const temporary = bindingOf(code.left);
    if (!temporary?.stable || !undeclared.delete(temporary)) return statement;
    const declaration = b.declare("const", [[b.variable(temporary, "declare"), code.right]]);
    return inheritComments(inheritComments(declaration, code), statement);
  });
  const rest = temporaries.filter((temporary) => undeclared.has(temporary));
  if (rest.length === 0) return result;
  return [
    b.declare(
      "let",
      rest.map((temporary) => [b.variable(temporary, "declare")]),
    ),
    ...result,
  ];
}

/** The body of an arrow function that gives `value`. */
export function bodyGiving(
  x: Expansion,
  value: t.Expression,
  temporaries: Binding[],
): t.Expression | t.BlockStatement {
  const { statements, result } = statementsBefore(x, value);
  if (statements.length === 0 && temporaries.length === 0) return result;
  return b.block(declareTemporaries([...statements, b.returns(result)], temporaries));
}
