// Every help text, followed to the letter, leads to a program that builds in both engines and runs.
import { expandWithBabel, expandWithSwc, observe, observeCommonJs } from "../scripts/harness";
import { expandModules, observeModules } from "../scripts/harness/modules";
import errors from "../src/errors.json";
import { errorOf, wordsOf } from "./support/fixtures";

const MACROS = "{ typle, typleConst, typleFlatMap, typleFold, typleFor, typleImpl, typleInline }";
const file = (code) => `import ${MACROS} from "typle.macro";\n${code}`;
const main = (body, above = "") =>
  file(`${above}\nconst run = (v, n) => { ${body} };\nexport default () => run([3, 4], 2);`);
const script = (code) => `const ${MACROS} = require("typle.macro");\n${code}`;
const importing = (name, body) => main(body, `import { ${name} } from "./other";`);
const IMPORT = /import \{ \w+ \} from "\.\/other";/;

/** The advice that no edit can follow. Its test builds the same program where imports are followed. */
const FOLLOW =
  "imports are not followed here: build with a bundler plugin, typle.macro/loader, typle.macro/register or the typle command, with `followImports` on";

/**
 * For each code, or `code/case`, programs that are refused with its help. `advice` has a quotation of
 * the help for each alternative, and the edit that follows it: pairs of a text and its replacement, in
 * which `{code}` and the like are what the help really showed, or the plugin's new options. The edited
 * program `gives` the value. Where advice keeps an import, a local stand-in for it lets the program run.
 * A program with `other`, the module that it imports, is built where imports are followed, and an edit
 * is made in whichever of the two has its text.
 */
