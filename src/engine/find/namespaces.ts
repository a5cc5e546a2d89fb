import type * as t from "@babel/types";
import { hoistedIdentifiers, lexicalIdentifiers, withoutExport } from "../syntax/declarations";

/**
 * For the statements of each block of a TypeScript namespace, the members that it can name without declaring them.
 * Blocks of one name are merged, and each sees what the others export.
 */
export function namespaceMembers(program: t.Program): Map<t.Statement[], t.Identifier[]> {
  const exports = new Map<string, t.Identifier[]>();
  const opened = new Map<t.Statement[], string[]>();
  const add = (path: string, ids: t.Identifier[]): void =>
    void exports.set(path, (exports.get(path) ?? []).concat(ids));

  function visit(statement: t.Statement, outer: string, ambient: boolean): void {
    const node = withoutExport(statement);
    if (node.type !== "TSModuleDeclaration") return;
    const [names, block] = split(node);
    const paths = names.map((_, i) => [outer, ...names.slice(0, i + 1).map(nameOf)].join("."));
    names.slice(1).forEach((name, i) => add(paths[i], [name]));
    opened.set(block, paths);
    const path = paths[paths.length - 1];
    const exportsAll = ambient || node.declare === true;
    for (const member of block) {
      if (exportsAll || member.type === "ExportNamedDeclaration") add(path, declaredBy(member));
      visit(member, path, exportsAll);
    }
  }

  for (const statement of program.body) visit(statement, "", false);
  const membersOf = (paths: string[]): t.Identifier[] =>
    paths.flatMap((path) => exports.get(path) ?? []);
  return new Map([...opened].map(([block, paths]) => [block, membersOf(paths)]));
}

/** In a namespace, `export const x` makes no variable: each `x` is compiled to a property. */
export function exportedVariables(member: t.Statement): t.Identifier[] {
  const node = member.type === "ExportNamedDeclaration" ? member.declaration : undefined;
  return node?.type === "VariableDeclaration" && !node.declare ? declaredBy(node) : [];
}

const nameOf = ({ name }: t.Identifier): string => name;

/** The parts of `namespace A.B {}`. Babel 7 nests two declarations, and Babel 8 qualifies the name. */
function split({ id, body }: t.TSModuleDeclaration): [t.Identifier[], t.Statement[]] {
  const parts = (name: t.Node): t.Identifier[] =>
    name.type === "TSQualifiedName" ? [...parts(name.left), name.right] : [name as t.Identifier];
  if (body?.type !== "TSModuleDeclaration") return [parts(id), body?.body ?? []];
  const [inner, statements] = split(body);
  return [[...parts(id), ...inner], statements];
}

/** `export declare const x` makes a member too. */
function declaredBy(statement: t.Statement): t.Identifier[] {
  const declaration = { ...withoutExport(statement), declare: false } as t.Statement;
  return [...lexicalIdentifiers(declaration), ...hoistedIdentifiers([declaration])];
}
