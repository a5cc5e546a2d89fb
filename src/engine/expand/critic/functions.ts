import type * as t from "@babel/types";
import { valueOf } from "../../known/evaluate";
import { isClosure } from "../../known/value";
import type { LookUp } from "../../remarks";
import { bindingOf, type Binding } from "../../syntax/binding";
import { fileOf } from "../../syntax/files";
import { isFunction, isMember, literalKey, unwrap } from "../../syntax/walk";
import { traitsOf } from "../calls/traits";
import type { Expansion } from "../expansion";

/** Finds the ordinary functions, of this module or another, that typleInline could make part of their callers. */
export class Functions {
  private readonly imports = new Map<
    Binding | undefined,
    { from: t.StringLiteral; name: string }
  >();

  constructor(
    private readonly x: Expansion,
    private readonly lookUp: LookUp,
  ) {
    for (const node of [x.file.statements, ...(x.settings.links?.modules ?? [])].flat()) {
      if (node.type !== "ImportDeclaration") continue;
      for (const entry of node.specifiers)
        this.imports.set(bindingOf(entry.local), { from: node.source, name: importedName(entry) });
    }
  }

  /** `code` is expanded. */
  namedBy(code: t.Node): t.Function | undefined {
    const closure = valueOf(this.x.knowledge, code);
    if (isClosure(closure)) return closure.inline ? undefined : ifOpens(closure.node);
    const node = unwrap(code);
    const binding = bindingOf(node);
    if (binding || !isMember(node)) return binding && this.heldBy(binding);
    const namespace = this.imports.get(bindingOf(node.object));
    const name = literalKey(node);
    return namespace?.name === "*" && name ? this.exportedAs(name, namespace.from) : undefined;
  }

  heldBy(variable: Binding): t.Function | undefined {
    const imported = this.imports.get(variable);
    return imported ? this.exportedAs(imported.name, imported.from) : functionOf(variable);
  }

  private exportedAs(name: string, from: t.StringLiteral): t.Function | undefined {
    const variable = this.lookUp(from.value, name, fileOf(from));
    return variable && functionOf(variable);
  }
}

function importedName(entry: t.ImportDeclaration["specifiers"][number]): string {
  if (entry.type !== "ImportSpecifier")
    return entry.type === "ImportDefaultSpecifier" ? "default" : "*";
  return entry.imported.type === "Identifier" ? entry.imported.name : entry.imported.value;
}

function functionOf({ definition, assigned }: Binding): t.Function | undefined {
  const node = definition && !assigned ? unwrap(definition) : undefined;
  return node && isFunction(node) ? ifOpens(node) : undefined;
}

function ifOpens(node: t.Function): t.Function | undefined {
  return traitsOf(node).opens ? node : undefined;
}
