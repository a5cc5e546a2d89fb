// Whether an array or an object ever changes. The search starts where it is made, and follows it through
// variables, members, arguments and results, so every name for it is seen.
import type * as t from "@babel/types";
import { indexOfKey } from "../find/array-use";
import { useByArrayMethod } from "../find/flow/built-ins";
import type { Flow, FunctionFlow } from "../find/flow/flow";
import { ESCAPE, RETURN, stored, type Call, type Key, type Use } from "../find/flow/use";
import { asCallOf } from "../find/macros";
import { bindingOf, type Binding } from "../syntax/binding";
import { valueParameters } from "../syntax/declarations";
import { isFunction, isMember, memberName, unwrap, writtenKey } from "../syntax/walk";

export interface Fate {
  /** Its contents never change. */
  fixed: boolean;
  /** The file changes it, as against only letting it escape. */
  written: boolean;
  /** The least length that no write goes past. */
  needsLength: number;
  /** It is the very argument of a `typleConst`. */
  isDeclared?: boolean;
  /** Under the word of `typleConst`, it goes where the file could get it back unseen. */
  strays?: boolean;
}

/** One call of a function, with the functions that it was given. */
export interface Activation {
  id: string;
  node: t.Function;
  /** The call of the function in which this one is written. */
  outer: Activation | undefined;
  callees: ReadonlyMap<Binding, Callee>;
  /** Where its result goes, if this is a call that is being written out. */
  site?: { call: t.Node; caller: Activation | undefined };
}

export interface Callee {
  node: t.Function;
  outer: Activation | undefined;
}

/** Where some data is made. */
export interface Origin {
  /** The literal, call or pattern of the source. */
  node: t.Node;
  /** The data is an element of what `node` gives, as a pair of `Object.entries` is. */
  isElement?: boolean;
  isObject?: boolean;
  activation: Activation | undefined;
  /** The `typleConst` calls in whose argument it is made. */
  constants: readonly t.Node[];
}

/** How the data lies in the value being followed: under `key` in `holder`, which is an array if absent. */
interface Step {
  key: Key;
  holder?: t.Node;
  /** The term and the call that put it there. */
  by: [Use, Activation["id"] | undefined];
}

interface State {
  /** Outermost first. It is empty where the value is the data itself. */
  path: readonly Step[];
  activation: Activation | undefined;
  /** `typleConst` vouches for whatever the file does not show. */
  trusted: boolean;
  /** The value has been passed to a function, and not yet returned. */
  inCall: boolean;
}

const DEEPEST_PATH = 24;
const DEEPEST_CLOSURE = 12;
/** Past these, for one search and for one file, data is taken to change. */
const MOST_VISITS = 10_000;
const MOST_STEPS = 400_000;

export function fateOf(flow: Flow, origin: Origin): Fate {
  const search = new Search(flow, origin);
  const use = flow.uses.get(origin.node) ?? ESCAPE;
  const start = { path: [], activation: origin.activation, trusted: false, inCall: false };
  search.follow(origin.isElement ? stored(undefined, use) : use, start);
  return search.fate;
}

class Search {
  readonly fate: Fate = { fixed: true, written: false, needsLength: 0 };
  private readonly seen = new Map<Use, Set<string>>();
  private readonly ids = new Map<t.Node, string>();
  private visits = 0;

  constructor(
    private readonly flow: Flow,
    private readonly origin: Origin,
  ) {}

