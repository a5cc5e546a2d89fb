import { list, load, sixteen, written, type Case, type Step } from "../case";
import * as ours from "../kernels";

const group = "Run time";
const HAND = "hand-written";
const CHECKED = "hand-written, checking the length";
const LOOP = "a loop";

/** An object of a class that no other has. */
function part(n: number): ours.Part {
  return new (written<new () => ours.Part>(
    `class { f${n} = ${n + 1}; hash(s) { s.value = (s.value + this.f${n}) | 0; } }`,
  ))();
}

const numbers = (length: number): number[][] => sixteen((n) => list(length, (i) => n + i + 0.5));
const terms = (length: number, term: (i: number) => string, separator: string): string =>
  list(length, term).join(separator);

function onPairs(inputs: unknown[], f: (a: never, b: never) => unknown): Step {
  return (i) => f(inputs[i & 15] as never, inputs[(i + 1) & 15] as never);
}

function onState(visit: (state: ours.State, i: number) => unknown): Step {
  const state = { value: 0 };
  return (i) => {
    state.value = i & 255;
    visit(state, i);
    return state.value;
  };
}

/** How to call each kernel at a length, and the bodies of the two other ways to write it. */
interface Kernel {
  step(f: never, length: number): Step;
  parameters: string;
  /** The parameters whose lengths `typle` looks at. */
  tuples: string[];
  byHand(length: number): string;
  loop: string;
}

const KERNELS: Record<"zip" | "dot" | "pipe" | "hash", Kernel> = {
  zip: {
    step: (f, length) =>
      onPairs(
        sixteen((n) => list(length, (i) => (i % 2 ? n : `${n}`))),
        f,
      ),
    parameters: "a, b",
    tuples: ["a", "b"],
    byHand: (length) => `return [${terms(length, (i) => `[a[${i}], b[${i}]]`, ", ")}]`,
    loop: "const out = []; for (let i = 0; i < a.length; i++) out.push([a[i], b[i]]); return out;",
  },
  dot: {
    step: (f, length) => onPairs(numbers(length), f),
    parameters: "a, b",
    tuples: ["a", "b"],
    byHand: (length) => `return ${terms(length, (i) => `a[${i}] * b[${i}]`, " + ")}`,
    loop: "let sum = 0; for (let i = 0; i < a.length; i++) sum += a[i] * b[i]; return sum;",
  },
  pipe: {
    step(f: typeof ours.pipe, length) {
      const fns = list(length, (i) =>
        written<(x: number) => number>(`(x) => (x + ${i}) ^ ${i * 3}`),
      );
      const inputs = sixteen(() => [...fns]);
      return (i) => f(i & 255, inputs[i & 15]);
    },
    parameters: "x, fns",
    tuples: ["fns"],
    byHand: (length) =>
      `return ${list(length, (i) => i).reduce((inner, i) => `fns[${i}](${inner})`, "x")}`,
    loop: "for (let i = 0; i < fns.length; i++) x = fns[i](x); return x;",
  },
  hash: {
    step(f: typeof ours.hash, length) {
      const parts = list(length, part);
      const inputs = sixteen(() => [...parts]);
      return onState((state, i) => f(inputs[i & 15], state));
    },
    parameters: "parts, s",
    tuples: ["parts"],
    byHand: (length) => terms(length, (i) => `parts[${i}].hash(s);`, " "),
    loop: "for (let i = 0; i < parts.length; i++) parts[i].hash(s);",
  },
};

function atLength(kernel: keyof typeof KERNELS, length: number): Case {
  const { step, parameters, tuples, byHand, loop } = KERNELS[kernel];
  const rival = (body: string) => (): Step =>
    step(written(`(${parameters}) => { ${body} }`), length);
  const check = `if (${tuples.map((name) => `${name}.length !== ${length}`).join(" || ")}) throw new RangeError();`;
  const isUnrolled = length <= 12;
  return {
    group,
    title: `${kernel} of ${length}${isUnrolled ? "" : ", past `unroll`"}`,
    kernel,
    contenders: {
      typle: () => step(ours[kernel] as never, length),
      ...(isUnrolled && {
        [HAND]: rival(byHand(length)),
        [CHECKED]: rival(check + byHand(length)),
      }),
      [LOOP]: rival(loop),
    },
    targets: isUnrolled ? { [HAND]: 1.15 } : { [LOOP]: 1.1 },
  };
}

