import type * as t from "@babel/types";
import { bindingOf, referenceOf, type Binding } from "../../../engine/syntax/binding";
import { boundIdentifiers } from "../../../engine/syntax/declarations";
import { isFunction } from "../../../engine/syntax/walk";
import { bare, keysOfMapped, operandOf } from "../../../length-types/type-syntax";
import { at, marked, ts, type Code } from "../code";
import { nameIn, type Place } from "../place";
import { writeChildren, writeVariable } from "./write";

/** A type, with each type parameter that has a length in this copy replaced. */
export function writeType(place: Place, node: t.Node): Code {
  return marked({ kind: "type" }, writePart(place, node));
}

function writePart(place: Place, node: t.Node): Code {
  const code = rewrite(place, node);
  return code === undefined ? writeChildren(place, node, writePart) : at(node, code);
}

function rewrite(place: Place, node: t.Node): Code | undefined {
  switch (node.type) {
    case "TSThisType":
      return place.types.get("this");
    case "TSUnknownKeyword":
      return place.types.get(node);
    case "TSTypeReference":
      return place.types.get(namedBy(node) as Binding);
    case "TSMappedType":
      return instantiated(place, node, operandOf("keyof", keysOfMapped(node).keys));
    case "TSConditionalType":
      return instantiated(place, node, bare(node.checkType));
    case "Identifier": {
      const parameter = parameterOfPredicate(place, node);
      return parameter ? nameIn(place, parameter) : writeVariable(place, node, writePart);
    }
    default:
      return undefined;
  }
}

function namedBy(type: t.TSType | undefined): Binding | undefined {
  return type?.type === "TSTypeReference" ? referenceOf(type.typeName)?.binding : undefined;
}

/**
 * A mapped type maps a tuple, and a conditional type splits a union, only through a type parameter:
 * `{ [K in keyof T]: X }` becomes `[T0, T1] extends infer T ? { [K in keyof T]: X } : never`.
 */
function instantiated(place: Place, node: t.Node, subject: t.TSType | undefined): Code | undefined {
  const parameter = namedBy(subject);
  const instance = parameter && place.types.get(parameter);
  if (!parameter || !instance) return undefined;
  const name = place.file.fresh(parameter.name);
  const types = new Map(place.types).set(parameter, name);
  const inner = writeChildren({ ...place, types }, node, writePart);
  return ts`(${instance} extends infer ${name} ? (${inner}) : never)`;
}

/** The `x` of `x is T`, which is tied to no binding. */
function parameterOfPredicate({ file }: Place, node: t.Identifier): Binding | undefined {
  if (file.tree.parentOf(node)?.type !== "TSTypePredicate") return undefined;
  const [, , owner] = file.tree.ancestorsOf(node);
  const names = isFunction(owner) ? owner.params.flatMap(boundIdentifiers) : [];
  const parameter = names.find(({ name }) => name === node.name);
  return parameter && bindingOf(parameter);
}
