import { spawnSync } from "node:child_process";
import { dirname } from "node:path";

export const TARGET = "wasm32-wasip1";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "wasi-libc", "lld-22"];

export interface Toolchain {
  cargo: string;
  sysroot: string;
  env: Record<string, string>;
  cargoFlags: string[];
  rustFlags: string[];
}

export function findToolchain(): Toolchain {
  const toolchain = fromRustup() ?? fromDebian();
  if (toolchain) return toolchain;
  throw new Error(
    `no Rust toolchain for ${TARGET}. Run \`rustup target add ${TARGET}\`, or on Debian 12 ` +
      `\`apt-get install --no-install-recommends ${DEBIAN_PACKAGES.join(" ")}\``,
  );
}

function fromRustup(): Toolchain | undefined {
  if (!output("rustup", "target", "list", "--installed").includes(TARGET)) return undefined;
  const [sysroot] = output("rustc", "--print", "sysroot");
  return { cargo: "cargo", sysroot, env: {}, cargoFlags: [], rustFlags: [] };
}

/** Debian has no standard library for the target, but has what it takes to build one. */
function fromDebian(): Toolchain | undefined {
  const files = DEBIAN_PACKAGES.map((name) => output("dpkg", "-L", name));
  if (files.some((list) => list.length === 0)) return undefined;
  const [rustc, cargo, libc] = ["/bin/rustc", "/bin/cargo", "wasm32-wasi/libc.a"].map(
    (end) => files.flat().find((file) => file.endsWith(end)) ?? end,
  );
  return {
    cargo,
    sysroot: output(rustc, "--print", "sysroot")[0],
    env: { RUSTC: rustc, RUSTC_BOOTSTRAP: "1" },
    cargoFlags: ["-Zbuild-std=std,panic_abort"],
    rustFlags: ["-Clinker=wasm-ld-22", "-Clink-self-contained=no", `-Lnative=${dirname(libc)}`],
  };
}

/** The lines that a command prints, or none if it fails. */
function output(command: string, ...args: string[]): string[] {
  const { status, stdout } = spawnSync(command, args, { encoding: "utf8", maxBuffer: Infinity });
  return status === 0 ? stdout.trim().split(/\r?\n/) : [];
}
