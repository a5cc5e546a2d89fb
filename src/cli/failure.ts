import { BuildError } from "../engine/errors";
import { ParseError } from "../standalone/parse";
import { MissingPeerError } from "../standalone/peer";

export const PASSED = 0;
export const FAILED = 1;
export const MISUSED = 2;

/** A problem with a file or a project, which its message says all about. */
export class Failure extends Error {}

/** A command line that cannot be followed. */
export class Misuse extends Error {}

/** What to print for `error`. A fault of the command itself is thrown on, with its stack. */
export function explain(error: unknown): string {
  const known = [Failure, BuildError, ParseError, MissingPeerError].some(
    (kind) => error instanceof kind,
  );
  if (known) return (error as Error).message;
  if (error instanceof Error && "syscall" in error) return `typle: ${error.message}`;
  throw error;
}
