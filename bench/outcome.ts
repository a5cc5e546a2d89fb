// What the rounds of a case come to, and whether that meets its targets.
import type { Case } from "./case";
import type { Measurement } from "./measure";
import type { Runtime } from "./runtimes";

export interface Ratio {
  median: number;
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

export function spread({ median, low, high }: Ratio): string {
  return low === high ? digits(median) : `${digits(median)} (${digits(low)} to ${digits(high)})`;
}

function duration(nanoseconds: number): string {
  if (nanoseconds >= 1e6) return `${digits(nanoseconds / 1e6)} ms`;
  return nanoseconds >= 1e4 ? `${digits(nanoseconds / 1e3)} µs` : `${digits(nanoseconds)} ns`;
}

const megabytes = (bytes: number): string => `${digits(bytes / 1e6)} MB`;

function summarise(values: number[]): Ratio {
  const sorted = values.toSorted((a, b) => a - b);
  return { median: sorted[sorted.length >> 1], low: sorted[0], high: sorted[sorted.length - 1] };
}

export function outcomeOf(each: Case, runtime: Runtime, rounds: Round[]): Outcome {
  const { contenders, reports, targets, limits } = each;
  const [ours, ...rivals] = Object.keys(contenders);
  const ratios: Outcome["ratios"] = {};
  for (const rival of rivals) {
    const ratio = (read: (measurement: Measurement) => number[]): Ratio => {
      const ofRound = (round: Round): number =>
        summarise(read(round[ours]).map((own, turn) => own / read(round[rival])[turn])).median;
      return summarise(rounds.map(ofRound));
    };
    ratios[rival] = ratio(({ size, times }) => (size ? [size] : times));
    if (reports === "memory") ratios[`${rival}, memory`] = ratio(({ cold }) => [cold.growth]);
  }

  const { size } = rounds[0][ours];
  const time = summarise(rounds.map((round) => Math.min(...round[ours].times))).median;
  const peak = Math.max(...rounds.map((round) => round[ours].cold.peak));
  const own = size ? `${size} B` : duration(time) + (limits ? `, ${megabytes(peak)}` : "");

  const misses = Object.entries(ratios).flatMap(([rival, { median }]) => {
    const target = targets?.[rival] ?? Infinity;
    return median > target ? [`${median.toFixed(3)} of ${rival}, over ${digits(target)}`] : [];
  });
  if (limits && (time > limits.time || peak > limits.peak))
    misses.push(`${own}, over ${duration(limits.time)} or ${megabytes(limits.peak)}`);
  return { runtime, own, ratios, misses: runtime.isHeld ? misses : [] };
}
