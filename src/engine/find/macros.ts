import type * as t from "@babel/types";
import { bindingOf, MACROS, type Macro } from "../syntax/binding";
import { literalKey, unwrap } from "../syntax/walk";

export interface MacroCall {
  macro: Macro;
  node: t.CallExpression;
}

export function isMacroName(name: string | undefined): name is Macro {
  return MACROS.includes(name as Macro);
}

/** The macro that the expression `node` is: `typleFor`, an alias of it, `m.typleFor`, or tsc's `(0, m.typleFor)`. */
export function macroNamedBy(node: t.Node): Macro | undefined {
  const inner = unwrap(node);
  if (inner.type === "SequenceExpression") {
    const [first, second, third] = inner.expressions;
    return first.type === "NumericLiteral" && !third ? macroNamedBy(second) : undefined;
  }
  const inNamespace =
    inner.type === "MemberExpression" && bindingOf(inner.object)?.macro === "namespace";
  const name = inNamespace ? literalKey(inner) : bindingOf(inner)?.macro;
  return isMacroName(name) ? name : undefined;
}

export function asMacroCall(expression: t.Node): MacroCall | undefined {
  const node = unwrap(expression);
  if (node.type !== "CallExpression") return undefined;
  const macro = macroNamedBy(node.callee);
  return macro && { macro, node };
}

export function asCallOf(macro: Macro, node: t.Node | null | undefined): MacroCall | undefined {
  const call = node ? asMacroCall(node) : undefined;
  return call?.macro === macro ? call : undefined;
}

export function takesCallback({ macro }: MacroCall): boolean {
  return macro === "typleFor" || macro === "typleFlatMap" || macro === "typleFold";
}
