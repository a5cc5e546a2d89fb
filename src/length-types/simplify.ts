import type * as t from "@babel/types";
import { parenthesized } from "../engine/syntax/typescript";
import { replaceChildren } from "../engine/syntax/walk";
import { substitute } from "./type-parameters";
import {
  bare,
  elementsOf,
  keysOfMapped,
  literalType,
  operandOf,
  readonly,
  tupleOf,
  valueOfLiteral,
} from "./type-syntax";

/**
 * Works out, in place, what types over tuples of fixed length stand for. TypeScript would come to the
 * same types, but it infers through `(x: T0) => T1` and not through a mapped type.
 */
export function simplify<N extends t.Node>(node: N): N {
  replaceChildren(node, simplify);
  return (simplified(node) ?? node) as N;
}

function simplified(node: t.Node): t.TSType | undefined {
  switch (node.type) {
    case "TSTupleType":
      // `[A, ...[B, C]]` is `[A, B, C]`.
      return tupleOf(
        node.elementTypes.flatMap(
          (item) => (item.type === "TSRestType" && elementsOf(item.typeAnnotation)) || [item],
        ),
      );
    case "TSMappedType":
      return unrollMapped(node);
    case "TSIntersectionType":
      return node.types.length === 2
        ? (keyIn(node.types[0], node.types[1]) ?? keyIn(node.types[1], node.types[0]))
        : undefined;
    case "TSIndexedAccessType":
      return access(node);
    case "TSConditionalType": {
      const holds = decide(node.checkType, node.extendsType);
      return holds === undefined
        ? undefined
        : parenthesized(holds ? node.trueType : node.falseType);
    }
    case "TSTypeAnnotation":
      node.typeAnnotation = bare(node.typeAnnotation);
      return undefined;
    default:
      return undefined;
  }
}

/** `{ [K in keyof [A, B]]: F<K> }` is `[F<"0">, F<"1">]`. */
function unrollMapped(node: t.TSMappedType): t.TSType | undefined {
  const { name, keys } = keysOfMapped(node);
  const template = node.typeAnnotation;
  const elements = elementsOf(operandOf("keyof", keys));
  if (!elements || !template || node.nameType || (node.optional && node.optional !== "-"))
    return undefined;
  const tuple = tupleOf(
    elements.map((_, i) =>
      bare(simplify(substitute(template, new Map([[name, literalType(String(i))]])))),
    ),
  );
  return node.readonly && node.readonly !== "-" ? readonly(tuple) : tuple;
}

/** `"0" & keyof [A]` is `"0"`. */
function keyIn(key: t.TSType, keys: t.TSType): t.TSType | undefined {
  const holds = operandOf("keyof", keys) && decide(key, keys);
  return holds === undefined ? undefined : holds ? key : { type: "TSNeverKeyword" };
}

/** Whether a literal extends another, or the keys of a tuple. */
function decide(check: t.TSType, target: t.TSType): boolean | undefined {
  const value = valueOfLiteral(check);
  if (value === undefined) return undefined;
  const elements = elementsOf(operandOf("keyof", target));
  if (elements)
    return typeof value === "string" && /^\d+$/.test(value) ? value in elements : undefined;
  const other = valueOfLiteral(target);
  return other === undefined ? undefined : value === other;
}

function access({ objectType, indexType }: t.TSIndexedAccessType): t.TSType | undefined {
  const elements = elementsOf(objectType);
  if (!elements) return undefined;
  const key = String(valueOfLiteral(indexType));
  if (key === "length") return literalType(elements.length);
  if (/^\d+$/.test(key) && key in elements) return parenthesized(elements[Number(key)]);
  if (bare(indexType).type !== "TSNumberKeyword") return undefined;
  const types = elements.map(parenthesized);
  return types.length > 1
    ? parenthesized({ type: "TSUnionType", types })
    : (types[0] ?? { type: "TSNeverKeyword" });
}
