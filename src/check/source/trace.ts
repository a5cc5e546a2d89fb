import type * as t from "@babel/types";
import { Evaluator, shapeOf } from "../../engine/known/evaluate";
import type { Knowledge } from "../../engine/known/knowledge";
import { isTypedArrayName } from "../../engine/known/members";
import { asTest, isStatic, isTuple, type Primitive } from "../../engine/known/value";
import type { Observer } from "../../engine/observer";
import { forEachChild, unwrap, walk } from "../../engine/syntax/walk";
import type { Sources } from "./sources";
import type { Tree } from "./tree";

/** What the engine knew of an expression in one copy. */
export interface Fact {
  /** In a box, since `undefined` is a static value too. */
  known?: { value: Primitive };
  /** It is static data or a function, and so true in a test. */
  isObject?: boolean;
  length?: number;
  /** The array could have grown since its length was known. */
  mayGrow?: boolean;
}

/** One copy that the engine wrote, or the file itself. Its nodes are those of the source. */
export class Frame {
  /** The copies that each call here made, in order. */
  readonly copies: Map<t.Node, Frame[]> = new Map();
  /** The lengths of the first copies of each `typle` statement. One more is for longer tuples. */
  readonly lengths: Map<t.Node, number[]> = new Map();
  /** Has each statement and expression that the engine came to. */
  readonly facts: Map<t.Node, Fact> = new Map();

  constructor(
    readonly parent?: Frame,
    /** The function that was inlined, where this is a copy of one. */
    readonly callee?: t.Function,
  ) {}

  /** Whether any of `node` is in this copy, and so in no dead branch. */
  reaches(node: t.Node): boolean {
    let found = this.facts.has(node) || this.copies.has(node);
    if (!found) forEachChild(node, (child) => (found ||= this.reaches(child)));
    return found;
  }
}

/** Records an expansion, so that the copies for checking can be the ones that the engine made. */
export class Trace implements Observer {
  readonly root: Frame = new Frame();
  private frame: Frame = this.root;

  constructor(private readonly sources: Sources) {}

  copy<T>(call: t.Node, write: () => T, callee?: t.Function): T {
    const outer = this.frame;
    const site = this.sources.twinOf(call);
    this.frame = new Frame(outer, callee && this.sources.twinOf(callee));
    if (!outer.copies.get(site)?.push(this.frame)) outer.copies.set(site, [this.frame]);
    try {
      return write();
    } finally {
      this.frame = outer;
    }
  }

  dispatch(call: t.Node, lengths: number[]): void {
    const site = this.sources.twinOf(call);
    this.frame.copies.delete(site);
    this.frame.lengths.set(site, lengths);
  }

  enter(source: t.Node): void {
    const { facts, copies } = this.frame;
    const twin = this.sources.twinOf(source);
    // The engine tries some code before it writes it, and only the last time counts.
    if (facts.has(twin)) walk(twin, (node) => void (facts.delete(node), copies.delete(node)));
    facts.set(twin, {});
  }

  leave(source: t.Expression, code: t.Expression, knowledge: Knowledge): void {
    const twin = this.sources.twinOf(source);
    if (twin === source && isOnlyPassedOn(source, this.sources.tree)) return;
    const fact = this.factOf(twin, code, knowledge);
    this.frame.facts.set(twin, fact);
    // The engine did not see the assertions around it.
    if (twin !== source) this.frame.facts.set(this.sources.tree.positionOf(twin).node, fact);
  }

  private factOf(source: t.Expression, code: t.Expression, knowledge: Knowledge): Fact {
    const { value } = shapeOf(knowledge, code);
    if (isStatic(value)) return { known: { value } };
    const isObject = asTest(value) === true;
    if (isTuple(value))
      return { isObject, length: value.length, mayGrow: value.assumed && !value.named };
    return {
      isObject,
      length: typedArrayLength(this.sources.tree.constantValueOf(source) ?? source, knowledge),
    };
  }
}

/** No copy asks about a literal or a call that is only returned or stored, and the answer is costly. */
function isOnlyPassedOn(node: t.Node, tree: Tree): boolean {
  if (!/^(Array|Object|Call)Expression$/.test(node.type)) return false;
  const parent = tree.parentOf(node) && tree.positionOf(node).parent;
  return /^(ArrowFunctionExpression|ReturnStatement|ExpressionStatement)$/.test(parent?.type ?? "");
}

/** The engine has no use for the length of `new Float32Array(16)`, but its indexes can be proved. */
function typedArrayLength(made: t.Node | undefined, knowledge: Knowledge): number | undefined {
  const node = made && unwrap(made);
  if (node?.type !== "NewExpression" || node.arguments.length !== 1) return undefined;
  if (node.callee.type !== "Identifier" || !isTypedArrayName(node.callee.name)) return undefined;
  const [argument] = node.arguments as t.Expression[];
  const value = new Evaluator(knowledge).value(argument);
  const length = argument.type === "ArrayExpression" && isTuple(value) ? value.length : value;
  return typeof length === "number" ? length : undefined;
}
