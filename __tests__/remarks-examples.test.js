// Takes each speed-up away from the examples in turn. None may go in silence.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { traverseFast } from "@babel/types";
import { BuildError } from "../src/engine/errors";
import { valueOf } from "../src/engine/known/evaluate";
import { UNKNOWN } from "../src/engine/known/value";
import { fileOf } from "../src/engine/syntax/files";
import { Disk } from "../src/link/disk";
import { runSync } from "../src/link/host";
import { expandLinkedTree } from "../src/standalone/expand";
import { parse } from "../src/text/parse";
import { remarksFor } from "../src/standalone/remarks";

function sourcesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const paths = names.map((name) => join(folder, name));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(path, "utf8")]));
}

const EXAMPLES = sourcesIn("examples");

function expand(files, name, observer) {
  const file = { name, code: files[name] };
  const { program } = parse(file);
  const used = new Set([name]);
  const disk = new Disk({
    read: (id) =>
      relative(".", id) in files
        ? { name: relative(".", id), code: files[relative(".", id)] }
        : undefined,
    watch: (id) => used.add(relative(".", id)),
  });
  const [remarks, following] = remarksFor(file, disk.followingOf(name));
  runSync(expandLinkedTree(program, file, {}, { remarks, observer }, following));
  return { program, remarks: remarks.all, used };
}

function nodesOf(root, wanted) {
  const nodes = [];
  traverseFast(root, (node) => void (wanted(node) && nodes.push(node)));
  return nodes;
}

const treeOf = (name) => parse({ name, code: EXAMPLES[name] }).program;
const isCallOf = (macro, node) => node?.type === "CallExpression" && node.callee.name === macro;

/** The remarks and build errors that there are once `name` has `code`. */
function reportsAfter(name, code) {
  return originals
    .filter(({ used }) => used.has(name))
    .flatMap(({ name: user }) => {
      try {
        return expand({ ...EXAMPLES, [name]: code }, user).remarks;
      } catch (error) {
        if (!(error instanceof BuildError) || error.code === "internal") throw error;
        return { isError: true, cause: error.message };
      }
    });
}

/** The text of `name` with `node` replaced. */
function replace(name, node, edit) {
  const code = EXAMPLES[name];
  return code.slice(0, node.start) + edit(code.slice(node.start, node.end)) + code.slice(node.end);
}

/** Every other place stays where it is. */
const withoutMacro = (text) =>
  text.replace(/^\w+/, (macro) => " ".repeat(macro.length)).replace(/,(?=\s*\)$)/, " ");

function expectReport(reports, names) {
  const summaries = reports.map((report) =>
    report.isError || names(report) ? "named" : report.cause,
  );
  expect(summaries).toContain("named");
}

function isInside({ file, loc }, name, node) {
  return file.name === name && node.start <= loc.start.index && loc.start.index < node.end;
}

/** The places of the variables that some copy knew something of, and the remarks on each example. */
const known = new Set();
const WITHOUT_MAIN = Object.fromEntries(
  Object.entries(EXAMPLES).map(([name, code]) => [name, code.split("export default")[0]]),
);
const originals = Object.keys(EXAMPLES).map((name) => {
  const observer = {
    copy: (site, write) => write(),
    enter() {},
    leave(source, code, knowledge) {
      if (source.type === "Identifier" && valueOf(knowledge, code) !== UNKNOWN)
        known.add(`${fileOf(source)?.name ?? name}:${source.loc.start.index}`);
    },
  };
  expand(WITHOUT_MAIN, name, observer);
  return { name, ...expand(EXAMPLES, name) };
});

/** An inline function that learns nothing from its calls saves only those, as the JavaScript engine would. */
function learnsFromCalls(name, node) {
  if (!node.params) return true;
  const identifiers = (root) => nodesOf(root, ({ type }) => type === "Identifier");
  const parameters = node.params.flatMap(identifiers).map((id) => id.name);
  return identifiers(node.body).some(
    (id) => parameters.includes(id.name) && known.has(`${name}:${id.start}`),
  );
}

/** Each match in the examples, with its place for a title. */
function everywhere(find) {
  return Object.keys(EXAMPLES).flatMap((name) =>
    find(treeOf(name), name).map((node) => ({
      name,
      node,
      place: `${name}:${node.loc.start.line}`,
    })),
  );
}

test.each(originals)("$name gets no remark", ({ remarks }) => {
  expect(remarks.map(({ cause }) => cause)).toEqual([]);
});

test.each(Object.keys(sourcesIn("src/tuple")))("%s gets no remark", (name) => {
  expect(expand(sourcesIn("src/tuple"), name).remarks.map(({ cause }) => cause)).toEqual([]);
});

test.each(
  everywhere((tree, name) =>
    nodesOf(
      tree,
      (node) => isCallOf("typleInline", node) && learnsFromCalls(name, node.arguments[0]),
    ),
  ),
)("without the typleInline at $place", ({ name, node }) => {
  const [declarator] = nodesOf(treeOf(name), ({ init }) => init?.start === node.start);
  const helper = (declarator?.id ?? node.arguments[0]).name;
  expectReport(
    reportsAfter(name, replace(name, node, withoutMacro)),
    (remark) => remark.cause.includes(`\`${helper}\``) || isInside(remark, name, node),
  );
});

test.each(
  everywhere((tree) =>
    tree.body
      .flatMap((statement) => (statement.declaration ?? statement).declarations ?? [])
      .filter(({ init }) =>
        /^(Array|Object)Expression$/.test(
          (isCallOf("typleConst", init) ? init.arguments[0] : init)?.type,
        ),
      ),
  ),
)("with the table at $place undeclared, and given away", ({ name, node: { id, init } }) => {
  const code = `${replace(name, init, withoutMacro)}\nregister(${id.name});`;
  expectReport(reportsAfter(name, code), ({ cause }) => cause.includes(`\`${id.name}\``));
});

test.each(
  everywhere((tree) =>
    nodesOf(tree, ({ right, init }) =>
      isCallOf("typleConst", right ?? init?.declarations?.[0].init),
    ),
  ),
)("with the loop at $place left to run time", ({ name, node }) => {
  const head = node.right ?? node.init.declarations[0].init;
  expectReport(
    reportsAfter(name, replace(name, head, withoutMacro)),
    ({ code }) => code === "loop-kept" || code === "array-built",
  );
});

/** The first index of each local array that a macro makes, and that expansion turns into variables. */
function indexesOfVanishedArrays(tree, name) {
  const declaresArray = ({ type, id }) => type === "VariableDeclarator" && id.type === "Identifier";
  const { program } = originals.find((original) => original.name === name);
  const kept = nodesOf(program, declaresArray).map(({ id }) => id.loc?.start.index);
  return tree.body.flatMap((statement) =>
    nodesOf(statement, (node) => declaresArray(node) && isCallOf("typleFor", node.init))
      .filter(({ id }) => !kept.includes(id.start))
      .flatMap(({ id }) =>
        nodesOf(statement, (node) => node.computed && node.object?.name === id.name).slice(0, 1),
      ),
  );
}

test.each(everywhere(indexesOfVanishedArrays))(
  "with a run-time index at $place",
  ({ name, node }) => {
    expectReport(
      reportsAfter(
        name,
        replace(name, node.property, (index) => `(${index}) + globalThis.shift`),
      ),
      (remark) => remark.code === "array-built" && isInside(remark, name, node),
    );
  },
);
