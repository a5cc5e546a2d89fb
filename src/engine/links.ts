// What src/link has found behind the imports of a file. The engine itself never reads another.
import type * as t from "@babel/types";
import type { Binding } from "./syntax/binding";

export interface Links {
  /**
   * The imports that are followed, of this file or another. Each has its `target`. One is `declared` static,
   * and so known everywhere, or is known only where a macro demands a value.
   */
  followed: ReadonlyMap<Binding, "declared" | "demanded">;
  /** The statements of the modules that declare those. */
  modules: readonly (readonly t.Statement[])[];
  /** For each top-level variable of those modules that is used, how this file can get at it, if it can. */
  routes: ReadonlyMap<Binding, Route | undefined>;
}

/** An import that the file has, or one to add. The name `*` is the whole module. */
export type Route = Binding | { specifier: string; name: string; attributes?: t.ImportAttribute[] };
