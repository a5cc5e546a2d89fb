import { BuildError } from "../engine/errors";
import { Failure } from "../text/failure";

export const PASSED = 0;
export const FAILED = 1;
export const MISUSED = 2;

/** A command line that cannot be followed. */
export class Misuse extends Error {}

/** What to print for `error`. A fault of the command itself is thrown on, with its stack. */
export function explain(error: unknown): string {
  if (error instanceof Failure || error instanceof BuildError) return error.message;
  if (error instanceof Error && "syscall" in error) return `typle: ${error.message}`;
  throw error;
}
