import * as plain from "typle.macro";
import { node } from "./support/project";

const { typle, typleConst, typleFlatMap, typleFold, typleFor, typleImpl } = plain;

test("an ES module gets the same definitions as CommonJS", () => {
  const script =
    'import * as m from "typle.macro"; console.log(Object.keys(m).join(), m.typleFor(2, String))';
  const names = Object.keys(plain).filter((name) => name !== "default");
  expect(node(["--input-type=module", "-e", script]).stdout).toBe(`${names.join()} [ '0', '1' ]\n`);
});

test("a source is a count, a range or a tuple", () => {
  expect(typleFor(2, Array.of)).toEqual([[0], [1]]);
  expect(typleFor(-1, 1, Array.of)).toEqual([[-1], [0]]);
  expect(typleFor(2, 1, Array.of)).toEqual([]);
  expect(typleFor(new Int8Array([7]), Array.of)).toEqual([[7, 0]]);
  expect(typleFlatMap(["a", "b"], Array.of)).toEqual(["a", 0, "b", 1]);
  expect(typleFold(["a", "b"], "init", Array.of)).toEqual([["init", "a", 0], "b", 1]);
  expect(typleConst(plain)).toBe(plain);
});

test("each element is read just before its own call", () => {
  const t = [1, 2];
  expect(typleFor(t, (x) => ((t[1] = 9), x))).toEqual([1, 9]);
});

test("typleImpl calls each element in order, and returns nothing", () => {
  const lists = [[], []];
  expect(typleImpl(lists, ["push"]).push(1, 2)).toBeUndefined();
  expect(lists).toEqual([
    [1, 2],
    [1, 2],
  ]);
});

test.each([
  [() => typleFor(1.5, String), "typle: expected an integer, found 1.5"],
  [() => typleFor(undefined, String), "typle: expected an integer, found undefined"],
  [() => typle([1], [1, 2]), "typle: expected equal lengths, found 1 and 2"],
  [() => typle([], { min: 1 }), "typle: expected a length of at least 1, found 0"],
  [
    () => typle([1, 2], [1, 2], { max: 1 }),
    "typle: expected equal lengths from 0 to 1, found 2 and 2",
  ],
])("bad input gets a RangeError (%#)", (run, message) => {
  expect(run).toThrow(new RangeError(message));
  expect(run).toThrow(RangeError);
});
