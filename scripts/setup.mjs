// Installs and builds whatever is missing or stale. It runs before any dependency exists, so it is
// plain JavaScript. Its arguments name further folders to install.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, realpathSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const run = (command, folder = ".") =>
  execSync(command, { cwd: join(root, folder), stdio: ["ignore", 2, 2] });

function lastChange(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  const entries = readdirSync(join(root, path));
  return Math.max(stats.mtimeMs, ...entries.map((entry) => lastChange(join(path, entry))));
}

function install(folder) {
  const installed = lastChange(join(folder, "node_modules/.package-lock.json"));
  if (installed >= lastChange(join(folder, "package-lock.json"))) return;
  run("npm ci --include=dev --ignore-scripts", folder);
}

install(".");

// babel-plugin-macros and SWC look for a package in node_modules only, even from inside it.
const self = join(root, "node_modules", "typle.macro");
// In a clone that was moved or copied, it may lead nowhere or to the old one, or be a copy itself.
if (!existsSync(self) || realpathSync(self) !== realpathSync(root)) {
  rmSync(self, { recursive: true, force: true });
  symlinkSync("..", self, "junction");
}

for (const folder of process.argv.slice(2)) install(folder);

const inputs = ["src", "scripts", "package.json"];
if (lastChange("dist/.built") < Math.max(...inputs.map(lastChange))) run("npm run --silent build");
