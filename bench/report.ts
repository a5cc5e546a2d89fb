import type { Case } from "./case";
import type { Measurement } from "./measure";

export interface Ratio {
  median: number;
  low: number;
  high: number;
}

/** Our time, or memory, as a share of one rival's. */
export interface Comparison extends Ratio {
  rival: string;
  target?: number;
}

export interface Outcome {
  case: Case;
  /** What ours took, in words. */
  own: string;
  comparisons: Comparison[];
  /** The minified and gzipped bytes of the kernel. */
  size?: number;
}

function summarise(values: number[]): Ratio {
  const sorted = values.toSorted((a, b) => a - b);
  return { median: sorted[sorted.length >> 1], low: sorted[0], high: sorted[sorted.length - 1] };
}

/** Each round has one measurement of each contender. */
export function outcomeOf(each: Case, rounds: Record<string, Measurement>[]): Outcome {
  const [ours, ...rivals] = Object.keys(each.contenders);
  const compare = (
    rival: string,
    label: string,
    read: (measurement: Measurement) => number,
  ): Comparison => ({
    rival: label,
    target: each.targets?.[rival],
    ...summarise(rounds.map((round) => read(round[ours]) / read(round[rival]))),
  });
  const comparisons = rivals.flatMap((rival) => [
    compare(rival, rival, ({ time }) => time),
    ...(each.reports === "memory"
      ? [compare(rival, `${rival}, memory`, ({ cold }) => cold.growth)]
      : []),
  ]);
  const time = summarise(rounds.map((round) => round[ours].time)).median;
  const peak = Math.max(...rounds.map((round) => round[ours].cold.peak));
  const own = each.isBuild ? `${digits(time / 1e6)} ms` : `${digits(time)} ns`;
  return {
    case: each,
    own: each.reports === "cold run" ? `${own}, ${digits(peak / 1e6)} MB` : own,
    comparisons,
  };
}

export function digits(value: number): string {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(value < 1 ? 2 : 3);
}

export function isMissed({ median, target }: Comparison): boolean {
  return target !== undefined && median > target;
}

export function rowsOf({ case: { title }, own, comparisons, size }: Outcome): string[] {
  const cells = comparisons.map((each) => [
    each.rival,
    `${digits(each.median)} (${digits(each.low)} to ${digits(each.high)})`,
    each.target === undefined ? "" : `${each.target}${isMissed(each) ? ", **missed**" : ""}`,
  ]);
  return (cells.length > 0 ? cells : [["", "", ""]]).map((row, i) => {
    const head = i === 0 ? [title, own, size ? `${size} B` : ""] : ["", "", ""];
    return `| ${[...head, ...row].join(" | ")} |`;
  });
}

export function tables(outcomes: Outcome[]): string {
  const head = [
    "| Case | Ours | Gzipped | Against | Ratio (spread) | Target |",
    "| --- | --- | --- | --- | --- | --- |",
  ];
  const groups = new Set(outcomes.map((outcome) => outcome.case.group));
  return [...groups]
    .map((group) =>
      [
        `### ${group}\n`,
        ...head,
        ...outcomes.filter((outcome) => outcome.case.group === group).flatMap(rowsOf),
      ].join("\n"),
    )
    .join("\n\n");
}
