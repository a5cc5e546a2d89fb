import type * as t from "@babel/types";
import { bindingOf } from "../syntax/binding";
import * as b from "../syntax/build";
import { StatementList } from "../syntax/comments";
import { declaresNames, lexicalIdentifiers } from "../syntax/declarations";
import { listKeyOf } from "../syntax/sequence";
import { isLoop, isTypeSyntax, walk } from "../syntax/walk";

/** Takes away the braces that expansion wrote around variables which have since gone, or need no scope. */
export function dropNeedlessBlocks(statements: t.Statement[]): t.Statement[] {
  const root = b.block(opened(statements, false));
  walk(root, (node) => {
    const key = node === root ? undefined : listKeyOf(node);
    if (key) Reflect.set(node, key, opened(Reflect.get(node, key), node.type === "BlockStatement"));
    if (isLoop(node) && isGenerated(node.body)) node.body = b.single(opened(node.body.body, true));
  });
  return root.body;
}

/** With `ownsTemporaries`, the list is a scope that can take those of a last block. */
function opened(statements: t.Statement[], ownsTemporaries: boolean): t.Statement[] {
  if (!statements.some(isGenerated)) return statements;
  const list = new StatementList();
  for (const [i, node] of statements.entries()) {
    const mayMove = ownsTemporaries && i === statements.length - 1;
    const opens =
      isGenerated(node) &&
      (!declaresNames(node.body) || (mayMove && node.body.every(declaresOnlyTemporaries)));
    if (opens) list.replace(node, opened(node.body, mayMove));
    else list.add([node]);
  }
  return list.finish();
}

function isGenerated(node: t.Node): node is t.BlockStatement {
  return node.type === "BlockStatement" && !node.loc;
}

function declaresOnlyTemporaries(node: t.Statement): boolean {
  return !isTypeSyntax(node) && lexicalIdentifiers(node).every((id) => bindingOf(id)?.needsName);
}
