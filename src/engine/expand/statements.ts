import type * as t from "@babel/types";
import { asCallOf } from "../find/macros";
import * as b from "../syntax/build";
import { copyNode, inheritComments, StatementList } from "../syntax/comments";
import { findUseOfDeclarations, withoutSupersededFunctions } from "../syntax/declarations";
import { isProduced } from "../syntax/produced";
import { clone, isTypeSyntax } from "../syntax/walk";
import { expandIf, expandSwitch } from "./branches";
import { announceConstants, expandDeclaration } from "./constants";
import { expandDispatch } from "./dispatch";
import { statementsBefore, statementsFor } from "./effects";
import type { Expansion } from "./expansion";
import { expandExpression } from "./expressions";
import { expandFunction } from "./functions";
import { endsInJump, keepVars } from "./jumps";
import { expandLoop } from "./loops";
import { expandChildren } from "./nodes";
import { withTemporaries } from "./temporaries";

/** Whose statements a list holds. When those of a `function` end, the function does. */
export type Holder = "function" | "block" | "case";

export function expandStatements(
  x: Expansion,
  nodes: t.Statement[],
  holder: Holder,
): t.Statement[] {
  if (holder !== "case") announceConstants(x, nodes);
  const list = new StatementList();
  for (const [i, node] of nodes.entries()) {
    const typle = node.type === "ExpressionStatement" && asCallOf("typle", node.expression);
    if (typle && holder !== "case") {
      const rest = withoutSupersededFunctions(nodes.slice(i + 1));
      const block = { before: list.statements, rest, holder };
      list.replace(
        node,
        withTemporaries(x, () => expandDispatch(x, typle, block)),
      );
      break;
    }
    const expanded = expandStatement(x, node);
    if (holder !== "case" && endsInJump(expanded) && !endsInJump([node])) {
      // A static branch has left the block, so the rest is as dead as the other branch.
      const rest = nodes.slice(i + 1);
      if (!findUseOfDeclarations([...list.statements, ...expanded], rest)) {
        list.add([...keepVars(rest), ...expanded]);
        break;
      }
    }
    list.addInPlaceOf(node, expanded);
  }
  return list.finish();
}

export function expandStatement(x: Expansion, node: t.Statement): t.Statement[] {
  if (isTypeSyntax(node)) return [clone(node)];
  return withTemporaries(x, () => {
    const statements = expandLabelled(x, node, []);
    const last = statements.at(-1);
    // A doc comment stays with its declaration, below whatever was moved out in front of that.
    const first = node.type.endsWith("Declaration") ? last : statements[0];
    if (first) inheritComments(first, copyNode(node, x.annotations), last);
    return statements;
  });
}

/** The labels stay with a loop, as `continue` needs, while its temporaries go above them. */
function expandLabelled(x: Expansion, source: t.Statement, labels: string[]): t.Statement[] {
  x.budget.spend(1);
  // The caller puts the comments around whatever this statement becomes.
  const node = { ...source, leadingComments: null, trailingComments: null };
  switch (node.type) {
    case "LabeledStatement":
      return expandLabelled(x, node.body, [...labels, node.label.name]);
    case "ForStatement":
    case "ForOfStatement":
      return expandLoop(x, node, labels);
    default:
      return withLabels(labels, expandUnlabelled(x, node));
  }
}

export function withLabels(labels: string[], statements: t.Statement[]): t.Statement[] {
  if (labels.length === 0) return statements;
  return [labels.reduceRight((body, label) => b.labelled(label, body), b.single(statements))];
}

function expandUnlabelled(x: Expansion, node: t.Statement): t.Statement[] {
  switch (node.type) {
    case "BlockStatement":
      return [{ ...node, body: expandStatements(x, node.body, "block") }];
    case "FunctionDeclaration":
      return [expandFunction(x, node)];
    case "IfStatement":
      return expandIf(x, node);
    case "SwitchStatement":
      return expandSwitch(x, node);
    case "ExpressionStatement": {
      const expression = expandExpression(x, node.expression);
      return isProduced(expression) ? statementsFor(x, [expression]) : [{ ...node, expression }];
    }
    case "ReturnStatement": {
      if (!node.argument) return [node];
      const { statements, result } = statementsBefore(x, expandExpression(x, node.argument));
      return [...statements, { ...node, argument: result }];
    }
    case "VariableDeclaration": {
      const declaration = expandDeclaration(x, node);
      const [first, ...others] = declaration.declarations;
      if (!first?.init) return first ? [declaration] : [];
      const { statements, result } = statementsBefore(x, first.init);
      return [
        ...statements,
        { ...declaration, declarations: [{ ...first, init: result }, ...others] },
      ];
    }
    default:
      return [expandChildren(x, node)];
  }
}

/** The statements of a branch or the body of a loop, without its braces. */
export function expandBody(x: Expansion, node: t.Statement): t.Statement[] {
  if (node.type !== "BlockStatement") return expandStatement(x, node);
  const list = new StatementList();
  list.replace(node, expandStatements(x, node.body, "block"));
  return list.finish();
}
