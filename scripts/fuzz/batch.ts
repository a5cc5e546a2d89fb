import fc from "fast-check";
import { compare, compareSplit, ENGINES, type Engine } from "./compare";
import { programs } from "./program";
import { split } from "./split";

/** With more refusals than this, the engines have lost something that they should know. */
export const MOST_REFUSED = 0.01;
/** An export is less static than a variable of one file. */
export const MOST_REFUSED_SPLIT = 0.1;

export interface Batch {
  /** How many programs had each form. */
  reached: Record<string, number>;
  /** How many programs the engines refused, in the same words. */
  refused: number;
  /** The smallest program that differs, and how. */
  failure?: string;
}

const LAYOUTS = fc.array(fc.noBias(fc.nat(3)), { minLength: 16, maxLength: 16 });

/** With "split", each program is spread over several modules, and the TypeScript engine follows the imports. */
export async function runBatch(
  seed: number,
  runs: number,
  engines: readonly Engine[] | "split" = ENGINES,
  shrinks: boolean = true,
): Promise<Batch> {
  const reached: Batch["reached"] = {};
  let refused = 0;
  const property = fc.asyncProperty(
    programs(engines === "split" ? 4 : 2),
    LAYOUTS,
    async (program, layout) => {
      const { offered, taken } = program.choices;
      for (const [group, names] of offered) {
        if (`${group}: ${names[0]}` in reached) continue;
        for (const name of names) reached[`${group}: ${name}`] = 0;
      }
      for (const form of taken) reached[form]++;
      if (
        await (engines === "split"
          ? compareSplit(split(program, layout))
          : compare(program, engines))
      )
        refused++;
    },
  );
  const details = await fc.check(property, { seed, numRuns: runs, endOnFailure: !shrinks });
  if (!details.failed) return { reached, refused };
  const { message } = details.errorInstance as Error;
  return {
    reached,
    refused,
    failure: `seed ${seed}:\n${details.counterexample?.[0].code}\n\n${message}`,
  };
}
