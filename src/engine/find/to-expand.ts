import type * as t from "@babel/types";
import type { Refusal } from "../errors";
import { bindingOf, type Binding } from "../syntax/binding";
import { lexicalIdentifiers } from "../syntax/declarations";
import { isClass, isFunction, unwrap } from "../syntax/walk";

/** One top-level statement. */
export interface Summary {
  statement: t.Statement;
  hasMacro: boolean;
  hasInline: boolean;
  dynamicScope?: Refusal;
  /** The top-level variables that it uses. */
  mentioned: Set<Binding>;
}

/** Which top-level statements have to be expanded. The others keep their nodes. */
export class Usage {
  private readonly users = new Map<Binding, Summary[]>();
  /** Those that may call an inline function. */
  private readonly reached = new Set<Summary>();

  constructor(private readonly summaries: Summary[]) {
    for (const summary of summaries) {
      for (const binding of summary.mentioned) {
        if (!this.users.get(binding)?.push(summary)) this.users.set(binding, [summary]);
      }
    }
    this.reach(summaries.filter(({ hasInline }) => hasInline));
  }

  get hasInline(): boolean {
    return this.reached.size > 0;
  }

  /** Says that an import may hold an inline function. */
  addInline(binding: Binding): void {
    this.reach(this.users.get(binding) ?? []);
  }

  /** Those with a macro, and those with what only expansion can follow: an inline function or a counter. */
  toExpand(): Summary[] {
    const definesInlined = ({ statement }: Summary): boolean =>
      lexicalIdentifiers(statement).some((id) => bindingOf(id)?.isInlined);
    const usesCounter = ({ mentioned }: Summary): boolean =>
      [...mentioned].some(({ isCounter }) => isCounter);
    return this.summaries.filter(
      (each) =>
        each.hasMacro || this.reached.has(each) || usesCounter(each) || definesInlined(each),
    );
  }

  private reach(summaries: Summary[]): void {
    const waiting = [...summaries];
    for (let summary; (summary = waiting.pop());) {
      if (this.reached.has(summary)) continue;
      this.reached.add(summary);
      for (const binding of lexicalIdentifiers(summary.statement).map(
        (id) => bindingOf(id) as Binding,
      )) {
        if (mayHoldInline(binding))
          for (const user of this.users.get(binding) ?? []) waiting.push(user);
      }
    }
  }
}

export function mayHoldInline({ kind, definition }: Binding): boolean {
  const value = definition && unwrap(definition);
  return kind === "const" && !(value && (isFunction(value) || isClass(value)));
}
