import type * as t from "@babel/types";
import { bindingOf, type Binding } from "../syntax/binding";
import { isMember, literalKey, unwrap } from "../syntax/walk";
import { LATE, type Known, type Primitive } from "./value";

export interface ValueFact {
  kind: "value";
  value: Known;
  /** Its uses become its literal, as those of an index do. */
  inline: boolean;
  /** It rests on the length of an array that could have changed, so relying on it takes a check. */
  assumed: boolean;
}

export interface TupleFact {
  kind: "tuple";
  length: number | typeof LATE;
  /** The length could have changed, so relying on it takes a check. */
  assumed: boolean;
  /** Present where the contents never change. `LATE` where each is static but for the length. */
  elements?: readonly Known[] | typeof LATE;
  /** Nothing can change it, wherever it is passed. */
  frozen?: boolean;
  /** A `typle` statement names it, and this is the copy for its length. */
  named?: boolean;
}

export type Fact =
  | ValueFact
  | TupleFact
  | { kind: "enum"; members: Map<string, Primitive> }
  | { kind: "resized"; name: string; node: t.Node }
  | { kind: "nothing" };

export const NOTHING: Fact = { kind: "nothing" };

/** A variable, `this`, or a chain of properties from either. */
export interface Path {
  /** The same for two paths exactly where they name the same place. */
  key: string;
  /** As it is written, for messages. */
  text: string;
}

/** What holds in one copy of some code. */
interface Frame {
  readonly parent?: Frame;
  readonly facts: Map<string, Fact | (() => Fact)>;
  /** The tuples that the `typle` statements around this copy name. */
  named: readonly Path[];
  long: boolean;
}

/** What is known about the variables in scope, at the point that expansion has reached. */
export class Knowledge {
  private readonly file: Frame = { facts: new Map(), named: [], long: false };
  private frame: Frame = this.file;
  /** How many functions with a `this` of their own stand around this point. */
  private receiver = 0;

  get inCopy(): boolean {
    return this.frame !== this.file;
  }

  /** Whether this is inside the copy for the lengths past `unroll`. */
  get inLongCopy(): boolean {
    return this.frame.long;
  }

  get namedTuples(): readonly Path[] {
    return this.frame.named;
  }

  inFrame<T>(run: () => T): T {
    const frame = { ...this.frame, parent: this.frame, facts: new Map() };
    return this.from(frame, this.receiver, run);
  }

  withOwnThis<T>(run: () => T): T {
    return this.from(this.frame, this.receiver + 1, run);
  }

  learn(binding: Binding, fact: Fact): void {
    // A generated variable belongs to one copy, but code that uses it is looked at outside that copy.
    (binding.kind === "generated" ? this.file : this.frame).facts.set(binding.key, fact);
  }

  learnNamed(path: Path, fact: TupleFact): void {
    this.frame.named = [...this.frame.named, path];
    this.frame.long ||= fact.length === LATE;
    this.frame.facts.set(path.key, fact);
  }

  /** A function may use a constant declared further down, so that is worked out on demand. */
  learnLater(binding: Binding, find: () => Fact): void {
    const { frame, receiver } = this;
    frame.facts.set(binding.key, () => this.from(frame, receiver, find));
  }

  /** Whether `binding` was announced in this copy with `learnLater`. */
  expects(binding: Binding): boolean {
    return this.frame.facts.has(binding.key);
  }

  factOf(node: t.Node): Fact {
    const key = bindingOf(node)?.key ?? this.pathOf(node)?.key;
    if (key === undefined) return NOTHING;
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.parent) {
      const entry = frame.facts.get(key);
      if (typeof entry === "object") return entry;
      if (!entry) continue;
      // A constant that depends on itself is not known.
      frame.facts.set(key, NOTHING);
      const fact = entry();
      frame.facts.set(key, fact);
      return fact;
    }
    return NOTHING;
  }

  pathOf(expression: t.Node): Path | undefined {
    const node = unwrap(expression);
    if (node.type === "ThisExpression") return { key: `this${this.receiver}`, text: "this" };
    if (!isMember(node)) {
      const binding = bindingOf(node);
      return binding && { key: binding.key, text: binding.name };
    }
    const isPrivate = node.property.type === "PrivateName";
    const name = isPrivate ? `#${(node.property as t.PrivateName).id.name}` : literalKey(node);
    const object =
      node.type === "MemberExpression" && name !== undefined && this.pathOf(node.object);
    if (!object) return undefined;
    return {
      key: `${object.key}\0${name}`,
      text: /^\d+$/.test(name) ? `${object.text}[${name}]` : `${object.text}.${name}`,
    };
  }

  private from<T>(frame: Frame, receiver: number, run: () => T): T {
    const outer = { frame: this.frame, receiver: this.receiver };
    this.frame = frame;
    this.receiver = receiver;
    const result = run();
    this.frame = outer.frame;
    this.receiver = outer.receiver;
    return result;
  }
}

/** Whether assigning to `target` replaces what `path` names. */
export function replaces(target: Path, path: Path): boolean {
  return path.key === target.key || path.key.startsWith(`${target.key}\0`);
}
