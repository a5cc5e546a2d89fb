import type * as t from "@babel/types";
import type { MacroCall } from "../find/macros";
import type { OrdinaryFunctions } from "../find/ordinary";
import type { NamesInUse } from "../find/scopes";
import { Counters } from "../known/counters";
import type { Activation } from "../known/fate";
import { Knowledge, madeAt } from "../known/knowledge";
import { Scope } from "../known/scope";
import { isTuple, type Closure, type Known } from "../known/value";
import type { Links } from "../links";
import type { Reading } from "../unit";
import { Imports } from "./imports";
import type { Remarks } from "../remarks";
import { Critic } from "./critic/critic";
import type { Observer } from "../observer";
import type { Limits } from "../options";
import { referenceOf, setReference, type Binding } from "../syntax/binding";
import { copyNode } from "../syntax/comments";
import { bindingsDeclaredIn } from "../syntax/declarations";
import { isClass, isFunction, replaceChildren } from "../syntax/walk";
import { Budget } from "./budget";
import type { Definition } from "./calls/definitions";
import { Names } from "./emit/names";
import { Support } from "./emit/support-functions";
import type { Place } from "./place";

export interface Settings extends Reading {
  limits: Limits;
  /** Present where imports are followed. */
  links?: Links;
  /** The tree is a Babel host's own, and other plugins may know its nodes. */
  isHosted?: boolean;
  /** Hears of each `typle` statement: the lengths that get their own code, and whether longer ones run. */
  onDispatch?: (call: t.CallExpression, lengths: number[], acceptsLonger: boolean) => void;
  observer?: Observer;
  /** Nobody will read the expansion, so it need not be finished. */
  isOnlyObserved?: boolean;
  remarks?: Remarks;
}

/** What find/ has learnt about a file. */
export interface File {
  statements: readonly t.Statement[];
  names: NamesInUse;
  /** All of it is strict code. */
  strict: boolean;
  hasInline: boolean;
  ordinary: OrdinaryFunctions;
}

/** The code that a copy is made of. */
export interface Region {
  declared: ReadonlySet<Binding>;
  /** For a call: where the function was made, and the call itself. */
  closure?: Closure;
  activation?: Activation;
}

/**
 * The state of expanding one file. Expansion never changes the source tree: it writes a new one, and
 * writes the code under a macro once for each copy, knowing more each time.
 */
export class Expansion {
  readonly knowledge: Knowledge;
  readonly counters: Counters = new Counters();
  readonly budget: Budget;
  readonly names: Names;
  readonly support: Support;
  /** The functions to write after a top-level statement. */
  readonly lifted: [after: t.Statement, t.Statement][] = [];
  /** The inline functions of which it is not yet known whether an ordinary form is needed. */
  readonly definitions: Definition[] = [];
  readonly imports: Imports | undefined;
  /** Present where remarks are wanted. */
  readonly critic: Critic | undefined;
  /** How often an index has stood in for the iterator of a tuple that could be a string. */
  doubtfulIterations = 0;
  place: Place;
  private lastId = 0;

  constructor(
    readonly file: File,
    readonly settings: Settings,
    ordinaryCalls: Set<t.Node>,
  ) {
    const { links } = settings;
    this.knowledge = new Knowledge([file.statements, ...(links?.modules ?? [])].flat());
    if (links?.followed.size) this.imports = new Imports(this, links, ordinaryCalls);
    this.critic = settings.remarks && new Critic(this, settings.remarks);
    this.budget = new Budget(settings.limits);
    this.names = new Names(file.names);
    this.support = new Support(this.names, settings.typescript);
    this.place = {
      scope: new Scope(),
      statement: undefined,
      enclosing: [],
      strict: file.strict,
      hasBlock: false,
      declaring: undefined,
      calls: undefined,
      constants: [],
      lenient: false,
      demands: false,
      onTrial: false,
      annotations: undefined,
      named: [],
      receiver: 0,
      run: 0,
      era: 0,
    };
  }

  get inCopy(): boolean {
    return this.place.scope.isCopy;
  }

  newId(): number {
    return ++this.lastId;
  }

