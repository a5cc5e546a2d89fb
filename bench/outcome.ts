// What the rounds of a case come to, and whether that meets its targets.
import type { Case } from "./case";
import type { Measurement } from "./measure";
import type { Runtime } from "./runtimes";

/** The figure, and the range of the single rounds. */
export interface Ratio {
  figure: number;
  low: number;
  high: number;
}

/** One measurement of each contender. */
export type Round = Record<string, Measurement>;

/** A case on one runtime. */
export interface Outcome {
  runtime: Runtime;
  /** What ours took, in words. */
  own: string;
  /** Our time, memory or size as a share of each rival's. */
  ratios: Record<string, Ratio>;
  /** The targets that it misses, in words. */
  misses: string[];
}

export function digits(value: number): string {
  // Two significant digits below 1, and three above.
  const magnitude = Math.floor(Math.log10(value));
  const decimals = Math.min(6, Math.max(0, (value < 1 ? 1 : 2) - magnitude));
  return value.toFixed(decimals);
}

export function spread({ figure, low, high }: Ratio): string {
  return low === high ? digits(figure) : `${digits(figure)} (${digits(low)} to ${digits(high)})`;
}

function duration(nanoseconds: number): string {
  if (nanoseconds >= 1e6) return `${digits(nanoseconds / 1e6)} ms`;
  return nanoseconds >= 1e4 ? `${digits(nanoseconds / 1e3)} µs` : `${digits(nanoseconds)} ns`;
}

const megabytes = (bytes: number): string => `${digits(bytes / 1e6)} MB`;

/** How the rounds come to one value. */
type Estimate = (values: number[]) => number;

/** For a warm time. A shared machine may be slow for the whole life of a process, and is never too fast. */
const least: Estimate = (values) => Math.min(...values);

/** For what varies by itself: a first run, and memory. */
const middle: Estimate = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function outcomeOf(each: Case, runtime: Runtime, rounds: Round[]): Outcome {
  const { contenders, reports, targets, limits } = each;
  const [ours, ...rivals] = Object.keys(contenders);
  const ofTime = reports === "cold run" ? middle : least;
  const ratios: Outcome["ratios"] = {};
  for (const rival of rivals) {
    const ratio = (read: (measurement: Measurement) => number, estimate: Estimate): Ratio => {
      const [own, other] = [ours, rival].map((name) => rounds.map((round) => read(round[name])));
      const single = own.map((value, i) => value / other[i]);
      const figure = estimate(own) / estimate(other);
      return { figure, low: Math.min(...single), high: Math.max(...single) };
    };
    ratios[rival] = ratio(({ size, time }) => size ?? time, ofTime);
    if (reports === "memory") ratios[`${rival}, memory`] = ratio(({ cold }) => cold.growth, middle);
  }

  const { size } = rounds[0][ours];
  const time = ofTime(rounds.map((round) => round[ours].time));
  const peak = Math.max(...rounds.map((round) => round[ours].cold.peak));
  const own = size ? `${size} B` : duration(time) + (limits ? `, ${megabytes(peak)}` : "");

  const misses = Object.entries(ratios).flatMap(([rival, { figure }]) => {
    const target = targets?.[rival] ?? Infinity;
    return figure > target ? [`${figure.toFixed(3)} of ${rival}, over ${digits(target)}`] : [];
  });
  if (limits && (time > limits.time || peak > limits.peak))
    misses.push(`${own}, over ${duration(limits.time)} or ${megabytes(limits.peak)}`);
  return { runtime, own, ratios, misses: runtime.isHeld ? misses : [] };
}
