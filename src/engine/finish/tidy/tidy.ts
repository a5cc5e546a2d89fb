import type * as t from "@babel/types";
import type { Expansion } from "../../expand/expansion";
import { lowerSequences } from "../lower/statements";
import { Census } from "./census";
import { dropDeadCode, mayHaveDeadCode } from "./dead-code";
import { forwardValues } from "./forward";
import { replaceByScalars } from "./scalars";
import { unpackCarriers } from "./unpack";

export interface Tidied {
  statements: t.Statement[];
  /** Taken last, so it may count what has gone since. */
  census: Census;
}

/** Turns expanded `statements`, with a variable for every value, into the code that a person would write. */
export function tidy(x: Expansion, statements: t.Statement[]): Tidied {
  let tidied = simplify(x, statements);
  // As statements, more of the temporaries stand next to their uses.
  if (tidied.census.hasSequences) tidied = simplify(x, lowerSequences(x, tidied.statements));
  x.critic?.tidied(tidied);
  return tidied;
}

function simplify(x: Expansion, statements: t.Statement[]): Tidied {
  // Each round takes one level of nested data apart.
  for (;;) {
    let census = new Census(statements);
    if (mayHaveDeadCode(census)) {
      const [pruned, hasChanged] = dropDeadCode(x, census, statements);
      statements = pruned;
      if (hasChanged) census = new Census(statements);
    }
    const hasLocals = census.some(({ topLevel }, { declarator }) => !!declarator && !topLevel);
    const replaced =
      (hasLocals && replaceByScalars(x, census, statements)) ||
      (!census.hasSequences && unpackCarriers(census, statements));
    if (!replaced)
      return { statements: hasLocals ? forwardValues(census, statements) : statements, census };
    statements = replaced;
  }
}
