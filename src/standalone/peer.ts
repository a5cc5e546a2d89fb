import type * as BabelCore from "@babel/core";
import { adoptNodeShapes } from "../engine/syntax/walk";

export class MissingPeerError extends Error {}

/** Babel is an optional peer, so it is loaded only when a file has to be expanded with it. */
export function loadBabel(): typeof BabelCore {
  try {
    require.resolve("@babel/core");
  } catch {
    throw new MissingPeerError(
      "typle.macro needs Babel for this. Install it: npm install --save-dev @babel/core",
    );
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- bundlers call this synchronously
  const babel: typeof BabelCore = require("@babel/core");
  adoptNodeShapes(babel.types.VISITOR_KEYS);
  return babel;
}
