import { compare, type Order } from "../comparing/compare";
import { equals } from "../comparing/equals";
import { defineFields, fixElements } from "./fields";
import type { NameProblem } from "./problems";
import type { NamedTupleClass, NamedTupleOptions } from "./types";
import {
  accepts,
  checkSchema,
  valuesByName,
  withDefaults,
  without,
  wrongCount,
  type Schema,
} from "./schema";
import type { Unless } from "../types";

/**
 * A class of tuples whose elements have names.
 *
 * @example class Endpoint extends namedTuple("host", "port")<[string, number]> {}
 * @throws TypeError for a name that is repeated, or that an array already has.
 */
export function namedTuple<const N extends readonly string[]>(
  this: Unless<NameProblem<N>>,
  ...names: N
): NamedTupleClass<N, object>;
// `O` is a string only where the overload above has refused a name. TypeScript 7 reports this one alone.
export function namedTuple<
  const N extends readonly string[],
  const O extends NamedTupleOptions<N[number]> | string,
>(this: Unless<NameProblem<[...N, O]>>, ...args: [...names: N, options: O]): NamedTupleClass<N, O>;
export function namedTuple(...args: unknown[]): unknown {
  const last = args[args.length - 1];
  const hasOptions = typeof last === "object" && last !== null && !Array.isArray(last);
  const options = (hasOptions ? args.pop() : {}) as NamedTupleOptions;
  const schema = {
    names: args as string[],
    defaults: { ...options.defaults },
    readonly: [...(options.readonly ?? [])],
    private: [...(options.private ?? [])],
  };
  const type = classFor(schema);
  checkSchema(schema, options, type.prototype);
  defineFields(type.prototype, schema);
  return type;
}

type Class = new (...values: unknown[]) => unknown[];

function classFor(schema: Schema): Class {
  const { names, readonly } = schema;
  const remainders = new Map<string, Class>();
  // Each call of `inspect` starts afresh, so it cannot see a cycle through a named tuple.
  const beingPrinted = new Set<unknown>();

  class NamedTuple extends Array<unknown> {
    /**
     * Jest, lodash and others copy an array by passing its length to its constructor and assigning the
     * elements. So that one argument gives elements that can be assigned, and blank ones if it is too few.
     */
    constructor(...values: unknown[]) {
      super();
      const mayBeCopy =
        values[0] === names.length && values.every((value, i) => i === 0 || value === undefined);
      if (mayBeCopy && values.length === 1 && !accepts(schema, 1)) this.length = names.length;
      else
        for (const [i, value] of withDefaults(new.target.name, schema, values).entries())
          this[i] = value;
      if (!mayBeCopy) fixElements(this, schema);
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
      const values =
        source instanceof NamedTuple ? source : valuesByName(this.name, schema, source);
      return make(this, schema, values) as never;
    }

    static override of(...values: unknown[]): never[] {
      return make(this, schema, values) as never;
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
      return make(this.constructor as Class, schema, this);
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
      if (schema.private.includes(name))
        throw new TypeError(`the field \`${name}\` of ${this.constructor.name} is private`);
      const others = without(schema, name);
      let Rest = remainders.get(name);
      if (!Rest) {
        remainders.set(name, (Rest = classFor(others)));
        defineFields(Rest.prototype, others);
      }
      return [
        this[index],
        make(
          Rest,
          others,
          this.filter((_, i) => i !== index),
        ),
      ];
    }

    [Symbol.for("nodejs.util.inspect.custom")](
      depth: number | null,
      options: object,
      inspect: (value: unknown, options: object) => string,
    ): string {
      if (depth !== null && depth < 0) return `[${this.constructor.name}]`;
      if (beingPrinted.has(this)) return "[Circular]";
      const inner = { ...options, depth: depth === null ? depth : depth - 1 };
      beingPrinted.add(this);
      try {
        const fields = names.map(
          (name, i) =>
            `${name}: ${schema.private.includes(name) ? "<private>" : inspect(this[i], inner)}`,
        );
        return `${this.constructor.name}(${fields.join(", ")})`;
      } finally {
        beingPrinted.delete(this);
      }
    }
  }

  // Fixed properties alone would stop these only after they had moved or deleted elements.
  forbid(NamedTuple, ["push", "pop", "shift", "unshift", "splice"], "a fixed length");
  if (readonly.length > 0) {
    forbid(NamedTuple, ["copyWithin", "fill", "reverse", "sort"], "a read-only field");
  }
  return NamedTuple;
}

/** An instance from what are surely values, even where they look like a length. */
function make(type: Class, schema: Schema, values: unknown[]): unknown[] {
  const isLength = values.length === 1 && values[0] === schema.names.length;
  if (isLength && !accepts(schema, 1)) throw wrongCount(type.name, schema, 1);
  return fixElements(new type(...values), schema);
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
