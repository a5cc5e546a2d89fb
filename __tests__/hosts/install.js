// Packs the package, and installs it beside the hosts in a folder outside the checkout.
const { execSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} = require("node:fs");
const { tmpdir } = require("node:os");
const { join } = require("node:path");

const run = (command, cwd) =>
  execSync(command, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

/** The hosts are large, so they stay installed for as long as their lock file is the same. */
function installTools(tools, tarball) {
  const hash = createHash("sha256")
    .update(readFileSync(join(tools, "package-lock.json")))
    .digest("hex");
  const folder = join(realpathSync(tmpdir()), `typle-hosts-${hash.slice(0, 12)}`);
  mkdirSync(folder, { recursive: true });
  for (const name of ["package.json", "package-lock.json"])
    cpSync(join(tools, name), join(folder, name));
  if (!existsSync(join(folder, "installed"))) run("npm ci --ignore-scripts", folder);
  writeFileSync(join(folder, "installed"), "");
  for (const old of ["node_modules/typle.macro", "projects"])
    rmSync(join(folder, old), { recursive: true, force: true });
  run(`npm install --no-save --ignore-scripts "${tarball}"`, folder);
  return folder;
}

module.exports = () => {
  const packed = join(realpathSync(tmpdir()), "typle-hosts-packed");
  mkdirSync(packed, { recursive: true });
  const name = run(
    `npm pack --ignore-scripts --silent --pack-destination "${packed}"`,
    join(__dirname, "../.."),
  )
    .trim()
    .split("\n")
    .pop();
  process.env.TYPLE_TARBALL = join(packed, name);
  process.env.TYPLE_HOSTS = installTools(join(__dirname, "tools"), process.env.TYPLE_TARBALL);
  process.env.TYPLE_HOSTS_BABEL8 = installTools(
    join(__dirname, "tools/babel8"),
    process.env.TYPLE_TARBALL,
  );
  process.env.TYPLE_HOSTS_NEXT15 = installTools(
    join(__dirname, "tools/next15"),
    process.env.TYPLE_TARBALL,
  );
  process.env.TYPLE_HOSTS_OLD_SWC = installTools(
    join(__dirname, "tools/old-swc"),
    process.env.TYPLE_TARBALL,
  );
};
