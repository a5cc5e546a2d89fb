import type * as t from "@babel/types";
import { Refusal } from "../errors";
import { bindingOf, isGlobal, referenceOf, type Binding } from "../syntax/binding";
import { boundIdentifiers, lexicalIdentifiers } from "../syntax/declarations";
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
import { asMacroCall, takesCallback } from "./macros";
import { exportedVariables } from "./namespaces";

/** Records on each binding what the file does to it. Returns the top-level statements with macros. */
export function recordUsage(program: t.Program): Set<t.Statement> {
  const recorder = new Recorder();
  const withMacros = new Set(program.body.filter((statement) => recorder.topLevel(statement)));
  recorder.finish();
  return withMacros;
}

/** How a function runs: a macro's callback runs on the spot, and a declaration perhaps earlier. */
type Timing = "immediate" | "later" | "hoisted";

interface Mention {
  binding: Binding;
  /** The functions around it, outermost first. */
  functions: readonly Timing[];
  aboveDeclaration: boolean;
}

class Recorder {
  private functions: readonly Timing[] = [];
  /** The parameters that `arguments` stands for here. */
  private parameters: readonly t.Node[] = [];
  private readonly declared = new Set<Binding>();
  private readonly mentions: Mention[] = [];
  private sawMacro = false;
  private dynamicScope: Refusal | undefined;
  private fileHasDynamicScope = false;

  topLevel(statement: t.Statement): boolean {
    this.sawMacro = false;
    this.dynamicScope = undefined;
    this.visit(statement);
    if (this.sawMacro && this.dynamicScope) throw this.dynamicScope;
    return this.sawMacro;
  }

  finish(): void {
    for (const { binding, functions, aboveDeclaration } of this.mentions) {
      const between = functions.slice(binding.depth);
      const runsLater = between.some((timing) => timing !== "immediate");
      binding.captured ||= runsLater;
      if (binding.kind === "const" || binding.kind === "let" || binding.kind === "parameter") {
        binding.usedEarly ||= aboveDeclaration && !runsLater;
        binding.maybeUsedEarly ||= aboveDeclaration;
        binding.maybeUsedEarly ||= binding.kind !== "parameter" && between.includes("hoisted");
      }
      if (this.fileHasDynamicScope && binding.topLevel) {
        binding.escapes = true;
        binding.assigned ||= binding.kind !== "const";
      }
    }
  }

  /** Visits a node whose value, if it has one, may go anywhere. */
  private visit(node: t.Node): void {
    if (isTypeSyntax(node)) return;
    const reference = referenceOf(node);
    if (reference) {
      this.mention(reference.binding).escapes = true;
      reference.binding.namesTag ||= node.type === "JSXIdentifier";
    }
    if (isFunction(node)) {
      return this.function(node, node.type === "FunctionDeclaration" ? "hoisted" : "later");
    }
    switch (node.type) {
      case "CallExpression":
      case "OptionalCallExpression":
        return this.call(node);
      case "TaggedTemplateExpression":
        this.callee(node.tag, []);
        return this.visit(node.quasi);
      case "UnaryExpression":
        if (node.operator === "delete") this.deletion(unwrap(node.argument));
        return this.inspect(node.argument);
      case "VariableDeclarator":
        return this.declarator(node);
      case "ForOfStatement":
      case "ForInStatement":
        this.inspect(node.right);
        return forEachChild(node, (child, key) => key === "right" || this.child(node, child, key));
      case "ExportNamedDeclaration":
        for (const id of lexicalIdentifiers(node)) (bindingOf(id) as Binding).escapes = true;
        break;
      case "TSModuleBlock":
        for (const id of node.body.flatMap(exportedVariables)) {
          (bindingOf(id) as Binding).becomeProperty();
        }
        break;
      case "ExportSpecifier": {
        // Exporting a name does not read it, so this is no use above its declaration.
        const binding = bindingOf(node.local);
        if (binding) binding.escapes = true;
        return;
      }
      case "SwitchCase":
        // Control can jump past a declaration, into a later case.
        for (const id of node.consequent.flatMap(lexicalIdentifiers)) {
          (bindingOf(id) as Binding).maybeUsedEarly = true;
        }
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
    else if (parent.type === "SpreadElement" || (isMember(parent) && key === "object")) {
      this.inspect(node);
    } else this.visit(node);
  }

  /** Visits an expression whose value is only looked into, so that an array does not escape. */
  private inspect(node: t.Node): void {
    const binding = bindingOf(node);
    const call = asMacroCall(node);
    if (binding) {
      this.mention(binding);
    } else if (call?.macro === "typleConst") {
      this.sawMacro = true;
      for (const argument of call.node.arguments) this.inspect(argument);
    } else {
      this.visit(node);
    }
  }

  private mention(binding: Binding): Binding {
    this.sawMacro ||= binding.macro !== undefined;
    const aboveDeclaration = !this.declared.has(binding);
    this.mentions.push({ binding, functions: this.functions, aboveDeclaration });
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
      this.mention(reference.binding).assigned = true;
    } else if (isMember(node)) {
      const array = bindingOf(this.receiver(node.object));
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

  private declarator({ id, init }: t.VariableDeclarator): void {
    if (init && id.type === "ArrayPattern") this.inspect(init);
    else if (init) this.visit(init);
    this.pattern(id);
    const binding = bindingOf(id);
    if (binding && init) binding.holdsObjectLiteral = unwrap(init).type === "ObjectExpression";
  }

  private deletion(target: t.Node): void {
    const binding = bindingOf(isMember(target) ? this.receiver(target.object) : target);
    if (binding && isMember(target)) binding.resize ??= target;
    else if (binding) binding.assigned = true;
  }

  /** `typleConst(v)` is `v` itself. */
  private receiver(node: t.Node): t.Node {
    const call = asMacroCall(node);
    const [argument] = call?.macro === "typleConst" ? call.node.arguments : [];
    return argument ? this.receiver(argument) : node;
  }

  private callee(callee: t.Node, args: readonly t.Node[]): void {
    const member = unwrap(callee);
    const array = isMember(member) && bindingOf(this.receiver(member.object));
    if (array) recordCall(array, member, args);
    this.visit(callee);
  }

  private call(node: t.CallExpression | t.OptionalCallExpression): void {
    const call = asMacroCall(node);
    if (isGlobal(node.callee, "eval")) this.hideScope(node, "eval");
    this.callee(node.callee, node.arguments);
    node.arguments.forEach((argument, i) => {
      const inner = unwrap(argument);
      const isCallback = call && takesCallback(call) && i === node.arguments.length - 1;
      if (isCallback && inner.type === "ArrowFunctionExpression" && !inner.async) {
        this.function(inner, "immediate");
      } else if (call && call.macro !== "typleConst" && (i === 0 || call.macro !== "typleFold")) {
        this.inspect(argument);
      } else {
        this.visit(argument);
      }
    });
  }

  private function(node: t.Function, timing: Timing): void {
    forEachChild(node, (child, key) => isDeferred(node, key) || this.child(node, child, key));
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
    this.dynamicScope ??= new Refusal("dynamic-scope", node, { name });
    this.fileHasDynamicScope = true;
  }
}
