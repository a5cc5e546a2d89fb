// Installs and builds whatever is missing or stale. It runs before any dependency exists, so it is
// plain JavaScript.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const run = (command) => execSync(command, { cwd: root, stdio: ["ignore", 2, 2] });

function lastChange(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  const entries = readdirSync(join(root, path));
  return Math.max(stats.mtimeMs, ...entries.map((entry) => lastChange(join(path, entry))));
}

if (lastChange("node_modules/.package-lock.json") < lastChange("package-lock.json")) {
  run("npm ci --include=dev --ignore-scripts");
}

// babel-plugin-macros and SWC look for a package in node_modules only, even from inside it.
const self = join(root, "node_modules", "typle.macro");
if (!existsSync(self)) symlinkSync(root, self, "junction");

const inputs = ["src", "scripts", "package.json"];
if (lastChange("dist/.built") < Math.max(...inputs.map(lastChange))) run("npm run --silent build");
