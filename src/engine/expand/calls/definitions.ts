// An inline function is written as an ordinary one only if something uses it as a value. That is known
// when its block has been expanded, so until then an empty function stands in its place.
import type * as t from "@babel/types";
import { knownAs } from "../../known/knowledge";
import { referenceOf, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { walk } from "../../syntax/walk";
import { expandFunction } from "../descent/functions";
import type { Expansion } from "../expansion";

export interface Definition {
  binding: Binding;
  /** What it is declared to be. The variables in this count as used only if it is. */
  code: t.Node;
  complete?: () => void;
}

/** The function `node` with each macro that depends on its parameters as a loop. */
export function ordinaryForm<N extends t.Function>(x: Expansion, node: N): N {
  const outer = x.place.calls;
  const calls = { node, site: undefined, depth: outer?.depth ?? 0, outer };
  return x.within({ lenient: true, calls }, () => expandFunction(x, node));
}

export function deferFunction<N extends t.Function>(
  x: Expansion,
  binding: Binding,
  node: N,
  inline: boolean,
): N {
  const stub: t.Function = { ...x.copyOf(node), params: [], body: b.block([]), returnType: null };
  if (stub.type === "FunctionDeclaration") stub.id &&= x.copyOf(stub.id);
  else if (stub.type === "FunctionExpression") stub.id = null;
  const { place } = x;
  const complete = (): void => {
    const written = x.within({ ...place, era: x.newId() }, () => ordinaryForm(x, node));
    const { leadingComments, trailingComments } = stub;
    Object.assign(stub, written, { leadingComments, trailingComments });
  };
  x.definitions.push({ binding, code: stub, complete });
  return knownAs(stub as N, x.closureOf(node, inline));
}

/** Runs `write`, and then completes the functions that it deferred and that its code uses. */
export function withDefinitions<T extends t.Node | t.Node[]>(x: Expansion, write: () => T): T {
  const start = x.definitions.length;
  const code = write();
  if (x.definitions.length > start) completeUsed(x.definitions.splice(start), () => [code].flat());
  return code;
}

/** `roots` gives the code that could use the definitions. It may give more once one is complete. */
export function completeUsed(definitions: Definition[], roots: () => t.Node[]): void {
  const waiting = new Map(definitions.map((definition) => [definition.binding, definition]));
  const unused = new Set(definitions.map(({ code }) => code));
  const used = definitions.filter(
    ({ binding }) => (binding.exposed || binding.usedAsType) && waiting.delete(binding),
  );
  const searched = new Set<t.Node>();
  const search = (root: t.Node): void => {
    if (searched.has(root)) return;
    searched.add(root);
    walk(root, (node) => {
      if (node !== root && unused.has(node)) return false;
      const reference = referenceOf(node);
      const definition = reference?.role === "read" && waiting.get(reference.binding);
      if (definition && waiting.delete(definition.binding)) used.push(definition);
    });
  };
  const searchRoots = (): void => roots().forEach((root) => unused.has(root) || search(root));
  for (searchRoots(); used.length > 0; searchRoots()) {
    for (const { code, complete } of used.splice(0)) {
      complete?.();
      search(code);
    }
  }
  for (const { binding } of definitions)
    binding.isRemovable = waiting.has(binding) || !binding.topLevel;
}
