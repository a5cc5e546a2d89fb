import type * as t from "@babel/types";
import type { MacroCall } from "../../find/macros";
import { bindingOf, type Binding } from "../../syntax/binding";
import * as b from "../../syntax/build";
import { addLeadingComments, coverageHints } from "../../syntax/comments";
import { hoistedIdentifiers } from "../../syntax/declarations";
import { surroundingsOf } from "../../syntax/surroundings";
import { isClass, isFunction } from "../../syntax/walk";
import type { Expansion } from "../expansion";
import { typeLifted } from "../emit/types";

/**
 * Moves `copy`, which ends the current function, to a function at the top of the file, and gives the
 * call to stand in its place. V8 then optimises each length alone, and can inline the dispatcher.
 * Gives nothing where the code would not mean the same elsewhere, to JavaScript or to a later tool.
 */
export function lift(
  x: Expansion,
  call: MacroCall,
  copy: t.Statement[],
  suffix: string,
): t.Statement[] | undefined {
  const { enclosing, statement, declaring, onTrial } = x.place;
  const host = enclosing[enclosing.length - 1] as t.Function;
  const isOutermost = enclosing.filter(isFunction).length === 1;
  if (!statement || onTrial || copy.length === 0 || !isOutermost || !returnsAtOnce(host))
    return undefined;
  if (!x.file.ordinary.bodiesIn(statement).has(host.body)) return undefined;
  const uses = surroundingsOf(copy);
  // Inside a class its name is a binding of its own, which is ready before the outer one.
  const classes = enclosing.filter(isClass).map(({ id }) => id && bindingOf(id));
  const locals = uses.variables.filter((binding) => !binding.topLevel || classes.includes(binding));
  const stays =
    uses.usesArguments ||
    uses.usesCall ||
    uses.usesPrivateName ||
    uses.usesJsx ||
    // An arrow function's `this` may be that of a constructor that has not called `super` yet.
    (uses.usesThis && host.type === "ArrowFunctionExpression") ||
    hoistedIdentifiers(copy).length > 0 ||
    locals.some((binding) => !canPass(binding));
  if (stays) return undefined;

  locals.sort(
    (first, second) => (first.declaration?.start ?? 0) - (second.declaration?.start ?? 0),
  );
  const stem = (nameOf(host) ?? declaring ?? "length").replace(/\d$/, "$&_");
  const name = x.names.topLevel(stem + suffix);
  const params = locals.map((binding) => b.variable(binding, "declare"));
  const lifted = b.at(b.functionDeclaration(name, params, copy), call.node);
  if (!x.file.strict && enclosing.some((node) => isClass(node) || directivesOf(node).length > 0)) {
    lifted.body.directives = [
      { type: "Directive", value: { type: "DirectiveLiteral", value: "use strict" } },
    ];
  }
  addLeadingComments(lifted, [...new Set([statement, ...enclosing])].flatMap(coverageHints));
  x.lifted.push([statement, lifted]);

  const args = locals.map((binding) => b.variable(binding));
  const forward = uses.usesThis
    ? b.call(b.property(b.variable(name), "call"), [{ type: "ThisExpression" }, ...args])
    : b.call(b.variable(name), args);
  if (x.settings.typescript) typeLifted(lifted, forward, locals, enclosing);
  return [b.at(b.returns(b.at(forward, call.node)), call.node)];
}

function returnsAtOnce(host: t.Function): boolean {
  return !host.async && !host.generator && !("kind" in host && host.kind === "constructor");
}

function directivesOf(node: t.Node): t.Directive[] {
  return isFunction(node) && node.body.type === "BlockStatement" ? node.body.directives : [];
}

/** Whether a parameter that gets the variable's present value is as good as the variable. */
function canPass(binding: Binding): boolean {
  if (binding.maybeUsedEarly) return false;
  if (!binding.assigned) return true;
  const isConstant = binding.kind === "const" || binding.kind === "function";
  return !binding.topLevel && !binding.captured && !isConstant;
}

function nameOf(host: t.Function): string | undefined {
  const id = "key" in host ? host.key : "id" in host && host.id;
  return id && id.type === "Identifier" ? id.name : undefined;
}
