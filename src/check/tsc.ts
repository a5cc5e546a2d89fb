import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { Failure } from "../standalone/failure";
import type { Position } from "./instrument";

export interface Diagnostic {
  code: string;
  message: string;
  /** Absent from an error in the configuration as a whole. */
  place?: Position & { path: string };
}

export interface Project {
  /** Absolute paths. */
  files: string[];
  compilerOptions: Record<string, unknown>;
}

/** The project's own compiler, run as a command: TypeScript 7 has no stable API. */
export class Tsc {
  private readonly bin: string;

  constructor(private readonly config: string) {
    try {
      this.bin = join(dirname(createRequire(config).resolve("typescript/package.json")), "bin/tsc");
    } catch {
      throw new Failure(
        "typle check needs the project's TypeScript. Install it: npm install --save-dev typescript",
      );
    }
  }

  project(): Project {
    const shown = this.run(this.config, ["--showConfig"]);
    if (shown.status !== 0) throw new Failure(shown.output.trim());
    const { compilerOptions = {}, references } = JSON.parse(shown.output);
    // Unlike the configuration, this has the files that are only reached by imports.
    const listed = this.run(this.config, ["--listFilesOnly"]).output.split(/\r?\n/);
    const files = listed.filter(
      (line) =>
        /\.[cm]?[jt]sx?$/.test(line) && !/\.d\.[cm]?ts$|\/node_modules\/|error TS\d/.test(line),
    );
    if (files.length === 0 && references) {
      throw new Failure(
        `${this.config} has only references; run typle check -p on each of those projects`,
      );
    }
    return { compilerOptions, files: files.map((file) => resolve(dirname(this.config), file)) };
  }

  /** Checks `config`, writing nothing outside `scratch`. */
  check(config: string, { compilerOptions }: Project, scratch: string): Diagnostic[] {
    const off = ["emitDeclarationOnly", "noCheck"].filter((name) => compilerOptions[name]);
    const { status, output } = this.run(config, [
      ...["--noEmit", "--incremental", "--tsBuildInfoFile", join(scratch, "check.tsbuildinfo")],
      ...["--allowUnreachableCode", ...off.flatMap((name) => [`--${name}`, "false"])],
    ]);
    const found = [
      ...output.matchAll(/^(?:(.+)\((\d+),(\d+)\): )?error (TS\d+): (.*(?:\r?\n .*)*)/gm),
    ];
    if (status !== 0 && found.length === 0) throw new Failure(`tsc failed:\n${output.trim()}`);
    return found.map(([, file, line, column, code, message]) => ({
      code,
      message,
      place: file
        ? { path: resolve(dirname(config), file), line: Number(line), column: Number(column) - 1 }
        : undefined,
    }));
  }

  private run(config: string, flags: string[]): { status: number | null; output: string } {
    const cwd = dirname(config);
    const args = [this.bin, "--project", config, "--pretty", "false", ...flags];
    const { status, stdout, stderr, error } = spawnSync(process.execPath, args, {
      cwd,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    if (error) throw error;
    return { status, output: status === 0 ? stdout : stdout + stderr };
  }
}
