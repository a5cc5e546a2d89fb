// The `let` variables that would be static throughout, had they been declared as counters.
import type * as t from "@babel/types";
import { Evaluator } from "../../known/evaluate";
import type { Knowledge } from "../../known/knowledge";
import { asTest, isStatic, UNKNOWN, type Known } from "../../known/value";
import { bindingOf, referenceOf, type Binding } from "../../syntax/binding";
import { contains, forEachChild, isClass, isFunction, isLoop, walk } from "../../syntax/walk";
import { targetOf, valueAfter } from "../descent/assignments";
import type { Expansion } from "../expansion";
import { sitesOf } from "../place";
import { isLiteralData } from "./data";

/** One declaration serves all copies, so it has to suit each of them. */
export class Variables {
  /** By declaration, with the calls that led to the first copy that would gain. */
  private readonly gaining = new Map<t.Node, t.Node[]>();
  private readonly unfit = new Set<t.Node>();

  constructor(private readonly x: Expansion) {}

  /** `statements` are those of a block, expanded. */
  consider(statements: t.Statement[]): void {
    for (const [i, statement] of statements.entries()) {
      if (statement.type !== "VariableDeclaration" || statement.kind !== "let") continue;
      for (const { id, init } of statement.declarations) {
        const variable = bindingOf(id);
        if (init && variable?.assigned && !variable.isCounter)
          this.judge(variable, statements.slice(i));
      }
    }
  }

  /** The declarations that suited every copy so far, each with the calls that led to one. */
  takeMissed(): [t.Node, t.Node[]][] {
    const missed = [...this.gaining].filter(([declaration]) => !this.unfit.has(declaration));
    this.gaining.clear();
    return missed;
  }

  private judge(variable: Binding, scope: t.Statement[]): void {
    const { x } = this;
    const { declaration, definition, exposed, namesTag } = variable;
    if (!declaration || !definition || exposed || namesTag || this.unfit.has(declaration)) return;
    const run = new DryRun(x.knowledge, variable);
    for (const statement of scope) run.step(statement);
    if (run.isLost) return void this.unfit.add(declaration);
    const isInCopies = x.inCopy ? run.steps.length > 0 : new Set(run.steps).size < run.steps.length;
    if (!isInCopies || this.gaining.has(declaration)) return;
    if (mayDifferElsewhere(x, definition)) this.unfit.add(declaration);
    else this.gaining.set(declaration, sitesOf(x.place));
  }
}

/**
 * Whether a call in another statement, which may not be expanded yet, could give an inline function at run time what
 * this copy knows. A counter would be lost there, or if it cannot even `start`, be an error.
 */
function mayDifferElsewhere({ file, place }: Expansion, start: t.Node): boolean {
  const startsFixed = isLiteralData(start);
  const others = file.statements.filter((statement) => statement !== place.statement);
  return sitesOf(place).some((site) => {
    const callee = site.type === "CallExpression" && bindingOf(site.callee);
    if (!callee || callee.macro) return false;
    if (!startsFixed && (callee.exposed || callee.kind === "import")) return true;
    const literals = site.arguments.map((argument) => isLiteralData(argument));
    const mayMatter = (i: number): boolean =>
      literals[i] || !startsFixed || !literals.includes(true);
    const differs = (node: t.Node): boolean =>
      node !== site &&
      node.type === "CallExpression" &&
      bindingOf(node.callee) === callee &&
      node.arguments.some((argument, i) => mayMatter(i) && !isLiteralData(argument));
    return others.some((statement) => contains(statement, differs));
  });
}

/** Goes through expanded code in the order in which it runs, as if a variable were a counter. */
class DryRun extends Evaluator {
  /** Its start or some assignment is not static, or may not run exactly once. */
  isLost = false;
  /** The place in the source of each assignment that ran. */
  readonly steps: t.Node["loc"][] = [];
  /** Of the variable, and of the constants that are computed from it. */
  private readonly values = new Map<Binding | undefined, Known>();

  constructor(
    knowledge: Knowledge,
    private readonly counter: Binding,
  ) {
    super(knowledge);
  }

  override value(code: t.Node): Known {
    const binding = bindingOf(code);
    const value = this.values.has(binding) ? this.values.get(binding) : super.value(code);
    return this.assumptions.splice(0).length > 0 ? UNKNOWN : value;
  }

  step(node: t.Node): void {
    if (this.isLost) return;
    if (node.type === "IfStatement" || node.type === "ConditionalExpression")
      return this.branch(node);
    if (node.type === "AssignmentExpression" || node.type === "UpdateExpression") {
      if (bindingOf(targetOf(node)) === this.counter) return this.assign(node);
    }
    if (!runsInOrder(node) || this.isWrite(node)) return this.skip(node);
    forEachChild(node, (child) => this.step(child));
    if (node.type === "VariableDeclarator") this.declare(node);
  }

  private declare({ id, init }: t.VariableDeclarator): void {
    const binding = bindingOf(id);
    const value =
      init && (binding === this.counter || binding?.stable) ? this.value(init) : UNKNOWN;
    if (isStatic(value)) this.values.set(binding, value);
    else this.isLost ||= binding === this.counter;
  }

  private assign(node: t.AssignmentExpression | t.UpdateExpression): void {
    if ("right" in node) this.step(node.right);
    const right = "right" in node ? this.value(node.right) : UNKNOWN;
    const value = valueAfter(node, this.values.get(this.counter), right);
    this.isLost ||= !isStatic(value);
    this.values.set(this.counter, value);
    this.steps.push(node.loc);
  }

  private branch({ test, consequent, alternate }: t.IfStatement | t.ConditionalExpression): void {
    this.step(test);
    const outcome = asTest(this.value(test));
    const taken = outcome ? consequent : alternate;
    if (outcome === UNKNOWN) for (const each of [consequent, alternate]) this.skip(each);
    else if (taken) this.step(taken);
  }

  private skip(code: t.Node | null | undefined): void {
    if (code) walk(code, (node) => !(this.isLost ||= this.isWrite(node)));
  }

  private isWrite(node: t.Node): boolean {
    const reference = referenceOf(node);
    return reference?.binding === this.counter && reference.role === "write";
  }
}

/** Whether all the parts of `node` run once, one after another, if it runs at all. */
function runsInOrder(node: t.Node): boolean {
  const mayJump = /^(Logical|Optional\w+)Expression$|^(Labeled|Switch|Try)Statement$|Pattern$|^JSX/;
  return !isFunction(node) && !isClass(node) && !isLoop(node) && !mayJump.test(node.type);
}