const SITUATIONS = {
  "unknown-import": [
    {
      source: 'import { each } from "typle.macro"; export default () => each(2, (i) => i);',
      advice: {
        "import one of typle, typleConst, typleFlatMap, typleFold, typleFor, typleImpl or typleInline":
          [["{ each }", "{ typleFor as each }"]],
      },
      gives: [0, 1],
    },
    {
      source: 'import { reverse } from "typle.macro"; export default () => reverse([1, 0]);',
      advice: { "the tuple library is in typle.macro/tuple": [[".macro", ".macro/tuple"]] },
      gives: [0, 1],
    },
  ],
  "unsupported-import": [
    {
      source: `const { typleFor } = await import("typle.macro");
        export default () => typleFor(2, (i) => i);`,
      advice: {
        'write `import { typleFor } from "typle.macro"`': [
          [/const.*/, 'import { typleFor } from "typle.macro";'],
        ],
        '`const { typleFor } = require("typle.macro")`': [["await import", "require"]],
      },
      gives: [0, 1],
    },
  ],
  "macro-reexported": [
    {
      source: 'export { typleFor } from "typle.macro"; export default () => typleFor(2, (i) => i);',
      advice: {
        "import from typle.macro in each file that uses the macro": [["export", "import"]],
      },
      gives: [0, 1],
    },
  ],
  "macro-as-value": [
    {
      source: main("const each = typleFor; return each(2, String);"),
      advice: {
        "call the macro directly, as in `typleFor(3, f)`": [
          ["const each = typleFor; return each", "return typleFor"],
        ],
        "a function of your own may hold that call": [
          ["typleFor; return each(2, ", "(f) => typleFor(2, f); return each("],
        ],
      },
      gives: ["0", "1"],
    },
    {
      source: main("return [3, 4].map(typleConst);"),
      advice: { "call the macro directly": [["[3, 4].map(typleConst)", "typleConst([3, 4])"]] },
      gives: [3, 4],
    },
  ],
  "wrong-arguments": [
    ["typleFor(...[2, (i) => i + 3])", "typleFor(2, (i) => i + 3)"],
    ["typleFor((i) => i)", "typleFor(3, 5, (i) => i)"],
    ["typleFlatMap([3, 4])", "typleFlatMap([3, 4], (x) => [x])"],
    ["typleFlatMap(3, 5, 1, (i) => [i])", "typleFlatMap(3, 5, (i) => [i])"],
    ["typleFold(2, (a, i) => [...a, i + 3])", "typleFold(2, [], (a, i) => [...a, i + 3])"],
    ["typleFold(...v, [], (a, i) => [...a, i])", "typleFold(3, 5, [], (a, i) => [...a, i])"],
    ["typleConst(3, 4)", "typleConst([3, 4])"],
    ["typleInline(() => v, 1)()", "typleInline(() => v)()"],
    ["(typleImpl([v]).sort(), v)", '(typleImpl([v], ["sort"]).sort(), v)'],
    ["(() => { typle(...[v]); return v; })()", "(() => { typle(v, { max: 2 }); return v; })()"],
  ].map((edit) => ({
    source: main(`return ${edit[0]};`),
    advice: { "write {usage}, with no spread argument": [edit] },
    gives: [3, 4],
  })),
  "not-static": [
    {
      source: main("return typleFor(n + 1, (i) => i);", "const N = 2; enum Size { Pair = 2 }"),
      advice: {
        "build it from literals": [["n + 1", "2 + 1"]],
        "a `const`": [["n + 1", "N + 1"]],
        "`enum` of this file": [["n + 1", "Size.Pair + 1"]],
        "the index of a macro": [[/typleFor\(n \+ 1.*i\)/, "typleFor(2, 3, (n) => $&)[0]"]],
        "the length of a tuple of known length": [
          ["return typleFor(n", "typle(v); return typleFor(v.length"],
        ],
      },
      gives: [0, 1, 2],
    },
    ...[
      "return typleFor(v.length - 1, (i) => v[i]);",
      "for (let i = typleConst(0); i < v.length; i++) return [v[i]];",
    ].map((body) => ({
      source: main(`/* above */ ${body}`),
      advice: { "`typle(t);` above makes the length of `t` known": [["/* above */", "typle(v);"]] },
      gives: [3],
    })),
  ],
  "not-static/imported": [
    {
      source: importing("N", "return typleFor(N + 1, (i) => v[i]);"),
      advice: {
        [FOLLOW]: "export const N = 1;",
        "declare the imported value as a `const` of this file": [[IMPORT, "const N = 1;"]],
      },
      gives: [3, 4],
    },
  ],
  "not-static/followed": [
    {
      source: importing("N", "return typleFor(N + 1, (i) => v[i]);"),
      other: "export let N = 1;",
      advice: {
        "export each imported value as a `const` with a static value": [["let N", "const N"]],
      },
      gives: [3, 4],
    },
    {
      source: importing("N", "return typleFor(N + 1, (i) => v[i]);"),
      other: "exports.N = 1;",
      advice: { "from an ES module": [["exports.N", "export const N"]] },
      gives: [3, 4],
    },
    {
      source: importing("T", "return typleFor(T[0] + 1, (i) => v[i]);"),
      other: file("export const T = [1];"),
      advice: {
        "declare an array or an object there with typleConst": [["[1]", "typleConst([1])"]],
      },
      gives: [3, 4],
    },
    {
      source: main("return typleFor(data.n + 1, (i) => v[i]);", 'import data from "./other.json";'),
      other: '{ "n": 1 }',
      advice: { "give a JSON module to typleConst here": [["data.n", "typleConst(data).n"]] },
      gives: [3, 4],
    },
  ],
  "not-static/option": [
    {
      source: main(
        "const u = [...v]; typle(v); typle(u, { max: v.length }); return typleFor(u, Number);",
      ),
      advice: {
        "write a number": [["v.length", "2"]],
        "give the `typle` above a `max`, so that each of its lengths is known": [
          ["typle(v)", "typle(v, { max: 2 })"],
        ],
      },
      gives: [3, 4],
    },
  ],
  "unknown-length": [
    {
      source: main("return typleFor(v, (x, i) => x * i);"),
      advice: {
        "pass a count, as in typleFor(3, (i) => ...)": [["v, (x, i) => x", "2, (i) => v[i]"]],
        "put `typle({code});` above to generate code for each length": [
          ["return", "typle({code}); return"],
        ],
      },
      gives: [0, 4],
    },
    ...[
      "return typleFor(v.length, (i) => v[i]);",
      "return typleFor(v, (x) => x.valueOf());",
      "return typleFor(o['the-pair'], (x, i) => x);",
    ].map((body) => ({
      source: main(`const o = { 'the-pair': v }; /* above */ ${body}`),
      advice: { "put `typle({code});` above": [["/* above */", "typle({code});"]] },
      gives: [3, 4],
    })),
  ],
  "unknown-length/count-or-tuple": [
    ...["Number", "(i) => i", "(n) => n * 1", "(idx) => Number(idx)"].map((callback) => ({
      source: main(`return typleFor(n, ${callback});`),
      advice: {
        "for a count, write a number": [["(n,", "(2,"]],
        "a `const` of this file": [
          ["const run", "const N = 2; const run"],
          ["(n,", "(N,"],
        ],
        "pass one to this function through typleInline": [
          [/run = (.*);/, "run = typleInline($1);"],
        ],
      },
      gives: [0, 1],
    })),
    ...["Number", "(i) => i", "(k) => [0, 1, 2, 3, 4][k]"].map((callback) => ({
      source: main(`return typleFor(v, ${callback});`),
      advice: {
        "for a tuple, put `typle({code});` above, in the braces of a function": [
          ["return", "typle({code}); return"],
        ],
      },
      gives: [3, 4],
    })),
  ],
  "unknown-length/unnamed": [
    "Object.keys(v)",
    "v?.map((x, i) => String(i))",
    "o.configuration.rendering.pipeline.postProcessing",
  ].map((tuple) => ({
    source: main(`const pipeline = { postProcessing: Object.keys(v) };
      const o = { configuration: { rendering: { pipeline } } };
      return typleFor(${tuple}, (key, i) => key + i);`),
    advice: {
      "bind it to a variable first: in the braces of a function, write `const t = ...; typle(t);` above, and use `t` here":
        [[`return typleFor(${tuple}`, `const t = ${tuple}; typle(t); return typleFor(t`]],
    },
    gives: ["00", "11"],
  })),
  "unknown-length/unnamed-count-or-tuple": [
    {
      source: main("const size = () => n; return typleFor(size(), () => 0);"),
      advice: {
        "for a count, write a number": [["size()", "2"]],
        "a `const` of this file": [
          ["const run", "const N = 2; const run"],
          ["size()", "N"],
        ],
      },
      gives: [0, 0],
    },
    {
      source: main("return typleFor(v.slice(), Number);"),
      advice: {
        "for a tuple, write `const t = ...; typle(t);` above, in the braces of a function, and use `t` here":
          [["return typleFor(v.slice()", "const t = v.slice(); typle(t); return typleFor(t"]],
      },
      gives: [3, 4],
    },
  ],
  "unknown-length/tuple-only": [
    "for (const x of typleConst(v)) out.push(x);",
    "typleImpl(o.lists, ['forEach']).forEach((x) => out.push(x));",
  ].map((use) => ({
    source: main(`const o = { lists: Array.of(v) }, out = []; /* above */ ${use} return out;`),
    advice: {
      "put `typle({code});` above, in the braces of a function, to generate code for each length": [
        ["/* above */", "typle({code});"],
      ],
    },
    gives: [3, 4],
  })),
  "unknown-length/imported": [
    {
      source: importing("N", "return typleFor(N, (n) => n + 3);"),
      advice: {
        [FOLLOW]: "export const N = 2;",
        "declare it as a `const` of this file": [[IMPORT, "const N = 2;"]],
      },
      gives: [3, 4],
    },
    {
      source: importing("T", "return typleFor(T, (x) => x);"),
      advice: {
        "for a tuple, put `typle({code});` above, in the braces of a function": [
          ["return", "typle({code}); return"],
          [IMPORT, "const T = Array.of(3, 4);"],
        ],
      },
      gives: [3, 4],
    },
  ],
  "unknown-length/no-block": [
    {
      source: main("return scale(v);", "const scale = (t) => typleFor(t, (x, i) => x * i);"),
      advice: {
        "pass a count, as in typleFor(3, (i) => ...)": [["t, (x, i) => x", "2, (i) => t[i]"]],
        "move this into the braces of a function, below `typle({code});`, to generate code for each length":
          [[/typleFor\(t.*\)/, "{ typle({code}); return $&; }"]],
      },
      gives: [0, 4],
    },
    {
      source: main(
        "return scale(v);",
        "function scale(t, w = typleFor(t, (x, i) => x * i)) { return w; }",
      ),
      advice: {
        "move this into the braces of a function, below `typle({code});`": [
          [/w = (.*)\) \{ return/, "w) { typle({code}); w ??= $1; return"],
        ],
      },
      gives: [0, 4],
    },
  ],
  "unknown-length/followed": [
    {
      source: importing("N", "return typleFor(N, (i) => v[i]);"),
      other: "exports.N = 2;",
      advice: {
        "export it as a `const` with a static value, from an ES module": [
          ["exports.N", "export const N"],
        ],
      },
      gives: [3, 4],
    },
    {
      source: main("return typleFor(T, (x) => x);", 'import T from "./other.json";'),
      other: "[3, 4]",
      advice: {
        "give a JSON module to typleConst": [["(T,", "(typleConst(T),"]],
        "for a tuple, put `typle({code});` above, in the braces of a function": [
          ["return", "typle({code}); return"],
        ],
      },
      gives: [3, 4],
    },
  ],
  "not-an-integer": [
    {
      source: main("return typleFor(4 / 3, (i) => v[i]);"),
      advice: {
        "pass a whole number": [["4 / 3", "2"]],
        "Math.floor": [["4 / 3", "Math.floor(4 / 3) + 1"]],
        "Math.ceil are evaluated at build time": [["4 / 3", "Math.ceil(4 / 3)"]],
      },
      gives: [3, 4],
    },
  ],
  "tuple-resized": [
    {
      source: main("const t = [3]; t.push(4); return typleFor(t, (x) => x).slice(0, 1);"),
      advice: { "change a copy": [["t.push(4)", "const copy = [...t]; copy.push(4)"]] },
      gives: [3],
    },
    ...["const t = [3]; t.push(4);", "const t = v.slice(0, 1); typle(t); t.push(4);"].map(
      (start) => ({
        source: main(`${start} return typleFor(t, (x) => x);`),
        advice: {
          "finish changing the array and then put `typle({name});` above the macro, in the braces of a function":
            [[/(typle\(t\); )?t.push\(4\);/, "t.push(4); typle({name});"]],
        },
        gives: [3, 4],
      }),
    ),
  ],
  "tuple-resized/constant": [
    {
      source: main(
        "K.push(4); typle(K); return typleFor(K, (x) => x);",
        "const K = typleConst([3]);",
      ),
      advice: {
        "change a copy": [
          [
            /K\.push.*typleFor\(K/,
            "const copy = [...K]; copy.push(4); typle(copy); return typleFor(copy",
          ],
        ],
        "declare the array without typleConst": [["typleConst([3])", "[3]"]],
      },
      gives: [3, 4],
    },
  ],
  "constant-written": [
    {
      source: main("K[0] = 3; return typleFor(2, (i) => K[i]);", "const K = typleConst([0, 4]);"),
      advice: {
        "write to a copy": [[/K\[0\](.*)K\[/, "const copy = [...K]; copy[0]$1copy["]],
        "declare it without typleConst": [["typleConst([0, 4])", "[0, 4]"]],
      },
      gives: [3, 4],
    },
  ],
  "tuple-assigned": [
    {
      source: main("typle(v); v = [5, 6]; return typleFor(v, (x) => x);"),
      advice: {
        "assign to a new variable": [
          ["v = [5, 6]; return typleFor(v", "const w = [5, 6]; return typleFor(w"],
        ],
        "move the assignment above `typle`": [["typle(v); v = [5, 6];", "v = [5, 6]; typle(v);"]],
      },
      gives: [5, 6],
    },
  ],
  "index-assigned": [
    {
      source: main(`const out = [];
        for (let i = typleConst(0); i < 4; i++) { out.push(i); i += 1; }
        return out;`),
      advice: {
        "step the index in the head of the loop": [
          ["i++) { out.push(i); i += 1;", "i += 2) { out.push(i);"],
        ],
        "skip passes with `continue`": [
          ["out.push(i); i += 1;", "if (i % 2) continue; out.push(i);"],
        ],
      },
      gives: [0, 2],
    },
  ],
  "unsupported-loop": [
    "for (var i = typleConst(0); i < 3; i++) out.push(i);",
    "for (let i = typleConst(0); ; i++) if (out.push(i) === 3) break;",
    "for (let i = typleConst(0); i < 3; out.push(i), i++);",
    "for (out[out.length] of typleConst(t));",
  ].map((loop) => ({
    source: main(`const t = [0, 1, 2], out = []; ${loop} return out;`),
    advice: {
      "write `for (const x of typleConst(t))`": [
        [loop, "for (const x of typleConst(t)) out.push(x);"],
      ],
      "`for (let i = typleConst(0); i < 3; i++)` with a test, and an update that only steps variables":
        [[loop, "for (let i = typleConst(0); i < 3; i++) out.push(i);"]],
    },
    gives: [0, 1, 2],
  })),
  "misplaced-typle": [
    ...[
      main("if (n) typle(v); out = typleFor(v, (x) => x); return out;", "let out;"),
      main("switch (n) { case 2: typle(v); out = typleFor(v, (x) => x); } return out;", "let out;"),
      main("return out;", "let out, v = [3, 4]; typle(v); out = typleFor(v, (x) => x);"),
    ].map((source) => ({
      source,
      advice: {
        "put braces around `typle(...);` and the code to generate for each length": [
          [/typle\(v\);.*x\);/, "{ $& }"],
        ],
      },
      gives: [3, 4],
    })),
    {
      source: main(
        "return r;",
        "const t = [3, 4]; typle(t); export const r = typleFor(t, Number);",
      ),
      advice: {
        "move both into a function": [
          [
            /typle\(t\); export const r = (.*)/,
            "function f() { typle(t); return $1 } export const r = f();",
          ],
        ],
      },
      gives: [3, 4],
    },
  ],
  "invalid-tuple": [
    {
      source: main("const make = () => v; typle(make()); return typleFor(make(), (x) => x);"),
      advice: {
        "bind the tuple first, as in `const t = make(); typle(t, { max: 4 });`": [
          ["typle(make());", "const t = make(); typle(t, { max: 4 });"],
          ["typleFor(make()", "typleFor(t"],
        ],
      },
      gives: [3, 4],
    },
  ],
  "invalid-tuple/options": [
    {
      source: main(
        "const N = 2, options = { max: N }; typle(v, options); return typleFor(v, Number);",
      ),
      advice: {
        "write the options in place, as in `typle(t, { max: 4 });`": [
          ["v, options", "v, { max: 4 }"],
        ],
        "a value may be a `const`": [["v, options", "v, { max: N }"]],
      },
      gives: [3, 4],
    },
  ],
  "unknown-option": ["longest: 2", "...{ max: 2 }", '["max"]: 2'].map((option) => ({
    source: main(`typle(v, { ${option} }); return typleFor(v, (x) => x);`),
    advice: {
      "the options are min": [[option, "min: 2"]],
      max: [[option, "max: 2"]],
      "unroll, each written as `name: value`": [[option, "unroll: 2"]],
    },
    gives: [3, 4],
  })),
  "invalid-option": ["max: Infinity", "min: -1", 'unroll: "2"'].map((option) => ({
    source: main(`typle(v, { ${option} }); return typleFor(v, (x) => x);`),
    advice: {
      "pass a length": [[option, option.replace(/:.*/, ": 2")]],
      "leave the option out": [[option, ""]],
    },
    gives: [3, 4],
  })),
  "min-above-max": [
    {
      source: main("typle(v, { min: 3, max: 2 }); return typleFor(v, (x) => x);"),
      advice: { "lower `min`": [["min: 3", "min: 2"]] },
      gives: [3, 4],
    },
    {
      source: main("typle(v, { min: 2, max: 1 }); return typleFor(v, (x) => x);"),
      advice: { "raise `max`": [["max: 1", "max: 2"]] },
      gives: [3, 4],
    },
  ],
  "used-above-typle": [
    ...["function k() { return 2; }", "const k = () => 2;"].map((declaration) => ({
      source: main(`const f = (x) => x * k(); typle(v); ${declaration} return typleFor(v, f);`),
      advice: {
        "move the declaration above `typle`": [
          [`typle(v); ${declaration}`, `${declaration} typle(v);`],
        ],
      },
      gives: [6, 8],
    })),
    {
      source: main(
        "const go = () => h(); typle(v); function h() { return typleFor(v, Number); } return go();",
      ),
      advice: { "move this use below it": [[/(const go.*?;) (typle\(v\);)/, "$2 $1"]] },
      gives: [3, 4],
    },
  ],
  "used-above-typle/redeclared": ["typle(v); var g;", "var g; typle(v);"].map((start) => ({
    source: main(`${start} function g(x) { return -x; } return typleFor(v, g);`),
    filename: "a.js",
    advice: { "give this declaration another name": [[/function g(.*)g\)/, "function h$1h)"]] },
    gives: [-3, -4],
  })),
  "invalid-method-names": [
    {
      source: main(
        `const out = [], part = { start: () => out.push(3), stop: () => out.push(4) };
        const all = typleImpl([part], Object.keys(part));
        all.start(); all.stop(); return out;`,
      ),
      advice: {
        "write the names in place": [["Object.keys(part)", '["start", "stop"]']],
        'declare them with `const NAMES = typleConst(["start", "stop"])`': [
          ["const run", 'export const NAMES = typleConst(["start", "stop"]); const run'],
          ["Object.keys(part)", "NAMES"],
        ],
      },
      gives: [3, 4],
    },
  ],
  "not-inlinable": [
    {
      source: main("let f = Number; f = (x) => -x; return typleInline(f)(n);"),
      advice: {
        "write the function in place": [["(f)", "((x) => -x)"]],
        "declare it with `function`": [[/let f.*-x;/, "function f(x) { return -x; }"]],
        "`const` in this file and pass its name": [["let f = Number;", "const"]],
      },
      gives: -2,
    },
  ],
  "not-inlinable/imported": [
    {
      source: importing("f", "return typleInline(f)(n);"),
      advice: {
        [FOLLOW]: "export const f = (x) => -x;",
        "declare the function in this file": [[IMPORT, "const f = (x) => -x;"]],
        "call it without typleInline": [
          ["typleInline(f)", "f"],
          [IMPORT, "const f = Math.imul.bind(null, -1);"],
        ],
      },
      gives: -2,
    },
  ],
  "not-inlinable/followed": [
    {
      source: importing("f", "return typleInline(f)(n);"),
      other: "exports.f = (x) => -x;",
      advice: {
        "export it as a `function`": [[/exports.*/, "export function f(x) { return -x; }"]],
        "a `const` that holds one, from an ES module": [["exports.f", "export const f"]],
        "call it without typleInline": [["typleInline(f)", "f"]],
      },
      gives: -2,
    },
  ],
  "not-inlinable/private": [
    {
      source: importing("f", "return typleInline(f)(n);"),
      other: "let last = 1; export const f = (x) => (last += x);",
      advice: {
        "export `{name}` and do not assign it in the function": [
          ["let last", "export let {name}"],
          ["+=", "+"],
        ],
        "call the function without typleInline": [["typleInline(f)", "f"]],
      },
      gives: 3,
    },
  ],
  "not-inlinable/module-bound": [
    {
      source: importing("f", "return typleInline(f)(n);"),
      other: "export const f = (x) => x + typeof require;",
      advice: {
        "move that to an exported function of its own": [
          ["typeof require;", "kind(); export const kind = () => typeof require;"],
        ],
        "call the function without typleInline": [["typleInline(f)", "f"]],
      },
      gives: "2function",
    },
  ],
  "dynamic-scope": [
    ['eval("i + 3")', 'function read(i) { return eval("i + 3"); }'],
    [
      "(() => { with ({ k: 3 }) return i + k; })()",
      "function read(i) { with ({ k: 3 }) return i + k; }",
    ],
  ].map(([code, moved]) => ({
    source: script(`const N = 2; module.exports = () => typleFor(N, (i) => ${code});`),
    filename: "a.cjs",
    advice: {
      "move it to a top-level function that uses no macro": [
        [code, "read(i)"],
        [/$/, moved],
      ],
    },
    gives: [3, 4],
  })),
  "sloppy-mode": [
    {
      source: script(`module.exports = (log, v = [3, 4]) => {
        typle(v); if (v) { function f(x) { return -x; } } return typleFor(v, f); };`),
      filename: "a.cjs",
      advice: {
        'put "use strict" on the first line of the file, and declare each function in the block that uses it':
          [
            [/^/, '"use strict";\n'],
            ["} } return typleFor(v, f);", "} return typleFor(v, f); }"],
          ],
        above: [
          [/^/, '"use strict";\n'],
          [/if \(v\) \{ (.*?\}) \}/, "$1"],
        ],
      },
      gives: [-3, -4],
    },
    {
      source: script('"use strict"; module.exports = () => typleFor(3, 5, (i) => i);'),
      filename: "a.cjs",
      advice: {
        'put "use strict" on the first line of the file': [[/(.*)\n("use strict";)/, "$2\n$1"]],
      },
      gives: [3, 4],
    },
  ],
  "sloppy-mode/keyword": [
    {
      source: script("var let = [3]; module.exports = () => typleFold(1, 0, () => let[0] = 4);"),
      filename: "a.cjs",
      advice: { "give the variable another name": [[/\blet\b/g, "list"]] },
      gives: 4,
    },
  ],
  "too-many-copies": [
    {
      source: main("return typleFor(1025, (i) => i)[3];"),
      advice: {
        "unroll fewer": [["1025", "1024"]],
        "raise the `maxCopies` option": { maxCopies: 1025 },
      },
      gives: 3,
    },
    {
      source: main("typle(v, { max: 1e6 }); return typleFor(v, (x) => x);"),
      advice: { "unroll fewer": [["1e6", "1e6, unroll: 4"]] },
      gives: [3, 4],
    },
  ],
  "too-many-nodes": [
    {
      source: main(
        "return typleFor(40, (i) => v[i] + n)[1];",
        "export const other = (v) => typleFor(40, (i) => v[i] * 2);",
      ),
      options: { maxNodes: 300 },
      advice: {
        "unroll less": [[/40/g, "4"]],
        "split the file": [[/export const other.*/, ""]],
        "raise the `maxNodes` option": { maxNodes: 3000 },
      },
      gives: 6,
    },
  ],
  "too-deep": [
    {
      source: main("return sum(n);", "const sum = typleInline((k) => (k ? k + sum(k - 1) : 0));"),
      advice: {
        "end the recursion with a test of static arguments": [["sum(n)", "sum(2)"]],
        "call an ordinary function": [["typleInline((k)", "((k)"]],
      },
      gives: 3,
    },
    {
      source: main("return sum(70);", "const sum = typleInline((k) => (k ? k + sum(k - 1) : 0));"),
      advice: { "raise the `maxDepth` option": { maxDepth: 71 } },
      gives: 2485,
    },
  ],
  "invalid-config": [{ copies: 2 }, { maxCopies: 0 }].map((options) => ({
    source: main("return typleFor(2, (i) => v[i]);"),
    options,
    advice: {
      "the options are maxCopies": { maxCopies: 2 },
      maxDepth: { maxDepth: 1 },
      "maxNodes, each an integer of at least 1": { maxNodes: 100 },
    },
    gives: [3, 4],
  })),
};

