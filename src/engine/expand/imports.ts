import type * as t from "@babel/types";
import { Refusal } from "../errors";
import { NOTHING } from "../known/knowledge";
import { UNKNOWN, type Closure, type Known } from "../known/value";
import type { Links } from "../links";
import { bindingOf, referenceOf, type Binding } from "../syntax/binding";
import * as b from "../syntax/build";
import { boundIdentifiers } from "../syntax/declarations";
import { fileOf } from "../syntax/files";
import { contains, walk } from "../syntax/walk";
import { traitsOf } from "./calls/traits";
import { announceConstants } from "./descent/declarations";
import type { Expansion } from "./expansion";
import type { InlineCall } from "./place";

const CALL = Symbol("call");
type Noted = t.Node & { [CALL]?: InlineCall };

/** The declarations of other modules, as if they stood in this file. */
export class Imports {
  private readonly initialisers = new Map<Binding, t.Node>();
  private readonly onDemand = new Map<Binding, Known | (() => Known)>();
  private readonly dependent = new Map<Binding, boolean>();

  constructor(
    private readonly x: Expansion,
    readonly links: Links,
    /** The calls whose copies turned out to use a variable that this file cannot import. */
    private readonly ordinaryCalls: Set<t.Node>,
  ) {}

  announce(): void {
    const { x, links } = this;
    x.within({ demands: true, strict: true }, () =>
      links.modules.forEach((module) => announceConstants(x, module)),
    );
    for (const [binding, how] of links.followed) {
      const fact = (): typeof NOTHING => {
        const { value, assumed } = x.knowledge.factOf(b.variable(binding.target as Binding));
        return assumed ? NOTHING : { value };
      };
      if (how === "declared")
        x.knowledge.learnLater(binding, () => x.knowledge.learn(binding, fact()));
      else this.onDemand.set(binding, () => fact().value);
    }
  }

  /** `learn` works out the constants that `id` binds, with every import known. */
  addConstant(id: t.Node, init: t.Node, learn: () => void): void {
    const { knowledge } = this.x;
    const bindings = boundIdentifiers(id).map((each) => this.x.variableOf(each));
    for (const each of boundIdentifiers(id)) {
      const source = bindingOf(each) as Binding;
      const binding = this.x.variableOf(each);
      this.initialisers.set(source, init);
      this.onDemand.set(binding, () => {
        if (!this.dependsOnImport(source)) return UNKNOWN;
        const { value, assumed } = knowledge.aside(bindings, learn, binding);
        return assumed ? UNKNOWN : value;
      });
    }
  }

  /** An ordinary constant of another module counts only where a macro demands a value: a test may mock it. */
  valueOnDemand(binding: Binding): Known {
    const { demands, calls } = this.x.place;
    if (!(demands || calls) || !this.onDemand.has(binding)) return UNKNOWN;
    const entry = this.onDemand.get(binding);
    if (typeof entry !== "function") return entry;
    this.onDemand.set(binding, UNKNOWN);
    const value = entry();
    this.onDemand.set(binding, value);
    return value;
  }

  private dependsOnImport(source: Binding | undefined): boolean {
    if (!source) return false;
    const init = this.initialisers.get(source);
    if (init && !this.dependent.has(source)) {
      this.dependent.set(source, false);
      this.dependent.set(
        source,
        contains(init, (node) => this.dependsOnImport(referenceOf(node)?.binding)),
      );
    }
    return this.links.followed.get(source) === "demanded" || this.dependent.get(source) === true;
  }

  /** Whether a function, of this module or another, can be written out at `site`. */
  canWriteOut({ node, demandedBy }: Closure, site: t.Node): boolean {
    if (!fileOf(node)) return true;
    const { topLevel } = this.x.file.names;
    const hidden = traitsOf(node).free.find(
      ({ kind, name }) => kind === "global" && topLevel.has(name),
    );
    const obstacle = hidden ? `the global \`${hidden.name}\`` : moduleBoundPart(node);
    if (obstacle && demandedBy)
      throw new Refusal("not-inlinable", demandedBy, { name: obstacle }, "module-bound");
    return !obstacle && !this.ordinaryCalls.has(site);
  }

  /** Notes on a use of another module's variable which call brought it here. */
  noteUse(id: t.Node): void {
    if (!this.links.routes.has(bindingOf(id) as Binding)) return;
    let blamed: InlineCall | undefined;
    // Failing a function at the top of its module, the outermost one that a copy returned.
    for (let call = this.x.place.calls; call && !blamed?.isImported; call = call.outer) {
      if (call.site && fileOf(call.node)) blamed = call;
    }
    (id as Noted)[CALL] = blamed;
  }

  /** Whether `statements` use only what this file can import. If not, the calls to blame are noted as ordinary. */
  accepts(statements: t.Statement[]): boolean {
    if (this.links.routes.size === 0) return true;
    let isFine = true;
    const visit = (node: Noted): boolean => {
      const reference = referenceOf(node);
      if (!reference || !this.links.routes.has(reference.binding)) return true;
      if (reference.role === "read" && this.links.routes.get(reference.binding)) return false;
      const { site, demandedBy } = node[CALL] ?? {};
      const { name } = reference.binding;
      if (demandedBy) throw new Refusal("not-inlinable", demandedBy, { name }, "private");
      if (!site) throw new Error(`no call accounts for the use of \`${name}\``);
      this.ordinaryCalls.add(site);
      return (isFine = false);
    };
    for (const statement of statements) walk(statement, visit);
    return isFine;
  }
}

const moduleBound = new WeakMap<t.Node, string | undefined>();

/** What in a function belongs to its own module, or to the settings that that is compiled with. */
function moduleBoundPart(host: t.Function): string | undefined {
  if (moduleBound.has(host)) return moduleBound.get(host);
  let found: string | undefined;
  walk(host, (node) => !(found ??= describeModuleBound(node)));
  moduleBound.set(host, found);
  return found;
}

function describeModuleBound(node: t.Node): string | undefined {
  if (node.type.startsWith("JSX")) return "JSX";
  if (node.type === "MetaProperty" && node.meta.name === "import") return "`import.meta`";
  if (node.type === "Import" || node.type === "ImportExpression") return "`import()`";
  if (node.type === "TaggedTemplateExpression") return "a tagged template";
  if (node.type === "TSEnumDeclaration") return "an enum of its own";
  if (node.type === "Decorator" || node.extra?.isTypeScriptClass) return "a class of its own";
  const binding = bindingOf(node);
  const isOwn =
    binding?.kind === "global" &&
    /^(require|module|exports|eval|__dirname|__filename)$/.test(binding.name);
  return isOwn ? `\`${binding.name}\`` : undefined;
}
