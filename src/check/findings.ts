import type { Instrumented, Position } from "./instrument";
import type { Diagnostic } from "./tsc";

export interface Finding extends Diagnostic {
  /** The lengths at which it occurs. None if plain tsc reports it too. */
  lengths: number[][];
}

/** Each error once, at its place in the user's file. Also marks the functions whose probes failed. */
export function collectFindings(
  diagnostics: Diagnostic[],
  files: Map<string, Instrumented>,
): Finding[] {
  const traced = diagnostics.flatMap((diagnostic) => {
    const { place } = diagnostic;
    const file = place && files.get(place.path);
    const origin = place && file?.originOf(place);
    const isGenerated = file && (!origin || origin.copy);
    if (isGenerated && comesOfCopying(diagnostic, origin?.copy?.lengths ?? [])) return [];
    return {
      ...diagnostic,
      place: place && { ...place, ...(origin as Position) },
      copy: origin?.copy,
    };
  });
  for (const { copy, place } of traced) {
    if (!copy?.isProbe) continue;
    copy.subject.obstacle ??= `the length of the tuple at ${place?.line}:${Number(place?.column) + 1} does not follow a type parameter of this function or its class`;
  }

  const findings = new Map<string, Finding>();
  for (const { code, message, place, copy } of traced.toSorted(
    (a, b) => Number(!!a.copy) - Number(!!b.copy),
  )) {
    if (copy?.subject.obstacle) continue;
    const key = place
      ? [place.path, place.line, place.column].join() + (copy ? "" : code + message)
      : message;
    const plain =
      copy &&
      traced.some((other) => !other.copy && other.code === code && samePlace(other, { place }));
    if (plain) continue;
    const finding = findings.get(key) ?? { code, message, place, lengths: [] };
    findings.set(key, finding);
    if (copy && !finding.lengths.includes(copy.lengths)) finding.lengths.push(copy.lengths);
  }
  return [...findings.values()].sort(byPlace);
}

const UNUSED = ["TS6133", "TS6196", "TS6198", "TS6199", "TS6205"];
const NO_OVERLAP = ["TS2367", "TS2678"];
const USE_OF_NEVER = ["TS2339", "TS2345", "TS2349", "TS2488"];

/**
 * Right code gives these once it is specialised: a copy leaves variables unused, `A0` and `B0` seem
 * never to be equal, and code for the elements of an empty tuple, which never runs, gets `never`.
 */
function comesOfCopying({ code, message }: Diagnostic, lengths: number[]): boolean {
  if (UNUSED.includes(code) || NO_OVERLAP.includes(code)) return true;
  return lengths.includes(0) && USE_OF_NEVER.includes(code) && /type 'never'/i.test(message);
}

type Placed = Pick<Diagnostic, "place">;

function samePlace(a: Placed, b: Placed): boolean {
  return byPlace(a, b) === 0;
}

function byPlace({ place: a }: Placed, { place: b }: Placed): number {
  if (!a || !b) return Number(!!a) - Number(!!b);
  return a.path.localeCompare(b.path) || a.line - b.line || a.column - b.column;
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
