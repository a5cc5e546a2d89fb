import type * as t from "@babel/types";
import type { Reference } from "./binding";
import { isWrapper } from "./walk";

/** What an identifier is as the child `key` of `parent`. Nothing for a key or a label. */
export function roleOfChild(parent: t.Node, key: string): Reference["role"] | undefined {
  switch (key) {
    case "id":
    case "param":
      return "declare";
    case "local":
      return parent.type === "ExportSpecifier" ? "read" : "declare";
    case "left":
      if (parent.type === "AssignmentExpression") return "write";
      if (parent.type !== "ForInStatement" && parent.type !== "ForOfStatement") return "read";
      return parent.left.type === "VariableDeclaration" ? "read" : "write";
    case "argument":
      return parent.type === "UpdateExpression" ? "write" : "read";
    case "key":
    case "property":
      return "computed" in parent && parent.computed ? "read" : undefined;
    case "label":
    case "imported":
    case "exported":
      return undefined;
    default:
      return "read";
  }
}

/** Whether the child `key` of the pattern `parent` is a pattern too, and not a default or a key. */
export function isSubpattern(parent: t.Node, key: string): boolean {
  if (parent.type === "MemberExpression") return false;
  if (isWrapper(parent)) return key === "expression";
  return ["elements", "properties", "value", "left", "argument", "parameter"].includes(key);
}
