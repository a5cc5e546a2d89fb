import type * as t from "@babel/types";
import conventions from "../../conventions.json";
import { Refusal } from "../errors";
import { bindingOf, isGlobal, referenceOf, type Binding } from "../syntax/binding";
import { boundIdentifiers, hoistedIdentifiers, lexicalIdentifiers } from "../syntax/declarations";
import { isSubpattern, roleOfChild } from "../syntax/roles";
import {
  forEachChild,
  isDeferred,
  isFunction,
  isMember,
  isTypeSyntax,
  unwrap,
} from "../syntax/walk";
import { recordCall, recordWrite } from "./array-use";
import { Usage, type Summary } from "./to-expand";
import { asCallOf, asMacroCall, takesCallback } from "./macros";
import { exportedVariables } from "./namespaces";
import { isRune } from "./ordinary";

/** Records on each binding what the file does to it. */
export function recordUsage(program: t.Program, sharedNames?: ReadonlySet<string>): Usage {
  const recorder = new Recorder();
  const summaries = program.body.map((statement) => recorder.topLevel(statement));
  recorder.finish(sharedNames);
  return new Usage(summaries);
}

/** How a function runs: a macro's callback runs on the spot, and a declaration perhaps earlier. */
type Timing = "immediate" | "later" | "hoisted";

interface Mention {
  binding: Binding;
  /** The functions around it, outermost first. */
  functions: readonly Timing[];
  aboveDeclaration: boolean;
  assigns: boolean;
}

class Recorder {
  private functions: readonly Timing[] = [];
  /** The parameters that `arguments` stands for here. */
  private parameters: readonly t.Node[] = [];
  private readonly declared = new Set<Binding>();
  private readonly mentions: Mention[] = [];
  private summary!: Summary;
  private hasDynamicScope = false;
  private hasJsx = false;

  topLevel(statement: t.Statement): Summary {
    this.summary = { statement, hasMacro: false, hasInline: false, mentioned: new Set() };
    this.visit(statement);
    return this.summary;
  }

  finish(sharedNames: ReadonlySet<string> | undefined): void {
    for (const { binding, functions, aboveDeclaration, assigns } of this.mentions) {
      const between = functions.slice(binding.depth);
      const runsLater = between.some((timing) => timing !== "immediate");
      binding.captured ||= runsLater;
      binding.assignedLater ||= assigns && runsLater;
      if (binding.kind === "const" || binding.kind === "let" || binding.kind === "parameter") {
        binding.usedEarly ||= aboveDeclaration && !runsLater;
        binding.maybeUsedEarly ||= aboveDeclaration;
        binding.maybeUsedEarly ||= binding.kind !== "parameter" && between.includes("hoisted");
      }
    }
    for (const binding of this.hasJsx ? this.declared : []) {
      binding.exposed ||=
        binding.kind !== "parameter" && conventions.jsxFactories.names.includes(binding.name);
    }
    for (const binding of this.hasDynamicScope || sharedNames ? this.declared : []) {
      if (!binding.topLevel || !(this.hasDynamicScope || sharedNames?.has(binding.name))) continue;
      const mayBeAssigned = binding.kind !== "const" && binding.kind !== "import";
      const isConstant = !mayBeAssigned || (binding.kind === "function" && !this.hasDynamicScope);
      if (isConstant) binding.exposed = true;
      else binding.becomeProperty();
    }
  }

  private visit(node: t.Node): void {
    if (isTypeSyntax(node)) return;
    const reference = referenceOf(node);
    if (reference) this.mention(reference.binding).namesTag ||= node.type === "JSXIdentifier";
    if (isFunction(node)) {
      return this.function(node, node.type === "FunctionDeclaration" ? "hoisted" : "later");
    }
    switch (node.type) {
      case "CallExpression":
      case "OptionalCallExpression":
        return this.call(node);
      case "UnaryExpression":
        if (node.operator === "delete") this.deletion(unwrap(node.argument));
        break;
      case "VariableDeclaration":
        return node.declarations.forEach((declarator) => this.declarator(declarator, node.kind));
      case "ExportNamedDeclaration":
      case "ExportDefaultDeclaration":
        for (const id of [...lexicalIdentifiers(node), ...hoistedIdentifiers([node])]) {
          (bindingOf(id) as Binding).exposed = true;
        }
        break;
      case "TSModuleBlock":
        for (const id of node.body.flatMap(exportedVariables)) {
          (bindingOf(id) as Binding).becomeProperty();
        }
        break;
      case "ExportSpecifier": {
        // Exporting a name does not read it, so this is no use above its declaration.
        const binding = bindingOf(node.local);
        if (binding) binding.exposed = true;
        return;
      }
      case "SwitchCase":
        // Control can jump past a declaration, into a later case.
        for (const id of node.consequent.flatMap(lexicalIdentifiers)) {
          (bindingOf(id) as Binding).maybeUsedEarly = true;
        }
        break;
      case "JSXElement":
      case "JSXFragment":
        this.hasJsx = true;
        break;
      case "WithStatement":
        this.hideScope(node, "with");
    }
    forEachChild(node, (child, key) => this.child(node, child, key));
  }

