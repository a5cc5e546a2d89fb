import type * as t from "@babel/types";
import type { Names } from "../expand/emit/names";
import type { Links, Route } from "../links";
import { Binding, bindingOf, referenceOf } from "../syntax/binding";
import * as b from "../syntax/build";
import { inheritComments } from "../syntax/comments";
import { isProduced, produced } from "../syntax/produced";
import { replaceChildren, walk } from "../syntax/walk";

/** Imports the variables of other modules that inlined code uses. */
export class NewImports {
  private readonly added = new Map<Binding, Exclude<Route, Binding>>();
  private readonly locals = new Map<string, Binding>();

  constructor(
    private readonly links: Links,
    private readonly names: Names,
  ) {}

  /** Makes the uses in `node` those of imports. */
  redirect(node: t.Node): t.Node {
    const foreign = referenceOf(node)?.binding;
    const route = foreign && this.links.routes.get(foreign);
    if (!route) return replaceChildren(node, (child) => this.redirect(child));
    const id = inheritComments(b.at(b.variable(this.localFor(route, foreign.name)), node), node);
    // Produced, so that `{ size }` does not stay a shorthand.
    return node.type === "Identifier" || isProduced(node) ? produced(id) : id;
  }

  private localFor(route: Route, hint: string): Binding {
    if (route instanceof Binding) return route;
    const key = `${route.specifier}\0${route.name}`;
    let local = this.locals.get(key);
    if (!local) {
      local = new Binding(this.names.fresh(hint), "import", true);
      this.locals.set(key, local);
      this.added.set(local, route);
    }
    return local;
  }

  /** `statements` with the new imports after their own, which have loaded those modules already. */
  addTo(statements: t.Statement[], typescript: boolean): t.Statement[] {
    const body = typescript ? this.withEffectsKept(statements) : statements;
    const declarations = [...this.added].map(([local, { specifier, name, attributes }]) => {
      const id = b.variable(local, "declare");
      const imported = b.isPlainName(name) ? b.name(name) : b.string(name);
      const entry =
        name === "*"
          ? { type: "ImportNamespaceSpecifier", local: id }
          : { type: "ImportSpecifier", local: id, imported };
      return importOf(specifier, [entry as t.ImportSpecifier], attributes);
    });
    return body.toSpliced(
      body.findLastIndex(({ type }) => type === "ImportDeclaration") + 1,
      0,
      ...declarations,
    );
  }

  /** TypeScript drops an import whose names expansion has left unused, and its effects with it. */
  private withEffectsKept(statements: t.Statement[]): t.Statement[] {
    const used = new Set<Binding | undefined>();
    for (const statement of statements) {
      walk(
        statement,
        (node) => void (referenceOf(node)?.role === "read" && used.add(bindingOf(node))),
      );
    }
    return statements.flatMap((node) => {
      const bindings =
        node.type === "ImportDeclaration"
          ? node.specifiers.map(({ local }) => bindingOf(local))
          : [];
      const isLost =
        bindings.some((binding) => binding?.usedAsValue) &&
        !bindings.some((binding) => used.has(binding));
      if (!isLost || node.type !== "ImportDeclaration") return node;
      return [node, importOf(node.source.value, [], node.attributes)];
    });
  }
}

function importOf(
  specifier: string,
  specifiers: t.ImportSpecifier[],
  attributes?: t.ImportAttribute[] | null,
): t.ImportDeclaration {
  return { type: "ImportDeclaration", source: b.string(specifier), specifiers, attributes };
}
