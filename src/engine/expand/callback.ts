import type * as t from "@babel/types";
import type { MacroCall } from "../find/macros";
import { UNKNOWN } from "../known/value";
import { bindingOf, type Binding } from "../syntax/binding";
import * as b from "../syntax/build";
import { addLeadingComments, commentsOf } from "../syntax/comments";
import { produced, splitEffects, type Sequence } from "../syntax/produced";
import { surroundingsOf } from "../syntax/surroundings";
import { clone, isTypeSyntax, unwrap } from "../syntax/walk";
import { constant, learnArgument, type Argument } from "./arguments";
import type { Expansion } from "./expansion";
import { expandExpression } from "./expressions";
import { expandFunction } from "./functions";
import { canMove, substitute } from "./substitution";
import {
  adoptTemporaries,
  bodyGiving,
  collectTemporaries,
  hold,
  newTemporary,
  store,
} from "./temporaries";
import { traceUses, type Use } from "./uses";

/** One call of a callback, written out. */
export interface Application extends Sequence {
  /** How deep in `value` an argument that runs `once` came to stand, or 0 if it is not there. */
  depth: number;
}

export type Callback = (args: Argument[]) => Application;

type FunctionLiteral = t.ArrowFunctionExpression | t.FunctionExpression;

/**
 * A function written in place is copied for each call, and becomes a flat expression where that is
 * safe. Anything else is evaluated once, as the next of `effects`, and then called.
 */
export function expandCallback(
  x: Expansion,
  call: MacroCall,
  source: t.Expression,
  effects: t.Expression[],
): Callback {
  const literal = CopiedCallback.of(x, unwrap(source));
  if (literal) return (args) => x.copy(call, () => literal.apply(args));
  const callee = hold(x, expandExpression(x, source), "callback", effects);
  return (args) =>
    x.copy(call, () => {
      x.budget.spend(1 + args.length);
      const value = b.call(
        produced(clone(callee)),
        args.map(({ code }) => code),
      );
      return { effects: [], value: produced(b.at(value, source)), depth: 1 };
    });
}

class CopiedCallback {
  private readonly params: t.FunctionParameter[];
  /** One temporary for a parameter serves all the copies, as they run one after another. */
  private readonly temporaries = new Map<Binding, Binding>();

  static of(x: Expansion, node: t.Node): CopiedCallback | undefined {
    if (node.type === "ArrowFunctionExpression") return new CopiedCallback(x, node, true);
    if (node.type !== "FunctionExpression") return undefined;
    const uses = surroundingsOf([...node.params, node.body]);
    // Both could tell a copy from the function itself.
    const self = node.id && bindingOf(node.id);
    if (uses.usesArguments || (self && uses.variables.includes(self))) return undefined;
    return new CopiedCallback(x, node, !uses.usesThis && !uses.usesCall);
  }

  private constructor(
    private readonly x: Expansion,
    private readonly node: FunctionLiteral,
    private readonly flattens: boolean,
  ) {
    this.params = valueParameters(node);
    this.flattens &&= !node.async && !node.generator;
    this.flattens &&= this.params.every((param) => bindingOf(param)?.stable);
  }

  apply(given: Argument[]): Application {
    const { x, params } = this;
    const hasRest = params.at(-1)?.type === "RestElement";
    const named = hasRest ? params.length - 1 : params.length;
    const args = Array.from({ length: named }, (_, i) => given[i] ?? constant(x, undefined));
    const extra = given.slice(named);
    const needed = args.map((argument, i) => !learnArgument(x, params[i], argument));
    const parameters = new Map<Binding, Argument>();
    for (const [i, argument] of args.entries()) {
      const binding = bindingOf(params[i]);
      if (binding && needed[i]) parameters.set(binding, argument);
    }

    const copy = this.copy(parameters);
    const passed = args.filter((_, i) => needed[i]).concat(hasRest ? extra : []);
    const application = "effects" in copy ? copy : called(copy, needed, passed);
    // A fold's accumulator runs even for a callback that does not take it.
    if (params.length === 0 && given[0].kind === "once") application.effects.unshift(given[0].code);
    return application;
  }

