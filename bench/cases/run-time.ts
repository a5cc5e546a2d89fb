import { list, load, sixteen, written, type Case, type Step } from "../case";
import * as ours from "../kernels";
import { eightTuples, generated, numbers, onEach, onPairs, onState, part, terms } from "./inputs";

const group = "Run time";
const HAND = "hand-written";
const CHECKED = "hand-written, checking the length";
const LOOP = "a loop";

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
    targets: isUnrolled ? { [CHECKED]: 1.1 } : { [LOOP]: 1.1 },
  };
}

function inPlace(kernel: "dot" | "pipe" | "hash", length: number): Case {
  const { title, contenders } = atLength(kernel, length);
  const name = `${kernel}InPlace` as const;
  return {
    group,
    title: `${title}, copies in place`,
    kernel: name,
    contenders: {
      typle: () => KERNELS[kernel].step(ours[name] as never, length),
      "a function for each length": contenders.typle,
      [LOOP]: contenders[LOOP],
    },
  };
}

const HASH_LOOP = `(${KERNELS.hash.parameters}) => { ${KERNELS.hash.loop} }`;

function onOne(group: ours.Part): Step {
  return onState((state) => group.hash(state));
}

async function onEmitter(name: string): Promise<Step> {
  const emitter = new (await load(name)).EventEmitter();
  for (const each of list(6, part)) emitter.on("hash", each.hash.bind(each));
  return onState((state) => emitter.emit("hash", state));
}

const shapes = (): ours.Shape[] =>
  sixteen((n) => ({ id: 1, kind: 2, x: 3, y: 4, width: 5, height: n >> 2 }));

function onEight(hash: typeof ours.hash): Step {
  const tuples = eightTuples();
  return onState((state, i) => hash(tuples[i & 7], state));
}

const names = Object.keys(KERNELS) as (keyof typeof KERNELS)[];

export const runTime: Case[] = [
  ...names.flatMap((kernel) => [2, 6, 12].map((length) => atLength(kernel, length))),
  ...names.map((kernel) => atLength(kernel, 40)),
  inPlace("dot", 2),
  inPlace("dot", 12),
  inPlace("pipe", 6),
  inPlace("hash", 6),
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
      "code for each tuple": () => onEach(eightTuples().map(generated)),
    },
  },
];
