import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type generator from "@babel/generator";
import type { parse } from "@babel/parser";
import { adoptNodeShapes } from "../engine/syntax/walk";
import { Failure } from "./failure";

export interface BabelParts {
  parse: typeof parse;
  generate: typeof generator;
}

let parts: BabelParts | undefined;

/**
 * Babel is an optional peer, so it is loaded only when a file has to be expanded. Its parser and its
 * generator are all that this takes: its passes over the tree would cost more than the rest together.
 */
export function loadBabel(): BabelParts {
  if (parts) return parts;
  const load = createRequire(findBabel());
  adoptNodeShapes(load("@babel/types").VISITOR_KEYS);
  return (parts = {
    parse: load("@babel/parser").parse,
    get generate() {
      return load("@babel/generator").default;
    },
  });
}

/**
 * For callers that can wait. Babel 8 is made of ES modules, and `require` of one throws while another
 * plugin's `import()` of it is under way.
 */
export async function awaitBabel(): Promise<void> {
  if (parts) return;
  const load = createRequire(findBabel());
  if (load("@babel/core/package.json").type !== "module") return;
  const names = ["@babel/types", "@babel/parser", "@babel/generator"];
  await Promise.all(names.map((name) => import(pathToFileURL(load.resolve(name)).href)));
}

function findBabel(): string {
  try {
    return require.resolve("@babel/core");
  } catch {
    throw new Failure(
      "typle.macro needs Babel for this. Install it: npm install --save-dev @babel/core",
    );
  }
}
