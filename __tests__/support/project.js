import { spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const ROOT = join(__dirname, "../..");
/** `TYPLE_TYPESCRIPT` names the folder of another version to test with. */
export const TYPESCRIPT = process.env.TYPLE_TYPESCRIPT ?? join(ROOT, "node_modules/typescript");

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function node(args, cwd = ROOT) {
  return spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
}

/** A temporary project with `files`, and with this package and TypeScript installed. */
export function project(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "typle-test-")));
  folders.push(folder);
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/typle.macro"), "junction");
  symlinkSync(TYPESCRIPT, join(folder, "node_modules/typescript"), "junction");
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const list = (inner) =>
    readdirSync(join(folder, inner))
      .filter((name) => name !== "node_modules")
      .map((name) => (inner ? `${inner}/${name}` : name))
      .flatMap((name) => (statSync(join(folder, name)).isDirectory() ? list(name) : [name]));
  return {
    folder,
    read,
    contents: () => Object.fromEntries(list("").map((name) => [name, read(name)])),
    typle: (...args) => node([join(ROOT, "dist/cli.js"), ...args], folder),
    tsc: (...args) => node([join(TYPESCRIPT, "bin/tsc"), ...args], folder),
  };
}

export function tsconfig(compilerOptions = {}, others = {}) {
  const base = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    noEmit: true,
    skipLibCheck: true,
  };
  return JSON.stringify({ compilerOptions: { ...base, ...compilerOptions }, ...others });
}
