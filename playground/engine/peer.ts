// Stands in for src/standalone/peer.ts, which looks for Babel on the disk.
import generate from "@babel/generator";
import { parse } from "@babel/parser";
import { VISITOR_KEYS } from "@babel/types";
import { adoptNodeShapes } from "../../src/engine/syntax/walk";
import type { BabelParts } from "../../src/standalone/peer";

adoptNodeShapes(VISITOR_KEYS);

export function loadBabel(): BabelParts {
  return { parse, generate };
}
