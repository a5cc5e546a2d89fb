import type * as t from "@babel/types";
import { asCallOf } from "../../find/macros";
import { isReactive } from "../../find/ordinary";
import { bindingOf } from "../../syntax/binding";
import * as b from "../../syntax/build";
import {
  addLeadingComments,
  coverageHints,
  inheritComments,
  StatementList,
} from "../../syntax/comments";
import {
  findUseOfDeclarations,
  lexicalIdentifiers,
  withoutSupersededFunctions,
} from "../../syntax/declarations";
import { isLoop, isTypeSyntax, unwrap } from "../../syntax/walk";
import { deferFunction, withDefinitions } from "../calls/definitions";
import { expandDispatch } from "../dispatch/dispatch";
import { endsInJump, keepVars } from "../emit/jumps";
import type { Expansion } from "../expansion";
import { expandLoop } from "../loops/unroll";
import { expandIf, expandSwitch } from "./branches";
import { expandChildren } from "./children";
import { announceConstants, expandDeclaration } from "./declarations";
import { bindPattern, type Target } from "./destructuring";
import { expandExpression } from "./expressions";
import { expandFunction } from "./functions";

/** Whose statements a list holds. When those of a `function` end, the function does. */
export type Holder = "function" | "block" | "case";

export function expandStatements(
  x: Expansion,
  nodes: t.Statement[],
  holder: Holder,
): t.Statement[] {
  const write = (): t.Statement[] => expandList(x, nodes, holder);
  return holder === "case" ? write() : expandBlock(x, nodes, write);
}

/** Runs `write` in the scope that `nodes` make. */
export function expandBlock(
  x: Expansion,
  nodes: t.Statement[],
  write: () => t.Statement[],
): t.Statement[] {
  const lifted = x.lifted.length;
  const attempt = (): t.Statement[] => {
    x.lifted.length = lifted;
    announceConstants(x, nodes);
    return withDefinitions(x, write);
  };
  const counters = nodes
    .flatMap(lexicalIdentifiers)
    .filter((id) => bindingOf(id)?.isCounter)
    .map((id) => x.variableOf(id));
  const run = counters.length > 0 ? () => x.counters.declaring(counters, attempt) : attempt;
  return x.place.hasBlock ? run() : x.within({ hasBlock: true }, run);
}

function expandList(x: Expansion, nodes: t.Statement[], holder: Holder): t.Statement[] {
  const list = new StatementList();
  for (const [i, node] of nodes.entries()) {
    const typle = node.type === "ExpressionStatement" && asCallOf("typle", node.expression);
    if (typle && holder !== "case") {
      const rest = withoutSupersededFunctions(nodes.slice(i + 1));
      list.replace(
        node,
        expandDispatch(x, typle, {
          above: nodes.slice(0, i),
          before: list.statements,
          rest,
          holder,
        }),
      );
      break;
    }
    const expanded = expandStatement(x, node);
    // A static branch has left the block, so the rest is as dead as the other branch.
    const kept =
      holder !== "case" &&
      endsInJump(expanded) &&
      !endsInJump([node]) &&
      keptOfDead(x, nodes, i + 1);
    if (kept) {
      list.add([...kept, ...expanded]);
      break;
    }
    list.addInPlaceOf(node, expanded);
  }
  if (holder !== "case") x.critic?.block(list.statements);
  return list.finish();
}

/** What the statements from `start` on declare for those above, unless that takes more than their functions. */
function keptOfDead(x: Expansion, nodes: t.Statement[], start: number): t.Statement[] | undefined {
  const [live, dead] = [nodes.slice(0, start), nodes.slice(start)];
  if (!findUseOfDeclarations(live, dead)) return keepVars(x, dead);
  const functions = dead.filter(({ type }) => type === "FunctionDeclaration");
  const others = dead.filter(({ type }) => type !== "FunctionDeclaration");
  if (findUseOfDeclarations([...live, ...functions], others)) return undefined;
  return [...keepVars(x, dead), ...functions.flatMap((node) => expandStatement(x, node))];
}

