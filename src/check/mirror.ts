import {
  copyFileSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, parse, relative, sep } from "node:path";

/**
 * A temporary view of the disk in which some files have other contents. Only the folders above those
 * files are real, and the rest are links, so every path in a project resolves as it does outside.
 */
export class Mirror {
  readonly folder: string = realpathSync(mkdtempSync(join(tmpdir(), "typle-check-")));
  private readonly root: string = join(this.folder, "root");

  constructor(private readonly anchor: string) {}

  /** Fills the mirror. The keys of `changed` are absolute paths. */
  write(changed: Map<string, string>): void {
    const folders = new Set([this.anchor, ...changed.keys()].flatMap(foldersAbove));
    for (const folder of folders) mkdirSync(this.inside(folder), { recursive: true });
    for (const folder of folders) {
      for (const path of entriesOf(folder)) {
        if (!folders.has(path) && !changed.has(path) && path !== this.folder)
          link(path, this.inside(path));
      }
    }
    for (const [path, text] of changed) writeFileSync(this.inside(path), text, { flag: "wx" });
  }

  inside(path: string): string {
    return join(this.root, path.slice(parse(path).root.length));
  }

  outside(path: string): string {
    return path.startsWith(this.root + sep)
      ? join(parse(this.anchor).root, relative(this.root, path))
      : path;
  }

  /** `text` without the mirror in the paths that it quotes. */
  hide(text: string): string {
    return text.replaceAll(this.root.replaceAll(sep, "/"), "");
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [...foldersAbove(parent), parent];
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder).map((name) => join(folder, name));
  } catch {
    // A folder above the project may be closed to listing. These are what tsc looks for there.
    return ["node_modules", "package.json"].map((name) => join(folder, name));
  }
}

/** Windows lets everyone link a folder, but not a file. There the files that tsc reads are copied. */
function link(path: string, place: string): void {
  if (process.platform !== "win32") return symlinkSync(path, place);
  if (/\.([cm]?[jt]sx?|json)$/.test(path) && statSync(path).isFile()) copyFileSync(path, place);
  else symlinkSync(path, place, "junction");
}
