import type * as t from "@babel/types";
import { Refusal } from "../engine/errors";
import { pinAnnotations } from "../engine/find/annotations";
import { bindingOf, type Binding } from "../engine/syntax/binding";
import * as b from "../engine/syntax/build";
import { hoistedIdentifiers, lexicalIdentifiers } from "../engine/syntax/declarations";
import { placeInFile } from "../engine/syntax/files";
import { isClass, isFunction, isTypeSyntax, walk } from "../engine/syntax/walk";
import { readUnit, type Unit } from "../engine/unit";
import { Failure } from "../text/failure";
import { parse, wasParsedAsTypeScript, type Source } from "../text/parse";
import { stripTypes } from "./strip-types";

/** A name in another module. `*` is the whole module. */
export interface Imported {
  specifier: string;
  name: string;
  attributes?: t.ImportAttribute[];
  /** It is no plain import of code or JSON, as in `import defer` and `with { type: "text" }`. */
  isSpecial?: boolean;
}

/** The imports and exports of a module, by name. */
export class Interface {
  readonly imports: Map<string, Imported> = new Map();
  /** What each export is: a variable of the module, or a name in another. */
  readonly exports: Map<string, string | Imported> = new Map();
  /** The modules of `export * from`. */
  readonly stars: string[] = [];

  constructor({ body }: t.Program) {
    for (const node of body) if (node.type === "ImportDeclaration") this.addImport(node);
    for (const node of body) this.addExport(node);
  }

  private addImport(node: t.ImportDeclaration): void {
    const { source, specifiers, importKind, attributes } = node;
    for (const entry of importKind === "type" ? [] : specifiers) {
      const whole = entry.type === "ImportNamespaceSpecifier" ? "*" : "default";
      const name = entry.type === "ImportSpecifier" ? nameOf(entry.imported) : whole;
      this.imports.set(entry.local.name, {
        specifier: source.value,
        name,
        attributes: attributes ?? undefined,
        isSpecial: isSpecial(node),
      });
    }
  }

  private addExport(node: t.Statement): void {
    if ("exportKind" in node && node.exportKind === "type") return;
    if (node.type === "ExportAllDeclaration") this.stars.push(node.source.value);
    if (node.type === "ExportDefaultDeclaration") {
      const [id] =
        node.declaration.type === "Identifier" ? [node.declaration] : lexicalIdentifiers(node);
      if (id) this.exports.set("default", this.imports.get(id.name) ?? id.name);
    }
    if (node.type !== "ExportNamedDeclaration") return;
    for (const { name } of [...lexicalIdentifiers(node), ...hoistedIdentifiers([node])])
      this.exports.set(name, name);
    for (const entry of node.specifiers) {
      const whole = entry.type === "ExportNamespaceSpecifier" ? "*" : "default";
      const name = entry.type === "ExportSpecifier" ? nameOf(entry.local) : whole;
      const origin = node.source
        ? { specifier: node.source.value, name, isSpecial: isSpecial(node) }
        : (this.imports.get(name) ?? name);
      this.exports.set(nameOf(entry.exported), origin);
    }
  }
}

function isSpecial(node: t.ImportDeclaration | t.ExportNamedDeclaration): boolean {
  const isJson = ({ value }: t.ImportAttribute): boolean => value.value === "json";
  return Boolean("phase" in node && node.phase) || !(node.attributes ?? []).every(isJson);
}

function nameOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}

/** A file whose declarations can be looked up: the one being expanded, or one that it imports. */
export class Declarations {
  readonly bindings: Map<string, Binding> = new Map();
  readonly statements: Map<Binding, t.Statement> = new Map();

  constructor(
    readonly id: string,
    readonly unit: Unit,
    readonly names: Interface,
  ) {
    for (const statement of unit.program.body) {
      for (const each of [...lexicalIdentifiers(statement), ...hoistedIdentifiers([statement])]) {
        const binding = bindingOf(each) as Binding;
        this.bindings.set(binding.name, binding);
        this.statements.set(binding, statement);
      }
    }
  }
}

/** Another module. It is parsed only if it may have the name that is wanted, and is never run. */
export class Module {
  readonly isJson: boolean;
  readonly hasMacros: boolean;
  private parsed: { program: t.Program; names: Interface } | null | undefined;
  private analysed: Declarations | null | undefined;

