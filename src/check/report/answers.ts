// What the probes say of each copy: whether it was read, and with the types that it is for.
import type * as t from "@babel/types";
import { lineageOf, type Copy, type Mark, type Probe } from "../copies/marks";
import { UNTYPED } from "../copies/support";

/** The probes that failed, each with the words of its error. */
export type Answers = ReadonlyMap<Mark, string>;

/** The compiler's answers, and one for each copy that passed its own probe and still does not count. */
export function completed(given: [Mark, string][], copies: Copy[]): Answers {
  const answers = new Map(given);
  for (const { probe, typed } of copies.flatMap(({ dispatch }) => dispatch?.tuples ?? []))
    if (typed && !answers.has(typed) && !answers.has(probe)) answers.set(probe, "");
  for (const probe of needlessFallbacks(copies, answers)) answers.set(probe, "");
  return answers;
}

/** Whether `probe` failed because its place expects the string `words`. */
export function says(answers: Answers, probe: Probe, words: string): boolean {
  return answers.get(probe)?.includes(`type '"${words}"'`) === true;
}

/** The probes of each fallback whose tuples got a length in another copy, or are `any`. */
function needlessFallbacks(copies: Copy[], answers: Answers): Probe[] {
  const settled = new Map<Copy | undefined, Set<t.Node>>();
  const inlinedIn = (copy: Copy): Copy | undefined => lineageOf(copy).find(({ call }) => call);
  for (const copy of copies) {
    if (!copy.dispatch || copy.dispatch.isFallback) continue;
    const { call, tuples } = copy.dispatch;
    const failed = tuples.filter(({ probe }) => answers.has(probe));
    if (failed.length === 0 || failed.some(({ probe }) => says(answers, probe, UNTYPED)))
      settled.set(inlinedIn(copy), (settled.get(inlinedIn(copy)) ?? new Set<t.Node>()).add(call));
  }
  return copies.flatMap((copy) => {
    const { dispatch } = copy;
    const isNeedless = dispatch?.isFallback && settled.get(inlinedIn(copy))?.has(dispatch.call);
    return isNeedless ? dispatch.tuples.map(({ probe }) => probe) : [];
  });
}

export function wasRead(copy: Copy, answers: Answers): boolean {
  return lineageOf(copy).every(({ witness }) => !witness || answers.has(witness));
}

/** Whether the compiler read `copy`, with each tuple in and around it at the length that it is for. */
export function holds(copy: Copy, answers: Answers): boolean {
  const tuples = lineageOf(copy).flatMap(({ dispatch }) => dispatch?.tuples ?? []);
  return wasRead(copy, answers) && !tuples.some(({ probe }) => answers.has(probe));
}
