// The test also compiles this against the declarations that it emitted.
import { err, ok, type Result } from "typle.macro/tuple";
import { is } from "./exact.js";
import * as w from "./wrappers.mjs";

is(w.each([1, 2]))<[string, string]>();
is(w.ranged(3))<[string, string]>();
is(w.boxed([1]))<[number[]]>();
is(w.popped([1, "a"]))<[number, [string]]>();
is(w.reversed([1, "a"]))<[string, number]>();
is(w.firsts([[1, "a"]]))<[number]>();
is(w.tried([ok(1), err("a")]))<Result<[number, never], string>>();
is(w.described([1, "a"]))<[string, number]>();
is(new w.Server("a").url)<string>();
is(new w.Point(1, 2).y)<number>();
w.all([{ run() {} }]).run();
