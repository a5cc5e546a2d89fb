// Writes to data, by routes that hide which data it is. `$` stands for the value that goes through.
import { access, everyLeaf, literal, partOfData, structure, type Part } from "./data";
import { expression } from "./expressions";
import { destructured } from "./positions";
import type { Scope, Structure } from "./scope";

/** Each gives `$` itself, by steps that the file shows. */
const VISIBLE: Record<string, string> = {
  array: "[$][0]",
  object: "({ p: $ }).p",
  conditional: "(coin() ? $ : $)",
  logical: "(null ?? $)",
  sequence: "(0, $)",
  helper: "same($)",
  "helper's closure": "keep($)()",
  "helper's callback": "apply((v) => v, $)",
  "inline helper": "typleInline(same)($)",
  "inline closure": "typleInline((v) => () => v)($)()",
  "inline callback": "typleInline((f, v) => f(v))((v) => v, $)",
  "inline returns": "typleInline((v) => { if (coin()) return v; return v; })($)",
  closure: "(() => $)()",
  "rest parameter": "((...all) => all[1])(0, $)",
  "spread argument": "((u, v) => v)(...[0, $])",
  "default parameter": "((v = $) => v)()",
  "array pattern": "(([, ...[v]]) => v)([0, $])",
  "object pattern": "(({ q, ...others }) => others.p)({ p: $ })",
  recursion: "(function again(v, n) { return n ? again([v], n - 1)[0] : v; })($, 2)",
  typleFor: "typleFor([$], (v) => v)[0]",
  typleFlatMap: "typleFlatMap(2, () => [$])[1]",
  typleFold: "typleFold(2, $, (v) => v)",
  "typleFold's element": "typleFold([$], 0, (u, v) => v)",
  values: "Object.values({ p: $ })[0]",
  entries: "Object.entries({ p: $ })[0][1]",
  fromEntries: 'Object.fromEntries([["p", $]]).p',
  frozen: "Object.freeze([$])[0]",
  find: "[$].find(() => true)",
  filter: "[$].filter(() => true).at(0)",
  slice: "[0, $].slice(1)[0]",
  loop: "(() => { for (const v of [$]) return v; })()",
  "optional chain": "([$]?.[0])",
};

/** So do these, but `typleConst` would vouch that no change comes of them. */
const HIDDEN: Record<string, string> = {
  unknown: "pure($)",
  assignment: "((v) => (v = $, v))()",
  "logical assignment": "((v) => (v ??= $))()",
  property: "((o) => (o.p = $, o.p))({})",
  arguments: "(function () { return arguments[0]; })($)",
  "arguments in a default": "(function (u, v = arguments[0]) { return v; })($)",
  this: "(function () { return this; }).call($)",
  bind: "same.bind(null, $)()",
  method: "({ p: $, get() { return this.p; } }).get()",
  "method's argument": "({ get(v) { return v; } }).get($)",
  "function in an array": "[same][0]($)",
  "array as this": "[$, function () { return this[0]; }][1]()",
  getter: "({ get p() { return $; } }).p",
  "getter's this": "({ p: $, get q() { return this.p; } }).q",
  prototype: "({ __proto__: { p: $ } }).p",
  "spread method": "({ p: $, ...{ get() { return this.p; } } }).get()",
  "replaced method":
    "((o) => (o.get = function () { return this.p; }, o.get()))({ p: $, get() {} })",
  "method of an array": "((all) => (all.join = function () { return this[0]; }, all.join()))([$])",
  valueOf: "[$].valueOf()[0]",
  map: "[$].map((v) => v)[0]",
  "map's result": "[0].map(() => $)[0]",
  "map's array": "[$].map((u, n, all) => all)[0][0]",
  "map's this": "[0].map(function () { return this; }, $)[0]",
  reduce: "[0].reduce((v) => v, $)",
  concat: "[].concat([$])[0]",
  "concat's receiver": "[[$]].concat().flat()[0]",
  with: "[0].with(0, $)[0]",
  pop: "[$].pop()",
  iterator: "[$].values().next().value",
  "spread iterator": "[...[$].entries()][0][1]",
  "Array.from": "Array.from([$])[0]",
  assign: "Object.assign({}, { p: $ }).p",
  Map: "new Map([[0, $]]).get(0)",
  constructor: "new (function () { return $; })()",
  field: "new (class { p = $; })().p",
  generator: "(function* () { yield $; })().next().value",
  throw: "(() => { try { throw $; } catch (v) { return v; } })()",
  tag: "((strings, v) => v)`${$}`",
  "either function": "(coin() ? same : pure)($)",
  "own iterator": "[...{ *[Symbol.iterator]() { yield $; } }][0]",
};

