import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import { asCallOf, type MacroCall } from "../../find/macros";
import { Evaluator, type Assumption } from "../../known/evaluate";
import { isStatic, type Primitive } from "../../known/value";
import { bindingOf, isStable, referenceOf, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { clone, contains, unwrap } from "../../syntax/walk";
import { targetOf, valueAfter } from "../descent/assignments";
import { expandDemanded, expandExpression } from "../descent/expressions";
import { expandBody } from "../descent/statements";
import { scoped } from "../emit/jumps";
import { regionOf, type Expansion, type Region } from "../expansion";
import { checksOf, demandValue } from "../macros/demand";
import { unroll, type Pass } from "./unroll";

type Change = t.AssignmentExpression | t.UpdateExpression;
/** The values of the indexes, by their variables in the source. */
type Indexes = ReadonlyMap<Binding, Primitive>;

/** `for (let i = typleConst(0); i < 3; i++)`. Nothing for any other loop, or one that is left to run time. */
export function expandCountedLoop(
  x: Expansion,
  node: t.ForStatement,
  labels: string[],
): t.Statement[] | undefined {
  const { init, test, update } = node;
  if (init?.type !== "VariableDeclaration") return undefined;
  const call = init.declarations.map((entry) => asCallOf("typleConst", entry.init)).find(Boolean);
  if (!call) return undefined;
  const steps = update && stepsOf(update);
  const isPlain = init.declarations.every(
    ({ id, init: start }) => start && bindingOf(id)?.namesTag === false,
  );
  if (init.kind !== "let" || !test || !steps || !isPlain)
    throw new Refusal("unsupported-loop", node);

  // A variable without typleConst is an index too, until it turns out not to be static.
  const ordinary = new Set<Binding>();
  for (const { id, init: start } of init.declarations) {
    const binding = bindingOf(id) as Binding;
    if (!asCallOf("typleConst", start) && assigns(node.body, binding)) ordinary.add(binding);
  }
  for (;;) {
    const mark = x.counters.mark();
    const outcome = x.inScope(call, regionOf([init]), () =>
      new CountedLoop(x, call, node, ordinary).write(init, test, steps, labels),
    );
    if (Array.isArray(outcome)) return outcome;
    x.counters.takeBack(mark);
    if (!outcome) return undefined;
    ordinary.add(outcome);
  }
}

function stepsOf(update: t.Expression): Change[] | undefined {
  const node = unwrap(update);
  if (node.type === "UpdateExpression" || node.type === "AssignmentExpression") return [node];
  const parts = node.type === "SequenceExpression" ? node.expressions.map(stepsOf) : [undefined];
  return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
}

function assigns(code: t.Node, binding: Binding): boolean {
  return contains(
    code,
    (node) => referenceOf(node)?.role === "write" && bindingOf(node) === binding,
  );
}

/** Runs the head of the loop now, to find the passes. */
class CountedLoop {
  private indexes: Indexes = new Map();
  private readonly demanded = new Set<Binding>();
  private readonly assumptions: Assumption[] = [];
  private readonly head: Region;

  constructor(
    private readonly x: Expansion,
    private readonly call: MacroCall,
    private readonly node: t.ForStatement,
    private readonly ordinary: ReadonlySet<Binding>,
  ) {
    this.head = regionOf([node.test, node.update] as t.Node[]);
  }

  /** The unrolled loop; or a variable that is no index after all; or nothing, to keep the loop. */
  write(
    init: t.VariableDeclaration,
    test: t.Expression,
    steps: Change[],
    labels: string[],
  ): t.Statement[] | Binding | undefined {
    const { x, call, node } = this;
    const start: t.Statement[] = [];
    for (const declarator of init.declarations) {
      const failed = this.declare(declarator, start);
      if (failed) return this.demanded.has(failed) ? undefined : failed;
    }
    const ofStart = this.assumptions.length;
    const [counters, mark, reads] = [x.counters.known(), x.counters.mark(), new Set<Binding>()];
    const passes: Pass[] = [];
    let rechecks: t.Statement[] = [];
    let parts: (() => t.Statement[])[] = [];
    let entry: typeof parts | undefined;
    for (;;) {
      const continues = x.counters.noting(reads, () => this.valueOf(test, true));
      if (!continues) return undefined;
      parts.push(() => continues.effects);
      entry ??= parts;
      if (!continues.value) break;
      const [values, between] = [this.indexes, (parts = [])];
      passes.push({
        write: () => this.knowing(values, () => expandBody(x, node.body)),
        after: () => [
          ...between.flatMap((part: () => t.Statement[]) => part()),
          ...rechecks.map(clone),
        ],
      });
      x.budget.allowCopies(call, passes.length);
      for (const step of steps) {
        const failed = x.counters.noting(reads, () => this.step(step, parts));
        if (failed) return this.demanded.has(failed) ? undefined : failed;
      }
    }
    // The head has run before the body, which is right only if the two share no counter.
    for (const counter of x.counters.assignedSince(mark)) reads.add(counter);
    rechecks = checksOf(x, this.assumptions.slice(ofStart).filter(isOfReplaceableTuple));
    const body = unroll(x, call, node, labels, passes);
    if ([...x.counters.assignedSince(mark)].some((each) => reads.has(each) && counters.has(each))) {
      if (x.place.lenient) return undefined;
      throw new Refusal("not-static", test);
    }
    return scoped([
      ...start,
      ...entry.flatMap((part) => part()),
      ...checksOf(x, this.assumptions),
      ...body,
    ]);
  }

  /** Gives the variable if it should have been static, and is not. */
  private declare({ id, init }: t.VariableDeclarator, start: t.Statement[]): Binding | undefined {
    const binding = bindingOf(id) as Binding;
    const source = init as t.Expression;
    if (asCallOf("typleConst", source)) this.demanded.add(binding);
    if (this.ordinary.has(binding)) {
      // Each pass has its own, for a closure to keep.
      if (binding.captured) throw new Refusal("unsupported-loop", this.node);
      const code = this.knowing(this.indexes, () => expandExpression(this.x, source));
      start.push(b.define("let", this.x.variableOf(id), code));
      return undefined;
    }
    const settled = this.valueOf(source, this.demanded.has(binding));
    if (!settled) return binding;
    start.push(...settled.effects);
    this.indexes = new Map(this.indexes).set(binding, settled.value);
    return undefined;
  }

  private step(change: Change, parts: (() => t.Statement[])[]): Binding | undefined {
    const { x, indexes } = this;
    const index = bindingOf(targetOf(change));
    if (!index || !indexes.has(index)) {
      const write = (): t.Statement[] => [b.statement(expandExpression(x, change))];
      parts.push(() => x.inScope(this.call, this.head, () => this.knowing(indexes, write)));
      return undefined;
    }
    const isDemanded = this.demanded.has(index);
    const right =
      change.type === "UpdateExpression"
        ? { value: 0, effects: [] }
        : this.valueOf(change.right, isDemanded);
    if (!right) return index;
    const value = valueAfter(change, indexes.get(index), right.value);
    if (!isStatic(value) && isDemanded && !x.place.lenient) throw new Refusal("not-static", change);
    if (!isStatic(value)) return index;
    parts.push(() => right.effects);
    this.indexes = new Map(indexes).set(index, value);
    return undefined;
  }

  private valueOf(source: t.Expression, isDemanded: boolean): ReturnType<typeof demandValue> {
    const { x } = this;
    return x.inScope(this.call, this.head, () => {
      const code = this.knowing(this.indexes, () => expandDemanded(x, source));
      const isKnown = isDemanded || isStatic(new Evaluator(x.knowledge).value(code));
      return isKnown ? demandValue(x, code, source, this.assumptions) : undefined;
    });
  }

  private knowing<T>(indexes: Indexes, write: () => T): T {
    const { scope } = this.x.place;
    for (const [index, value] of indexes)
      scope.alias(scope.resolve(index), this.x.names.literal(value));
    return write();
  }
}

function isOfReplaceableTuple({ code }: Assumption): boolean {
  return code.type === "MemberExpression" && !isStable(code.object);
}
