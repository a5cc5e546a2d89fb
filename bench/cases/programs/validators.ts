import { isUser as matchesUser } from "../../../examples/matches";
import type { Schema } from "../../../examples/validator/json-schema";
import { isOrder, isPlace, isRoute, isUser } from "../../../examples/validator/main";
import { ORDER, PLACE, ROUTE, USER } from "../../../examples/validator/schemas";
import { list, load, sixteen, type Case, type Step } from "../../case";

type Validate = (value: unknown) => boolean;

/** Every rival is given the example's own schemas, so all make the same checks. */
const SCHEMAS = [PLACE, USER, ORDER, ROUTE];

const RIVALS: Record<string, () => Promise<(schema: object) => Validate>> = {
  async "TypeBox's compiler"() {
    const { Compile } = await load("typebox/schema");
    return (schema) => {
      const compiled = Compile(schema);
      return (value) => compiled.Check(value);
    };
  },
  async Ajv() {
    const ajv = new (await load("ajv")).Ajv({ messages: false });
    return (schema) => ajv.compile(schema);
  },
  async "Zod's compiler"() {
    const z = await load("zod");
    return (schema) => {
      const compiled = z.compile(inZod(z, schema as Schema), { strict: true });
      return (value) => z.validate(compiled, value);
    };
  },
};

/** `z.fromJSONSchema` would keep unknown keys, which is work that the others do not do. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
function inZod(z: any, schema: Schema): any {
  if (schema.type === "array") {
    const array = z.array(inZod(z, schema.items));
    return schema.minItems ? array.min(schema.minItems) : array;
  }
  if (schema.type !== "object") return z.fromJSONSchema(schema);
  const fields = Object.entries(schema.properties).map(([key, part]) => [
    key,
    schema.required.includes(key) ? inZod(z, part) : inZod(z, part).optional(),
  ]);
  return z.object(Object.fromEntries(fields));
}

/** A value for each schema, as `JSON.parse` gives it. A fault lies late in each. */
function values(n: number, isValid: boolean): unknown[] {
  const place = (k: number, isValid = true): object => ({
    name: `place ${k}`,
    at: { latitude: k + 0.5, longitude: isValid ? k - 0.25 : 200.5 },
  });
  const user = (isValid = true): object => ({
    id: n + 1,
    role: ["guest", "member", "admin"][n % 3],
    verified: n % 2 === 0,
    home: place(n, isValid),
  });
  const lines = list(4, (k) => ({ product: `item ${k}`, quantity: k + 1, price: n + 0.99 }));
  const order = { buyer: user(), lines, note: isValid ? "by noon" : 12 };
  const route = { stops: list(5, (k) => place(k)), tags: ["coast", isValid ? "rail" : null] };
  return JSON.parse(JSON.stringify([place(n, isValid), user(isValid), order, route]));
}

function validating(what: string, isValid: (n: number) => boolean): Case {
  const step = ([a, b, c, d]: Validate[]): Step => {
    const inputs = sixteen((n) => values(n, isValid(n)));
    return (i) => {
      const input = inputs[i & 15];
      return (
        (a(input[0]) ? 1 : 0) +
        (b(input[1]) ? 2 : 0) +
        (c(input[2]) ? 4 : 0) +
        (d(input[3]) ? 8 : 0)
      );
    };
  };
  const rivals = Object.entries(RIVALS).map(([name, compiler]) => [
    name,
    async () => step(SCHEMAS.map(await compiler())),
  ]);
  return {
    group: "Programs",
    title: `Validate 4 schemas, ${what}`,
    contenders: {
      typle: () => step([isPlace, isUser, isOrder, isRoute]),
      ...Object.fromEntries(rivals),
    },
    targets: Object.fromEntries(rivals.map(([name]) => [name, 1])),
  };
}

type Row = Record<string, unknown>;

/** examples/matches.ts without its macros. The shape is made once, and is the only one that the loop meets. */
function matchingInLoop(): (row: Row) => boolean {
  const shape: Row = { id: "number", name: "string", admin: "boolean" };
  return (row) => {
    for (const key in shape) if (typeof row[key] !== shape[key]) return false;
    return true;
  };
}

function onRows(matches: (row: Row) => boolean): Step {
  const rows = sixteen((n) => ({ id: n, name: `user ${n}`, admin: n % 4 > 0 ? n > 8 : null }));
  return (i) => matches(rows[i & 15]);
}

export const validators: Case[] = [
  {
    group: "Programs",
    title: "Match 3 fields to a shape",
    contenders: { typle: () => onRows(matchesUser), "a loop": () => onRows(matchingInLoop()) },
    // The README states this gain.
    targets: { "a loop": 1 / 5 },
  },
  validating("all valid", () => true),
  validating("a quarter invalid", (n) => n % 4 > 0),
];
