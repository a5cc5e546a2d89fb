import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build, type BuildOptions } from "esbuild";

process.chdir(join(__dirname, ".."));

const shared: BuildOptions = { bundle: true, target: "es2022", outdir: "dist", outbase: "src" };

/** Code that runs in users' programs: free of dependencies, as CommonJS and as an ES module. */
async function buildRunTime(entry: string, options: BuildOptions = {}): Promise<void> {
  const common: BuildOptions = { ...shared, ...options, entryPoints: [`src/${entry}.ts`] };
  await build({ ...common, format: "cjs", platform: "node" });
  await build({ ...common, format: "esm", outExtension: { ".js": ".mjs" } });
}

/** Code that runs in users' builds. */
async function buildTools(entries: string[]): Promise<void> {
  const entryPoints = entries.map((entry) => `src/${entry}.ts`);
  await build({ ...shared, entryPoints, format: "cjs", platform: "node", packages: "external" });
}

function buildTypes(): void {
  const tsc = require.resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { stdio: "inherit" });
  writeFileSync("dist/index.d.mts", 'export * from "./types/index.js";\n');
}

async function main(): Promise<void> {
  rmSync("dist", { recursive: true, force: true });
  await buildRunTime("index");
  await buildTools(["babel", "macro"]);
  buildTypes();
  writeFileSync("dist/.built", "");
}

void main();