  follow(use: Use, state: State): void {
    if (this.isSettled) return;
    const { path } = state;
    const [step] = path;
    switch (use.kind) {
      case "read":
        return;
      case "escape":
      case "exposed":
        this.fate.strays ||= state.trusted && use.kind === "escape";
        return state.trusted ? undefined : this.change(Infinity);
      case "write":
        // Its holder may get a method that way.
        if (step) return this.follow(ESCAPE, state);
        this.fate.written = true;
        return this.change((indexOfKey(use.key) ?? Infinity) + 1);
      case "member":
        if (!step) return this.leaksItself(use.key) ? this.change(0) : undefined;
        if (step.key === RETURN && use.key !== RETURN) return this.follow(ESCAPE, state);
        if (!mayBeSame(step.key, use.key)) return;
        return this.follow(use.use, { ...state, path: path.slice(1) });
      case "stored":
        return this.stored(use, state);
      case "all":
        if (this.isNew(use, state)) for (const each of use.uses) this.follow(each, state);
        return;
      case "argument":
        return this.argument(use, state);
      case "returned":
        return this.returned(use.from, state);
      case "receiver":
        return this.receiver(use, state);
      case "likely":
        return state.trusted
          ? this.follow(use.use, { ...state, activation: undefined })
          : undefined;
      case "frozen":
        return step ? this.follow(use.use, state) : undefined;
      case "constant": {
        const trusted = state.trusted || this.origin.constants.includes(use.call);
        this.fate.isDeclared ||= trusted && !state.trusted && !step;
        return this.follow(use.use, { ...state, trusted });
      }
    }
  }

  /** Nothing worse can be found. Under `typleConst` it still matters whether the file itself writes. */
  private get isSettled(): boolean {
    const { needsLength, written } = this.fate;
    return needsLength === Infinity && (written || this.origin.constants.length === 0);
  }

  private stored(use: Extract<Use, { kind: "stored" }>, state: State): void {
    const { path, activation } = state;
    const isInItself = path.some(({ by }) => by[0] === use && by[1] === activation?.id);
    if (isInItself || path.length >= DEEPEST_PATH) return this.follow(ESCAPE, state);
    const step: Step = { key: use.key, holder: use.holder, by: [use, activation?.id] };
    this.follow(use.use, { ...state, path: [step, ...path] });
  }

  private change(needsLength: number): void {
    this.fate.fixed = false;
    this.fate.needsLength = Math.max(this.fate.needsLength, needsLength);
  }

  /** The buffer of a typed array is another way to its elements. */
  private leaksItself(key: Key): boolean {
    return key === "buffer" && !this.origin.isObject;
  }

  private isNew(use: Use, { path, activation, trusted, inCall }: State): boolean {
    const steps = path.map(({ key, holder }) => `${String(key)}@${holder && this.idOf(holder)}`);
    const key = `${trusted} ${inCall} ${activation?.id} ${steps.join()}`;
    const seen = this.seen.get(use) ?? new Set();
    if (seen.has(key)) return false;
    this.seen.set(use, seen.add(key));
    const isTooFar =
      (seen.size > 1 && ++this.visits > MOST_VISITS) || ++this.flow.steps > MOST_STEPS;
    if (isTooFar) Object.assign(this.fate, { fixed: false, written: true, needsLength: Infinity });
    return !isTooFar;
  }

  private argument(
    { callee, call, index }: Extract<Use, { kind: "argument" }>,
    state: State,
  ): void {
    const target = this.resolve(callee, state.activation);
    if (target) return this.pass(target, call, index, state);
    this.follow(ESCAPE, state);
    const method = unwrap(callee);
    const { methods } = this.flow.namesakes;
    const likely = state.trusted && isMember(method) ? methods.get(memberName(method)) : undefined;
    for (const node of likely ?? []) this.pass({ node, outer: undefined }, call, index, state);
  }

  private pass(
    target: Callee,
    call: Call | undefined,
    index: number | undefined,
    state: State,
  ): void {
    const { parameters, rest } = this.flowOf(target.node);
    const uses = index === undefined ? [...parameters, rest] : [parameters[index] ?? rest];
    const next = {
      ...state,
      activation: this.enter(target, call, state),
      inCall: state.inCall || call !== undefined,
    };
    for (const use of uses) this.follow(use, next);
  }

