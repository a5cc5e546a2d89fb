// Finds the declarations behind the imports that a file's macros need, for the engine to take as its own.
import type * as t from "@babel/types";
import { asCallOf } from "../engine/find/macros";
import { mayHoldInline } from "../engine/find/to-expand";
import type { Links } from "../engine/links";
import { Binding, setReference } from "../engine/syntax/binding";
import { withoutExport } from "../engine/syntax/declarations";
import { isFunction, literalKey, unwrap } from "../engine/syntax/walk";
import type { Unit } from "../engine/unit";
import type { ModuleHost, Steps } from "./host";
import { mentionsIn, type Mention } from "./mentions";
import { Declarations, Interface, type Imported, type Module } from "./module";
import type { Lookup, Modules } from "./modules";
import { Routes } from "./routes";

/** Where a file stands in a build. */
export interface Following {
  id: string;
  host: ModuleHost;
  modules: Modules;
}

/**
 * Runs `expand` with the links of `unit`. The modules are shared by the whole build, so what this writes on
 * their trees is there only for that moment.
 */
export function* withLinks<T>(
  unit: Unit,
  following: Following,
  expand: (links?: Links) => T,
): Steps<T> {
  if (!unit.program.body.some(({ type }) => type.includes("Import"))) return expand();
  const own = new Declarations(following.id, unit, new Interface(unit.program));
  const linker = new Linker(own, following);
  yield* linker.link();
  const routes = yield* new Routes(own, following, linker.links).of(linker.used);
  const modules = new Set(linker.links.map(({ home }) => home.unit.program.body));
  const followed = new Map<Binding, "declared" | "demanded">();
  for (const { binding, target, member, isDeclared } of linker.links) {
    binding.target = target;
    if (member) setReference(member, { binding, role: "read" });
    followed.set(binding, isDeclared ? "declared" : "demanded");
  }
  try {
    return expand({ followed, routes, modules: [...modules] });
  } finally {
    for (const { binding, member } of linker.links) {
      binding.target = undefined;
      if (member) setReference(member, undefined);
    }
  }
}

/** An import that is followed. */
export interface Link {
  binding: Binding;
  /** For `m.SIZE` of a namespace: that expression, for which `binding` stands. */
  member?: t.MemberExpression;
  user: Declarations;
  imported: Imported;
  home: Declarations;
  target: Binding;
  isDeclared: boolean;
}

class Linker {
  readonly links: Link[] = [];
  /** The top-level variables of other modules that their linked code uses. */
  readonly used: Map<Binding, Declarations> = new Map();
  /** The statements that have been searched, and whether each leads to a `typleInline`. */
  private readonly searched = new Map<t.Statement, boolean>();
  private readonly linked = new Map<Binding | t.Node, boolean>();

  constructor(
    private readonly own: Declarations,
    private readonly following: Following,
  ) {}

  *link(): Steps<void> {
    const { own } = this;
    const { usage, program } = own.unit;
    const uses = program.body
      .flatMap((statement) => mentionsIn(statement).all)
      .filter(({ binding }) => binding.kind === "import");
    // Any statement may call an inline function, and is then expanded too.
    for (const mention of uses) if (mention.use !== "write") yield* this.follow(own, mention, true);
    for (let count = -1; count < this.searched.size;) {
      count = this.searched.size;
      for (const { statement } of usage.toExpand()) yield* this.search(own, statement);
      // And any may change a table, through a namespace or under a second name.
      const linked = new Set<Imported | undefined>(this.links.map(({ imported }) => imported));
      for (const mention of linked.size > 0 ? uses : []) {
        const isLinked = linked.has(own.names.imports.get(mention.binding.name));
        if (mention.use === "write" || isLinked) yield* this.follow(own, mention, false);
      }
    }
  }