  constructor(
    readonly id: string,
    readonly source: Source,
  ) {
    this.isJson = /\.json$/i.test(source.name);
    this.hasMacros = /["']typle\.macro["']/.test(source.code);
  }

  mayExport(name: string): boolean {
    const { code } = this.source;
    return (
      this.isJson ||
      (code.includes("export") && (code.includes(name) || /\bexport\s*\*/.test(code)))
    );
  }

  /** By its text alone, so a comment can mislead it. */
  seemsToDeclare(name: string): boolean {
    const declarations = this.source.code.matchAll(
      /^export (?:async )?(?:function|const|let|var|class) ([\w$]+)/gm,
    );
    return [...declarations].some(([, declared]) => declared === name);
  }

  get mayReexport(): boolean {
    return /\bexport\s*[*{]|\bexport\s+default\s+[\w$]+\s*(;|$)/m.test(this.source.code);
  }

  /** Nothing if it cannot be parsed. Its own build reports that. */
  get names(): Interface | undefined {
    if (this.parsed === undefined) {
      const program = orNull(
        () => parse(this.isJson ? jsonAsModule(this.source) : this.source).program,
      );
      if (program) program.body = program.body.flatMap(withNamedDefault);
      this.parsed = program && { program, names: new Interface(program) };
    }
    return this.parsed?.names;
  }

  get declarations(): Declarations | undefined {
    if (this.analysed === undefined) this.analysed = orNull(() => this.analyse());
    return this.analysed ?? undefined;
  }

  private analyse(): Declarations | null {
    const { names, parsed } = this;
    if (!names || !parsed) return null;
    const { program } = parsed;
    // A framework replaces the exports of such a module, and its code must not reach a browser.
    if (program.directives.some(({ value }) => /^use (server|cache)/.test(value.value)))
      return null;
    const typescript = wasParsedAsTypeScript(program);
    if (typescript || /@flow\b/.test(this.source.code)) stripTypes(program);
    const unit = readUnit(program, { typescript, isImported: true }) as Unit;
    if (unit.usage.toExpand().some(({ dynamicScope }) => dynamicScope)) return null;
    pinAnnotations(program, new Set(program.body));
    walk(
      program,
      (node) => void (node.leadingComments = node.innerComments = node.trailingComments = null),
    );
    placeInFile(program, this.source);
    return new Declarations(this.id, unit, names);
  }
}

function orNull<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (error instanceof Failure || error instanceof Refusal || error instanceof SyntaxError)
      return null;
    throw error;
  }
}

/** JSON is followed only where it is given to `typleConst`, which then vouches for it. */
function jsonAsModule({ name, code }: Source): Source {
  const data: unknown = JSON.parse(code.replace(/^\uFEFF/, ""));
  // In a literal it would set the prototype.
  if (code.includes('"__proto__"')) throw new SyntaxError("a key is __proto__");
  const keys = Array.isArray(data)
    ? []
    : Object.keys(Object(data)).filter((key) => key !== "default");
  const members = keys.map(
    (key, i) =>
      `const _${i} = data[${JSON.stringify(key)}]; export { _${i} as ${JSON.stringify(key)} };`,
  );
  const head = `import { typleConst } from "typle.macro"; const data = typleConst(${code}\n); export { data as default };`;
  return { name, code: head + members.join(""), language: "js" };
}

/** `export default 3` gets a `const`, like any other export. */
function withNamedDefault(node: t.Statement): t.Statement[] {
  if (node.type !== "ExportDefaultDeclaration") return [node];
  const { declaration } = node;
  const isDeclaration =
    declaration.type.endsWith("Declaration") && (isFunction(declaration) || isClass(declaration));
  if (
    declaration.type === "Identifier" ||
    isTypeSyntax(declaration) ||
    (isDeclaration && "id" in declaration && declaration.id)
  )
    return [node];
  const value = {
    ...declaration,
    type: declaration.type.replace("Declaration", "Expression"),
  } as t.Expression;
  // No variable that is written can have this name.
  const local = (): t.Identifier => b.name("default");
  const specifiers: t.ExportSpecifier[] = [
    { type: "ExportSpecifier", local: local(), exported: local() },
  ];
  return [b.declare("const", [[local(), value]]), { type: "ExportNamedDeclaration", specifiers }];
}
