// Code that is inlined from another module still uses that module's variables, so this file has to import them.
import type { Route } from "../engine/links";
import type { Binding } from "../engine/syntax/binding";
import type { Steps } from "./host";
import type { Following, Link } from "./link";
import type { Declarations, Imported } from "./module";

export class Routes {
  constructor(
    private readonly own: Declarations,
    private readonly following: Following,
    private readonly links: readonly Link[],
  ) {}

  *of(used: ReadonlyMap<Binding, Declarations>): Steps<Map<Binding, Route | undefined>> {
    const routes = new Map<Binding, Route | undefined>();
    for (const [binding, home] of used) {
      const imported = home.names.imports.get(binding.name);
      routes.set(
        binding,
        imported
          ? yield* this.toImport(imported, home)
          : yield* this.toVariable(binding.name, home),
      );
    }
    return routes;
  }

  /** A variable of `home`: by an import that the file has, through a module that it imports, or else directly. */
  private *toVariable(variable: string, home: Declarations): Steps<Route | undefined> {
    const { host, modules } = this.following;
    // `export default count` gives the value that it had then.
    const isLive = (name: string): boolean =>
      name !== "default" || !!home.bindings.get(variable)?.stable;
    const [name] =
      [...home.names.exports].find(([each, origin]) => origin === variable && isLive(each)) ?? [];
    if (name === undefined) return undefined;
    const links = this.links.filter(({ user }) => user === this.own);
    const direct = links.find(
      ({ target, member }) => !member && target === home.bindings.get(variable),
    );
    if (direct) return direct.binding;
    for (const specifier of new Set(
      links.filter((link) => link.home === home).map(({ imported }) => imported.specifier),
    )) {
      const { found, path } = yield* modules.find(host, { specifier, name }, this.own.id, false);
      if (found?.module.id !== home.id || found.variable !== variable) continue;
      for (const id of path) host.watch(id);
      return { specifier, name };
    }
    return this.toFile(home.id, { specifier: "", name });
  }

  /** What `home` imports. A package may be another one from here, or none. */
  private *toImport(imported: Imported, home: Declarations): Steps<Route | undefined> {
    const { host, modules } = this.following;
    const id = yield* modules.resolve(host, imported.specifier, home.id);
    const isRelative = imported.specifier.startsWith(".");
    const isSame =
      !isRelative && id === (yield* modules.resolve(host, imported.specifier, this.own.id));
    if (id !== undefined) return isSame ? imported : this.toFile(id, imported);
    // What the host does not find may be external, and installed for the package of `home` alone.
    const isShared = imported.specifier.startsWith("node:") || this.toFile(home.id, imported);
    return isSame && isShared ? imported : undefined;
  }

  /** Not into another's package: a host may have bundled that, and a second copy would have its own state. */
  private toFile(id: string, imported: Imported): Route | undefined {
    if (packageOf(id) !== packageOf(this.own.id)) return undefined;
    const specifier = this.following.host.specifierOf(id, this.own.id);
    return specifier === undefined ? undefined : { ...imported, specifier };
  }
}

function packageOf(id: string): string | undefined {
  return /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0];
}
