import { readFileSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import ts from "typescript";
import { withOverloads } from "../../src/length-types/overloads";
import { print } from "../../src/text/print";

/** The files whose callbacks only infer through an overload for each length. */
const OVERLOADED = ["pipe", "flow", "fold-left"].map((name) =>
  resolve(`src/tuple/applying/${name}.ts`),
);

export function buildTypes(): void {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  Object.assign(options, {
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    noCheck: true,
  });
  Object.assign(options, { rootDir: "src", outDir: "dist/types" });

  const host = ts.createCompilerHost(options);
  host.readFile = (path) =>
    OVERLOADED.includes(resolve(path)) ? overloaded(path) : ts.sys.readFile(path);
  const entries = [
    "src/index.ts",
    "src/tuple/index.ts",
    "src/babel.ts",
    "src/swc.ts",
    "src/eslint.ts",
    "src/register.ts",
    "src/loaders/expand.ts",
    ...ts.sys.readDirectory("src/bundlers"),
  ];
  const program = ts.createProgram(entries, options, host);
  for (const file of program.getSourceFiles().filter(isPublic)) {
    const { diagnostics } = program.emit(file);
    if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, host));
  }
  writeFileSync("dist/index.d.mts", 'export * from "./types/index.js";\n');
  writeFileSync("dist/tuple/index.d.mts", 'export * from "../types/tuple/index.js";\n');
}

function isPublic({ fileName }: ts.SourceFile): boolean {
  const isSource = resolve(fileName).startsWith(resolve("src"));
  const isOffered =
    /src\/(index|babel|swc|eslint|register|loaders\/expand|engine\/options|(runtime|tuple|bundlers)\/.*)\.ts$/.test(
      fileName,
    );
  return isSource && isOffered && basename(fileName) !== "plugin.ts";
}

function overloaded(name: string): string {
  const file = { name, code: readFileSync(name, "utf8") };
  const refuse = (message: string): never => {
    throw new Error(message);
  };
  return print(withOverloads(file, {}, refuse), file).code;
}
