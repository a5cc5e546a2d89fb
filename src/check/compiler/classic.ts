import type TypeScript from "typescript";
import type { Compiler, Diagnostic, Files } from "./compiler";

/** TypeScript 5 and 6. */
export function classicCompiler(ts: typeof TypeScript, files: Files): Compiler {
  function readFile(path: string): string | undefined {
    const text = files.read(path);
    const hasCopies = files.waiting.has(path) && files.makeCopies(path);
    return (hasCopies ? files.read(path) : text) ?? ts.sys.readFile(path);
  }

  function check(config: string): Diagnostic[] {
    const fatal: TypeScript.Diagnostic[] = [];
    const parsed = ts.getParsedCommandLineOfConfigFile(config, undefined, {
      ...ts.sys,
      readFile,
      onUnRecoverableConfigFileDiagnostic: (diagnostic) => fatal.push(diagnostic),
    });
    if (!parsed) return fatal.map((diagnostic) => convert(diagnostic, false));
    const host = Object.assign(ts.createCompilerHost(parsed.options), {
      readFile,
      useSourceOfProjectReferenceRedirect: () => true,
      // As `tsc` does, since 5.3.
      jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeErrors,
    });
    const program = ts.createProgram({
      host,
      rootNames: parsed.fileNames,
      options: parsed.options,
      projectReferences: parsed.projectReferences,
      configFileParsingDiagnostics: ts.getConfigFileParsingDiagnostics(parsed),
    });
    if (files.takeChanged().length > 0) return check(config);
    const syntax = new Set<TypeScript.Diagnostic>(program.getSyntacticDiagnostics());
    return ts
      .getPreEmitDiagnostics(program)
      .filter(({ category }) => category === ts.DiagnosticCategory.Error)
      .map((diagnostic) => convert(diagnostic, syntax.has(diagnostic)));
  }

  function convert(diagnostic: TypeScript.Diagnostic, isSyntax: boolean): Diagnostic {
    const { code, messageText, file, start = 0, length = 0 } = diagnostic;
    return {
      code,
      isSyntax,
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
      span: file && { path: file.fileName, text: file.text, start, end: start + length },
    };
  }

  return { check };
}
