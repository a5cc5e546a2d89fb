import type * as t from "@babel/types";
import type { Binding } from "../syntax/binding";
import type { Activation } from "./fate";

/**
 * What the names of the source mean in one copy of it. Each copy has variables of its own, so code can
 * move anywhere without being captured, and finish/naming settles how they are spelt.
 */
export class Scope {
  private readonly copies = new Map<Binding, Binding>();

  constructor(
    private readonly declared: ReadonlySet<Binding> = new Set(),
    private readonly parent?: Scope,
    /** The call that this is in, where that is being written out. */
    readonly activation: Activation | undefined = parent?.activation,
    private readonly aliases: Map<Binding, t.Expression> = parent?.aliases ?? new Map(),
  ) {}

  get isCopy(): boolean {
    return this.parent !== undefined;
  }

  /** The variable that `source` is here. */
  resolve(source: Binding): Binding {
    if (!this.declared.has(source)) return this.parent?.resolve(source) ?? source;
    let copy = this.copies.get(source);
    if (!copy) this.copies.set(source, (copy = source.copy()));
    return copy;
  }

  /** Makes each use of `binding` the stable code `value`, so that it needs no declaration. */
  alias(binding: Binding, value: t.Expression | undefined): void {
    if (value) this.aliases.set(binding, value);
    else this.aliases.delete(binding);
  }

  aliasOf(binding: Binding): t.Expression | undefined {
    return this.aliases.get(binding);
  }
}