const HASH_LOOP = `(${KERNELS.hash.parameters}) => { ${KERNELS.hash.loop} }`;

const vectors = (length: number): Float32Array[] => numbers(length).map((v) => new Float32Array(v));

function onMatrices(multiply: typeof ours.multiply): Step {
  const [out] = vectors(16);
  return onPairs(vectors(16), (a, b) => multiply(out, a, b));
}

function onOne(group: ours.Part): Step {
  return onState((state) => group.hash(state));
}

async function onEmitter(name: string): Promise<Step> {
  const emitter = new (await load(name)).EventEmitter();
  for (const each of list(6, part)) emitter.on("hash", each.hash.bind(each));
  return onState((state) => emitter.emit("hash", state));
}

const generated = (parts: ours.Part[]): ours.Part =>
  written<(parts: ours.Part[]) => ours.Part>(
    `([${terms(6, (i) => `p${i}`, ", ")}]) => ({ hash(s) { ${terms(6, (i) => `p${i}.hash(s);`, " ")} } }) // ${Math.random()}`,
  )(parts);

const shapes = (): ours.Shape[] =>
  sixteen((n) => ({ id: 1, kind: 2, x: 3, y: 4, width: 5, height: n >> 2 }));
const eightTuples = (): ours.Part[][] => list(8, (n) => list(6, (i) => part(n * 6 + i)));

function onEight(hash: typeof ours.hash): Step {
  const tuples = eightTuples();
  return onState((state, i) => hash(tuples[i & 7], state));
}

const names = Object.keys(KERNELS) as (keyof typeof KERNELS)[];

export const runTime: Case[] = [
  {
    group,
    title: "vec4.dot",
    kernel: "dot4",
    contenders: {
      typle: () => onPairs(vectors(4), ours.dot4),
      "gl-matrix": async () => onPairs(vectors(4), (await load("gl-matrix")).vec4.dot),
    },
    targets: { "gl-matrix": 1.05 },
  },
  {
    group,
    title: "mat4.multiply",
    kernel: "multiply",
    contenders: {
      typle: () => onMatrices(ours.multiply),
      "gl-matrix": async () => onMatrices((await load("gl-matrix")).mat4.multiply),
    },
    targets: { "gl-matrix": 1.05 },
  },
  ...names.flatMap((kernel) => [2, 6, 12].map((length) => atLength(kernel, length))),
  ...names.map((kernel) => atLength(kernel, 40)),
  {
    group,
    title: "typleImpl, 6 classes",
    kernel: "forward",
    contenders: {
      typle: () => onOne(ours.forward(...list(6, part))),
      [LOOP]: () => KERNELS.hash.step(written(HASH_LOOP), 6),
      "new Function": () => onOne(generated(list(6, part))),
      tseep: () => onEmitter("tseep"),
      eventemitter3: () => onEmitter("eventemitter3"),
      async tapable() {
        const hook = new (await load("tapable")).SyncHook(["state"]);
        for (const each of list(6, part)) hook.tap("part", each.hash.bind(each));
        return onState((state) => hook.call(state));
      },
    },
    targets: { [LOOP]: 1 / 5, "new Function": 1.1 },
  },
  {
    group,
    title: "typleImpl over a shared array",
    kernel: "forwardShared",
    contenders: {
      typle: () => onOne(ours.forwardShared(list(6, part))),
      [LOOP]: () => KERNELS.hash.step(written(HASH_LOOP), 6),
      "new Function": () => onOne(generated(list(6, part))),
    },
  },
  {
    group,
    title: "6 constant field names",
    kernel: "equal",
    contenders: {
      typle: () => onPairs(shapes(), ours.equal),
      [LOOP]: () =>
        onPairs(shapes(), (a: ours.Shape, b: ours.Shape) => {
          for (const field of ours.FIELDS) if (a[field] !== b[field]) return false;
          return true;
        }),
    },
    targets: { [LOOP]: 1 / 10 },
  },
  {
    group,
    title: "8 tuples, one shared hash",
    kernel: "hash",
    contenders: {
      typle: () => onEight(ours.hash),
      [LOOP]: () => onEight(written(HASH_LOOP)),
      "code for each tuple"() {
        const groups = eightTuples().map(generated);
        return onState((state, i) => groups[i & 7].hash(state));
      },
    },
  },
];
