import type * as t from "@babel/types";
import type { NamesInUse } from "../../find/scopes";
import type { Primitive } from "../../known/value";
import { Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";

/** Names and literals for generated code. */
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

  /** For a function at the top of the file. */
  topLevel(hint: string): Binding {
    return new Binding(this.fresh(hint), "generated", true);
  }

  usesGlobal(name: string): boolean {
    return this.inUse.globals.has(name);
  }

  /** The global `name`, unless a variable of the file might hide it. */
  global(name: string): t.Identifier | undefined {
    return this.inUse.declared.has(name)
      ? undefined
      : b.variable(new Binding(name, "global", true));
  }

  literal(value: Primitive): t.Expression {
    if (value === null) return { type: "NullLiteral" };
    if (value === undefined) return this.global("undefined") ?? b.nothing();
    if (typeof value === "boolean") return b.boolean(value);
    if (typeof value === "string") return b.string(value);
    if (value < 0 || Object.is(value, -0)) return b.unary("-", this.literal(-value));
    if (Number.isFinite(value)) return b.number(value);
    return this.global(String(value)) ?? b.binary(b.number(value ? 1 : 0), "/", b.number(0));
  }

  /** The global `name`, wherever it is written. */
  builtIn(name: string): t.Expression {
    return this.global(name) ?? b.property(b.name("globalThis"), name);
  }

  throwError(kind: "RangeError" | "TypeError", message: t.Expression): t.ThrowStatement {
    const callee = this.builtIn(kind);
    const argument = { type: "NewExpression", callee, arguments: [message] } as t.NewExpression;
    return { type: "ThrowStatement", argument };
  }
}
