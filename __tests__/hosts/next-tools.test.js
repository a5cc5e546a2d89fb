// Expansion beside the real tools that read a function as a unit. A program has to give the same in
// every chain, the unexpanded ones too. `tools/next-tools/observers` has the chains, and runs the programs.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { wholeFileMarkers } from "../../src/conventions.json";

const FOLDER = "__tests__/hosts/tools/next-tools";
const TOOLS = join(__dirname, "tools/next-tools");
const MACROS = 'import { typle, typleConst, typleFold, typleFor, typleImpl } from "typle.macro";';
const REACT = 'import { createElement, memo, useMemo, useState } from "react";';

const node = (args, options) =>
  execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe", ...options });

beforeAll(() => node(["scripts/setup.mjs", FOLDER], { cwd: join(__dirname, "../..") }));

function agreeInEveryChain(tool, imports, programs) {
  let results;
  beforeAll(() => {
    const whole = Object.entries(programs).map(([title, { directive = "", ...program }]) => [
      title,
      { ...program, source: `${directive}${MACROS}\n${imports}\n${program.source}` },
    ]);
    const input = JSON.stringify(Object.fromEntries(whole));
    results = JSON.parse(node(["observe.mjs", tool], { cwd: TOOLS, input }));
  });

  test.each(Object.keys(programs))("%s", (title) => {
    const right = Object.keys(results[title]).map((chain) => [
      chain,
      { seen: programs[title].gives, isExpanded: !chain.startsWith("unexpanded") },
    ]);
    expect(results[title]).toHaveProperty("unexpanded");
    expect(results[title]).toEqual(Object.fromEntries(right));
  });
}

/** A component whose button shows `text` and adds 1 to its state `k`. */
const app = (statements, text) => `export function App({ v }) {
  const [k, setK] = useState(1);
  ${statements}
  return <button onClick={() => setK(k + 1)}>{${text}}</button>;
}`;

describe("React Compiler", () => {
  const scaled = ["1,2", "2,4", "6", "9", "12,15", "16,20"];
  const summed = ["3", "6", "6", "9", "27", "36"];
  agreeInEveryChain("react-compiler", REACT, {
    "a hook that calls hooks above and below typle": {
      source: `function useScaled(v) {
          const [base] = useState(1);
          typle(v, { min: 1, max: 2 });
          const [k, setK] = useState(1);
          return [typleFor(v, (x) => base + x * k), setK];
        }
        export function App({ v }) {
          const [items, setK] = useScaled(v);
          return <button onClick={() => setK(10)}>{items.join()}</button>;
        }`,
      gives: ["2,3", "11,21", "31", "31", "41,51", "41,51"],
    },
    "a component with typle": {
      source: app(
        "typle(v, { max: 2 });",
        "typleFor(v, (x, i) => <b key={i}>{i ? ',' : ''}{x * k}</b>)",
      ),
      gives: scaled,
    },
    "a component in memo, over a property": {
      source: `export const App = memo((props) => {
          const [k, setK] = useState(1);
          typle(props.v, { max: 2 });
          const sum = typleFold(props.v, 0, (s, x) => s + x * k);
          return createElement("button", { onClick: () => setK(k + 1) }, sum);
        });`,
      gives: summed,
    },
    "an ordinary function that a component calls": {
      source: `function scale(v, k) { typle(v, { max: 2 }); return typleFor(v, (x) => x * k); }
        ${app("", "scale(v, k).join()")}`,
      gives: scaled,
    },
    "the callback of useMemo": {
      source: app(
        "const items = useMemo(() => { typle(v); return typleFor(v, (x) => x * k); }, [v, k]);",
        "items.join()",
      ),
      gives: scaled,
    },
    'a function under "use memo"': {
      source: `function scale(v, k) {
          "use memo";
          typle(v, { max: 2 });
          return typleFor(v, (x) => x * k);
        }
        ${app("", "scale(v, k).join()")}`,
      gives: scaled,
    },
    "an unrolled loop": {
      source: app(
        "typle(v, { max: 2 }); let sum = 0; for (const x of typleConst(v)) { if (x < 0) continue; sum += x * k; }",
        "sum",
      ),
      gives: summed,
    },
    "a checked length, and temporaries": {
      source: `export const STOPS = [1, 2];
        ${app("", "k > 1 ? typleFold(STOPS, v[0] + k, (a, x) => a * a - x) : 0")}`,
      gives: ["0", "62", "574", "1223", "2302", "3967"],
    },
  });
});

