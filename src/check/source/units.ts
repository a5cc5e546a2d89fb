import type * as t from "@babel/types";
import { asCallOf, asMacroCall, takesCallback } from "../../engine/find/macros";
import { withoutExport } from "../../engine/syntax/declarations";
import { fileOf } from "../../engine/syntax/files";
import { isField, isFunction } from "../../engine/syntax/walk";
import { nameOf } from "../../length-types/tuple-functions";
import { partAt, type Sources } from "./sources";
import type { Frame } from "./trace";
import { startOf, type Tree } from "./tree";

/** The calls of the checked file that made copies. The signature of `typleImpl` says all about its own. */
export function sitesIn(frame: Frame, sources: Sources): t.Node[] {
  const isOwn = (site: t.Node): boolean =>
    !fileOf(site) && partAt(sources.parts, startOf(site)).base === 0;
  return [...frame.copies.keys()].filter(
    (site) => isOwn(site) && asMacroCall(site)?.macro !== "typleImpl",
  );
}

/**
 * What is copied to check `site`: the outermost function around it, or else the value of a class
 * field, a parameter's default, or a statement outside any function.
 */
export function unitOf(tree: Tree, site: t.Node): t.Node {
  const path = [site, ...tree.ancestorsOf(site)].reverse();
  let unit = site;
  for (const [i, node] of path.entries()) {
    const child = path[i + 1];
    if (/^(Program|TSModuleBlock|StaticBlock)$/.test(node.type)) unit = child;
    if (isField(node) && child === node.value) unit = child;
    if (!isFunction(node)) continue;
    if (child === node.body) return node;
    const holder = path.slice(i).find((inner) => inner.type === "AssignmentPattern");
    return holder && path.includes(holder.right) ? holder.right : unit;
  }
  return unit;
}

/** What the report counts `site` under: its function, which a macro's callback is not, or its unit. */
export function subjectOf(tree: Tree, site: t.Node): t.Node {
  const owner = tree.ancestorsOf(site).find((node) => isFunction(node) && !isCallback(tree, node));
  return owner ?? unitOf(tree, site);
}

export function subjectName(tree: Tree, subject: t.Node): string {
  const parent = tree.parentOf(subject) as t.Node;
  const holder = asCallOf("typleInline", parent) ? (tree.parentOf(parent) as t.Node) : parent;
  const declaration = withoutExport(subject as t.Statement);
  const first = declaration.type === "VariableDeclaration" ? declaration.declarations[0] : holder;
  const name = nameOf(subject) ?? nameOf(first);
  return name ?? (isFunction(subject) ? "(anonymous)" : "(top level)");
}

/** The macro call whose callback `fn` is. */
export function callOfCallback(tree: Tree, fn: t.Node): ReturnType<typeof asMacroCall> {
  const { node, parent } = tree.positionOf(fn);
  const call = asMacroCall(parent);
  return call && takesCallback(call) && call.node.arguments.at(-1) === node ? call : undefined;
}

function isCallback(tree: Tree, fn: t.Node): boolean {
  return callOfCallback(tree, fn) !== undefined;
}
