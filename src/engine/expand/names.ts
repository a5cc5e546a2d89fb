import type * as t from "@babel/types";
import type { NamesInUse } from "../find/scopes";
import type { Primitive } from "../known/value";
import { Binding } from "../syntax/binding";
import * as b from "../syntax/build";

/** Names for generated code. No user's variable is ever renamed, as a function's `name` would show. */
export class Names {
  private readonly suffixes = new Map<string, number>();

  constructor(private readonly inUse: NamesInUse) {}

  /** `_hint`, `_hint2`, ...: a name that occurs nowhere else in the file. */
  fresh(hint: string): string {
    const stem = `_${hint.replace(/^_+|[^\w$]/g, "")}`;
    const separator = /\d$/.test(stem) ? "_" : "";
    for (let suffix = this.suffixes.get(stem) ?? 1; ; suffix++) {
      const name = suffix === 1 ? stem : `${stem}${separator}${suffix}`;
      if (this.inUse.all.has(name)) continue;
      this.suffixes.set(stem, suffix + 1);
      this.inUse.all.add(name);
      return name;
    }
  }

  variable(hint: string, topLevel: boolean = false): Binding {
    return new Binding(this.fresh(hint), "generated", topLevel);
  }

  /** The global `name`, unless a variable of the file might hide it. */
  global(name: string): t.Identifier | undefined {
    return this.inUse.declared.has(name)
      ? undefined
      : b.variable(new Binding(name, "global", true));
  }

  literal(value: Primitive): t.Expression {
    if (value === null) return { type: "NullLiteral" };
    if (value === undefined) return this.global("undefined") ?? b.unary("void", b.number(0));
    if (typeof value === "boolean") return { type: "BooleanLiteral", value };
    if (typeof value === "string") return b.string(value);
    if (value < 0 || Object.is(value, -0)) return b.unary("-", this.literal(-value));
    if (Number.isFinite(value)) return b.number(value);
    return this.global(String(value)) ?? b.binary(b.number(value ? 1 : 0), "/", b.number(0));
  }

  throwRangeError(message: t.Expression): t.ThrowStatement {
    const callee = this.global("RangeError") ?? b.property(b.name("globalThis"), "RangeError");
    const argument = { type: "NewExpression", callee, arguments: [message] } as t.NewExpression;
    return { type: "ThrowStatement", argument };
  }
}
