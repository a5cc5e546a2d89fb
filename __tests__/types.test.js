import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as macros from "typle.macro";
import * as library from "typle.macro/tuple";
import { project, tsconfig, TYPESCRIPT } from "./support/project";

const read = (...path) => readFileSync(join(...path), "utf8");
const version = (text) => text.match(/\d+/g).reduce((sum, part, i) => sum + part / 100 ** i, 0);
const VERSION = version(JSON.parse(read(TYPESCRIPT, "package.json")).version);
const OPTIONS = { lib: ["es2022"], skipLibCheck: false, skipDefaultLibCheck: true };
const functionsOf = (module) => Object.keys(module).filter((name) => name !== "default");

test("the published types are exact, and reject what __tests__/types says that they must", () => {
  const files = readdirSync(join(__dirname, "types"))
    .filter((name) => !name.startsWith("since-") || version(name) <= VERSION)
    .map((name) => [name, read(__dirname, "types", name)]);
  const { tsc } = project({ ...Object.fromEntries(files), "tsconfig.json": tsconfig(OPTIONS) });
  expect(tsc()).toMatchObject({ stdout: "", status: 0 });
});

test("under exactOptionalPropertyTypes, joining adds no `undefined`", () => {
  const { tsc } = project({
    "a.mts": `import { append } from "typle.macro/tuple";
declare const short: [number, string?];
export const joined: [number, null] | [number, string, null] = append(short, null);`,
    "tsconfig.json": tsconfig({ ...OPTIONS, exactOptionalPropertyTypes: true }),
  });
  expect(tsc()).toMatchObject({ stdout: "", status: 0 });
});

test.each(["mts", "cts"])(
  "declarations from a .%s file name only exported types, and stay exact",
  (extension) => {
    const emit = { declaration: true, emitDeclarationOnly: true, noEmit: false, outDir: "out" };
    const { tsc, read: output } = project({
      [`wrappers.${extension}`]: read(__dirname, "types/wrappers.mts"),
      "emit.json": tsconfig({ ...OPTIONS, ...emit }, { files: [`wrappers.${extension}`] }),
      "exact.ts": read(__dirname, "types/exact.ts"),
      "user.mts": read(__dirname, "types/wrapped.mts").replace(
        "./wrappers.mjs",
        `./out/wrappers.${extension[0]}js`,
      ),
      "tsconfig.json": tsconfig(OPTIONS, { files: ["user.mts"] }),
    });
    expect(tsc("-p", "emit.json").stdout).toBe("");
    const declarations = output(`out/wrappers.d.${extension}`);
    expect(declarations).not.toMatch(/\bany\b|import\("(?!typle\.macro(\/tuple)?")/);
    expect(tsc().stdout).toBe("");
  },
);

test("every function of the library is wrapped", () => {
  const source = read(__dirname, "types/wrappers.mts");
  expect(functionsOf(library).filter((name) => !new RegExp(`t\\.${name}\\b`).test(source))).toEqual(
    [],
  );
});

describe("a type error says what is wrong", () => {
  const cases = [
    ['zip([1, 2], ["a"])', "the lengths differ: this has to be 2 long"],
    ["combine([1, 2], [3], [Math.max, Math.max])", "the lengths differ"],
    ["split([1], 2)", "the position has to be from 0 to 1"],
    ["get([1], String)", "the tuple has no element of this type"],
    ['embed(variant(0, "a"), [Number])', "each type of the variant needs a selector"],
    ['typleImpl([{ size: () => 1 }], ["size"])', "has to return nothing"],
    ['typleImpl([new Set()], ["start"])', "'start' is missing"],
    ["typleFold([1, 2], [], (acc, x) => [...acc, x])", "an empty accumulator needs a type"],
    ["typleFold(2, [], (acc, i) => [...acc, i])", "an empty accumulator needs a type"],
    ["typleFold(0, 2, [], (acc, i) => [...acc, i])", "an empty accumulator needs a type"],
    ["foldLeft([1, 2], [], (acc, x) => [...acc, x])", "an empty accumulator needs a type"],
    ["foldRight([1, 2], [], (acc, x) => [...acc, x])", "an empty accumulator needs a type"],
    ["foldLeft([1, 2], 0, [String, Math.abs])", "the result of the step before"],
    ["typleFold([1], 0, (acc) => `${acc}`)", /^(?!.*count).*'string' is not .* 'number'/s],
    ["typleFlatMap([1], (x) => x)", /^(?!.*count).*'number' is not .* 'readonly unknown/s],
    ["typleFor([1], (x: string) => x)", /^(?!.*count).*parameters 'x' and 'element'/s],
    ['namedTuple("name", "length")', "the field length clashes with a member of every tuple"],
    ['namedTuple("map", { readonly: ["map"] })', "the field map clashes"],
    ['namedTuple("toString")', "the field toString clashes"],
    ['namedTuple("a", "10")', "the field 10 clashes"],
    ['namedTuple("")', "a field needs a name"],
    ['namedTuple("a", "b", "a")', "the field a is named twice"],
    ['namedTuple("a", { defaults: { a: "1" } })<[number]>', "the default of a is not of the field"],
    ['new (namedTuple("a", { private: ["a"] }))(0).pluckField("a")', "the field is private"],
  ];
  let errors;
  beforeAll(() => {
    const imports = `import { ${functionsOf(macros)} } from "typle.macro"; import { ${functionsOf(library)} } from "typle.macro/tuple";`;
    const { stdout } = project({
      "a.mts": [imports, ...cases.map(([code]) => `${code};`)].join("\n"),
      "tsconfig.json": tsconfig({ lib: ["es2022"] }),
    }).tsc();
    errors = stdout.split(/^(?=a\.mts)/m);
  });

  test.each(cases.map((row, i) => [...row, i + 2]))("%s", (_, words, line) => {
    expect(errors.filter((error) => error.startsWith(`a.mts(${line},`)).join()).toMatch(words);
  });
});