describe("Fast Refresh", () => {
  const ADD_HOOK = ["/* hooks */", "useState(0);"];
  const text = "'before ' + typleFor(v, (x) => x * k)";
  agreeInEveryChain("fast-refresh", REACT, {
    "an edit keeps the state, and a new hook resets it": {
      source: app("/* hooks */ typle(v, { max: 2 });", text),
      edits: [["before", "after"], ["max: 2", "max: 3"], ADD_HOOK],
      gives: ["before 2,4", "after 2,4", "after 2,4", "after 1,2"],
    },
    "a change to a hook with typle resets its component": {
      source: `function useScaled(v) {
          const [k, setK] = useState(1); /* hooks */
          typle(v, { max: 2 });
          return [${text}, setK];
        }
        export const App = memo(({ v }) => {
          const [text, setK] = useScaled(v);
          return <button onClick={() => setK(2)}>{text}</button>;
        });`,
      edits: [["before", "after"], ["useState(1)", "useState(3)"], ADD_HOOK],
      gives: ["before 2,4", "after 2,4", "after 3,6", "after 3,6"],
    },
    "a component with no braces and a checked length is refreshed": {
      source: `export const STOPS = [1, 2];
        const Row = ({ k }) => "before " + typleFor(STOPS, (x) => x * k);
        ${app("", "<Row k={k} />")}`,
      edits: [["before", "after"]],
      gives: ["before 2,4", "after 2,4"],
    },
    "an edit to an ordinary function shows": {
      source: `function show(v, k) { typle(v, { max: 2 }); return ${text}; }
        ${app("", "show(v, k)")}`,
      edits: [["x * k", "x + k"]],
      gives: ["before 2,4", "before 3,4"],
    },
    "a hook below typle counts": {
      source: `export function App({ v }) {
          typle(v, { max: 2 });
          const [k, setK] = useState(1); /* hooks */
          return <button onClick={() => setK(2)}>{${text}}</button>;
        }`,
      edits: [["max: 2", "max: 3"], ADD_HOOK],
      gives: ["before 2,4", "before 2,4", "before 1,2"],
    },
    "an edit to a macro that is the initial state resets it": {
      source: `export function App() {
          const [items, setItems] = useState(typleFor(2, (i) => i + 1));
          return <button onClick={() => setItems([7])}>{items.join()}</button>;
        }`,
      edits: [["i + 1", "i + 2"]],
      gives: ["7", "2,3"],
    },
  });
});

describe("the worklets plugin", () => {
  const sum = "{ typle(p, { min: 2, max: 3 }); return typleFold(p, 0, (s, x) => s + x); }";
  // The plugin goes by these names alone, and their own packages load only in React Native.
  const given = (name) => `const ${name} = (f) => f;`;
  agreeInEveryChain("worklets", "export const STOPS = [1, 2];", {
    "a directive, with a checked length": {
      source: 'export function worklet() { "worklet"; return typleFor(STOPS, (x) => x * 2); }',
      gives: [2, 4],
    },
    "a method, with a loop past unroll": {
      source: `export const { worklet } = {
          worklet(p) { "worklet"; typle(p, { unroll: 1 }); return typleFor(p.length - 1, (i) => p[i]); },
        };`,
      gives: [1],
    },
    "a directive for the file": {
      source: `export function worklet(p) ${sum}`,
      directive: '"worklet";',
      gives: 3,
    },
    "the callback of a hook": {
      source: `${given("useDerivedValue")} export const worklet = useDerivedValue((p) => ${sum});`,
      gives: 3,
    },
    "a callback with no braces": {
      source: `${given("useAnimatedStyle")}
        export const worklet = useAnimatedStyle((p) => typleFor(STOPS, (x, i) => x * p[i]));`,
      gives: [1, 4],
    },
    "a function that is passed by its name": {
      source: `${given("runOnUI")} function sum(p) ${sum} export const worklet = runOnUI(sum);`,
      gives: 3,
    },
    "a gesture's handler": {
      source: `const Gesture = { Pan: () => ({ onUpdate: (f) => f }) };
        const sum = (p) => ${sum};
        export const worklet = Gesture.Pan().onUpdate(sum);`,
      gives: 3,
    },
    "a handler in the options of a gesture hook": {
      source: `const usePanGesture = (options) => options.onUpdate;
        function onUpdate(p) ${sum}
        export const worklet = usePanGesture({ onUpdate });`,
      gives: 3,
    },
    "a worklet in each copy": {
      source: `function scaleBy(t) {
          typle(t, { max: 2 });
          return (p) => { "worklet"; return typleFor(t, (x, i) => x * p[i]); };
        }
        export const worklet = scaleBy([3, 4]);`,
      gives: [3, 8],
    },
  });

  test("conventions.json has every name from which the plugin follows a variable", () => {
    const plugin = readFileSync(
      join(TOOLS, "node_modules/react-native-worklets/plugin/index.js"),
      "utf8",
    );
    const tables = [
      /gestureHandlerObjectHooks = .*new Set\(\[([^]*?)\]\)/,
      /reanimatedObjectHooks = .*new Set\(\[([^]*?)\]\)/,
      /reanimatedFunctionHooks = .*new Set\(\[([^]*?)\]\)/,
      /configPropertiesToWorkletize = .*new Map\(\[([^]*?)\]\);/,
    ].map((table) => table.exec(plugin)[1].replace(/\{.*\}/g, ""));
    const names = tables.flatMap((table) => table.match(/(?<=")\w+(?=")/g));
    expect(names.filter((name) => !wholeFileMarkers.names.includes(name))).toEqual([]);
  });
});

