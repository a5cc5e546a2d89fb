import { realpathSync } from "node:fs";
import { relative, resolve } from "node:path";
import type { Options } from "../engine/options";
import type { Disk } from "../link/disk";
import type { Files, Span } from "./compiler/compiler";
import { withChecking } from "./compiler/configs";
import { readText } from "./compiler/read-text";
import { exportedName } from "./copies/modules";
import { instrument, type Instrumented } from "./instrument";
import { isInstalled } from "./source/sources";

const SOURCE = /(?<!\.d)\.[cm]?[jt]sx?$/i;

/** What the compiler reads in place of the files of a project. The keys are real paths. */
export class Overlay implements Files {
  readonly files: Map<string, Instrumented | undefined> = new Map();
  /** What was thrown for each file that cannot be expanded. */
  readonly refusals: unknown[] = [];
  /** The files with macros that the compiler has asked for, since this was last cleared. */
  readonly seen: Set<string> = new Set();
  readonly waiting: Set<string> = new Set();
  /** The names that copies in other files need of a module. */
  private readonly borrowed = new Map<string, Set<string>>();
  private readonly changed = new Set<string>();

  constructor(
    private readonly limits: Options,
    /** Absent where imports are not followed. */
    private readonly disk: Disk | undefined,
    /** The path of the declarations that copies use. */
    private readonly support: string,
  ) {}

  read(path: string): string | undefined {
    const isConfig = path.endsWith(".json") && !path.endsWith("package.json");
    const code = isConfig || SOURCE.test(path) ? readText(path) : undefined;
    if (isConfig || code === undefined) return code && withChecking(code);
    const hasMacros = /["']typle\.macro["']/.test(code);
    if (!hasMacros && this.borrowed.size === 0) return undefined;
    const real = realpathSync(path);
    if (hasMacros) this.seen.add(real);
    if (hasMacros && !this.files.has(real) && !isInstalled(real)) this.waiting.add(path);
    const text = this.files.get(real)?.output?.text;
    const names = [...(this.borrowed.get(real) ?? [])];
    if (names.length === 0) return text;
    const exports = names.map((name) => `${name} as ${exportedName(real, name)}`);
    return `${text ?? code}${EXPORTS}{ ${exports.join(", ")} };\n`;
  }

  makeCopies(path: string): boolean {
    const real = realpathSync(path);
    this.waiting.delete(path);
    if (!this.files.has(real)) this.instrument(real, readText(path) ?? "");
    return this.files.get(real)?.output !== undefined;
  }

  takeChanged(): string[] {
    const changed = [...this.changed];
    this.changed.clear();
    return changed;
  }

  /** Whether `span` is in what no user wrote, and no copy holds. */
  isOwn({ path, text, start }: Span): boolean {
    const exports = this.borrowed.size > 0 ? text.lastIndexOf(EXPORTS) : -1;
    return resolve(path) === this.support || (exports !== -1 && start > exports);
  }

  private instrument(id: string, code: string): void {
    const { disk, limits, support } = this;
    this.files.set(id, undefined);
    try {
      const file = instrument(
        { name: relative("", id), code },
        limits,
        disk?.followingOf(id),
        support,
      );
      this.files.set(id, file);
      for (const [path, names] of file?.borrowed ?? []) {
        const before = this.borrowed.get(path) ?? new Set();
        const after = new Set([...before, ...names]);
        if (after.size > before.size) this.changed.add(path);
        this.borrowed.set(path, after);
      }
    } catch (error) {
      this.refusals.push(error);
    }
  }
}

const EXPORTS = "\n;/* for the copies in other files */ export ";