  /** Notes that the source iterates over `data`, for `typle` to guard. */
  iterating<K extends Known>(data: K): K {
    if (isTuple(data) && !data.form && data.length !== undefined) this.doubtfulIterations++;
    return data;
  }

  /** Runs `write` in another place. A refusal leaves the place as it is, for its message. */
  within<T>(changes: Partial<Place>, write: () => T): T {
    const outer = this.place;
    this.knowledge.viewpoint = this.place = { ...outer, ...changes };
    const result = write();
    this.knowledge.viewpoint = this.place = outer;
    return result;
  }

  /** Writes one of the copies that `call` makes. */
  copy<T>(call: MacroCall, region: Region, write: () => T): T {
    const { observer } = this.settings;
    const inlined = region.closure?.inline ? region.closure.node : undefined;
    return this.inScope(
      call,
      region,
      observer ? () => observer.copy(call.node, write, inlined) : write,
    );
  }

  /** Runs `write` with variables of its own for those that `region` declares. */
  inScope<T>(call: MacroCall, { declared, closure, activation }: Region, write: () => T): T {
    const scope = new Scope(declared, closure?.scope ?? this.place.scope, activation);
    return this.budget.charging(call, () => {
      this.budget.spend(1);
      return this.within({ scope, annotations: new Map() }, write);
    });
  }

  /** Runs `write` in a function, a class, a field or a static block of the output. */
  inside<T>(node: t.Node, write: () => T): T {
    const { enclosing, receiver, strict, era } = this.place;
    // A class has private names of its own, which go with the receiver.
    const keepsThis = node.type === "ArrowFunctionExpression";
    const body = isFunction(node) && node.body.type === "BlockStatement" ? node.body : undefined;
    const isStrict = body?.directives.some(({ value }) => value.value === "use strict");
    const changes = {
      enclosing: [...enclosing, node],
      receiver: keepsThis ? receiver : this.newId(),
      strict: strict || isClass(node) || isStrict === true,
      hasBlock: false,
      demands: false,
      run: this.newId(),
      era: node.type === "FunctionDeclaration" ? this.newId() : era,
    };
    return this.within(changes, write);
  }

  /** For code that does not run in the order in which it is expanded: no counter is followed into it. */
  outOfOrder<T>(write: () => T): T {
    return this.within({ run: this.newId() }, write);
  }

  /** Expands code whose value a macro needs. */
  demanding<T>(write: () => T): T {
    return this.imports ? this.within({ demands: true }, write) : write();
  }

  /** Expands something only to learn from it. */
  onTrial<T>(expand: () => T): T {
    const { length } = this.definitions;
    const result = this.counters.trying(() =>
      this.within({ onTrial: true, run: this.newId() }, expand),
    );
    this.definitions.length = length;
    return result;
  }

  /** A shallow copy of `node` for this copy of the code. */
  copyOf<N extends t.Node>(node: N): N {
    const copy = copyNode(node, this.place.annotations);
    const reference = this.inCopy ? referenceOf(node) : undefined;
    if (!reference) return copy;
    this.imports?.noteUse(copy);
    return setReference(copy, {
      ...reference,
      binding: this.place.scope.resolve(reference.binding),
    });
  }

  /** A deep copy of code in which nothing is expanded, such as a type. */
  cloneOf<N extends t.Node>(node: N): N {
    return replaceChildren(this.copyOf(node), (child) => this.cloneOf(child));
  }

  /** The variable of this copy that the source's `id` names. */
  variableOf(id: t.Node): Binding {
    return this.place.scope.resolve(referenceOf(id)?.binding as Binding);
  }

  closureOf(node: t.Function, inline: boolean): Closure {
    const { scope, receiver, strict } = this.place;
    return { kind: "function", node, scope, receiver, strict, inline };
  }

  /** Notes that `code` makes the data that `source` would, or with `isElement` one element of that. */
  madeBy<N extends t.Node>(code: N, source: t.Node, isElement: boolean = false): N {
    const { scope, constants } = this.place;
    const isObject = code.type === "ObjectExpression";
    return madeAt(code, {
      node: source,
      isElement,
      isObject,
      activation: scope.activation,
      constants,
    });
  }
}

export function regionOf(nodes: readonly t.Node[]): Region {
  return { declared: bindingsDeclaredIn(nodes) };
}
