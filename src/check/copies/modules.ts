// A copy of an imported function uses the names of that function's module, which exports them for it.
import { createHash } from "node:crypto";
import { realpathSync } from "node:fs";
import type * as t from "@babel/types";
import type { Binding } from "../../engine/syntax/binding";
import { partAt } from "../source/sources";
import { startOf } from "../source/tree";
import { suffixed, type File } from "./place";

/** Two modules may both be passed on by one `export *`. */
export function exportedName(path: string, name: string): string {
  return suffixed(name, createHash("sha256").update(path).digest().readUInt32BE());
}

/** How the checked file reaches `binding`, if `use` is in another module and means one of its names. */
export function borrowedName(
  { sources, borrowed }: File,
  use: t.Node,
  binding: Binding,
): string | undefined {
  const { source, base } = partAt(sources.parts, startOf(use));
  if (base === 0 || !binding.topLevel || binding.kind === "global") return undefined;
  const path = realpathSync(source.name);
  if (!borrowed.get(path)?.add(binding.name)) borrowed.set(path, new Set([binding.name]));
  return `${exportedName(path, "module")}.${exportedName(path, binding.name)}`;
}

export function importsFor({ borrowed }: File): string[] {
  return [...borrowed.keys()].map((path) => {
    const specifier = path.replaceAll("\\", "/").replace(/\.([cm]?)tsx?$/, ".$1js");
    return `\n;import * as ${exportedName(path, "module")} from ${JSON.stringify(specifier)};`;
  });
}
