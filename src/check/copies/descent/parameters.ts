import type * as t from "@babel/types";
import { bindingOf, type Binding } from "../../../engine/syntax/binding";
import { boundIdentifiers } from "../../../engine/syntax/declarations";
import { typeArgumentsOf, typeParametersOf } from "../../../engine/syntax/typescript";
import { contains, isClass, isFunction, walk } from "../../../engine/syntax/walk";
import { nameOfType } from "../../../length-types/type-syntax";
import { at, marked, ts, type Code } from "../code";
import { probe } from "../marks";
import type { Place } from "../place";
import { writeType } from "./types";
import { write, writeChildren } from "./write";

/** The variables and parameters in `root`. One that also names a property keeps its name. */
export function localsOf(root: t.Node): Set<Binding> {
  const locals = new Set<Binding>();
  walk(root, (node) => {
    const patterns: (t.Node | null | undefined)[] = isFunction(node)
      ? node.params.filter(({ type }) => type !== "TSParameterProperty")
      : [
          node.type === "VariableDeclarator"
            ? node.id
            : node.type === "CatchClause"
              ? node.param
              : null,
        ];
    for (const id of patterns.flatMap((pattern) => boundIdentifiers(pattern ?? null)))
      if (id.name !== "this") locals.add(bindingOf(id) as Binding);
  });
  return locals;
}

export function withoutAnnotation(place: Place, param: t.Node): Code {
  const each = (inner: Place, child: t.Node): Code => {
    if (child.type === "TSTypeAnnotation") return "";
    const isTarget = param.type === "AssignmentPattern" && child === param.left;
    return isTarget ? withoutAnnotation(inner, child) : write(inner, child);
  };
  const binding = param.type === "Identifier" && bindingOf(param);
  if (!binding) return writeChildren(place, param, each);
  return at(
    param,
    write(place, { ...param, typeAnnotation: null, end: Number(param.start) + param.name.length }),
  );
}

/** Whether `type` has `any` in it, or is a name that could stand for it. */
export function mayBeAny(place: Place, type: t.TSType | undefined): boolean {
  if (!type) return false;
  const name = nameOfType(type);
  if (!name || typeArgumentsOf(type as t.TSTypeReference).length > 0) return hasAny(type);
  return !place.file.tree
    .ancestorsOf(type)
    .flatMap((node) => (isFunction(node) || isClass(node) ? typeParametersOf(node) : []))
    .some((parameter) => bindingOf(parameter) === bindingOf((type as t.TSTypeReference).typeName));
}

export function hasAny(type: t.TSType): boolean {
  return contains(type, (node) => node.type === "TSAnyKeyword");
}

/** Asks whether `type` is `any`. If so, plain tsc has seen little of the function around it. */
export function retyping(place: Place, type: t.TSType): Code {
  const isAny = probe();
  place.copy.retypings.push(isAny);
  return ts`_typleNotAny<${hasAny(type) ? "any" : writeType(place, type)}>(${marked(isAny, "0")})`;
}
