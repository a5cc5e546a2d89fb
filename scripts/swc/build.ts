// Builds the SWC plugin into swc/typle.wasm and stamps it. With `--out <file>` it only writes there.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { currentStamp, ROOT, STAMP, WASM } from "./stamp";
import { findToolchain, TARGET } from "./toolchain";

const { out } = parseArgs({ options: { out: { type: "string" } } }).values;
const crate = join(ROOT, "swc-plugin");
const targetDir = resolve(crate, process.env.CARGO_TARGET_DIR ?? "target");
const toolchain = findToolchain();

/**
 * The dependencies are built for size. With these, the plugin's own code is an eighth faster than that, and
 * stays under 2 MB, which it does not with all the inlining of level 2.
 */
const FOR_SPEED = [
  "-Copt-level=2",
  "-Cllvm-args=-inline-threshold=75",
  "-Cllvm-args=-inlinehint-threshold=250",
];

function cargo(args: string[], rustFlags: string[] = []): void {
  const env = { ...process.env, ...toolchain.env, CARGO_ENCODED_RUSTFLAGS: rustFlags.join("\x1f") };
  execFileSync(toolchain.cargo, ["--locked", ...args], { cwd: crate, env, stdio: "inherit" });
}

/** Panic messages carry the paths of sources, and the folder of the crates is named after a registry. */
function anonymousPaths(): string[] {
  const registries = join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "registry/src");
  const crates = readdirSync(registries).map((name) => `${join(registries, name)}=crates`);
  const prefixes = [`${toolchain.sysroot}=rust`, `${targetDir}=target`, ...crates];
  return prefixes.map((prefix) => `--remap-path-prefix=${prefix}`);
}

cargo(["fetch"]);
cargo(
  ["rustc", "--release", "--target", TARGET, ...toolchain.cargoFlags, "--", ...FOR_SPEED],
  [
    // Nodes that only a newer host knows are passed through.
    "--cfg=swc_ast_unknown",
    // The host's functions are linked when it loads the plugin.
    "-Clink-arg=--allow-undefined",
    // With the default stack, an expression 1,024 deep traps.
    "-Clink-arg=-zstack-size=16777216",
    ...toolchain.rustFlags,
    ...anonymousPaths(),
  ],
);
copyFileSync(join(targetDir, TARGET, "release/typle_swc_plugin.wasm"), out ?? WASM);
chmodSync(out ?? WASM, 0o644);
if (!out) writeFileSync(STAMP, `${JSON.stringify(currentStamp(), null, 2)}\n`);
