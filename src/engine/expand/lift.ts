import type * as t from "@babel/types";
import type { MacroCall } from "../find/macros";
import { bindingOf, type Binding } from "../syntax/binding";
import * as b from "../syntax/build";
import { hoistedIdentifiers } from "../syntax/declarations";
import { surroundingsOf } from "../syntax/surroundings";
import { isClass, isFunction } from "../syntax/walk";
import type { Expansion } from "./expansion";
import { typeLifted } from "./types";

/**
 * Moves `copy`, which ends the current function, to a function at the top of the file, and gives the
 * call to stand in its place. V8 then optimises each length alone, and can inline the dispatcher.
 * Gives nothing where the code would not mean the same elsewhere.
 */
export function lift(
  x: Expansion,
  call: MacroCall,
  copy: t.Statement[],
  suffix: string,
): t.Statement[] | undefined {
  const host = x.enclosing[x.enclosing.length - 1] as t.Function;
  const uses = surroundingsOf(copy);
  // Inside a class its name is a binding of its own, which is ready before the outer one.
  const classes = x.enclosing.filter(isClass).map(({ id }) => id && bindingOf(id));
  const locals = uses.variables.filter((binding) => !binding.topLevel || classes.includes(binding));
  const depth = x.enclosing.filter(
    (node) => !isClass(node) && node.type !== "TSModuleBlock",
  ).length;
  const stays =
    copy.length === 0 ||
    !isOrdinary(host) ||
    x.enclosing.some(hasDirectiveForTools) ||
    uses.usesArguments ||
    uses.usesCall ||
    uses.usesUnseenNames ||
    // An arrow function's `this` may be that of a constructor that has not called `super` yet.
    (uses.usesThis && host.type === "ArrowFunctionExpression") ||
    hoistedIdentifiers(copy).length > 0 ||
    locals.some((binding) => !canPass(binding, depth));
  if (stays) return undefined;

  locals.sort(
    (first, second) => (first.declaration?.start ?? 0) - (second.declaration?.start ?? 0),
  );
  const stem = (nameOf(host) ?? x.declaring ?? "length").replace(/\d$/, "$&_");
  const name = x.names.variable(stem + suffix, true);
  const params = locals.map((binding) => b.variable(binding, "declare"));
  const lifted = b.at(b.functionDeclaration(name, params, copy), call.node);
  if (!x.strict && x.enclosing.some((node) => isClass(node) || directivesOf(node).length > 0)) {
    lifted.body.directives = [
      { type: "Directive", value: { type: "DirectiveLiteral", value: "use strict" } },
    ];
  }
  x.lifted.push(lifted);

  const args = locals.map((binding) => b.variable(binding));
  const forward = uses.usesThis
    ? b.call(b.property(b.variable(name), "call"), [{ type: "ThisExpression" }, ...args])
    : b.call(b.variable(name), args);
  if (x.settings.typescript) typeLifted(lifted, forward, locals, x.enclosing);
  return [b.at(b.returns(b.at(forward, call.node)), call.node)];
}

function isOrdinary(host: t.Function): boolean {
  return !host.async && !host.generator && !("kind" in host && host.kind === "constructor");
}

function directivesOf(node: t.Node): t.Directive[] {
  return isFunction(node) && node.body.type === "BlockStatement" ? node.body.directives : [];
}

/** `"use server"` or `"worklet"` has a tool move or compile the function's own code. */
function hasDirectiveForTools(node: t.Node): boolean {
  return directivesOf(node).some(({ value }) => value.value !== "use strict");
}

/** Whether a parameter that gets the variable's present value is as good as the variable. */
function canPass(binding: Binding, hostDepth: number): boolean {
  if (binding.maybeUsedEarly) return false;
  if (!binding.assigned) return true;
  const isConstant = binding.kind === "const" || binding.kind === "function";
  return binding.depth === hostDepth && !binding.captured && !isConstant;
}

function nameOf(host: t.Function): string | undefined {
  const id = "key" in host ? host.key : "id" in host && host.id;
  return id && id.type === "Identifier" ? id.name : undefined;
}