describe("Svelte", () => {
  agreeInEveryChain("svelte", "", {
    "a closure over a derived value": {
      source: `const store = $state({ k: 1 });
        function scaled(v) {
          const k = $derived(store.k * 2);
          typle(v, { min: 1, max: 2 });
          return () => typleFor(v, (x) => x * k);
        }
        export function main() { const get = scaled([1, 2]); store.k = 5; return get(); }`,
      gives: [10, 20],
    },
    "an ordinary function that reads the file's state": {
      source: `let k = $state(1);
        function scale(v) { typle(v, { max: 2 }); return typleFor(v, (x) => x * k); }
        export function main() { const first = scale([1]); k = 5; return [first, scale([1, 2])]; }`,
      gives: [[1], [5, 10]],
    },
    "a getter over fields of state": {
      source: `class Total {
          v = $state([1, 2]);
          k = $state(1);
          get sum() { typle(this.v, { max: 3 }); return typleFold(this.v, 0, (s, x) => s + x * this.k); }
          value = $derived(this.sum);
        }
        export function main() {
          const total = new Total(), first = total.value;
          total.v.push(3);
          total.k = 2;
          return [first, total.value];
        }`,
      gives: [3, 12],
    },
    "temporaries inside $derived": {
      source: `export function main() {
          const s = $state({ a: 2 });
          const d = $derived(typleFold(2, s.a, (a, i) => a * a + i)), first = d;
          s.a = 3;
          return [first, d];
        }`,
      gives: [17, 82],
    },
    "runes in each copy": {
      source: `export function main() {
          const next = typleFor(2, (i) => { let n = $state(i); const d = $derived(n * 2); return () => (n++, d); });
          return [next[0](), next[1](), next[1]()];
        }`,
      gives: [2, 4, 6],
    },
    "a derived element, accumulator, member or callback is read once": {
      source: `export function main() {
          let n = $state(1);
          const out = [], d = $derived(n);
          const part = $derived.by(() => { const m = n; return { go: () => out.push(m) }; });
          const f = $derived(n > 3 ? (i) => -i : (i) => (n++, i));
          const all = typleImpl([part], ["go"]);
          out.push(typleFor([d], (x) => (n++, x)), typleFold(1, d, (a) => (n++, a)), typleFor(2, f));
          all.go();
          return out;
        }`,
      gives: [[1], 2, [0, 1], 1],
    },
    "a derived tuple that grows is not cut short": {
      source: `export function main() {
          let n = $state(1);
          const t = $derived(Array(n).fill(7));
          typle(t, { max: 2 });
          n = 2;
          try { return typleFor(t, (x) => x).length === 2; } catch (error) { return error instanceof RangeError; }
        }`,
      gives: true,
    },
    "temporaries in a field's rune": {
      source: `class Pair { a = $state(1); d = $derived(typleFor([this.a, 2], (x) => Math.abs(x) + x)); }
        export function main() { const pair = new Pair(); pair.a = 5; return pair.d; }`,
      gives: [10, 4],
    },
  });
});

describe("Jest 29 with --coverage", () => {
  function runJest(transform, expands) {
    const out = mkdtempSync(join(tmpdir(), "typle-next-tools-"));
    const env = { TRANSFORM: transform, EXPAND: expands ? "1" : "", REPORT: join(out, "seen") };
    const flags = ["--runInBand", "--no-cache", "--coverage", `--coverageDirectory=${out}`];
    try {
      node(["../node_modules/jest/bin/jest.js", ...flags], { cwd: join(TOOLS, "jest"), env });
      const read = (name) => JSON.parse(readFileSync(join(out, name), "utf8"));
      const [{ s, b }] = Object.values(read("coverage-final.json"));
      return { ...read("seen"), counts: { statements: s, branches: b } };
    } finally {
      rmSync(out, { recursive: true });
    }
  }

  function compare(transform) {
    const [plain, expanded] = [false, true].map((expands) => runJest(transform, expands));
    expect(plain.result).toEqual([[0, 1], [0], [3, 4], [1, 3], 41]);
    expect(expanded.result).toEqual(plain.result);
    expect(plain.code).toContain("typleFor");
    expect(expanded.code).not.toContain("typleFor");
    return [plain, expanded];
  }

  test("macros in a preset expand, and keep the counts", () => {
    const [plain, expanded] = compare("babel-jest");
    expect(expanded.counts).toEqual(plain.counts);
  });

  test("macros in the babelConfig of ts-jest expand", () => {
    compare("ts-jest");
  });
});