  private child(parent: t.Node, node: t.Node, key: string): void {
    const role = roleOfChild(parent, key);
    if (role === "declare" || role === "write") this.pattern(node);
    else if (isDeferred(parent, key)) this.inside("later", () => this.visit(node));
    else this.visit(node);
  }

  private mention(binding: Binding, assigns: boolean = false): Binding {
    this.summary.hasMacro ||= binding.macro !== undefined;
    if (binding.topLevel && binding.kind !== "global") this.summary.mentioned.add(binding);
    const aboveDeclaration = !this.declared.has(binding);
    this.mentions.push({ binding, functions: this.functions, aboveDeclaration, assigns });
    if (binding.name === "arguments") {
      for (const id of this.parameters.flatMap(boundIdentifiers)) {
        (bindingOf(id) as Binding).becomeProperty();
      }
    }
    return binding;
  }

  private pattern(node: t.Node): void {
    const reference = referenceOf(node);
    if (reference?.role === "declare") {
      const { binding } = reference;
      binding.depth = this.functions.length;
      // In `catch (e) { var e = 1 }`, the second declaration assigns the first.
      binding.assigned ||= binding.kind === "var" || this.declared.has(binding);
      this.declared.add(binding);
    } else if (reference) {
      this.mention(reference.binding, true).assigned = true;
    } else if (isMember(node)) {
      const array = bindingOf(withoutConst(node.object));
      if (array) recordWrite(array, node);
      return this.visit(node);
    } else if (node.type === "AssignmentPattern") {
      this.visit(node.right);
      return this.pattern(node.left);
    }
    forEachChild(node, (child, key) => {
      if (isSubpattern(node, key)) this.pattern(child);
      else this.visit(child);
    });
  }

  private declarator(
    { id, init }: t.VariableDeclarator,
    kind: t.VariableDeclaration["kind"],
  ): void {
    if (init) this.visit(init);
    this.pattern(id);
    if (!init) return;
    // Its compiler turns each use into a call, which gives another value whenever the state changes.
    if (isRune(init)) for (const each of boundIdentifiers(id)) bindingOf(each)?.becomeProperty();
    const binding = bindingOf(id);
    if (!binding) return;
    binding.holdsObjectLiteral = unwrap(init).type === "ObjectExpression";
    binding.isCounter = kind === "let" && asCallOf("typleConst", init) !== undefined;
    if (kind === "const" || kind === "let") binding.definition = init;
  }

  private deletion(target: t.Node): void {
    const binding = bindingOf(isMember(target) ? withoutConst(target.object) : target);
    if (binding && isMember(target)) binding.resize ??= target;
    else if (binding) binding.assigned = true;
  }

  private call(node: t.CallExpression | t.OptionalCallExpression): void {
    const call = asMacroCall(node);
    if (isGlobal(node.callee, "eval")) this.hideScope(node, "eval");
    const member = unwrap(node.callee);
    const array = isMember(member) && bindingOf(withoutConst(member.object));
    if (array) recordCall(array, member);
    this.visit(node.callee);
    node.arguments.forEach((argument, i) => {
      if (call?.macro === "typleInline") this.inlined(argument);
      const inner = unwrap(argument);
      const isCallback = call && takesCallback(call) && i === node.arguments.length - 1;
      if (isCallback && inner.type === "ArrowFunctionExpression" && !inner.async) {
        this.function(inner, "immediate");
      } else {
        this.visit(argument);
      }
    });
  }

  private inlined(argument: t.Node): void {
    this.summary.hasInline = true;
    const binding = bindingOf(argument);
    if (binding) binding.isInlined = true;
  }

  private function(node: t.Function, timing: Timing): void {
    forEachChild(node, (child, key) => isDeferred(node, key) || this.child(node, child, key));
    const own = "id" in node && node.id && bindingOf(node.id);
    if (own) own.definition = node;
    const outerParameters = this.parameters;
    if (node.type !== "ArrowFunctionExpression") this.parameters = node.params;
    this.inside(timing, () => {
      for (const param of node.params) this.pattern(param);
      this.visit(node.body);
    });
    this.parameters = outerParameters;
  }

  private inside(timing: Timing, visit: () => void): void {
    const outer = this.functions;
    this.functions = [...outer, timing];
    visit();
    this.functions = outer;
  }

  private hideScope(node: t.Node, name: string): void {
    this.summary.dynamicScope ??= new Refusal("dynamic-scope", node, { name });
    this.hasDynamicScope = true;
  }
}

/** `typleConst(v)` is `v` itself. */
function withoutConst(node: t.Node): t.Node {
  const [argument] = asCallOf("typleConst", node)?.node.arguments ?? [];
  return argument ? withoutConst(argument) : node;
}
