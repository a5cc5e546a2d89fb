// Nested arrays and objects: how they are declared, and the ways to read them.
import { expression } from "./expressions";
import {
  deeper,
  inFunction,
  oneThat,
  variableOf,
  type Data,
  type Declaration,
  type Scope,
  type Shape,
  type Structure,
} from "./scope";
import { count, staticElement } from "./statics";

/** Those that are indexes come first in JavaScript's order, whatever the order of writing. */
const KEYS = ["p", "q", "2", "0", "r s", "length", "-1", "constructor"];

export function structure(scope: Scope, depth: number, leaves: readonly Shape[]): Structure {
  const { choices } = scope;
  const isArray = !choices.chance(2);
  const free = [...KEYS];
  const members = choices.several(1, 3, (i): [string, Shape] => [
    isArray ? String(i) : free.splice(choices.below(free.length), 1)[0],
    depth > 0 && choices.chance(2) ? structure(scope, depth - 1, leaves) : choices.pick(leaves),
  ]);
  return { isArray, members };
}

export function literal(scope: Scope, shape: Shape): string {
  const { choices } = scope;
  if (shape === "index") return String(choices.below(4));
  if (shape === "static") return staticElement({ ...scope, fuel: Math.min(scope.fuel, 1) });
  if (shape === "value") return expression(deeper(scope));
  const items = shape.members.map(([, member]) => literal(scope, member));
  const keys = shape.members.map(([key]) => JSON.stringify(key));
  const list = (write: (key: string, item: string) => string): string =>
    items.map((item, i) => write(keys[i], item)).join(", ");
  const array = `[${items.join(", ")}]`;
  const object = `({ ${list((key, item) => `${key}: ${item}`)} })`;
  if (!choices.chance(3)) return shape.isArray ? array : object;
  if (shape.isArray) {
    return choices.text("array literal", {
      spread: `[...${array}]`,
      macro: `typleFor(${array}, (item) => item)`,
      slice: `[0, ${items.join(", ")}].slice(1)`,
      "inline rest": `typleInline((...items) => items)(${items.join(", ")})`,
      typed:
        shape.members.every(([, member]) => member === "index") &&
        choices.pick([
          `new Uint8Array(${array})`,
          `Float32Array.from(${array})`,
          `Int16Array.of(...${array})`,
        ]),
    });
  }
  return choices.text("object literal", {
    spread: `({ ${keys[0]}: 9, ...${object} })`,
    "computed keys": `({ ${list((key, item) => `[${key}]: ${item}`)} })`,
    fromEntries: `Object.fromEntries(typleFor([${list((key, item) => `[${key}, ${item}]`)}], ([key, item]) => [key, item]))`,
  });
}

export function newData(scope: Scope): Data {
  const { choices, focus } = scope;
  const lives = ["constant", "private", "changing", "local"] as const;
  const life =
    focus === "changes"
      ? "changing"
      : focus === "locals"
        ? "local"
        : choices.pick(lives.slice(0, focus === "tables" ? 2 : 4));
  const leaves: Shape[] =
    life === "local" ? ["value", "index"] : ["index", "static", "index", "value"];
  return { life, shape: structure(scope, life === "local" ? choices.below(2) : 2, leaves) };
}

export function dataLiteral(scope: Scope, { life, shape }: Data): string {
  const code = literal(scope, shape);
  if (life === "constant") return `typleConst(${code})`;
  return life === "local" && scope.choices.chance(2)
    ? `typleInline((made) => made)(${code})`
    : code;
}

export function dataDeclaration(scope: Scope, name: string): Declaration {
  const whole = scope.choices.chance(4) && partOfData(scope, () => true);
  if (whole) {
    const { code, ...data } = whole();
    return [`const ${name} = ${code};`, { kind: "data", data }];
  }
  const data = newData(scope);
  return [`const ${name} = ${dataLiteral(scope, data)};`, { kind: "data", data }];
}

export function isFixed({ life }: Data): boolean {
  return life === "constant" || life === "private";
}

export function access(key: string): string {
  return /^[a-z]+$/.test(key) ? `.${key}` : `[${/^\d$/.test(key) ? key : JSON.stringify(key)}]`;
}

export type Part = Data & { code: string };

/** A way to name some data that `accepts`, or an array or an object in it. */
export function partOfData(
  scope: Scope,
  accepts: (data: Data) => boolean,
): (() => Part) | undefined {
  const variable = oneThat(scope, ({ data }) => data && accepts(data));
  const descend = (part: Part): Part => {
    const [key, shape] = scope.choices.pick(part.shape.members);
    return typeof shape === "string" || scope.choices.chance(3)
      ? part
      : descend({ ...part, shape, code: part.code + access(key) });
  };
  if (!variable) return undefined;
  return () => {
    const { name, data } = variable();
    return descend({ ...(data as Data), code: name });
  };
}

