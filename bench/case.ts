/** One call of the code being measured. `i` counts the calls, to choose among inputs. */
export type Step = (i: number) => unknown;

export const GROUPS = ["Programs", "Run time", "The library", "Build time"] as const;

export interface Case {
  /** The programs run on every runtime, and the rest on the Node that runs the benchmark. */
  group: (typeof GROUPS)[number];
  title: string;
  /** The first is ours. Each is set up, and measured, in a process of its own. */
  contenders: Record<string, () => Step | Promise<Step>>;
  /** The most that each ratio may be, by the name of its row. */
  targets?: Partial<Record<string, number>>;
  /** The most that the first step may take, in nanoseconds and in the process's peak bytes. */
  limits?: { time: number; peak: number };
  /** Turns what a step gives into what all contenders have to agree on. */
  check?: (result: never) => unknown;
  /** The export of kernels.ts whose size to report. */
  kernel?: string;
  /** A step is a whole build, which is awaited. */
  isBuild?: boolean;
  /** How long to measure for, where the default is too short. */
  seconds?: number;
  /** How many rounds to run, where the default does not fit. */
  rounds?: number;
  /** Memory as well as time; or, in place of the warm time, the first step's or the size of its result. */
  reports?: "memory" | "cold run" | "size";
}

/** Inputs that the compiler cannot take for constants. A step takes `inputs[i & 15]`. */
export function sixteen<T>(make: (n: number) => T): T[] {
  return Array.from({ length: 16 }, (_, n) => make(n));
}

export function list<T>(length: number, make: (i: number) => T): T[] {
  return Array.from({ length }, (_, i) => make(i));
}

/** Code as one would write it by hand. Each call gives a function with its own inline caches. */
export function written<F>(code: string): F {
  return new Function(`"use strict"; return ${code}`)();
}

/** A rival. Its name is no literal, so that only `npm run bench` needs it installed. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function load(name: string): Promise<any> {
  return import(name);
}