/** The members of `code`, in an array or an object that is a copy of it. */
function copied({ choices }: Scope, code: string, { isArray }: Structure): string {
  return choices.text("copy", {
    "object spread": `({ ...${code} })`,
    "array spread": isArray && `[...${code}]`,
    slice: isArray && `${code}.slice()`,
    entries: `Object.fromEntries(Object.entries(${code}))`,
    rest: `(({ ...all }) => all)(${code})`,
  });
}

function routed(scope: Scope, code: string, isConstant: boolean): string {
  const { choices } = scope;
  if (!choices.chance(2)) return code;
  const route =
    isConstant || choices.chance(2)
      ? choices.text("visible route", VISIBLE)
      : choices.text("hidden route", HIDDEN);
  const through = route.replace(/\$(?!\{)/g, () => code);
  return through.length > 200 ? through : routed(scope, through, isConstant);
}

/** Changes one leaf of `part`, and keeps its shape. */
function write(scope: Scope, { code, shape, life }: Part): string {
  const { choices } = scope;
  const target = life === "local" ? code : routed(scope, code, life === "constant");
  const [key, member] = choices.pick(shape.members);
  if (typeof member !== "string") {
    const holder = life !== "local" && choices.chance(4) ? copied(scope, target, shape) : target;
    return write(scope, { code: holder + access(key), shape: member, life });
  }
  const place = target + access(key);
  const name = JSON.stringify(key);
  const value = (): string => (choices.chance(2) ? expression(scope) : "7");
  const isFlatArray = shape.isArray && shape.members.every(([, each]) => typeof each === "string");
  const byName = life !== "changing";
  return choices.form("write", {
    assignment: () => `(${place} = ${value()})`,
    compound: () => `(${place} ${choices.pick(["+=", "^=", "||=", "&&="])} ${value()})`,
    update: () => `(${place}++)`,
    pattern: () => destructured(scope, `[${place}] = [${value()}]`),
    swap:
      isFlatArray &&
      life === "local" &&
      (() => destructured(scope, `[${place}, ${code}[0]] = [${code}[0], ${place}]`)),
    "inline function": () =>
      `typleInline((to, key, v) => { to[key] += v; return to[key]; })(${target}, ${name}, ${value()})`,
    "in each copy": () => `typleFor([${target}], (to) => to${access(key)} = 8)`,
    helper: () => `put(${target}, ${name})`,
    "object pattern": () => `({ p: ${place} = 8 } = {}, 0)`,
    "loop head": () => `((to) => { for (to${access(key)} of [8]); })(${target})`,
    "built-in":
      !byName &&
      (() =>
        choices.pick([
          `void Object.assign(${target}, { ${name}: 8 })`,
          `Reflect.set(${target}, ${name}, 8)`,
        ])),
    method:
      !byName &&
      isFlatArray &&
      (() =>
        `void ${target}.${choices.pick(["fill(8)", "reverse()", "copyWithin(0, 1)", "forEach((v, n, all) => { all[n] = 8; })"])}`),
    delete: !byName && !shape.isArray && key !== "constructor" && (() => `(delete ${place})`),
    "new key": !byName && (() => `(${target}${shape.isArray ? "[5]" : ".missing"} = 8)`),
  });
}

export function change(scope: Scope): (() => string) | undefined {
  const part = partOfData(scope, ({ life }) => life === "changing" || life === "local");
  return part && (() => write(scope, part()));
}

/** Data with one change alone, so that no other use can be what stops it from being static. */
export function changeAndRead(scope: Scope): string {
  const { choices } = scope;
  const inner = structure(scope, 1, ["index"]);
  const isConstant = choices.chance(4);
  const shape: Structure = isConstant ? { isArray: true, members: [["0", inner]] } : inner;
  const code = literal(scope, shape);
  const look = `log(${everyLeaf("table", shape)});`;
  const written = write(scope, {
    code: "table",
    shape,
    life: isConstant ? "constant" : "changing",
  });
  const made = isConstant
    ? `typleConst([${literal(scope, inner)}])`
    : choices.text("maker", {
        literal: code,
        "inline function": `typleInline(() => ${code})()`,
        "inline variable": `typleInline(() => { const made = ${code}; return made; })()`,
        "inline argument": `typleInline((f) => f())(() => ${code})`,
        callback: `typleFor(2, () => ${code})[1]`,
        accumulator: `typleFold(2, 0, () => ${code})`,
        default: `typleInline((made = ${code}) => made)()`,
      });
  return `{ const table = ${made}; ${look} ${written}; ${look} }`;
}
