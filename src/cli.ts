#!/usr/bin/env node
import { FAILED } from "./cli/exit";
import { run } from "./cli/run";

// A reader such as `head` may stop early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});
// Node ends once nothing is left to wait for, also if the command never got its answer.
process.exitCode = FAILED;
void run(process.argv.slice(2)).then((code) => (process.exitCode = code));
