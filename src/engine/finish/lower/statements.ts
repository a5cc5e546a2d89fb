// Moves the statements that stand inside expressions out in front of their own statement.
import type * as t from "@babel/types";
import { alwaysJumps, leaveBy, returnsIn, scoped, type Jump } from "../../expand/emit/jumps";
import type { Names } from "../../expand/emit/names";
import type { Expansion } from "../../expand/expansion";
import type { Remarks } from "../../remarks";
import { isReactive } from "../../find/ordinary";
import { isForCoverage } from "../../syntax/annotations";
import { temporary, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import {
  addLeadingComments,
  commentsOf,
  coverageHints,
  inheritComments,
} from "../../syntax/comments";
import { produced } from "../../syntax/produced";
import { asInlinedBody, takeEffects } from "../../syntax/sequence";
import { isLoop, replaceChildren, unwrap } from "../../syntax/walk";
import { lowerValue } from "./expressions";
import { lowerInPlace } from "./in-place";
import { lowerLoop } from "./loops";

export function lowerSequences(
  { names, settings }: Expansion,
  statements: t.Statement[],
): t.Statement[] {
  return new Lowering(names, settings.remarks).list(statements);
}

/** What becomes of a value: it is returned, or dropped, or put in a variable. */
export type Destination = "return" | "discard" | Binding;

export class Lowering {
  /** The variables to declare above the current statement. Absent in a parameter or a class field. */
  variables: Binding[] | undefined;
  /** In an async generator `return` awaits, so there it cannot move into a `try`. */
  returnAwaits = false;

  constructor(
    readonly names: Names,
    readonly remarks: Remarks | undefined,
  ) {}

  list(statements: t.Statement[]): t.Statement[] {
    const out: t.Statement[] = [];
    for (const node of statements) this.add(node, out);
    return out;
  }

  single(node: t.Statement): t.Statement {
    return b.single(this.list([node]));
  }

  /** Adds what `node` becomes to `out`. */
  add(node: t.Statement, out: t.Statement[]): void {
    const own: t.Statement[] = [];
    const variables = this.collecting([], () => this.statement(node, own));
    own.unshift(...declared(variables ?? []));
    if (own.length > 0 && own[0] !== node) moveComments(node, own);
    for (const statement of own) out.push(statement);
  }

  collecting(variables: Binding[] | undefined, lower: () => void): Binding[] | undefined {
    const outer = this.variables;
    this.variables = variables;
    lower();
    this.variables = outer;
    return variables;
  }

  private statement(node: t.Statement, out: t.Statement[]): void {
    if (isLoop(node)) return lowerLoop(this, node, out);
    switch (node.type) {
      case "ExpressionStatement":
        return this.send(node.expression, "discard", out, (code) =>
          Object.assign(node, { expression: code }),
        );
      case "ReturnStatement":
        if (!node.argument) break;
        if (!this.returnAwaits)
          return this.send(node.argument, "return", out, (code) =>
            Object.assign(node, { argument: code }),
          );
        node.argument = lowerValue(this, node.argument, out);
        break;
      case "ThrowStatement":
        node.argument = lowerValue(this, node.argument, out);
        break;
      case "VariableDeclaration":
        return this.declaration(node, out, (part) => part);
      case "ExportNamedDeclaration":
        if (node.declaration?.type !== "VariableDeclaration")
          return void out.push(lowerInPlace(this, node));
        return this.declaration(node.declaration, out, (part) =>
          part === node.declaration ? node : { ...node, declaration: part },
        );
      case "ExportDefaultDeclaration":
        node.declaration = lowerValue(this, node.declaration as t.Expression, out);
        break;
      case "IfStatement":
        node.test = lowerValue(this, node.test, out);
        node.consequent = this.single(node.consequent);
        node.alternate &&= this.single(node.alternate);
        break;
      case "SwitchStatement":
        node.discriminant = lowerValue(this, node.discriminant, out);
        node.cases = node.cases.map((clause) => lowerInPlace(this, clause));
        break;
      case "LabeledStatement":
        if (!isReactive(node)) return this.labelled(node, out);
        this.collecting(undefined, () => lowerInPlace(this, node));
        break;
      default:
        return void out.push(lowerInPlace(this, node));
    }
    out.push(node);
  }

  /** Where a later variable needs statements, the declaration is cut in two. */
  private declaration(
    node: t.VariableDeclaration,
    out: t.Statement[],
    wrap: (part: t.VariableDeclaration) => t.Statement,
  ): void {
    let pending: t.VariableDeclarator[] = [];
    for (const declarator of node.declarations) {
      const before: t.Statement[] = [];
      declarator.init &&= lowerValue(this, declarator.init, before);
      declarator.id = lowerInPlace(this, declarator.id);
      if (before.length > 0 && pending.length > 0) {
        out.push({
          ...wrap({ ...node, declarations: pending }),
          leadingComments: null,
          trailingComments: null,
        });
        pending = [];
      }
      for (const statement of before) out.push(statement);
      pending.push(declarator);
    }
    out.push(wrap(Object.assign(node, { declarations: pending })));
  }

  /** The label stays on a loop, as `continue` needs. */
  private labelled(node: t.LabeledStatement, out: t.Statement[]): void {
    const isOnLoop = ({ body }: t.LabeledStatement): boolean =>
      isLoop(body) || (body.type === "LabeledStatement" && isOnLoop(body));
    const statements = this.list([node.body]);
    node.body = isOnLoop(node) ? (statements.pop() as t.Statement) : b.single(statements.splice(0));
    out.push(...statements, node);
  }

  /** `finish` makes the last statement, where the value is a plain expression. */
  private send(
    code: t.Expression,
    destination: Destination,
    out: t.Statement[],
    finish: (value: t.Expression) => t.Statement,
  ): void {
    const effects: t.Statement[] = [];
    const value = takeEffects(code, effects);
    for (const effect of effects) this.add(effect, out);
    const body = asInlinedBody(unwrap(value));
    if (body) this.open(body, destination, out, commentsOf(value));
    else out.push(finish(lowerValue(this, value, out)));
  }

  /** `return a` becomes `_result = a; break _call`, unless the result is returned anyway. */
  open(
    { body }: t.BlockStatement,
    destination: Destination,
    out: t.Statement[],
    comments: t.Comment[],
  ): void {
    const falls = !alwaysJumps(body) && destination !== "discard";
    let statements = falls ? [...body, b.returns()] : body;
    if (destination !== "return") {
      const returns = new Set<t.Node>(returnsIn(statements));
      const jumps: Jump[] = [];
      const replace = (node: t.Node): t.Node => {
        if (!returns.has(node))
          return node.type.endsWith("Expression") ? node : replaceChildren(node, replace);
        const value = produced(
          (node as t.ReturnStatement).argument ?? this.names.literal(undefined),
        );
        jumps.push(b.breakTo());
        const result = destination === "discard" ? b.discard(value) : b.store(destination, value);
        return inheritComments(b.block([b.at(result, node), jumps[jumps.length - 1]]), node);
      };
      const block = b.block(statements.map(replace) as t.Statement[]);
      statements = leaveBy(jumps, [block], () => this.names.fresh("call"));
    }
    const lowered = this.list(statements).flatMap((node) =>
      node.type === "BlockStatement" ? scoped(node.body) : node,
    );
    if (lowered.length > 0) addLeadingComments(lowered[0], comments);
    for (const statement of scoped(lowered)) out.push(statement);
  }
}

export function declared(variables: Binding[]): t.Statement[] {
  return variables.map((binding) => b.define("let", binding));
}

export function resultVariable(): Binding {
  return Object.assign(temporary("result"), { assigned: true });
}

/** A doc comment stays with its declaration. Any other goes above all that its statement became. */
function moveComments(node: t.Statement, statements: t.Statement[]): void {
  for (const each of statements)
    if (each !== node && coverageHints(each).length === 0)
      addLeadingComments(each, coverageHints(node));
  if (node.type.endsWith("Declaration")) return;
  addLeadingComments(
    statements[0],
    (node.leadingComments ?? []).filter((comment) => !isForCoverage(comment)),
  );
  node.leadingComments &&= node.leadingComments.filter(isForCoverage);
}
