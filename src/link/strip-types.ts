import type * as t from "@babel/types";
import { valueParameters, withoutExport } from "../engine/syntax/declarations";
import { listKeyOf } from "../engine/syntax/sequence";
import { isClass, isFunction, isTypeSyntax, replaceChildren, unwrap } from "../engine/syntax/walk";

const TYPE_KEYS = [
  "typeAnnotation",
  "returnType",
  "typeParameters",
  "typeArguments",
  "definite",
  "predicate",
];

/** Code of another module may land in JavaScript, and its types would name nothing there. Classes and enums never move. */
export function stripTypes(code: t.Node): t.Node {
  const node = unwrap(code);
  for (const key of TYPE_KEYS) if (key in node) Reflect.set(node, key, null);
  if (node.type === "Identifier" || node.type.endsWith("Pattern"))
    Object.assign(node, { optional: null });
  if (isFunction(node)) node.params = valueParameters(node);
  if (isClass(node)) node.extra = { ...node.extra, isTypeScriptClass: true };
  const key = node.type === "Program" ? "body" : listKeyOf(node);
  if (key)
    Reflect.set(
      node,
      key,
      Reflect.get(node, key).filter((each: t.Statement) => !isTypeSyntax(withoutExport(each))),
    );
  return replaceChildren(node, stripTypes);
}
