import type { Codec as CodecOf } from "../../../examples/codec/codec";
import type { Schema } from "../../../examples/codec/layout";
import { header, reading, trade, vertex } from "../../../examples/codec/main";
import { SCHEMAS as BY_NAME } from "../../../examples/codec/schemas";
import { sixteen, written, type Case, type Step } from "../../case";

type Value = Record<string, number>;
type Codec = CodecOf<Value>;

const SCHEMAS: Schema[] = Object.values(BY_NAME);
const KINDS: Record<string, string> = { u: "Uint", i: "Int", f: "Float" };

/** What a library that may call `new Function` makes of a schema. */
function generated(schema: Schema): Codec {
  let size = 0;
  const fields = Object.entries(schema).map(([name, type]) => {
    const bits = Number(type.slice(1));
    const field = { name, method: KINDS[type[0]] + bits, at: `start + ${size}` };
    size += bits / 8;
    return field;
  });
  const writes = fields.map(
    ({ name, method, at }) => `view.set${method}(${at}, value.${name}, true);`,
  );
  const reads = fields.map(({ name, method, at }) => `${name}: view.get${method}(${at}, true)`);
  return written(`{
    size: ${size},
    encode(view, start, value) { ${writes.join(" ")} },
    decode: (view, start) => ({ ${reads.join(", ")} }),
    equals: (a, b) => ${fields.map(({ name }) => `a.${name} === b.${name}`).join(" && ")},
  }`);
}

/** A value for each schema. Two in a row are equal, or differ in their last fields. */
function values(n: number): Value[] {
  return SCHEMAS.map((schema) => {
    const fields = Object.entries(schema).map(([name, type], i, all) => [
      name,
      (i === all.length - 1 ? n >> 2 : i) + (type[0] === "f" ? 0.5 : 0),
    ]);
    return JSON.parse(JSON.stringify(Object.fromEntries(fields)));
  });
}

/** Room for one struct of each schema. */
const SLOT = 128;

function encoding([a, b, c, d]: Codec[], view = new DataView(new ArrayBuffer(16 * SLOT))): Step {
  const inputs = sixteen(values);
  const bytes = new Uint8Array(view.buffer);
  return (i) => {
    const input = inputs[i & 15];
    const start = (i & 15) * SLOT;
    a.encode(view, start, input[0]);
    b.encode(view, start + 16, input[1]);
    c.encode(view, start + 48, input[2]);
    d.encode(view, start + 80, input[3]);
    return bytes;
  };
}

function decoding([a, b, c, d]: Codec[]): Step {
  const view = new DataView(new ArrayBuffer(16 * SLOT));
  sixteen(encoding([a, b, c, d], view));
  return (i) => {
    const start = (i & 15) * SLOT;
    return [
      a.decode(view, start),
      b.decode(view, start + 16),
      c.decode(view, start + 48),
      d.decode(view, start + 80),
    ];
  };
}

function comparing([a, b, c, d]: Codec[]): Step {
  const inputs = sixteen(values);
  return (i) => {
    const x = inputs[i & 15];
    const y = inputs[(i + 1) & 15];
    return (
      (a.equals(x[0], y[0]) ? 1 : 0) +
      (b.equals(x[1], y[1]) ? 2 : 0) +
      (c.equals(x[2], y[2]) ? 4 : 0) +
      (d.equals(x[3], y[3]) ? 8 : 0)
    );
  };
}

const STEPS = { Encode: encoding, Decode: decoding, Compare: comparing };

export const codecs: Case[] = Object.entries(STEPS).map(([verb, step]) => ({
  group: "Programs",
  title: `${verb} 4 structs`,
  contenders: {
    typle: () => step([header, vertex, reading, trade] as Codec[]),
    "new Function": () => step(SCHEMAS.map(generated)),
  },
  targets: { "new Function": 1.1 },
}));
