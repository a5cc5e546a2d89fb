import { Refusal } from "./errors";

export interface Options {
  /** The most copies that one unrolling may make. The default is 1,024. */
  maxCopies?: number;
  /** The most syntax nodes that may be generated in one file. The default is 500,000. */
  maxNodes?: number;
  /** The most calls of inline functions that may lie inside one another. The default is 64. */
  maxDepth?: number;
}

export type Limits = Required<Options>;

export function readOptions(options: object): Limits {
  const limits: Limits = { maxCopies: 1024, maxNodes: 500_000, maxDepth: 64 };
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(limits, name) || !Number.isSafeInteger(value) || value < 1) {
      throw new Refusal("invalid-config", undefined, {
        option: `\`${name}: ${JSON.stringify(value)}\``,
      });
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}
