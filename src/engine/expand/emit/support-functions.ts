import type * as t from "@babel/types";
import type { Assumption } from "../../known/evaluate";
import { Binding, bindingOf } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { annotate } from "../../syntax/typescript";
import { clone } from "../../syntax/walk";
import type { Names } from "./names";

interface SupportFunction {
  declaration: t.FunctionDeclaration;
  /** Its callers could tell two declarations apart. */
  isUnique: boolean;
}

/** The few small functions that expanded code may call. They are written into the file itself. */
export class Support {
  readonly functions: Map<Binding, SupportFunction> = new Map();
  private readonly bindings = new Map<string | t.Node, Binding>();

  constructor(
    private readonly names: Names,
    private readonly typescript: boolean,
  ) {}

  /** `_check("v.length", v.length, 3)` throws unless the last two are equal. */
  check({ name, code, expected }: Assumption): t.Statement {
    const callee = this.define("check", "check", ["name", "found", "expected"], (use) => [
      b.ifThen(
        b.binary(use(1), "!==", use(2)),
        this.names.throwError(
          "RangeError",
          b.template(
            ["typle: ", " is ", ", but this code was unrolled for ", ""],
            [0, 1, 2].map(use),
          ),
        ),
      ),
    ]);
    const check = b.call(callee, [b.string(name), clone(code), this.names.literal(expected)]);
    return b.statement(check);
  }

  /** The two values that `code` compares, if it is a check. */
  comparedBy(code: t.Node): t.Node[] | undefined {
    const check = this.bindings.get("check");
    const isCheck = check && code.type === "CallExpression" && bindingOf(code.callee) === check;
    return isCheck ? code.arguments.slice(1) : undefined;
  }

  /** `_integer(n)` gives `n`, or throws as the plain definitions do. */
  integer(value: t.Expression): t.Expression {
    const callee = this.define("integer", "integer", ["value"], (use) => [
      b.ifThen(
        b.or(
          b.binary(b.unary("typeof", use(0)), "!==", b.string("number")),
          b.binary(b.binary(use(0), "%", b.number(1)), "!==", b.number(0)),
        ),
        this.names.throwError(
          "RangeError",
          b.template(
            ["typle: expected an integer, found ", ""],
            [b.call(this.names.builtIn("String"), [use(0)])],
          ),
        ),
      ),
      b.returns(use(0)),
    ]);
    return b.call(callee, [value]);
  }

  /** `_forwarding(tuple, names)` is `typleImpl` for names that only the running program knows. */
  forwarding(tuple: t.Expression, names: t.Expression): t.Expression {
    const callee = this.define("forwarding", "forwarding", ["tuple", "names"], (use) => {
      const [result, key, element] = ["result", "name", "element"].map(
        (name) => new Binding(name, "generated"),
      );
      const target = b.element(b.variable(element), b.variable(key));
      const loop = b.forOf(
        element,
        use(0),
        b.statement(b.call(target, [b.spread(b.name("args"))])),
      );
      const rest = this.parameter({ type: "RestElement", argument: b.name("args") });
      const method = { ...b.method(b.variable(key), [rest], [loop]), computed: true };
      const properties = [b.spread(b.variable(result)), method];
      const extend = b.store(result, { type: "ObjectExpression", properties });
      return [
        b.define("let", result, b.object([])),
        b.forOf(key, use(1), extend),
        b.returns(b.variable(result)),
      ];
    });
    return b.call(callee, [tuple, names]);
  }

  /** A tag gets the same array of strings each time from one template, and so from all its copies. */
  strings(template: t.TemplateLiteral): t.Expression {
    const callee = this.define(template, "strings", [], () => {
      const rest = this.parameter({ type: "RestElement", argument: b.name("parts") });
      const tag = b.arrow([rest], b.element(b.name("parts"), b.number(0)));
      const quasi = { ...template, expressions: template.expressions.map(() => b.number(0)) };
      return [b.returns({ type: "TaggedTemplateExpression", tag, quasi })];
    });
    return b.call(callee, []);
  }

  private define(
    key: string | t.Node,
    hint: string,
    parameterNames: string[],
    body: (use: (parameter: number) => t.Identifier) => t.Statement[],
  ): t.Identifier {
    let binding = this.bindings.get(key);
    if (!binding) {
      binding = this.names.topLevel(hint);
      const params = parameterNames.map((name) => this.parameter(b.name(name)));
      const statements = body((parameter) => b.name(parameterNames[parameter]));
      const declaration = b.functionDeclaration(binding, params, statements);
      this.bindings.set(key, binding);
      this.functions.set(binding, { declaration, isUnique: typeof key !== "string" });
    }
    return b.variable(binding);
  }

  private parameter<N extends t.Identifier | t.RestElement>(node: N): N {
    return this.typescript ? annotate(node) : node;
  }
}
