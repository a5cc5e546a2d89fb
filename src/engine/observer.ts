import type * as t from "@babel/types";
import type { Knowledge } from "./known/knowledge";

/** Follows an expansion, as `typle check` does. A `source` or a `site` is a node of the source tree. */
export interface Observer {
  /** Runs `write`, which writes one copy for the call `site`: of `callee`, where that is inlined. */
  copy<T>(site: t.Node, write: () => T, callee?: t.Function): T;
  /** `source` is live in the current copy, and is about to be expanded. */
  enter(source: t.Statement | t.Expression): void;
  /** `source` has become `code`. */
  leave(source: t.Expression, code: t.Expression, knowledge: Knowledge): void;
}