export function expandStatement(x: Expansion, node: t.Statement): t.Statement[] {
  x.settings.observer?.enter(node);
  if (isTypeSyntax(node)) return [x.cloneOf(node)];
  const statements = expandLabelled(x, node, []);
  x.critic?.statement(node);
  if (statements.length === 0 || !(node.leadingComments || node.trailingComments))
    return statements;
  const last = statements[statements.length - 1];
  // A doc comment stays with its declaration, below whatever was moved out in front of that.
  inheritComments(node.type.endsWith("Declaration") ? last : statements[0], x.copyOf(node), last);
  for (const each of statements) {
    if (coverageHints(each).length === 0) addLeadingComments(each, coverageHints(node));
  }
  return statements;
}

/** The labels stay with a loop, as `continue` needs. */
function expandLabelled(x: Expansion, source: t.Statement, labels: string[]): t.Statement[] {
  x.budget.spend(1);
  if (source.type === "FunctionDeclaration")
    return withLabels(labels, [withoutComments(expandDeclared(x, source))]);
  // The caller puts the comments around whatever this statement becomes.
  const node = withoutComments({ ...source });
  if (node.type === "LabeledStatement" && isReactive(node)) {
    return withLabels(labels, [
      { ...node, body: x.outOfOrder(() => expandChildren(x, node.body)) },
    ]);
  }
  if (node.type === "LabeledStatement")
    return expandLabelled(x, node.body, [...labels, node.label.name]);
  if (isLoop(node)) return expandLoop(x, node, labels);
  if (labels.length === 0) return expandUnlabelled(x, node);
  return withLabels(
    labels,
    x.counters.maybe(() => expandUnlabelled(x, node)),
  );
}

function withoutComments<N extends t.Node>(node: N): N {
  return Object.assign(node, { leadingComments: null, trailingComments: null });
}

export function withLabels(labels: string[], statements: t.Statement[]): t.Statement[] {
  if (labels.length === 0) return statements;
  return [labels.reduceRight((body, label) => b.labelled(label, body), b.single(statements))];
}

function expandUnlabelled(x: Expansion, node: t.Statement): t.Statement[] {
  switch (node.type) {
    case "BlockStatement":
      return [{ ...node, directives: [], body: expandStatements(x, node.body, "block") }];
    case "IfStatement":
      return expandIf(x, node);
    case "SwitchStatement":
      return expandSwitch(x, node);
    case "ExpressionStatement":
      return expandEffect(x, node);
    case "VariableDeclaration":
      return expandDeclaration(x, node);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return expandExport(x, node);
    default:
      return [expandChildren(x, node)];
  }
}

function expandDeclared(x: Expansion, node: t.FunctionDeclaration): t.FunctionDeclaration {
  const binding = node.id && x.variableOf(node.id);
  return binding?.isInlined && binding.stable
    ? deferFunction(x, binding, node, false)
    : expandFunction(x, node);
}

/** `[a, b] = [b, a];` builds no array. */
function expandEffect(x: Expansion, node: t.ExpressionStatement): t.Statement[] {
  const change = unwrap(node.expression);
  if (change.type !== "AssignmentExpression" || !change.left.type.endsWith("Pattern")) {
    return [{ ...node, expression: expandExpression(x, node.expression) }];
  }
  const right = expandExpression(x, change.right);
  const target: Target = { kind: undefined, statements: [] };
  bindPattern(x, target, change.left, right);
  return target.statements.map((statement) => b.at(statement, node));
}

/** Only the declarations of the exported names keep their `export`. */
function expandExport(
  x: Expansion,
  node: t.ExportNamedDeclaration | t.ExportDefaultDeclaration,
): t.Statement[] {
  const { declaration } = node;
  if (declaration?.type === "FunctionDeclaration")
    return [{ ...node, declaration: expandDeclared(x, declaration) }];
  if (declaration?.type !== "VariableDeclaration" || declaration.declare)
    return [expandChildren(x, node)];
  const isExported = (statement: t.Statement): statement is t.VariableDeclaration =>
    statement.type === "VariableDeclaration" &&
    !lexicalIdentifiers(statement).some((id) => bindingOf(id)?.needsName);
  return expandDeclaration(x, declaration).map((statement) =>
    isExported(statement)
      ? ({ ...node, specifiers: [], declaration: statement } as t.Statement)
      : statement,
  );
}

/** The statements of a branch or the body of a loop, without its braces. */
export function expandBody(x: Expansion, node: t.Statement): t.Statement[] {
  if (node.type !== "BlockStatement") return expandStatement(x, node);
  const list = new StatementList();
  list.replace(node, expandStatements(x, node.body, "block"));
  return list.finish();
}