// The help for a fault of our own asks for a report, and promises no program.
const HELPS = Object.fromEntries(
  Object.entries(errors)
    .filter(([code]) => code !== "internal")
    .flatMap(([code, { help, cases = {} }]) => [
      [code, help],
      ...Object.entries(cases).map(([name, variant]) => [`${code}/${name}`, variant.help ?? help]),
    ]),
);

const PLACEHOLDER = /\{(\w+)\}/g;

/** What `shown` has for each placeholder of `help`, or null if it is another text. */
function placeholdersOf(help, shown) {
  const seen = new Set();
  const pattern = help
    .replace(/[$()*+.?[\\\]^|]/g, "\\$&")
    .replace(PLACEHOLDER, (_, name) =>
      seen.has(name) ? `\\k<${name}>` : (seen.add(name), `(?<${name}>.+)`),
    );
  const match = new RegExp(`^help: ${pattern}$`).exec(shown);
  return match && { ...match.groups };
}

function edited(source, edits, values) {
  return edits.reduce((before, [from, to]) => {
    const after = before.replace(
      from,
      to.replace(PLACEHOLDER, (_, name) => values[name]),
    );
    expect(after).not.toBe(before);
    return after;
  }, source);
}

const filesOf = (source, other) => ({
  "main.ts": source,
  [source.includes(".json") ? "other.json" : "other.js"]: other,
});

