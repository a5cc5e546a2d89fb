import { resolve } from "node:path";
import { invert } from "../../../examples/invert";
import { add3, dot4, lerp2, normalize3 } from "../../../examples/vectors";
import { list, load, sixteen, type Case, type Step } from "../../case";
import { multiply } from "../../kernels";
import { onPairs } from "../inputs";

const RIVAL = "gl-matrix";

type Numbers = Float32Array;

/** As matrices, they all have an inverse. */
function operands(length: number): Numbers[] {
  return sixteen(
    (n) => new Float32Array(list(length, (i) => (i % 5 ? 0 : 40) + ((n + i * i) % 7) + 0.5)),
  );
}

/** A sum in another order rounds differently. */
function rounded(result: number | Numbers): number[] {
  return Array.from(typeof result === "number" ? [result] : result, (x) => Math.round(x * 1e5));
}

/** `name` is gl-matrix's. `call` says how to call either function. */
function against<F>(
  name: `${string}.${string}`,
  ours: F,
  length: number,
  call: (f: F, out: Numbers) => (a: Numbers, b: Numbers) => unknown,
): Case {
  const [type, method] = name.split(".");
  const step = (f: F): Step => onPairs(operands(length), call(f, new Float32Array(length)));
  return {
    group: "Programs",
    title: name,
    check: rounded,
    contenders: {
      typle: () => step(ours),
      [RIVAL]: async () => step((await load(RIVAL))[type][method]),
    },
    targets: { [RIVAL]: 1.1 },
  };
}

/** The minified bundle of one export. Rolldown drops more of gl-matrix than esbuild does. */
async function bundling(name: string, from: string): Promise<Step> {
  const { rolldown } = await load("rolldown");
  const entry = {
    name: "entry",
    resolveId: (id: string) => (id === "entry" ? id : null),
    load: (id: string) =>
      id === "entry" ? `export { ${name} as add } from ${JSON.stringify(resolve(from))};` : null,
  };
  const plugins = [entry, (await load("typle.macro/rolldown")).default()];
  return async () => {
    const bundle = await rolldown({ input: "entry", plugins });
    return (await bundle.generate({ minify: true, comments: false })).output[0].code;
  };
}

export const linearAlgebra: Case[] = [
  against("mat4.invert", invert, 16, (f, out) => (a) => f(out, a)),
  against("mat4.multiply", multiply, 16, (f, out) => (a, b) => f(out, a, b)),
  against("vec2.lerp", lerp2, 2, (f, out) => (a, b) => f(out, a, b, 0.25)),
  against("vec3.add", add3, 3, (f, out) => (a, b) => f(out, a, b)),
  against("vec3.normalize", normalize3, 3, (f, out) => (a) => f(out, a)),
  against("vec4.dot", dot4, 4, (f) => f),
  {
    group: "Programs",
    title: "A bundle of vec3.add",
    isBuild: true,
    reports: "size",
    rounds: 1,
    check: async (code: string) =>
      (await load(`data:text/javascript,${encodeURIComponent(code)}`)).add(
        [],
        [1, 2, 3],
        [4, 5, 6],
      ),
    contenders: {
      typle: () => bundling("add3", "examples/vectors.ts"),
      [RIVAL]: () => bundling("add", "bench/node_modules/gl-matrix/esm/vec3.js"),
    },
    targets: { [RIVAL]: 1 },
  },
];
