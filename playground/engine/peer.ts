// Stands in for src/text/peer.ts, which looks for Babel on the disk.
import generate from "@babel/generator";
import { parse } from "@babel/parser";
import { VISITOR_KEYS } from "@babel/types";
import { adoptNodeShapes } from "../../src/engine/syntax/walk";
import type { BabelParts } from "../../src/text/peer";

adoptNodeShapes(VISITOR_KEYS);

export function loadBabel(): BabelParts {
  return { parse, generate };
}
