// Looks at expansion as it goes, and remarks on what an author could have had done at build time.
import type * as t from "@babel/types";
import { asCallOf } from "../../find/macros";
import { isForCompiler } from "../../find/ordinary";
import type { Tidied } from "../../finish/tidy/tidy";
import { valueOf } from "../../known/evaluate";
import { isClosure, isStatic, UNKNOWN, type Closure } from "../../known/value";
import type { RemarkCode, Remarks } from "../../remarks";
import { bindingOf, type Binding } from "../../syntax/binding";
import { isDerived } from "../../syntax/produced";
import { isFunction, isMember, literalKey, unwrap, walk, type Member } from "../../syntax/walk";
import { traitsOf } from "../calls/traits";
import type { Expansion } from "../expansion";
import { sitesOf } from "../place";
import { keepsArray } from "./arrays";
import { Calls, callsWithSettings, standsForSeveral } from "./calls";
import { rootOf } from "./data";
import { copyingsIn } from "./folds";
import { mayRunOften } from "./frequency";
import { Functions } from "./functions";
import { findRebuilt, findScratch } from "./left-over";
import { howToUnroll, howToUnrollMethod } from "./loops";
import { findMixed } from "./mixed-results";
import { Patterns } from "./patterns";
import { identityOf } from "./roles";
import { fixedStringCall } from "./strings";
import { Tables } from "./tables";
import { Variables } from "./variables";
import { wordsFor, type Case, type Words } from "./wording";

export class Critic {
  private readonly functions: Functions;
  private readonly calls: Calls;
  private readonly patterns: Patterns;
  private readonly tables: Tables;
  private readonly variables: Variables;
  /** The arrays of the code that is left to run time on purpose. */
  private readonly indexedInLoops = new Set<Binding | undefined>();
  private readonly keptSpreads = new Set<t.Node["loc"]>();
  private readonly subjects = new Set<object>();

  constructor(
    private readonly x: Expansion,
    private readonly remarks: Remarks,
  ) {
    this.functions = new Functions(x, remarks.lookUp);
    this.calls = new Calls(x, this.functions);
    this.patterns = new Patterns(x);
    this.tables = new Tables(x);
    this.variables = new Variables(x);
  }

  /** The whole source, with the statements that are not expanded. */
  file(): void {
    for (const { callee } of callsWithSettings(this.x.file.statements, this.functions))
      this.helper(callee, wordsFor("helper-called", "arguments"));
  }

  /** A member that did not fold. */
  member(code: t.MemberExpression): void {
    const { x } = this;
    if (x.place.lenient) this.indexedInLoops.add(bindingOf(code.object));
    if (!x.inCopy) return;
    const hasStaticKey = !code.computed || isStatic(valueOf(x.knowledge, code.property));
    const isPart =
      code.computed || isDerived(code.property) || valueOf(x.knowledge, code.object) === UNKNOWN;
    if (hasStaticKey && isPart && literalKey(code) !== "length") this.table(code.object);
    if (!hasStaticKey && keepsArray(x, code))
      this.add("array-built", code, {}, bindingOf(code.object));
  }

  /** `code` is read at a static key. */
  table(code: t.Expression): void {
    const table = rootOf(code);
    if (!table || this.subjects.has(identityOf(table))) return;
    const { name } = table;
    const verdict = this.tables.judge(code, table);
    if (verdict === "computed") this.add("table-computed", code, { name }, table);
    else if (verdict !== "no table")
      this.add("table-read", code, wordsFor("table-read", verdict, { name }), table);
  }

  /** A local array stays one because of `index`. Expansion is over, so there is no place to ask. */
  array(binding: Binding, index: t.Node): void {
    if (this.indexedInLoops.has(binding)) return;
    const users = binding.declaration ? [binding.declaration] : [];
    if (this.isFirstOn(identityOf(binding))) this.remarks.add("array-built", index, {}, users);
  }

  /** The source's `pattern` is bound as it is written. */
  pattern(pattern: t.Node): void {
    const { lenient, onTrial } = this.x.place;
    if (pattern.type === "ArrayPattern" && !lenient && !onTrial) this.patterns.consider(pattern);
  }

  /** What is still built or iterated, now that the code is tidy. */
  tidied({ statements, census }: Tidied): void {
    this.leftOver("rebuilt-in-loop", findRebuilt(statements));
    this.leftOver("scratch-built", findScratch(census));
    this.leftOver("result-built", findMixed(census, statements));
    for (const { source, sites } of this.patterns.leftIn(statements))
      this.remarks.add("pattern-iterates", source, {}, sites);
  }

  private leftOver(code: RemarkCode, variables: Binding[]): void {
    for (const binding of variables) {
      if (binding.declaration && this.isFirstOn(identityOf(binding)))
        this.remarks.add(code, binding.declaration);
    }
  }

