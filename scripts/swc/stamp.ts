import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const ROOT: string = join(__dirname, "../..");
export const WASM: string = join(ROOT, "swc/typle.wasm");
export const STAMP: string = join(ROOT, "swc-plugin/stamp.json");

export interface Stamp {
  sources: string;
  wasm: string;
}

/** Ties the committed binary to what it is built from. */
export function currentStamp(): Stamp {
  const modules = readdirSync(join(ROOT, "swc-plugin/src"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".rs"))
    .map((name) => `src/${name.replaceAll("\\", "/")}`);
  const crate = ["Cargo.toml", "Cargo.lock", "build.rs", ...modules.sort()];
  const sources = createHash("sha256");
  const outside = ["src/errors.json", "src/conventions.json", "scripts/swc/build.ts"];
  for (const file of [...outside, ...crate.map((name) => `swc-plugin/${name}`)]) {
    // A checkout on Windows may have other line endings.
    sources.update(`${file}\0${readFileSync(join(ROOT, file), "utf8").replaceAll("\r\n", "\n")}\0`);
  }
  const wasm = createHash("sha256").update(readFileSync(WASM));
  return { sources: sources.digest("hex"), wasm: wasm.digest("hex") };
}
