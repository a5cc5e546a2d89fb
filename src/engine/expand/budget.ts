import { Refusal } from "../errors";
import type { MacroCall } from "../find/macros";
import type { Limits } from "../options";

/** Stops an expansion that would pass a limit, before it has taken much time or memory. */
export class Budget {
  private nodes = 0;
  private outermost: MacroCall | undefined;

  constructor(private readonly limits: Limits) {}

  allowCopies({ macro, node }: MacroCall, count: number): void {
    const limit = this.limits.maxCopies;
    if (count > limit) throw new Refusal("too-many-copies", node, { macro, limit });
  }

  /** Counts the nodes that `generate` makes against the limit. */
  charging<T>(call: MacroCall, generate: () => T): T {
    const outer = this.outermost;
    this.outermost ??= call;
    const result = generate();
    this.outermost = outer;
    return result;
  }

  spend(nodes: number): void {
    if (!this.outermost) return;
    this.nodes += nodes;
    const limit = this.limits.maxNodes;
    if (this.nodes <= limit) return;
    throw new Refusal("too-many-nodes", this.outermost.node, {
      macro: this.outermost.macro,
      limit,
    });
  }
}
