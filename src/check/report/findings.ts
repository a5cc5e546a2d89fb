import type * as t from "@babel/types";
import { lineageOf } from "../copies/marks";
import type { Fault } from "./verdict";

/** An error, once for all the copies that have it. */
export interface Finding extends Omit<Fault, "copy"> {
  /** For each of those copies, the length of each `typle` statement around the error. */
  lengths: number[][];
  /** The calls of inline functions that lead to it, innermost first. */
  calls: t.Node[];
}

export function collectFindings(faults: Fault[]): Finding[] {
  const plain = new Set(faults.filter(({ copy }) => !copy).map(({ offset }) => offset));
  const findings = new Map<string, Finding>();
  // The compiler's own words for an index outside a tuple come before those of the proof.
  const isProof = ({ message }: Fault): number => Number(message.startsWith("The index"));
  for (const { copy, ...fault } of faults.toSorted((a, b) => isProof(a) - isProof(b))) {
    if (copy && plain.has(fault.offset)) continue;
    const lineage = lineageOf(copy);
    const calls = lineage.flatMap(({ call }) => call ?? []);
    const key = copy ? [fault.offset, calls.at(-1)?.start].join() : JSON.stringify(fault);
    const finding = findings.get(key) ?? { ...fault, lengths: [], calls };
    findings.set(key, finding);
    const lengths = lineage.flatMap(({ dispatch }) => dispatch?.length ?? []).reverse();
    if (lengths.length > 0 && !finding.lengths.some((other) => String(other) === String(lengths)))
      finding.lengths.push(lengths);
  }
  for (const { lengths } of findings.values())
    lengths.sort((a, b) => a.map((length, i) => length - b[i]).find(Boolean) ?? 0);
  return [...findings.values()];
}

/** `length 2`, `lengths 0, 2 to 5`, or with two statements `lengths (0, 1), (1, 1)`. */
export function describeLengths(all: number[][]): string {
  const noun = all.length === 1 && all[0].length === 1 ? "length" : "lengths";
  if (all[0].length > 1) {
    const shown = all.slice(0, 8).map((lengths) => `(${lengths.join(", ")})`);
    return `${noun} ${shown.join(", ")}${all.length > shown.length ? ` and ${all.length - shown.length} more` : ""}`;
  }
  const runs: number[][] = [];
  for (const [length] of all) {
    if (runs.at(-1)?.at(-1) === length - 1) runs.at(-1)?.push(length);
    else runs.push([length]);
  }
  return `${noun} ${runs.map((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run.join(", "))).join(", ")}`;
}
