import type * as t from "@babel/types";
import { Refusal } from "../errors";
import type { MacroCall } from "../find/macros";
import { shapeOf } from "../known/shape";
import { bindingOf, type Binding } from "../syntax/binding";
import * as b from "../syntax/build";
import { joinEffects, splitEffects } from "../syntax/produced";
import { annotate, asserted } from "../syntax/typescript";
import { clone, unwrap } from "../syntax/walk";
import type { Argument } from "./arguments";
import { demandArguments, demandTuple } from "./demand";
import type { Expansion } from "./expansion";
import { expandExpression } from "./expressions";
import { loopOver } from "./long";
import { tupleSource } from "./source";

/** `typleImpl(t, ["run"])` becomes `{ run(..._args) { t[0].run(..._args); t[1].run(..._args); } }`. */
export function expandImpl(x: Expansion, call: MacroCall): t.Expression {
  const [tuple, names] = demandArguments(call, 2, 2);
  const code = expandExpression(x, tuple);
  const effects: t.Expression[] = [];
  const source = tupleSource(x, call, code, demandTuple(x, code, tuple), effects);
  const args = x.names.variable("args");
  const captures = new Captures(x);

  const forward = (name: string, [element]: Argument[]): t.Statement[] => {
    x.budget.spend(4);
    const member = b.property(captures.element(element), name);
    const callee = x.settings.typescript ? asserted(member, { type: "TSAnyKeyword" }) : member;
    const forwarded = b.at(b.call(callee, [b.spread(b.variable(args))]), call.node);
    return [b.at(b.statement(forwarded), call.node)];
  };
  const bodyOf = (name: string): t.Statement[] => {
    if ("passes" in source) return source.passes.flatMap((pass) => forward(name, pass));
    const end = captures.inMethod(source.end);
    return [loopOver(x, { ...source, end }, (pass) => forward(name, pass))];
  };
  const methods = methodNames(x, names).map((name) =>
    x.copy(call, () => method(x, name, args, bodyOf(name))),
  );
  const object = b.at<t.Expression>({ type: "ObjectExpression", properties: methods }, call.node);
  return joinEffects(effects, captures.around(object));
}

function methodNames(x: Expansion, source: t.Expression): string[] {
  const code = expandExpression(x, source);
  const shape = shapeOf(x.knowledge, code);
  const names = shape.kind === "tuple" && splitEffects(code).effects.length === 0 && shape.elements;
  if (!Array.isArray(names) || !names.every((name) => typeof name === "string")) {
    throw new Refusal("invalid-method-names", source);
  }
  return [...new Set(names)];
}

function method(x: Expansion, name: string, args: Binding, body: t.Statement[]): t.ObjectMethod {
  const rest: t.RestElement = { type: "RestElement", argument: b.variable(args, "declare") };
  return {
    type: "ObjectMethod",
    kind: "method",
    key: b.isPlainName(name) ? b.name(name) : b.string(name),
    params: [x.settings.typescript ? annotate(rest) : rest],
    body: b.block(body),
    computed: false,
    generator: false,
    async: false,
  };
}

/** The methods outlive any temporary and have their own `this`, so they get both as parameters. */
class Captures {
  private readonly captured = new Map<string, [parameter: Binding, value: t.Expression]>();

  constructor(private readonly x: Expansion) {}

  /** An element that never changes is captured too: V8 takes a variable for a constant, but not `t[0]`. */
  element({ code, kind }: Argument): t.Expression {
    const isFixed = kind === "stable" && code.type === "MemberExpression";
    return (isFixed && this.capture(code)) || this.inMethod(code);
  }

  /** `code`, which is a tuple, its element or its length, as a method has to write it. */
  inMethod(code: t.Expression): t.Expression {
    const node = unwrap(code);
    if (node.type === "MemberExpression")
      return { ...clone(node), object: this.inMethod(node.object) };
    const mustCapture = node.type === "ThisExpression" || bindingOf(node)?.kind === "generated";
    return (mustCapture && this.capture(code)) || clone(code);
  }

  private capture(code: t.Expression): t.Expression | undefined {
    const key = this.x.knowledge.pathOf(code)?.key;
    if (key === undefined) return undefined;
    const entry = this.captured.get(key) ?? [this.x.names.variable("member"), clone(code)];
    this.captured.set(key, entry);
    return b.variable(entry[0]);
  }

  around(object: t.Expression): t.Expression {
    const entries = [...this.captured.values()];
    if (entries.length === 0) return object;
    const params = entries.map(([parameter]) => b.variable(parameter, "declare"));
    return b.call(
      b.arrow(params, object),
      entries.map(([, value]) => value),
    );
  }
}
