// An array pattern that stays runs an iterator, which costs several times what reading by index does.
import type * as t from "@babel/types";
import { definitionsIn } from "../../finish/tidy/carried-forms";
import { bindingOf, type Binding } from "../../syntax/binding";
import { boundIdentifiers } from "../../syntax/declarations";
import { walk } from "../../syntax/walk";
import type { Expansion } from "../expansion";
import { sitesOf } from "../place";
import { mayRunOften } from "./frequency";

export interface Kept {
  source: t.ArrayPattern;
  sites: t.Node[];
}

/** The array patterns of parameters that expansion could not take apart. Tidying may do so yet. */
export class Patterns {
  /** By the first variable, which each copy has to itself. */
  private readonly kept = new Map<Binding | undefined, Kept>();

  constructor(private readonly x: Expansion) {}

  consider(source: t.ArrayPattern): void {
    const [first] = boundIdentifiers(source);
    const hasRest = source.elements.at(-1)?.type === "RestElement";
    if (!first || hasRest || bindingOf(first)?.kind !== "parameter") return;
    if (mayRunOften(this.x.place, source))
      this.kept.set(this.x.variableOf(first), { source, sites: sitesOf(this.x.place) });
  }

  leftIn(statements: t.Statement[]): Kept[] {
    const left: Kept[] = [];
    for (const statement of this.kept.size > 0 ? statements : []) {
      walk(statement, (node) => {
        for (const { pattern } of definitionsIn(node)) {
          const [first] = pattern.type === "ArrayPattern" ? boundIdentifiers(pattern) : [];
          const kept = first && this.kept.get(bindingOf(first));
          if (kept) left.push(kept);
        }
      });
    }
    return left;
  }
}
