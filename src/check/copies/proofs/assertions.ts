import type * as t from "@babel/types";
import { asMacroCall } from "../../../engine/find/macros";
import { contains } from "../../../engine/syntax/walk";
import { nameOfType } from "../../../length-types/type-syntax";
import { marked, ts, type Code } from "../code";
import { writeType } from "../descent/types";
import { write } from "../descent/write";
import { isUnderTyple, probe, type Cast } from "../marks";
import { isUnrolled, type Place } from "../place";
import { writeExact } from "./exact";
import { macroSources, otherUses, underAssertions } from "./results";

type Assertion = t.TSAsExpression | t.TSTypeAssertion;

/**
 * `value as T` becomes `value satisfies T`, and still has the type `T`. On the result of a macro it
 * has to hold. Any other assertion in a copy is tried, and counted as trusted where it does not.
 */
export function writeAssertion(place: Place, node: Assertion): Code | undefined {
  if (!place.frame) return undefined;
  const target = node.typeAnnotation;
  const { value, asksForTrust } = underAssertions(node);
  const sources = macroSources(place, value);
  if (!isUnrolled(place) && sources.length === 0 && !holdsCopies(place, value)) return undefined;
  if (nameOfType(target) === "const" || target.type === "TSUnknownKeyword") return undefined;

  const uses = sources.flatMap((source) => otherUses(place, source));
  const mustHold = sources.length > 0 && !uses.includes("changes") && !place.isApproximate;
  const isTrusted = asksForTrust || uses.length > 0 || place.file.tree.isAssigned(node);
  const cast: Cast = { kind: "cast", node, mustHold, isTrusted, gaps: [] };
  place.copy.casts.push(cast);
  if (place.file.tree.isAssigned(node)) return undefined;
  const type = writeType(place, target);
  if (asksForTrust) return ts`(_typleAs<${type}>((${write(place, value)})))`;

  const brand = probe();
  cast.gaps.push(brand);
  cast.typed = probe();
  const exact = writeExact({ ...place, proving: true }, value);
  const proof = marked(cast, ts`(${exact}) satisfies _TypleProvable<${type}>`);
  const parts = ts`${marked(cast.typed, "_typleParts")}(${proof})`;
  const proved = ts`_typleProved<${type}>(${marked(brand, "0")})(${parts})`;
  if (!mustHold || !mayNarrow(place, value)) return ts`(${proved})`;
  cast.overlap = probe("overlap");
  return ts`(void (${marked(cast.overlap, ts`(${exact}) as _TypleProvable<${type}>`)}), ${proved})`;
}

/**
 * An assertion that says what the elements of a generic tuple become, or that stands right on a macro
 * under `typle`, is there to be proved. Any other may know more than the types do, as any cast may.
 */
function mayNarrow({ sizes, copy }: Place, value: t.Node): boolean {
  return sizes.size === 0 && !(isUnderTyple(copy) && asMacroCall(value));
}

function holdsCopies({ frame }: Place, node: t.Node): boolean {
  return contains(node, (inner) => frame?.copies.has(inner) === true);
}
