import type * as t from "@babel/types";
import { bindingOf, referenceOf, type Binding } from "../../syntax/binding";
import { valueParameters } from "../../syntax/declarations";
import { roleOfChild } from "../../syntax/roles";
import {
  forEachChild,
  isDeferred,
  isField,
  isFunction,
  isMember,
  isTypeSyntax,
  literalKey,
  unwrap,
  writtenKey,
  type Member,
} from "../../syntax/walk";
import { indexOfKey } from "../array-use";
import { asMacroCall, takesCallback, type MacroCall } from "../macros";
import { useByBuiltIn } from "./built-ins";
import {
  all,
  CHANGE,
  copiedTo,
  eachMember,
  ESCAPE,
  member,
  READ,
  RETURN,
  stored,
  type Use,
  type Variable,
} from "./use";

export interface FunctionFlow {
  /** The function that it is written in. */
  outer: t.Function | undefined;
  use: Use;
  parameters: Use[];
  /** Of the arguments past the named parameters. */
  rest: Use;
  receiver: Variable;
}

/** The language calls these with the object as `this`, where no call is written. */
export const IMPLICIT_METHODS: ReadonlySet<string> = new Set([
  "then",
  "toJSON",
  "toString",
  "valueOf",
]);

const LOGICAL_ASSIGNMENT = /^(&&|\|\||\?\?)=$/;

/** Where the values of a file go. */
export class Flow {
  /** For each literal, call and pattern, how its value is used. */
  readonly uses: Map<t.Node, Use> = new Map();
  /** For each call, how the result of the function is used. A macro's function is its callback. */
  readonly results: Map<t.Node, Use> = new Map();
  readonly functions: Map<t.Function, FunctionFlow> = new Map();
  /** How many steps the searches in this file have taken. */
  steps = 0;
  /** The methods of the file's classes and objects, by key. */
  readonly methods: Map<string | undefined, t.Function[]> = new Map();
  /** The keys that are assigned on objects which could have come from anywhere. */
  readonly assignedKeys: Set<string | undefined> = new Set();
  /** How the members of each key are used, of whatever object. */
  private readonly fields = new Map<string, Variable>();
  private readonly variables = new Map<Binding, Variable>();
  private current: t.Function | undefined;
  /** The function whose `this` and `arguments` these are. */
  private owner: FunctionFlow | undefined;

  constructor(statements: readonly t.Statement[]) {
    for (const statement of statements) this.visit(statement, ESCAPE);
  }

  variable(binding: Binding): Variable {
    if (binding.target) return this.variable(binding.target);
    let variable = this.variables.get(binding);
    if (!variable)
      this.variables.set(binding, (variable = binding.exposed ? all({ kind: "exposed" }) : all()));
    return variable;
  }

  /** Notes that the value of `code`, if it has one, is used as `use`. */
  private visit(code: t.Node | null | undefined, use: Use): void {
    if (!code || isTypeSyntax(code)) return;
    const node = unwrap(code);
    const binding = referenceOf(node)?.binding;
    if (binding?.name === "arguments" && this.owner) this.owner.rest = ESCAPE;
    if (binding) return void (use === READ || this.variable(binding).uses.push(use));
    if (isFunction(node)) return this.function(node, use);
    if (isMember(node)) return this.read(node, use);
    if (isField(node)) {
      forEachChild(node, (child, key) =>
        this.visit(child, key === "value" ? this.storedInField(writtenKey(node)) : ESCAPE),
      );
      return;
    }
    switch (node.type) {
      case "ThisExpression":
        return void this.owner?.receiver.uses.push(use);
      case "Super":
        return void this.owner?.receiver.uses.push(CHANGE);
      case "ArrayExpression":
        return this.array(node, use);
      case "ObjectExpression":
        return this.object(node, use);
      case "CallExpression":
      case "OptionalCallExpression":
        return this.call(node, use);
      case "NewExpression":
        this.uses.set(node, use);
        break;
      case "TaggedTemplateExpression":
        this.callee(node.tag, [], use);
        return node.quasi.expressions.forEach((part) => this.visit(part, ESCAPE));
      case "ConditionalExpression":
        this.visit(node.test, READ);
        this.visit(node.consequent, use);
        return this.visit(node.alternate, use);
      case "LogicalExpression":
      case "SequenceExpression":
        return this.children(node, use);
      case "BinaryExpression":
        return this.children(node, node.operator === "instanceof" ? ESCAPE : READ);
      case "UnaryExpression": {
        const target = unwrap(node.argument);
        const deletes = node.operator === "delete" && isMember(target);
        return deletes ? this.access(target, CHANGE) : this.visit(target, READ);
      }
      case "AssignmentExpression":
        // `(a ??= b)` may give what `a` had.
        if (LOGICAL_ASSIGNMENT.test(node.operator) && bindingOf(node.left))
          this.visit(node.left, use);
        // The variable may belong to another call of this function, so the value also counts as lost.
        return this.visit(node.right, all(this.pattern(node.left), use, ESCAPE));
      case "VariableDeclarator":
        return this.visit(node.init, this.pattern(node.id));
      case "VariableDeclaration":
        if (!node.kind.endsWith("using")) break;
        return node.declarations.forEach(({ init }) => this.visit(init, CHANGE));
      case "ForInStatement":
      case "ForOfStatement":
        return this.loop(node);
      case "ReturnStatement":
        return this.visit(node.argument, this.returned());
      case "ExpressionStatement":
      case "IfStatement":
      case "TemplateLiteral":
        return this.children(node, READ);
    }
    this.children(node, ESCAPE);
  }

