import type * as t from "@babel/types";
import { Refusal } from "../errors";
import { bindingOf, type Binding } from "../syntax/binding";
import { StatementList } from "../syntax/comments";
import { forEachChild, isMember, isTypeSyntax, literalKey, unwrap } from "../syntax/walk";
import { isMacroName } from "./macros";

export const PACKAGE = "typle.macro";
// prettier-ignore
const INTEROP = new Set<string | undefined>([
  "__importStar", "__toESM", "_interopNamespace", "_interopNamespaceDefault", "_interopRequireWildcard",
  "_interop_require_wildcard",
]);

/**
 * Marks the bindings that are macros and removes their imports. What only types use stays behind as
 * `import type`. Returns whether anything was imported.
 */
export function takeImports(program: t.Program, typescript: boolean): boolean {
  let found = false;

  function takeImport(node: t.ImportDeclaration): t.Statement[] {
    if (node.importKind === "type") return [node];
    found = true;
    const types = node.specifiers.filter((specifier) => {
      const binding = bindingOf(specifier.local) as Binding;
      const name = importedName(specifier);
      if (specifier.type === "ImportSpecifier" && specifier.importKind === "type") return true;
      // TypeScript drops a name that no value uses, so it may be a type.
      if (typescript && !binding.usedAsValue && !isMacroName(name)) return name !== "default";
      markMacro(specifier.local, name, specifier);
      return binding.usedAsType;
    });
    const specifiers = types.map((specifier) => ({ ...specifier, importKind: null }));
    return types.length > 0 ? [{ ...node, importKind: "type", specifiers }] : [];
  }

  function takeRequires(node: t.VariableDeclaration): t.Statement[] {
    const others = node.declarations.filter(({ init }) => !init || !isRequire(init));
    if (others.length === node.declarations.length) return [node];
    found = true;
    for (const { id, init } of node.declarations) if (init && isRequire(init)) markRequired(id);
    return others.length > 0 ? [{ ...node, declarations: others }] : [];
  }

  function take(node: t.Statement): t.Statement[] {
    if (node.type === "ImportDeclaration" && isPackage(node.source)) return takeImport(node);
    if (node.type === "VariableDeclaration") return takeRequires(node);
    if (node.type !== "TSImportEqualsDeclaration" || node.importKind === "type") return [node];
    const module = node.moduleReference;
    if (module.type !== "TSExternalModuleReference" || !isPackage(module.expression)) return [node];
    found = true;
    markRequired(node.id);
    return [];
  }

  function visit(node: t.Node): void {
    if (isTypeSyntax(node)) return;
    refuseOtherLoads(node);
    if (node.type === "Program" || node.type === "BlockStatement") {
      const list = new StatementList();
      for (const statement of node.body) list.replace(statement, take(statement));
      node.body = list.finish();
    }
    forEachChild(node, visit);
  }

  visit(program);
  return found;
}

function importedName(specifier: t.ImportDeclaration["specifiers"][number]): string {
  if (specifier.type === "ImportNamespaceSpecifier") return "*";
  if (specifier.type === "ImportDefaultSpecifier") return "default";
  const { imported } = specifier;
  return imported.type === "Identifier" ? imported.name : imported.value;
}

function markMacro(local: t.Node, name: string, place: t.Node): void {
  if (name !== "*" && !isMacroName(name)) throw new Refusal("unknown-import", place, { name });
  (bindingOf(local) as Binding).macro = name === "*" ? "namespace" : name;
}

function markRequired(pattern: t.Node): void {
  if (pattern.type === "Identifier") return markMacro(pattern, "*", pattern);
  if (pattern.type !== "ObjectPattern") throw new Refusal("unsupported-import", pattern);
  for (const entry of pattern.properties) {
    const isPlain = entry.type === "ObjectProperty" && !entry.computed;
    if (!isPlain || entry.key.type !== "Identifier" || entry.value.type !== "Identifier") {
      throw new Refusal("unsupported-import", pattern);
    }
    markMacro(entry.value, entry.key.name, entry);
  }
}

function refuseOtherLoads(node: t.Node): void {
  switch (node.type) {
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration": {
      if (!node.source || !isPackage(node.source) || node.exportKind === "type") return;
      const exportsValue =
        node.type === "ExportAllDeclaration" ||
        node.specifiers.some(
          (entry) => entry.type !== "ExportSpecifier" || entry.exportKind !== "type",
        );
      if (exportsValue) throw new Refusal("macro-reexported", node);
      return;
    }
    case "ExportSpecifier":
      if (node.exportKind !== "type" && bindingOf(node.local)?.macro) {
        throw new Refusal("macro-reexported", node);
      }
      return;
    case "TSImportEqualsDeclaration": {
      const alias = node.moduleReference;
      const isMacro = alias.type === "TSQualifiedName" && isMacroName(alias.right.name);
      if (bindingOf(isMacro ? alias.left : alias)?.macro)
        throw new Refusal("macro-as-value", alias);
      return;
    }
    case "ImportExpression":
      if (isPackage(node.source)) throw new Refusal("unsupported-import", node);
      return;
    case "CallExpression":
      if (isRequire(node) || (node.callee.type === "Import" && isPackage(node.arguments[0]))) {
        throw new Refusal("unsupported-import", node);
      }
  }
}

function isRequire(expression: t.Node): boolean {
  const node = unwrap(expression);
  if (node.type !== "CallExpression") return false;
  if (node.arguments.length > 0 && isInterop(node.callee)) return isRequire(node.arguments[0]);
  if (!isPackage(node.arguments[0])) return false;
  // Not only the global: an ES module has a `require` of its own, from `createRequire`.
  return bindingOf(node.callee)?.name === "require";
}

/** What compilers put around the `require` that stands for `import * as m`. */
function isInterop(callee: t.Node): boolean {
  const node = unwrap(callee);
  const name = isMember(node) ? literalKey(node) : bindingOf(node)?.name;
  return INTEROP.has(name);
}

function isPackage(node: t.Node | undefined): boolean {
  return node?.type === "StringLiteral" && node.value === PACKAGE;
}