  /** The body as a flat expression, or else a copy of the whole function. */
  private copy(parameters: Map<Binding, Argument>): Application | FunctionLiteral {
    const { x, node } = this;
    const flatUses = (body: t.Expression): Map<Binding, Use> | undefined => {
      const uses = traceUses(x.knowledge, body, parameters);
      return [...uses.values()].some((use) => use.needsVariable) ? undefined : uses;
    };
    const result = this.flattens && soleResult(node);
    if (!result) {
      const copy = expandFunction(x, node);
      // Dead branches may have left only a `return`.
      const remaining = this.flattens && soleResult(copy);
      const uses = remaining && flatUses(remaining);
      return uses ? this.flatten(withCommentsOf(copy, remaining), parameters, uses) : copy;
    }
    const [value, temporaries] = x.inside(node, () =>
      collectTemporaries(x, () => withCommentsOf(node, expandExpression(x, result))),
    );
    const uses = flatUses(value);
    if (!uses)
      return b.at(b.arrow(this.params.map(clone), bodyGiving(x, value, temporaries)), node);
    adoptTemporaries(x, temporaries);
    return this.flatten(value, parameters, uses);
  }

  private flatten(
    body: t.Expression,
    parameters: Map<Binding, Argument>,
    uses: Map<Binding, Use>,
  ): Application {
    const effects: t.Expression[] = [];
    const moved = new Map<Binding, Argument>();
    let depth = 0;
    // From the last back, since an argument cannot move past a later one that stays.
    for (const [parameter, argument] of [...parameters].reverse()) {
      const use = uses.get(parameter);
      if (canMove(argument, use) && (argument.kind !== "once" || effects.length === 0)) {
        moved.set(parameter, argument);
        if (use && argument.kind === "once") depth = use.depth;
      } else if (use) {
        const temporary = this.temporaryFor(parameter);
        effects.unshift(store(temporary, argument.code));
        moved.set(parameter, { code: b.variable(temporary), known: UNKNOWN, kind: "stable" });
      } else {
        effects.unshift(argument.code);
      }
    }
    const inner = splitEffects(produced(substitute(body, moved)));
    return { effects: effects.concat(inner.effects), value: inner.value, depth };
  }

  private temporaryFor(parameter: Binding): Binding {
    let temporary = this.temporaries.get(parameter);
    if (!temporary) {
      temporary = newTemporary(this.x, parameter.name);
      temporary.assigned = true;
      this.temporaries.set(parameter, temporary);
    }
    return temporary;
  }
}

/** `((x) => ...)(t[0])`, without the parameters that became literals. */
function called(copy: FunctionLiteral, needed: boolean[], args: Argument[]): Application {
  const params = valueParameters(copy).filter((_, i) => needed[i] ?? true);
  const value = b.call(
    { ...copy, params },
    args.map(({ code }) => code),
  );
  return { effects: [], value: produced(b.at(value, copy)), depth: 1 };
}

/** TypeScript's `this` parameter takes no argument. */
function valueParameters({ params }: FunctionLiteral): t.FunctionParameter[] {
  return params.filter((param) => param.type !== "Identifier" || param.name !== "this");
}

/** What a function returns, if it does nothing else. */
function soleResult({ body }: FunctionLiteral): t.Expression | null | undefined {
  if (body.type !== "BlockStatement") return body;
  const [first, second] = body.body.filter((statement) => !isTypeSyntax(statement));
  const onlyReturns = first?.type === "ReturnStatement" && !second && body.directives.length === 0;
  return onlyReturns ? first.argument : undefined;
}

/** `result` with the comments of the function that it is taken out of. */
function withCommentsOf(node: FunctionLiteral, result: t.Expression): t.Expression {
  const shell = node.body.type === "BlockStatement" ? [node.body, ...node.body.body] : [];
  return addLeadingComments(result, [node, ...node.params, ...shell].flatMap(commentsOf));
}