  private children(node: t.Node, use: Use): void {
    forEachChild(node, (child, key) => {
      const role = roleOfChild(node, key);
      if (role === "read") this.visit(child, use);
      else if (role) this.pattern(child);
    });
  }

  private read(node: Member, use: Use): void {
    const key = literalKey(node);
    if (key !== undefined && use !== READ && use !== ESCAPE) this.field(key).uses.push(use);
    this.access(node, member(key, use));
  }

  private field(key: string): Variable {
    let field = this.fields.get(key);
    if (!field) this.fields.set(key, (field = all()));
    return field;
  }

  private storedInField(key: string | undefined): Use {
    return key === undefined || indexOfKey(key) !== undefined
      ? ESCAPE
      : all(ESCAPE, { kind: "likely", use: this.field(key) });
  }

  private addMethod(key: string | undefined, node: t.Function): void {
    if (key !== undefined && !this.methods.get(key)?.push(node)) this.methods.set(key, [node]);
  }

  private access(node: Member, ofObject: Use): void {
    this.visit(node.object, ofObject);
    if (node.computed) this.visit(node.property, READ);
  }

  /** How a value that is bound or assigned to `code` is used. */
  private pattern(code: t.Node): Use {
    const node = unwrap(code);
    const use = this.parts(node);
    this.uses.set(node, use);
    return use;
  }

  private parts(node: t.Node): Use {
    switch (node.type) {
      case "Identifier": {
        const binding = bindingOf(node);
        return binding ? this.variable(binding) : ESCAPE;
      }
      case "MemberExpression":
        if (!isOwnObject(node.object)) this.assignedKeys.add(literalKey(node));
        this.access(node, { kind: "write", key: literalKey(node) });
        return this.storedInField(literalKey(node));
      case "AssignmentPattern": {
        const use = this.pattern(node.left);
        this.visit(node.right, use);
        return use;
      }
      case "RestElement":
        return this.pattern(node.argument);
      case "ArrayPattern":
        return all(
          ...node.elements.map((part, i) => {
            if (!part) return READ;
            const use = this.pattern(part);
            return part.type === "RestElement" ? copiedTo(use) : member(String(i), use);
          }),
        );
      case "ObjectPattern":
        return all(
          ...node.properties.map((part) => {
            if (part.type === "RestElement") return copiedTo(this.pattern(part), node);
            if (part.computed) this.visit(part.key, READ);
            return member(writtenKey(part), this.pattern(part.value));
          }),
        );
      case "TSParameterProperty":
        this.pattern(node.parameter);
        return ESCAPE;
      default:
        this.children(node, ESCAPE);
        return ESCAPE;
    }
  }

  private array(node: t.ArrayExpression, use: Use): void {
    this.uses.set(node, use);
    let isShifted = false;
    node.elements.forEach((item, i) => {
      isShifted ||= item?.type === "SpreadElement";
      if (item?.type === "SpreadElement") this.visit(item.argument, copiedTo(use));
      else this.visit(item, stored(isShifted ? undefined : String(i), use));
    });
  }

  private object(node: t.ObjectExpression, outside: Use): void {
    const use = all(outside);
    this.uses.set(node, use);
    const ofMembers = hasHiddenCalls(node) ? all(use, ESCAPE) : use;
    for (const entry of node.properties) {
      if (entry.type === "SpreadElement") {
        this.visit(entry.argument, copiedTo(ofMembers, node));
        continue;
      }
      if (entry.type === "ObjectProperty" && entry.computed) this.visit(entry.key, READ);
      const value = entry.type === "ObjectMethod" ? entry : unwrap(entry.value);
      this.visit(value, stored(writtenKey(entry), ofMembers, node));
      const method = isFunction(value) && this.functions.get(value);
      if (!method) continue;
      use.uses.push(method.receiver);
      this.addMethod(writtenKey(entry), value);
    }
  }

