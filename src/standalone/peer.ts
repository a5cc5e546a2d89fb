import { createRequire } from "node:module";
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
    generate: load("@babel/generator").default,
  });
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
