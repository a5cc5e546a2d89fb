import { compare, type Order } from "./compare";
import { equals } from "./equals";
import type { NamedTupleClass, NamedTupleOptions } from "./named-tuple-types";
import { checkSchema, valuesByName, withDefaults, type Schema } from "./schema";

/**
 * A class of tuples whose elements have names.
 *
 * @example class Endpoint extends namedTuple("host", "port")<[string, number]> {}
 * @throws TypeError for a name that is repeated, or that an array already has.
 */
export function namedTuple<const N extends readonly string[]>(
  ...names: N
): NamedTupleClass<N, object>;
export function namedTuple<
  const N extends readonly string[],
  const O extends NamedTupleOptions<N[number]>,
>(...args: [...names: N, options: O]): NamedTupleClass<N, O>;
export function namedTuple(...args: unknown[]): unknown {
  const last = args[args.length - 1];
  const hasOptions = typeof last === "object" && last !== null && !Array.isArray(last);
  const options = (hasOptions ? args.pop() : {}) as NamedTupleOptions;
  const schema = {
    names: args as string[],
    defaults: { ...options.defaults },
    readonly: [...(options.readonly ?? [])],
  };
  const type = classFor(schema);
  checkSchema(schema, options, type.prototype);
  return withFields(type, schema);
}

type Class = new (...values: unknown[]) => unknown[];

function classFor(schema: Schema): Class {
  const { names, readonly } = schema;
  const remainders = new Map<string, Class>();

  class NamedTuple extends Array<unknown> {
    constructor(...values: unknown[]) {
      super();
      for (const [i, value] of withDefaults(new.target.name, schema, values).entries())
        this[i] = value;
      for (const name of readonly)
        Object.defineProperty(this, names.indexOf(name), { writable: false, configurable: false });
      Object.defineProperty(this, "length", { writable: false });
    }

    /** `map`, `slice` and the like give plain arrays, as their results have other lengths. */
    static override get [Symbol.species](): ArrayConstructor {
      return Array;
    }

    static override from(source: unknown): never[] {
      if (typeof this !== "function") {
        throw new TypeError("`from` needs its class: write `(row) => Endpoint.from(row)`");
      }
      return new this(...valuesByName(this.name, schema, source)) as never;
    }

    static override of(...values: unknown[]): never[] {
      return new this(...values) as never;
    }

    fieldNames(): string[] {
      return [...names];
    }

    fieldValues(): unknown[] {
      return [...this];
    }

    fieldPairs(): [string, unknown][] {
      return names.map((name, i) => [name, this[i]]);
    }

    clone(): unknown {
      return new (this.constructor as Class)(...this);
    }

    equals(other: ArrayLike<unknown>): boolean {
      return equals(this, other);
    }

    compare(other: ArrayLike<unknown>): Order {
      return compare(this, other);
    }

    pluckField(name: string): [unknown, unknown] {
      const index = names.indexOf(name);
      if (index === -1)
        throw new TypeError(
          `${this.constructor.name} has no field \`${name}\`; its fields are ${names.join(", ")}`,
        );
      const isOther = (field: string): boolean => field !== name;
      const others = {
        names: names.filter(isOther),
        defaults: {},
        readonly: readonly.filter(isOther),
      };
      const Rest = remainders.get(name) ?? withFields(classFor(others), others);
      remainders.set(name, Rest);
      return [this[index], new Rest(...this.filter((_, i) => i !== index))];
    }

    [Symbol.for("nodejs.util.inspect.custom")](
      depth: number | null,
      options: object,
      inspect: (value: unknown, options: object) => string,
    ): string {
      if (depth !== null && depth < 0) return `[${this.constructor.name}]`;
      const inner = { ...options, depth: depth === null ? depth : depth - 1 };
      return `${this.constructor.name}(${names.map((name, i) => `${name}: ${inspect(this[i], inner)}`).join(", ")})`;
    }
  }

  // Fixed properties alone would stop these only after they had moved or deleted elements.
  forbid(NamedTuple, ["push", "pop", "shift", "unshift", "splice"], "a fixed length");
  if (readonly.length > 0) {
    forbid(NamedTuple, ["copyWithin", "fill", "reverse", "sort"], "a read-only field");
  }
  return NamedTuple;
}

function forbid(type: Class, methods: string[], reason: string): void {
  for (const method of methods) {
    Object.defineProperty(type.prototype, method, {
      value(this: unknown[]): never {
        throw new TypeError(`${this.constructor.name} has ${reason}, so it cannot ${method}`);
      },
    });
  }
}

function withFields(type: Class, { names, readonly }: Schema): Class {
  for (const [i, name] of names.entries()) {
    const isFixed = readonly.includes(name);
    Object.defineProperty(type.prototype, name, {
      configurable: true,
      get(this: unknown[]): unknown {
        return this[i];
      },
      set(this: unknown[], value: unknown): void {
        if (isFixed)
          throw new TypeError(`the field \`${name}\` of ${this.constructor.name} is read-only`);
        this[i] = value;
      },
    });
  }
  return type;
}
