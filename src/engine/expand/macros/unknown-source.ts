// Types are never read, so only the form of the code tells which advice fits what is not known.
import type * as t from "@babel/types";
import { Refusal } from "../../errors";
import type { MacroCall } from "../../find/macros";
import { bindingOf } from "../../syntax/binding";
import { contains, isFunction, isMember, literalKey, unwrap } from "../../syntax/walk";
import type { Expansion } from "../expansion";

/** A longer path is cut short in a message, and so is no advice to follow. */
const LONGEST_NAME = 40;

export function unknownSource(
  x: Expansion,
  call: MacroCall,
  source: t.Expression,
  isTuple: boolean,
): Refusal {
  const node = unwrap(source);
  if (node.type === "MemberExpression" && literalKey(node) === "length")
    return unknownLength(x, node.object);
  if (node.type === "BinaryExpression" || node.type === "UnaryExpression")
    return notStatic(x, node);
  if (isImported(node)) return new Refusal("unknown-length", node, {}, importCase(x));
  if (isTuple || takesElements(call)) return unknownLength(x, node);
  return new Refusal(
    "unknown-length",
    node,
    {},
    isNamed(x, node) ? "count-or-tuple" : "unnamed-count-or-tuple",
  );
}

/** `typle` takes only a variable or a property path, and needs a block to stand in. */
export function unknownLength(x: Expansion, tuple: t.Node, variant?: "tuple-only"): Refusal {
  if (isImported(tuple)) return new Refusal("unknown-length", tuple, {}, importCase(x));
  const otherwise = variant ?? (x.place.hasBlock ? undefined : "no-block");
  return new Refusal("unknown-length", tuple, {}, isNamed(x, tuple) ? otherwise : "unnamed");
}

export function notStatic(x: Expansion, source: t.Node): Refusal {
  const isOfImport = contains(
    source,
    (node) => bindingOf(node)?.kind === "import" && !bindingOf(node)?.macro,
  );
  return new Refusal("not-static", source, {}, isOfImport ? importCase(x) : undefined);
}

/** The help differs where imports are followed, and this one led nowhere. */
export function importCase(x: Expansion): string {
  return x.settings.links ? "followed" : "imported";
}

export function isImported(code: t.Node): boolean {
  const node = unwrap(code);
  return isMember(node) ? isImported(node.object) : bindingOf(node)?.kind === "import";
}

function isNamed(x: Expansion, code: t.Node): boolean {
  return (x.knowledge.pathOf(code)?.text.length ?? Infinity) <= LONGEST_NAME;
}

/** A count gives its callback one number. So a second parameter, a pattern or a member shows a tuple. */
function takesElements({ macro, node }: MacroCall): boolean {
  const callback = unwrap(node.arguments[node.arguments.length - 1]);
  if (!isFunction(callback)) return false;
  const [first, second] = callback.params.slice(macro === "typleFold" ? 1 : 0);
  const item = first && bindingOf(first);
  if (!item) return first?.type === "ArrayPattern" || first?.type === "ObjectPattern";
  return (
    second !== undefined ||
    contains(callback.body, (each) => isMember(each) && bindingOf(each.object) === item)
  );
}
