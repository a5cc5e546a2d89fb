import { dirname, join, resolve } from "node:path";
import type * as t from "@babel/types";
import { parse, ParseError } from "../../text/parse";
import { readText } from "./read-text";

/** The configuration `root` and those that it references, at any depth. */
export function configsFrom(root: string): string[] {
  const configs = new Set([root]);
  for (const config of configs) {
    for (const path of referencesIn(readText(config) ?? "")) {
      const target = resolve(dirname(config), path);
      const referenced = target.endsWith(".json") ? target : join(target, "tsconfig.json");
      // The compiler reports one that is missing.
      if (readText(referenced) !== undefined) configs.add(referenced);
    }
  }
  return [...configs];
}

/** The text of a configuration without its `noCheck`, under which the compiler would read no copy. */
export function withChecking(text: string): string | undefined {
  const changed = text.replace(/("noCheck"\s*:\s*)true/g, "$1false");
  return changed === text ? undefined : changed;
}

/** No configuration inherits its references, so they all stand in its own text. */
function referencesIn(text: string): string[] {
  const references = text.includes("references") && valueAt(parseJson(text), "references");
  if (!references || references.type !== "ArrayExpression") return [];
  return references.elements
    .map((reference) => valueAt(reference, "path"))
    .flatMap((path) => (path?.type === "StringLiteral" ? path.value : []));
}

/** JSON with comments and trailing commas is JavaScript. */
function parseJson(text: string): t.Node | undefined {
  try {
    const [statement] = parse({ name: "tsconfig.js", code: `(${text}\n)` }).program.body;
    return (statement as t.ExpressionStatement).expression;
  } catch (error) {
    // The compiler reports it, in its own words.
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

function valueAt(object: t.Node | null | undefined, name: string): t.Node | undefined {
  if (object?.type !== "ObjectExpression") return undefined;
  return object.properties
    .filter((entry) => entry.type === "ObjectProperty")
    .find(({ key }) => key.type === "StringLiteral" && key.value === name)?.value;
}
