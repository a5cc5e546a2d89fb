import type * as t from "@babel/types";
import { bindingOf, referenceOf, type Binding } from "../../syntax/binding";
import { boundIdentifiers, valueParameters } from "../../syntax/declarations";
import { roleOfChild } from "../../syntax/roles";
import {
  forEachChild,
  isClass,
  isDeferred,
  isField,
  isFunction,
  isMember,
  isTypeSyntax,
  literalKey,
  memberName,
  privateName,
  unwrap,
  writtenKey,
  type Member,
} from "../../syntax/walk";
import { asMacroCall, takesCallback, type MacroCall } from "../macros";
import { useByBuiltIn, useByNamesake } from "./built-ins";
import { visitClass, visitConstruction } from "./classes";
import { Namesakes } from "./namesakes";
import {
  all,
  CHANGE,
  copiedTo,
  eachMember,
  ESCAPE,
  likely,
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
  /** What a call of it may give. */
  results: t.Node[];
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
  readonly namesakes: Namesakes = new Namesakes();
  private readonly variables = new Map<Binding, Variable>();
  /** The `this` of the methods that the language calls by itself, which a spread could give any object. */
  private readonly implicitReceiver = all();
  /** How `super()` uses the list of its arguments. */
  parent: Use = READ;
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
  visit(code: t.Node | null | undefined, use: Use): void {
    if (!code || isTypeSyntax(code)) return;
    const node = unwrap(code);
    const binding = referenceOf(node)?.binding;
    if (binding?.name === "arguments" && this.owner) this.owner.rest = ESCAPE;
    if (binding) return void (use === READ || this.variable(binding).uses.push(use));
    if (isFunction(node)) return this.function(node, use);
    if (isClass(node)) return visitClass(this, node);
    if (isMember(node)) return this.read(node, use);
    if (isField(node)) {
      const ofValue = this.namesakes.storedIn(privateName(node.key) ?? writtenKey(node));
      return forEachChild(node, (child, key) =>
        this.visit(child, key === "value" ? ofValue : ESCAPE),
      );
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
        return node.callee.type === "Super"
          ? visitConstruction(this, node, use)
          : this.call(node, use);
      case "NewExpression":
        return visitConstruction(this, node, use);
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
        return this.assignment(node, use);
      case "VariableDeclarator":
        return this.visit(node.init, this.pattern(node.id));
      case "VariableDeclaration":
        if (!node.kind.endsWith("using")) break;
        return node.declarations.forEach(({ init }) => this.visit(init, CHANGE));
      case "ForInStatement":
      case "ForOfStatement":
        return this.loop(node);
      case "ReturnStatement":
        return node.argument ? this.result(node.argument) : undefined;
      case "ExpressionStatement":
      case "IfStatement":
      case "TemplateLiteral":
        return this.children(node, READ);
    }
    this.children(node, ESCAPE);
  }

  children(node: t.Node, use: Use): void {
    forEachChild(node, (child, key) => {
      const role = roleOfChild(node, key);
      if (role === "read") this.visit(child, use);
      else if (role) this.pattern(child);
    });
  }

  private assignment({ left, operator, right }: t.AssignmentExpression, use: Use): void {
    // `(a ??= b)` may give what `a` had.
    if (LOGICAL_ASSIGNMENT.test(operator) && bindingOf(left)) this.visit(left, use);
    // A variable may belong to another call of this function, so what it gets also counts as lost.
    const lost = left.type.endsWith("Pattern") ? eachMember(ESCAPE) : ESCAPE;
    this.visit(right, all(this.pattern(left), use, lost));
  }

  private read(node: Member, use: Use): void {
    this.namesakes.addRead(memberName(node), use);
    this.access(node, member(literalKey(node), use));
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
        if (!isOwnObject(node.object)) this.namesakes.assignedKeys.add(literalKey(node));
        this.access(node, { kind: "write", key: literalKey(node) });
        return this.namesakes.storedIn(memberName(node));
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
      case "TSParameterProperty": {
        const [{ name }] = boundIdentifiers(node);
        return all(this.pattern(node.parameter), this.namesakes.storedIn(name));
      }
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
        use.uses.push(this.implicitReceiver);
        continue;
      }
      if (entry.type === "ObjectProperty" && entry.computed) this.visit(entry.key, READ);
      const value = entry.type === "ObjectMethod" ? entry : unwrap(entry.value);
      this.visit(value, stored(writtenKey(entry), ofMembers, node));
      const method = isFunction(value) && this.functions.get(value);
      const key = writtenKey(entry);
      if (key === undefined ? method : IMPLICIT_METHODS.has(key))
        this.implicitReceiver.uses.push(method ? method.receiver : ESCAPE);
      if (!method) continue;
      use.uses.push(method.receiver);
      this.namesakes.addMethod(key, value);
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
    this.arguments(args, (index) => {
      if (index === 0 && builtIn) return builtIn;
      const passed: Use = { kind: "argument", callee, call: node, index };
      const guess =
        index !== undefined && useByNamesake(node, index, use, (object) => this.useOfName(object));
      return guess ? all(passed, likely(guess)) : passed;
    });
  }

  /** How the variable or the field that `code` names is used. */
  private useOfName(code: t.Node): Use {
    const node = unwrap(code);
    const binding = bindingOf(node);
    if (binding) return this.variable(binding);
    const name = isMember(node) ? memberName(node) : undefined;
    return name === undefined ? ESCAPE : this.namesakes.field(name);
  }

  /** `at` says how an argument is used, given its index. There is none from the first spread on. */
  arguments(args: readonly t.Node[], at: (index: number | undefined) => Use): void {
    let isShifted = false;
    args.forEach((argument, i) => {
      isShifted ||= argument.type === "SpreadElement";
      const use = at(isShifted ? undefined : i);
      if (argument.type === "SpreadElement") this.visit(argument.argument, eachMember(use));
      else this.visit(argument, use);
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
      results: [],
    };
    this.functions.set(node, flow);

    this.current = node;
    if (node.type !== "ArrowFunctionExpression") this.owner = flow;
    for (const parameter of valueParameters(node)) {
      const bound = this.pattern(parameter);
      if (parameter.type !== "RestElement") flow.parameters.push(bound);
      else if (flow.rest === READ) flow.rest = stored(undefined, bound);
    }
    if (node.body.type === "BlockStatement") this.visit(node.body, ESCAPE);
    else this.result(node.body);
    // `arguments` has the named ones too.
    if (flow.rest === ESCAPE) flow.parameters = flow.parameters.map((use) => all(use, ESCAPE));
    if (node.type === "ClassMethod" || node.type === "ClassPrivateMethod")
      this.namesakes.addMethod(privateName(node.key) ?? writtenKey(node), node);
    this.current = current;
    this.owner = owner;
  }

  private result(code: t.Expression): void {
    const from = this.current;
    if (!from || from.async || from.generator) return this.visit(code, ESCAPE);
    this.functions.get(from)?.results.push(code);
    this.visit(code, { kind: "returned", from });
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
