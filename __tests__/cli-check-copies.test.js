// Each file in check/ passes plain tsc. A comment `// expect: ...` says what `typle check` reports
// on the next line of code, and it reports nothing else.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { STRICTEST } from "./support/flags";
import { project, tsconfig } from "./support/project";

const FOLDER = join(__dirname, "check");
const files = Object.fromEntries(
  readdirSync(FOLDER).map((name) => [name, readFileSync(join(FOLDER, name), "utf8")]),
);

function expected(text) {
  const lines = text.split("\n");
  return lines.flatMap((line, i) => {
    const code = lines.findIndex((other, j) => j > i && !other.trim().startsWith("//"));
    const reports = /\/\/ expect: (.*)/.exec(line)?.[1].split("; ") ?? [];
    return reports.map((report) => `${code + 1} ${report}`);
  });
}

function reported(output, name) {
  const pattern = /^(\S+):(\d+):\d+ (?:error ([^:]+)|(trusted)|`.*?` is (not checked)):/gm;
  return [...output.matchAll(pattern)]
    .filter(([, file]) => file === name)
    .map(([, , line, ...report]) => `${line} ${report.join("")}`);
}

describe.each([
  ["strict", {}],
  ["the strictest flags", STRICTEST],
])("under %s", (_, options) => {
  let output;
  beforeAll(() => {
    const { typle } = project({
      ...files,
      "tsconfig.json": tsconfig({ jsx: "preserve", ...options }),
    });
    output = typle("check", "--list-trusted").stdout;
  });

  // Versions of TypeScript differ in the code for a type that does not fit, and in how many they report.
  const comparable = (reports) =>
    [...new Set(reports.map((report) => report.replace(/TS(1360|274\d)/, "TS2322")))].sort();
  test.each(Object.keys(files))("%s gets the reports that it expects", (name) => {
    expect(comparable(reported(output, name))).toEqual(comparable(expected(files[name])));
  });
});
