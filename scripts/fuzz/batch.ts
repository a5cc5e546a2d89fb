import fc from "fast-check";
import { compare } from "./compare";
import { programs } from "./program";

export interface Batch {
  /** How many programs had each form. */
  reached: Record<string, number>;
  /** The smallest program that differs, and how. */
  failure?: string;
}

export async function runBatch(seed: number, runs: number): Promise<Batch> {
  const reached: Batch["reached"] = {};
  const property = fc.asyncProperty(programs, ({ code, choices }) => {
    for (const form of choices.offered)
      reached[form] = (reached[form] ?? 0) + Number(choices.taken.has(form));
    return compare(code);
  });
  const details = await fc.check(property, { seed, numRuns: runs });
  if (!details.failed) return { reached };
  const { message } = details.errorInstance as Error;
  return { reached, failure: `seed ${seed}:\n${details.counterexample?.[0].code}\n\n${message}` };
}
