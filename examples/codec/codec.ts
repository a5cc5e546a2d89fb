import { typleConst, typleFold, typleFor, typleInline } from "typle.macro";
import { layOut, type Schema } from "./layout.js";

export type Struct<S extends Schema> = { -readonly [Name in keyof S]: number };

export interface Codec<T> {
  /** In bytes. */
  size: number;
  encode(view: DataView, start: number, value: T): void;
  decode(view: DataView, start: number): T;
  equals(a: T, b: T): boolean;
}

export const codec = typleInline(<const S extends Schema>(schema: S): Codec<Struct<S>> => {
  const { fields, size } = layOut(schema);
  return {
    size,
    encode(view, start, value) {
      for (const { name, offset, type } of typleConst(fields)) {
        view[type.set](start + offset, value[name]!, true);
      }
    },
    decode: (view, start) =>
      Object.fromEntries(
        typleFor(fields, ({ name, offset, type }) => [name, view[type.get](start + offset, true)]),
      ) as Struct<S>,
    equals: (a, b) => typleFold(fields, true, (same, { name }) => same && a[name] === b[name]),
  };
});
