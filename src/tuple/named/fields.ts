import { wrongCount, type Schema } from "./schema";

/** Gives `prototype` a getter and a setter for each public field, and `private` for the others. */
export function defineFields(prototype: object, schema: Schema): void {
  for (const name of schema.names) {
    if (!schema.private.includes(name))
      Object.defineProperty(prototype, name, accessor(schema, name));
  }
  if (schema.private.length > 0) Object.defineProperty(prototype, "private", privateView(schema));
}

/** Makes the read-only fields so by index too. */
export function fixElements<T extends unknown[]>(tuple: T, { names, readonly }: Schema): T {
  for (const name of readonly)
    Object.defineProperty(tuple, names.indexOf(name), { writable: false, configurable: false });
  return tuple;
}

interface Accessor {
  configurable: true;
  get(this: unknown[]): unknown;
  set(this: unknown[], value: unknown): void;
}

function accessor(schema: Schema, name: string): Accessor {
  const i = schema.names.indexOf(name);
  const isFixed = schema.readonly.includes(name);
  return {
    configurable: true,
    get() {
      const value = this[i];
      // Nothing has filled this blank, so its one argument was meant as a value.
      if (value === undefined && i < this.length && !(i in this))
        throw wrongCount(this.constructor.name, schema, 1);
      return value;
    },
    set(value) {
      if (isFixed)
        throw new TypeError(`the field \`${name}\` of ${this.constructor.name} is read-only`);
      this[i] = value;
    },
  };
}

function privateView(schema: Schema): PropertyDescriptor {
  class PrivateFields {
    readonly #tuple: unknown[];

    constructor(tuple: unknown[]) {
      this.#tuple = tuple;
    }

    static {
      for (const name of schema.private) {
        const { get, set } = accessor(schema, name);
        Object.defineProperty(this.prototype, name, {
          get(this: PrivateFields): unknown {
            return get.call(this.#tuple);
          },
          set(this: PrivateFields, value: unknown): void {
            set.call(this.#tuple, value);
          },
        });
      }
    }
  }
  return {
    get(this: unknown[]): PrivateFields {
      return new PrivateFields(this);
    },
  };
}
