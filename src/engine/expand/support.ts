import type * as t from "@babel/types";
import { rememberCheck, type Assumption } from "../known/evaluate";
import type { Binding } from "../syntax/binding";
import * as b from "../syntax/build";
import { surroundingsOf } from "../syntax/surroundings";
import { annotate } from "../syntax/typescript";
import { clone } from "../syntax/walk";
import type { Names } from "./names";

/** The few small functions that expanded code may call. Each is written once, into the file itself. */
export class Support {
  private readonly functions = new Map<unknown, [Binding, t.FunctionDeclaration]>();

  constructor(
    private readonly names: Names,
    private readonly typescript: boolean,
  ) {}

  /** `_check("v.length", v.length, 3)` throws unless the last two are equal. */
  check(assumption: Assumption): t.Expression {
    const callee = this.define("check", "check", ["name", "found", "expected"], (use) => [
      b.ifThen(
        b.binary(use(1), "!==", use(2)),
        this.names.throwRangeError(
          b.template(
            ["typle: ", " is ", ", but this code was unrolled for ", ""],
            [0, 1, 2].map(use),
          ),
        ),
      ),
    ]);
    const { name, code, expected } = assumption;
    const check = b.call(callee, [b.string(name), clone(code), this.names.literal(expected)]);
    rememberCheck(check, assumption);
    return check;
  }

  /** `_integer(n)` gives `n`, or throws as the plain definitions do. */
  integer(value: t.Expression): t.Expression {
    const callee = this.define("integer", "integer", ["value"], (use) => [
      b.ifThen(
        b.binary(b.binary(use(0), "%", b.number(1)), "!==", b.number(0)),
        this.names.throwRangeError(
          b.template(["typle: expected an integer, found ", ""], [use(0)]),
        ),
      ),
      b.returns(use(0)),
    ]);
    return b.call(callee, [value]);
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

  /** Code that asked for a function may have been dropped since. */
  declarations(program: t.Statement[]): t.Statement[] {
    if (this.functions.size === 0) return [];
    const used = new Set(surroundingsOf(program).variables);
    return [...this.functions.values()].flatMap(([binding, node]) =>
      used.has(binding) ? node : [],
    );
  }

  private define(
    key: unknown,
    hint: string,
    parameterNames: string[],
    body: (use: (parameter: number) => t.Identifier) => t.Statement[],
  ): t.Identifier {
    let entry = this.functions.get(key);
    if (!entry) {
      const binding = this.names.variable(hint, true);
      const params = parameterNames.map((name) => this.parameter(b.name(name)));
      const statements = body((parameter) => b.name(parameterNames[parameter]));
      entry = [binding, b.functionDeclaration(binding, params, statements)];
      this.functions.set(key, entry);
    }
    return b.variable(entry[0]);
  }

  private parameter<N extends t.Identifier | t.RestElement>(node: N): N {
    return this.typescript ? annotate(node) : node;
  }
}