  private loop(node: t.ForInStatement | t.ForOfStatement): void {
    const { left } = node;
    const isDeclared = left.type === "VariableDeclaration";
    const bound = this.pattern(isDeclared ? left.declarations[0].id : left);
    const isPlain = isDeclared && !left.kind.endsWith("using") && !("await" in node && node.await);
    const item = isPlain ? bound : all(bound, ESCAPE);
    this.visit(node.right, node.type === "ForInStatement" ? READ : eachMember(item));
    this.visit(node.body, ESCAPE);
  }

  private call(node: t.CallExpression | t.OptionalCallExpression, use: Use): void {
    this.uses.set(node, use);
    const call = asMacroCall(node);
    if (call) return this.macro(call, use);
    this.results.set(node, use);
    const { callee, arguments: args } = node;
    this.callee(callee, args, use);
    const builtIn = useByBuiltIn(callee, use, node);
    let isShifted = false;
    args.forEach((argument, i) => {
      isShifted ||= argument.type === "SpreadElement";
      const index = isShifted ? undefined : i;
      const passed: Use = (index === 0 && builtIn) || {
        kind: "argument",
        callee,
        call: node,
        index,
      };
      if (argument.type === "SpreadElement") this.visit(argument.argument, eachMember(passed));
      else this.visit(argument, passed);
    });
  }

  private callee(code: t.Node, args: readonly t.Node[], result: Use): void {
    const node = unwrap(code);
    const called = member(RETURN, result);
    if (!isMember(node) || bindingOf(node)) return this.visit(node, called);
    const key = literalKey(node);
    this.access(node, all(member(key, called), { kind: "receiver", key, args, result }));
  }

  private macro(call: MacroCall, use: Use): void {
    const { macro, node } = call;
    const args = node.arguments;
    if (!takesCallback(call)) {
      const uses: Partial<Record<typeof macro, Use>> = {
        typleConst: { kind: "constant", call: node, use },
        typleImpl: eachMember(ESCAPE),
        typleInline: use,
      };
      return args.forEach((argument) => this.visit(argument, uses[macro] ?? READ));
    }
    const callee = args[args.length - 1];
    const argument = (index: number): Use => ({ kind: "argument", callee, index });
    const isFold = macro === "typleFold";
    const items = macro === "typleFor" ? stored(undefined, use) : copiedTo(use);
    const result = isFold ? all(use, argument(0)) : items;
    this.results.set(node, result);
    args.forEach((each, i) => {
      if (each === callee) this.visit(each, member(RETURN, result));
      else if (isFold && i === args.length - 2) this.visit(each, result);
      else this.visit(each, eachMember(argument(isFold ? 1 : 0)));
    });
  }

  private function(node: t.Function, outside: Use): void {
    forEachChild(
      node,
      (child, key) => key === "id" || isDeferred(node, key) || this.visit(child, ESCAPE),
    );
    const own = "id" in node && node.id && bindingOf(node.id);
    const isExpression = node.type !== "FunctionDeclaration";
    const use = own ? all(this.variable(own), isExpression ? outside : READ) : outside;
    const { current, owner } = this;
    const flow: FunctionFlow = {
      outer: current,
      use,
      parameters: [],
      rest: READ,
      receiver: all(),
    };
    this.functions.set(node, flow);
    if (node.type === "ClassMethod") this.addMethod(writtenKey(node), node);
    this.current = node;
    if (node.type !== "ArrowFunctionExpression") this.owner = flow;
    for (const parameter of valueParameters(node)) {
      const bound = this.pattern(parameter);
      if (parameter.type !== "RestElement") flow.parameters.push(bound);
      else if (flow.rest === READ) flow.rest = stored(undefined, bound);
    }
    this.visit(node.body, this.returned());
    this.current = current;
    this.owner = owner;
  }

  private returned(): Use {
    const from = this.current;
    return from && !from.async && !from.generator ? { kind: "returned", from } : ESCAPE;
  }
}

/** Whether `code` is `this`, or a variable for an object that is made in its declaration. */
function isOwnObject(code: t.Node): boolean {
  const binding = bindingOf(code);
  const node = unwrap((binding?.stable && binding.definition) || code);
  return /^(This|Object|New)Expression$/.test(node.type);
}

/** Whether code may run with the object as its `this`, where no call is written. */
function hasHiddenCalls({ properties }: t.ObjectExpression): boolean {
  return properties.some((entry) => {
    if (entry.type === "SpreadElement") return false;
    const key = writtenKey(entry);
    const isAccessor = entry.type === "ObjectMethod" && entry.kind !== "method";
    return isAccessor || key === undefined || key === "__proto__" || IMPLICIT_METHODS.has(key);
  });
}
