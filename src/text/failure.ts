import type { SourceFile } from "../engine/errors";

/** A problem with a file, a project or an installation, which its message says all about. */
export class Failure extends Error {}

export class TooDeep extends Failure {
  constructor({ name }: SourceFile) {
    super(
      `${name}: the code is nested too deeply for the call stack; move its inner parts into variables`,
    );
  }
}

/** Runs a recursion over the syntax of `file`. The engine gives an overflow as its error's cause. */
export function withinStack<T>(file: SourceFile, run: () => T): T {
  try {
    return run();
  } catch (error) {
    const { message } = ((error as Error).cause ?? error) as Error;
    throw message === "Maximum call stack size exceeded" ? new TooDeep(file) : error;
  }
}