export function leavesOf(code: string, shape: Shape): [code: string, shape: Shape][] {
  return typeof shape === "string"
    ? [[code, shape]]
    : shape.members.flatMap(([key, member]) => leavesOf(code + access(key), member));
}

/** Reads all of some data in a copy, where whatever is known of it is folded. */
export function everyLeaf(code: string, shape: Shape): string {
  const leaves = leavesOf("data", shape).map(([leaf]) => leaf);
  return `typleInline((data) => [${leaves.join(", ")}])(${code})`;
}

/** What can be asked of an array or an object, and gives a primitive. */
function question({ choices }: Scope, { code, shape }: Part): string {
  const key = JSON.stringify(choices.pick(shape.isArray ? ["0", "2", "3"] : [...KEYS, "toString"]));
  const isPlain = shape.isArray && shape.members.every(([, member]) => member !== "value");
  return choices.text("question", {
    typeof: `(typeof ${code})`,
    isArray: `Array.isArray(${code})`,
    in: `(${key} in ${code})`,
    length: shape.isArray && `${code}.length`,
    keys: `Object.keys(${code}).length`,
    "first key": `Object.${choices.pick([`keys(${code})[0]`, `entries(${code})[0][0]`])}`,
    missing: `${code}${shape.isArray ? "[5]" : ".missing"}`,
    search:
      isPlain &&
      `${code}.${choices.pick(["indexOf", "includes"])}(${choices.pick(["1", "0", "NaN", "undefined", "2, -1"])})`,
  });
}

export function staticOfData(scope: Scope): (() => string) | undefined {
  const choose = partOfData(scope, isFixed);
  if (!choose) return undefined;
  return () => {
    const part = choose();
    const leaves = leavesOf(part.code, part.shape).filter(([, shape]) => shape !== "value");
    return leaves.length === 0 || scope.choices.chance(3)
      ? question(scope, part)
      : scope.choices.pick(leaves)[0];
  };
}

/** A tuple of known length, with no part of the data in it that could escape. */
export function tupleOfData(scope: Scope): (() => string) | undefined {
  const choose = partOfData(scope, isFixed);
  if (!choose) return undefined;
  return () => {
    const { code, shape } = choose();
    const isFlat = shape.members.every(([, member]) => typeof member === "string");
    return scope.choices.text("tuple of data", {
      keys: `Object.keys(${code})`,
      itself: isFlat && shape.isArray && code,
      values: isFlat && `Object.values(${code})`,
      entries: isFlat && `Object.entries(${code})`,
      slice:
        isFlat &&
        shape.isArray &&
        `[...${code}].slice(${scope.choices.pick(["1", "-2", "0, -1", ""])})`,
    });
  };
}

/** Reads some data, in a way that is right whether or not it is known. */
export function dataUse(scope: Scope): (() => string) | undefined {
  const { choices } = scope;
  const choose = partOfData(scope, () => true);
  if (!choose) return undefined;
  return () => {
    const part = choose();
    const { code, shape, life } = part;
    const leaf = (from: string): string => choices.pick(leavesOf(from, shape))[0];
    const mayEscape = life === "constant" || life === "changing";
    const isFlat = shape.members.every(([, member]) => typeof member === "string");
    const index = variableOf(scope, "index", "counter");
    return choices.form("data", {
      leaf: () => leaf(code),
      "leaf in a copy": () => `typleInline((data) => ${leaf("data")})(${code})`,
      "leaf around an effect": () =>
        `typleFor([${code}], (data) => [${leaf("data")}, ${expression(inFunction(scope))}, ${leaf("data")}])`,
      "leaf in a closure": () => `later.push(() => ${leaf(code)})`,
      question: () =>
        `typleInline((data) => ${question(scope, { ...part, code: "data" })})(${code})`,
      at: shape.isArray && isFlat && (() => `${code}.at(${choices.pick(["0", "-1", "3", "-4"])})`),
      "by an index": shape.isArray && isFlat && (() => `${code}[${index?.() ?? count(scope)}]`),
      "at run time": shape.isArray && isFlat && (() => `${code}[+coin()]`),
      spread: isFlat && (() => (shape.isArray ? `box.run(...${code})` : `({ ...${code} })`)),
      "walked by recursion":
        isFixed(part) &&
        leavesOf(code, shape).every(([, each]) => each !== "value") &&
        (() => `describe(${code})`),
      comparison: () => `typleInline((one, other) => one === other)(${code}, ${choose().code})`,
      identity: mayEscape && (() => `typleInline((data) => see(data))(${code})`),
      "identity of members":
        mayEscape && (() => `typleFor([${code}], (data) => see(...Object.values(data)))`),
    });
  };
}