  /** A call that stays one. */
  call(code: t.CallExpression, source: t.CallExpression): void {
    const callee = unwrap(source.callee);
    const array = isMember(callee) && asCallOf("typleConst", callee.object);
    if (array && source.arguments.some((argument) => isFunction(unwrap(argument))))
      return this.add("unrolls-nothing", array.node);
    const method = unwrap(code.callee);
    if (isMember(callee) && isMember(method)) this.method(callee, method, code.arguments);
    const loss = !isForCompiler(source) && this.calls.lossAt(code, source);
    if (loss) this.helper(callee, loss);
  }

  private method(source: Member, code: Member, args: t.Node[]): void {
    if (!mayRunOften(this.x.place, source)) return;
    const fix = howToUnrollMethod(this.x, source, code);
    if (fix) this.add("loop-kept", source, wordsFor("loop-kept", fix));
    const words = fixedStringCall(this.x, code, args);
    if (words) this.add("string-computed", source, words);
  }

  private helper(callee: t.Node, loss: Words): void {
    const words = wordsFor("helper-called", standsForSeveral(callee) ? "several" : "one", loss);
    this.add("helper-called", callee, words, bindingOf(callee));
  }

  /** An object literal keeps its spreads. */
  spreads({ properties }: t.ObjectExpression): void {
    for (const { loc } of properties) this.keptSpreads.add(loc);
  }

  /** A fold from the source `init` has been written out as `steps` calls of `callback`. */
  fold(callback: t.Node, init: t.Node, steps: number): void {
    if (steps < 2 || !mayRunOften(this.x.place, callback)) return;
    for (const [node, fix] of copyingsIn(callback, init)) {
      if (fix === "concat" || this.keptSpreads.has(node.loc))
        this.add("accumulator-copied", node, wordsFor("accumulator-copied", fix));
    }
  }

  /** The callback of a macro is called with `args`, and not written out. */
  callback(code: t.Expression, source: t.Expression, args: t.Node[]): void {
    const closure = valueOf(this.x.knowledge, code);
    if (isFunction(unwrap(source))) return isClosure(closure) ? this.function(closure) : undefined;
    // An import that is not followed is held in a temporary, of which nothing is known.
    const node = this.functions.namedBy(rootOf(source)?.kind === "import" ? source : code);
    if (node && this.calls.missesArguments(node, args)) this.add("callback-called", source);
  }

  /** An async function or a generator cannot be anything else, so those get no remark. */
  function({ node }: Closure): void {
    const { usesThis, usesArguments, self } = traitsOf(node);
    const hasDirective = node.body.type === "BlockStatement" && node.body.directives.length > 0;
    if (node.async || node.generator || hasDirective) return;
    const uses = usesThis ? "this" : usesArguments ? "arguments" : self ? "name" : "scope";
    this.add("stays-function", node, wordsFor("stays-function", uses));
  }

  inline(callee: t.Node, obstacle: Case<"inline-called">): void {
    this.add("inline-called", callee, wordsFor("inline-called", obstacle));
  }

  /** A `typle` statement is about to write `count` lengths. */
  dispatch(count: number): void {
    const site = this.x.place.calls?.site;
    if (count > 1 && site) this.add("dispatch-kept", site);
  }

  /** `source` has become the run-time loop `code`. `i < typleConst(3)` was meant to unroll it. */
  loop(source: t.Loop, code: t.Loop): void {
    const marks: t.Node[] = [];
    if ("test" in source && source.test) {
      walk(source.test, (part) => {
        if (asCallOf("typleConst", part)) marks.push(part);
        return !isFunction(part);
      });
    }
    for (const mark of marks) this.add("unrolls-nothing", mark);
    const runsOnce = this.x.place.enclosing.length === 0;
    const fix = marks.length === 0 && !runsOnce && howToUnroll(this.x, source, code);
    const head = "right" in source ? source.right : source.test;
    if (fix && head) this.add("loop-kept", head, wordsFor("loop-kept", fix));
  }

  /** A use of a counter that is not static. Inside another function that is only to be expected. */
  counter(binding: Binding, use: t.Node): void {
    if (this.x.counters.isOwn(binding, this.x.place)) this.add("counter-lost", use, {}, binding);
  }

  /** The statements of a block, expanded. */
  block(statements: t.Statement[]): void {
    if (!this.x.place.lenient && !this.x.place.onTrial) this.variables.consider(statements);
  }

  /** `source` is expanded. At the top of the file, so are all the copies that it makes. */
  statement(source: t.Statement): void {
    if (source !== this.x.place.statement) return;
    for (const [declaration, sites] of this.variables.takeMissed())
      this.remarks.add("counter-missed", declaration, {}, sites);
  }

  /** Code that is left to run time on purpose gets none. `subject` is the variable that the fix declares anew. */
  private add(code: RemarkCode, node: t.Node, values?: Words, subject?: Binding): void {
    const { place } = this.x;
    if (place.lenient || place.onTrial || (subject && !this.isFirstOn(identityOf(subject)))) return;
    this.remarks.add(code, node, values, sitesOf(place));
  }

  /** One fix takes one remark, at the first of the places that it mends. */
  private isFirstOn(subject: object): boolean {
    return this.subjects.size < this.subjects.add(subject).size;
  }
}