const run = (code, filename) =>
  filename.endsWith(".cjs") ? observeCommonJs(code) : observe(code, filename);

test("every code and case has its situations", () => {
  expect(Object.keys(SITUATIONS).sort()).toEqual(Object.keys(HELPS).sort());
});

describe.each(Object.entries(SITUATIONS))("%s", (key, situations) => {
  const help = HELPS[key];
  const cases = situations.flatMap(({ advice, ...situation }) =>
    Object.entries(advice).map(([words, change]) => [words, change, situation]),
  );

  test("all of the help is followed", () => {
    const quotations = cases.map(([words]) => words).sort((a, b) => b.length - a.length);
    for (const words of quotations) expect(help).toContain(words);
    const rest = quotations.reduce((text, words) => text.replace(words, ""), help);
    expect(rest.replace(/\b(or|and)\b|[,; ]/g, "")).toBe("");
  });

  const isFollowed = ([words, , { other }]) => words === FOLLOW || other !== undefined;
  for (const [i, [words, change, { source, other, gives }]] of cases.filter(isFollowed).entries()) {
    test(`across files ${i}: ${words}`, async () => {
      let files = filesOf(source, other ?? change);
      if (other !== undefined) {
        const refusal = errorOf(() => expandModules(files));
        expect(refusal.code).toBe(key.split("/")[0]);
        const values = placeholdersOf(help, refusal.help);
        if (!values) expect(refusal.help).toBe(`help: ${help}`);
        files = filesOf(...edited(`${source}\n\0${other}`, change, values).split("\0"));
      }
      const right = await observeCommonJs(`module.exports = () => ${JSON.stringify(gives)};`);
      expect(await observeModules(expandModules(files).files)).toEqual(right);
      expect(await observeModules(files)).toEqual(right);
    });
  }

  const inOneFile = cases.filter((each) => !isFollowed(each));
  if (inOneFile.length === 0) return;
  describe.each([
    ["Babel", expandWithBabel],
    ["SWC", expandWithSwc],
  ])("%s", (_, expand) => {
    test.each(inOneFile)(
      "%#: %s",
      async (_, change, { source, filename = "a.ts", options, gives }) => {
        const refusal = wordsOf(errorOf(() => expand(source, filename, options)));
        expect(refusal.rule).toContain(`typle(${key.split("/")[0]})`);
        const values = placeholdersOf(help, refusal.help);
        if (!values) expect(refusal.help).toBe(`help: ${help}`);

        const isEdit = Array.isArray(change);
        const mended = isEdit ? edited(source, change, values) : source;
        const expanded = expand(mended, filename, isEdit ? options : change);
        const right = await observeCommonJs(`module.exports = () => ${JSON.stringify(gives)};`);
        expect(await run(expanded, filename)).toEqual(right);
        expect(await run(mended, filename)).toEqual(right);
      },
    );
  });
});
