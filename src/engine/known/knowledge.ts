import type * as t from "@babel/types";
import { Flow } from "../find/flow/flow";
import { bindingOf, type Binding } from "../syntax/binding";
import { isMember, memberName, unwrap } from "../syntax/walk";
import { fateOf, type Fate, type Origin } from "./fate";
import { UNKNOWN, type Known, type KnownTuple } from "./value";

/** What is known of a variable. */
export interface Fact {
  value: Known;
  /** The value rests on the length of an array that could have changed, so relying on it takes a check. */
  assumed?: boolean;
  /** It would be known, had this not changed the length of an array. */
  resized?: { name: string; node: t.Node };
  /** It is not known, but is no tuple. */
  isCount?: boolean;
}

export const NOTHING: Fact = { value: UNKNOWN };

/** A variable, `this`, or a chain of properties from either. */
export interface Path {
  /** The same for two paths exactly where they name the same place. */
  key: string;
  /** As it is written, for messages. */
  text: string;
}

/** What holds only at the point that expansion has reached. */
export interface Viewpoint {
  /** The tuples that the `typle` statements around it name, innermost first. */
  named: readonly { path: Path; tuple: KnownTuple }[];
  /** Tells one `this` from another. */
  receiver: number;
}

const ORIGIN = Symbol("origin");
const RESULT = Symbol("result");
type Noted = t.Node & { [ORIGIN]?: Origin & { fate?: Fate }; [RESULT]?: Known };

/** Notes where in the source the array or object that `code` makes comes from. */
export function madeAt<N extends t.Node>(code: N, origin: Origin): N {
  (code as Noted)[ORIGIN] = origin;
  return code;
}

/** Notes what a function is, or what a call gives, which its code does not show. */
export function knownAs<N extends t.Node>(code: N, known: Known): N {
  (code as Noted)[RESULT] = known;
  return code;
}

export function notedValue(code: t.Node): Known {
  return RESULT in code ? (code as Noted)[RESULT] : UNKNOWN;
}

export const LOST: Fate = { fixed: false, written: false, needsLength: Infinity };

/** What is known about the variables of the expanded code. No two copies share one, so a fact never ends. */
export class Knowledge {
  viewpoint: Viewpoint = { named: [], receiver: 0 };
  private readonly facts = new Map<Binding, Fact | (() => void)>();
  private flow: Flow | undefined;

  constructor(private readonly source: readonly t.Statement[]) {}

  learn(binding: Binding, fact: Fact): void {
    this.facts.set(binding, fact);
  }

  /** A function may use a constant declared further down, so `learn` runs on demand. */
  learnLater(binding: Binding, learn: () => void): void {
    this.facts.set(binding, learn);
  }

  /** What `learn` finds of `binding`. What was known of `changed` before stays. */
  aside(changed: Binding[], learn: () => void, binding: Binding): Fact {
    const before = changed.map((each) => this.facts.get(each) ?? NOTHING);
    learn();
    const fact = this.facts.get(binding);
    changed.forEach((each, i) => this.facts.set(each, before[i]));
    return typeof fact === "object" ? fact : NOTHING;
  }

  factOf(node: t.Node): Fact {
    const binding = bindingOf(node);
    const { named } = this.viewpoint;
    const key = named.length > 0 && (binding ?? this.pathOf(node))?.key;
    const tuple = key && named.find(({ path }) => path.key === key)?.tuple;
    if (tuple) return { value: tuple };
    const entry = binding && this.facts.get(binding);
    if (typeof entry !== "function") return entry ?? NOTHING;
    // A constant that depends on itself is not known.
    this.facts.set(binding as Binding, NOTHING);
    entry();
    return this.factOf(node);
  }

  /** What becomes of the array or object that `code` makes. */
  fateOf(code: t.Node): Fate {
    const origin = (code as Noted)[ORIGIN];
    return origin ? (origin.fate ??= this.fateAt(origin)) : LOST;
  }

  fateAt(origin: Origin): Fate {
    return fateOf((this.flow ??= new Flow(this.source)), origin);
  }

  /** Whether the file assigns `key` on some object that may be any. Ask for a fate first. */
  assigns(key: string): boolean {
    return this.flow?.namesakes.assignedKeys.has(key) === true;
  }

  pathOf(expression: t.Node): Path | undefined {
    const node = unwrap(expression);
    if (node.type === "ThisExpression")
      return { key: `this${this.viewpoint.receiver}`, text: "this" };
    if (!isMember(node) || bindingOf(node)) {
      const binding = bindingOf(node);
      return binding && { key: binding.key, text: binding.name };
    }
    const name = memberName(node);
    const object =
      node.type === "MemberExpression" && name !== undefined && this.pathOf(node.object);
    if (!object) return undefined;
    return {
      key: `${object.key}\0${name}`,
      text: /^\d+$/.test(name) ? `${object.text}[${name}]` : `${object.text}.${name}`,
    };
  }
}

/** Whether assigning to `target` replaces what `path` names. */
export function replaces(target: Path, path: Path): boolean {
  return path.key === target.key || path.key.startsWith(`${target.key}\0`);
}
