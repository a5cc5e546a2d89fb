import { list, load, sixteen, written, type Case, type Step } from "../case";

/** Our library as users get it: built, and expanded. */
const OURS = "typle.macro/tuple";

/** A step that goes round `count` call sites, each with inputs of its own. */
function callers(count: number, caller: (n: number) => Step): Step {
  const all = list(count, caller);
  return count === 1 ? all[0] : (i) => all[i & 7](i >> 3);
}

function zipCaller(zip: unknown, n: number): Step {
  const elements = [
    (k: number) => k,
    (k: number) => `${k}`,
    (k: number) => k + 0.5,
    (k: number) => ({ k }),
  ];
  const inputs = sixteen((k) =>
    list(2 + ((n + 1) % 6), (i) => elements[(n + i * (n >> 2)) % 4](k + i)),
  );
  return written<(...args: unknown[]) => Step>(
    `(zip, inputs) => (i) => zip(inputs[i & 15], inputs[(i + 1) & 15]) // ${n}`,
  )(zip, inputs);
}

function pipeCaller(pipe: unknown, n: number): Step {
  const names = list(2 + ((n + 4) % 7), (i) => `f${i}`);
  const fns = names.map((_, i) => written(`(x) => (x + ${i}) ^ ${n}`));
  return written<(...args: unknown[]) => Step>(
    `(pipe, ${names}) => (i) => pipe(i & 255, ${names}) // ${n}`,
  )(pipe, ...fns);
}

function against(
  name: string,
  rivals: string[],
  caller: (f: unknown, n: number) => Step,
  count: number,
): Case {
  const contender = (from: string) => async (): Promise<Step> => {
    const module = await load(from);
    return callers(count, (n) => caller(module[name] ?? module.default[name], n));
  };
  return {
    group: "The library",
    title: `${name}, ${count === 1 ? "one caller" : `${count} callers`}`,
    contenders: {
      typle: contender(OURS),
      ...Object.fromEntries(rivals.map((rival) => [rival, contender(rival)])),
    },
    targets: Object.fromEntries(rivals.map((rival) => [rival, 1])),
  };
}

export const library: Case[] = [
  ...[1, 8].map((count) =>
    against("zip", ["es-toolkit", "remeda", "ramda", "lodash"], zipCaller, count),
  ),
  ...[1, 8].map((count) => against("pipe", ["effect", "remeda"], pipeCaller, count)),
];
