import { cpSync, readFileSync, realpathSync, renameSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { node, project, ROOT } from "./support/project";

/** A clone with nothing to install or build, in the folder `first`. */
function clone() {
  const { folder } = project({
    "first/scripts/setup.mjs": readFileSync(join(ROOT, "scripts/setup.mjs")),
    "first/node_modules/.package-lock.json": "",
    "first/dist/.built": "",
  });
  const path = (name) => join(folder, name);
  const setUp = (name) => {
    utimesSync(path(`${name}/dist/.built`), new Date(), new Date(Date.now() + 60_000));
    expect(node(["scripts/setup.mjs"], path(name))).toMatchObject({ status: 0, stderr: "" });
    expect(realpathSync(path(`${name}/node_modules/typle.macro`))).toBe(path(name));
  };
  return { path, setUp };
}

test("a clone that was set up can be moved", () => {
  const { path, setUp } = clone();
  setUp("first");
  renameSync(path("first"), path("second"));
  setUp("second");
});

test.each([
  ["leads nowhere", (path, link) => symlinkSync(path("gone"), link, "junction")],
  ["leads to another clone", (path, link) => symlinkSync(path("first"), link, "junction")],
  ["was copied as a folder", (path, link) => cpSync(path("first"), link, { recursive: true })],
])("a link to the package that %s is made anew", (_, spoil) => {
  const { path, setUp } = clone();
  cpSync(path("first"), path("second"), { recursive: true });
  spoil(path, path("second/node_modules/typle.macro"));
  setUp("second");
  setUp("first");
});
