// What a generated program can reach outside itself, and the record of what it did there.
import { types } from "node:util";

type Callable = (...args: unknown[]) => unknown;

const DEEPEST = 6;

/** Writes values as text. Each object has a number, so that one is told from its copy. */
function printer(): (value: unknown) => string {
  const ids = new Map<unknown, number>();
  const show = (value: unknown, depth: number): string => {
    if (typeof value === "string") return JSON.stringify(value);
    if (Object(value) !== value) return Object.is(value, -0) ? "-0" : String(value);
    // The engine's own errors quote the code, which expansion changes.
    const { name, message } = value as Error;
    if (types.isNativeError(value)) return name === "RangeError" ? message : name;
    if (!ids.has(value)) ids.set(value, ids.size);
    const head = `${Object.prototype.toString.call(value).slice(8, -1)}#${ids.get(value)}`;
    if (typeof value === "function" || depth === DEEPEST) return head;
    const members = Object.entries(value as object).map(
      ([key, member]) => `${key}: ${show(member, depth + 1)}`,
    );
    return `${head}(${members.join(", ")})`;
  };
  return (value) => show(value, 0);
}

export interface World {
  /** The global `world` of the program. */
  names: Record<string, unknown>;
  effects: string[];
  /** Waits for the promises that were given to `settle`. */
  settled: () => Promise<void>;
}

/** A minifier may change the name of any function, so without `showsNames` they all have the same. */
export function makeWorld(showsNames: boolean): World {
  const show = printer();
  const effects: string[] = [];
  const pending: Promise<unknown>[] = [];
  const watched: unknown[][] = [];
  const hooks: (() => void)[] = [];
  const sites = new Set<unknown>();
  let [ticks, tosses, cell]: [number, number, unknown] = [1, 0, 0];

  const log: Callable = (...values) => (effects.push(values.map(show).join(" ")), values[0]);
  /** Changes a variable and the watched tuples, behind the back of the code. */
  const bump: Callable = (...values) => {
    ticks++;
    // A hook may bump in turn. It is put aside meanwhile, or `ticks` would measure the stack.
    const running = hooks.splice(0);
    try {
      for (const hook of running) hook();
    } finally {
      hooks.unshift(...running);
    }
    for (const tuple of watched) if (tuple?.length) tuple[tuple.length - 1] = tuple[0] = ticks;
    return log(...values);
  };
  const coin = (): boolean => log(((0x9d2c_56b3 >>> tosses++) & 1) === 1) as boolean;
  function run(this: unknown, ...args: unknown[]): unknown {
    return log(args.length, this === box, ...args);
  }
  const box = {
    items: [1, 2, 3],
    run,
    get tick() {
      return bump(ticks);
    },
    get method() {
      return (bump("method"), run);
    },
    get fickle() {
      const when = effects.length;
      return (value: unknown) => log(when, value);
    },
    get cell() {
      return bump(cell);
    },
    set cell(value) {
      cell = bump(value, "set");
    },
    tag(_strings: unknown, ...values: unknown[]) {
      return run.apply(this, values);
    },
    Class: class {
      first: unknown;
      constructor(...args: unknown[]) {
        this.first = log(...args);
      }
    },
  };
  const traps = Object.fromEntries(
    ["get", "set", "has", "deleteProperty"].map((trap) => [
      trap,
      (_: unknown, key: unknown, value: unknown) => (
        bump(trap, key, trap === "set" && value),
        trap === "get" ? ticks % 3 : true
      ),
    ]),
  );
  const names = {
    log,
    bump,
    coin,
    box,
    watched,
    hooks,
    later: [],
    sly: { toString: () => bump(7) },
    ticking: Object.defineProperty({}, "tick", { get: () => box.tick, enumerable: true }),
    pure: (value: unknown) => value,
    see: (...values: unknown[]) => void log(...values),
    spy: (value: unknown) => (log(value), new Proxy({}, traps)),
    nameOf: ({ name }: Callable) => (showsNames ? name : ""),
    tag: (strings: unknown, value: unknown) => log(value, sites.add(strings).size),
    settle: (promise: Promise<unknown>) =>
      pending.push(promise.then(log, (error) => log("rejected", error))),
    risky: () => {
      if (coin()) throw new RangeError("risky");
    },
    *steps() {
      try {
        yield bump("first");
        yield bump("second");
      } finally {
        log("closed");
      }
    },
    *samples() {
      for (const sample of [[], [4], [5, "6"], new Int8Array([7, 8]), [1, 2, 3]])
        yield (watched[1] = sample as unknown[]);
    },
  };
  const settled = async (): Promise<void> => {
    for (const promise of pending) await promise;
  };
  return { names, effects, settled };
}