  /** Follows all that `statement` could need. Gives whether that includes an inline function. */
  private *search(user: Declarations, statement: t.Statement): Steps<boolean> {
    const known = this.searched.get(statement);
    if (known !== undefined) return known;
    const { all, hasInline } = mentionsIn(statement);
    let leadsToInline = hasInline;
    this.searched.set(statement, leadsToInline);
    for (const mention of all) {
      const { binding, use, members } = mention;
      if (user !== this.own) this.used.set(binding, user);
      const declaration = user.statements.get(binding);
      if (binding.kind === "import") {
        const isOnlyCalled = use === "call" && members.length === 0;
        leadsToInline = (yield* this.follow(user, mention, isOnlyCalled)) || leadsToInline;
      } else if (declaration && (binding.isInlined || mayBeStatic(binding, declaration))) {
        leadsToInline = (yield* this.search(user, declaration)) || leadsToInline;
      }
    }
    this.searched.set(statement, leadsToInline);
    return leadsToInline;
  }

  /** Links one use of an import, if it is of a kind that is followed. Gives whether it may be inline. */
  private *follow(user: Declarations, mention: Mention, inlineOnly: boolean): Steps<boolean> {
    const { binding, use } = mention;
    const imported = user.names.imports.get(binding.name);
    if (!imported || (inlineOnly && use === "value")) return false;
    // What is constructed is never inlined or static, so its module need not be found.
    if (use === "new" && mention.members.length === 0) return false;
    if (this.linked.has(binding)) return this.linked.get(binding) === true;

    const { found, path, member } = yield* this.lookUp(user, imported, mention, inlineOnly);
    const watch = (): void => path.forEach((id) => this.following.host.watch(id));
    if (!inlineOnly) watch();
    if (member && this.linked.has(member)) return this.linked.get(member) === true;
    const { module, variable } = found ?? {};
    const home =
      module && variable && isFollowed(module, mention, inlineOnly)
        ? module.declarations
        : undefined;
    const target = home?.bindings.get(variable as string);
    const statement = target && home?.statements.get(target);
    if (!home || !target || !statement) return false;

    const isFunctionDemanded = use === "typleInline" && target.stable && isFunctionValued(target);
    if (!isFunctionDemanded && !mayBeStatic(target, statement)) return false;
    const isInline = (yield* this.search(home, statement)) || isFunctionDemanded;
    if (inlineOnly && !isInline) return false;
    watch();
    if (this.linked.has(member ?? binding)) return isInline;
    this.linked.set(member ?? binding, isInline);
    const isDeclared =
      isInline ||
      module?.isJson === true ||
      asCallOf("typleConst", target.definition) !== undefined;
    const local = member ? new Binding(literalKey(member) as string, "import", true) : binding;
    this.links.push({ binding: local, member, user, imported, home, target, isDeclared });
    if (isInline && user === this.own) user.unit.usage.addInline(binding);
    return isInline;
  }

  /** Goes from `imported` through the members of namespaces. `member` is the last that it took. */
  private *lookUp(
    user: Declarations,
    imported: Imported,
    { members, use }: Mention,
    inlineOnly: boolean,
  ): Steps<Lookup & { member?: t.MemberExpression }> {
    const { host, modules } = this.following;
    let { found, path } = yield* modules.find(host, imported, user.id, inlineOnly);
    let member: t.MemberExpression | undefined;
    for (const next of use === "write" ? members.slice(0, -1) : members) {
      const key = literalKey(next);
      if (!found || found.variable || key === undefined) break;
      const inner = yield* modules.findIn(host, found.module.id, key, inlineOnly);
      [found, path, member] = [inner.found, [...path, ...inner.path], next];
    }
    return { found, path, member };
  }
}

function isFollowed(module: Module, { use }: Mention, inlineOnly: boolean): boolean {
  if (module.isJson) return use === "typleConst";
  return !inlineOnly || module.hasMacros;
}

function mayBeStatic(binding: Binding, statement: t.Statement): boolean {
  return (
    binding.stable &&
    (mayHoldInline(binding) || withoutExport(statement).type === "TSEnumDeclaration")
  );
}

function isFunctionValued({ definition }: Binding): boolean {
  return definition !== undefined && isFunction(unwrap(definition));
}