  /** Only the first call is told from the others of its function, so that a recursion has few activations. */
  private enter(
    { node, outer }: Callee,
    call: Call | undefined,
    { activation: caller, inCall }: State,
  ): Activation | undefined {
    const site = call && !inCall ? { call, caller } : undefined;
    const callees = new Map<Binding, Callee>();
    const ids = [this.idOf(node), outer?.id, site && `${this.idOf(site.call)}<${caller?.id}`];
    for (const [i, parameter] of valueParameters(node).entries()) {
      const argument = call?.arguments[i];
      if (!argument || argument.type === "SpreadElement") break;
      const binding = bindingOf(parameter);
      const given = binding && this.resolve(argument, caller);
      if (!given) continue;
      callees.set(binding, given);
      ids.push(`${i}=${this.idOf(given.node)}:${given.outer?.id}`);
    }
    const id = `(${ids.join()})`;
    // Closures may wrap each other without end. With no activation, no parameter is a known function.
    return (site || callees.size > 0) && nestingOf(id) <= DEEPEST_CLOSURE
      ? { id, node, outer, callees, site }
      : outer;
  }

  private returned(from: t.Function, state: State): void {
    let own = state.activation;
    while (own && own.node !== from) own = own.outer;
    const result = own?.site && this.flow.results.get(own.site.call);
    if (result)
      return this.follow(result, { ...state, activation: own?.site?.caller, inCall: false });
    const activation = own ? own.outer : state.activation;
    this.follow(stored(RETURN, this.flowOf(from).use, from), { ...state, activation });
  }

  private idOf(node: t.Node): string {
    if (!this.ids.has(node)) this.ids.set(node, String(this.ids.size));
    return this.ids.get(node) as string;
  }

  private receiver({ key, args, result }: Extract<Use, { kind: "receiver" }>, state: State): void {
    const [step] = state.path;
    const holder = step ? step.holder : this.origin.isObject ? this.origin.node : undefined;
    if (!holder) return this.follow(useByArrayMethod(key, args, result), state);
    if (holder.type !== "ObjectExpression") return this.follow(ESCAPE, state);
    const inNoCall = { ...state, activation: undefined };
    const methods = holder.properties.filter(
      (entry) => entry.type === "SpreadElement" || mayBeSame(writtenKey(entry), key),
    );
    if (methods.length === 0 && key !== "hasOwnProperty") this.follow(ESCAPE, state);
    for (const entry of methods) {
      const method = this.resolve(entry.type === "ObjectProperty" ? entry.value : entry, undefined);
      this.follow(method ? this.flowOf(method.node).receiver : ESCAPE, inNoCall);
    }
  }

  /** The function that `code` is, in `activation`. */
  private resolve(
    code: t.Node,
    activation: Activation | undefined,
    steps: number = 0,
  ): Callee | undefined {
    const node = unwrap(code);
    if (isFunction(node)) return { node, outer: this.around(node, activation) };
    const binding = bindingOf(node);
    if (binding && !binding.stable) return undefined;
    for (let each = binding && activation; each; each = each.outer) {
      const given = each.callees.get(binding as Binding);
      if (given) return given;
    }
    if (steps >= DEEPEST_PATH) return undefined;
    const next = binding
      ? (binding.target ?? binding).definition
      : asCallOf("typleInline", node)?.node.arguments[0];
    if (next) return this.resolve(next, activation, steps + 1);
    // `optional(isNumber)` is the one function that `optional` returns, in a call of which nothing is known.
    const maker =
      node.type === "CallExpression" && this.resolve(node.callee, activation, steps + 1);
    const [result, other] = maker ? this.flowOf(maker.node).results : [];
    return result && !other ? this.resolve(result, undefined, steps + 1) : undefined;
  }

  /** `activation`, without the calls of functions that `node` is not written in. */
  private around(node: t.Function, activation: Activation | undefined): Activation | undefined {
    const hosts = new Set<t.Function>();
    for (let host = this.flowOf(node).outer; host; host = this.flowOf(host).outer) hosts.add(host);
    while (activation && !hosts.has(activation.node)) activation = activation.outer;
    return activation;
  }

  private flowOf(node: t.Function): FunctionFlow {
    return this.flow.functions.get(node) as FunctionFlow;
  }
}

function mayBeSame(first: Key, second: Key): boolean {
  if (first === RETURN || second === RETURN) return first === second;
  return first === undefined || second === undefined || first === second;
}

/** How many activations the one with this `id` is made of. */
function nestingOf(id: string): number {
  return id.split("(").length - 1;
}
