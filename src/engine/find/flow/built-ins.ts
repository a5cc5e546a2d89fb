// What the functions and methods of the language do with the data that they are given.
import type * as t from "@babel/types";
import { bindingOf } from "../../syntax/binding";
import { isMember, literalKey, unwrap } from "../../syntax/walk";
import { isReorderingMethod, isResizingMethod } from "../array-use";
import {
  all,
  CHANGE,
  copiedTo,
  eachMember,
  ESCAPE,
  member,
  READ,
  RETURN,
  stored,
  type Call,
  type Use,
} from "./use";

/** How a call of a global's function uses its first argument, where the result is used as `result`. */
export function useByBuiltIn(callee: t.Node, result: Use, call: Call): Use | undefined {
  const node = unwrap(callee);
  const owner = isMember(node) ? bindingOf(node.object) : undefined;
  if (!isMember(node) || owner?.kind !== "global") return undefined;
  switch (`${owner.name}.${literalKey(node)}`) {
    case "Array.isArray":
    case "Object.keys":
    case "Object.hasOwn":
      return READ;
    case "JSON.stringify":
      return call.arguments.length === 1 ? READ : undefined;
    case "Object.freeze":
      return { kind: "frozen", use: result };
    case "Array.from":
      return call.arguments.length === 1 ? copiedTo(result) : undefined;
    case "Object.values":
      return copiedTo(result);
    case "Object.entries":
      return asEntries(result);
    case "Object.fromEntries":
      return eachMember(member("1", stored(undefined, result, call)));
    case "Object.assign":
    case "Object.defineProperties":
    case "Object.defineProperty":
    case "Object.setPrototypeOf":
    case "Reflect.defineProperty":
    case "Reflect.deleteProperty":
    case "Reflect.set":
    case "Reflect.setPrototypeOf":
      return CHANGE;
    default:
      return undefined;
  }
}

/** How a method of an array or a typed array uses that array. */
export function useByArrayMethod(
  name: string | undefined,
  args: readonly t.Node[],
  result: Use,
): Use {
  if (isResizingMethod(name) || name === "set" || name === "subarray") return CHANGE;
  if (isReorderingMethod(name)) return all({ kind: "write", key: "0" }, result, eachMember(ESCAPE));
  switch (name) {
    case "includes":
    case "indexOf":
    case "join":
    case "keys":
    case "lastIndexOf":
    case "toString":
      return READ;
    case "at":
      return eachMember(result);
    case "concat":
    case "slice":
    case "toReversed":
    case "toSpliced":
    case "values":
    case "with":
      return copiedTo(result);
    case "entries":
      return asEntries(result);
    case "flat":
    case "toSorted":
      return all(copiedTo(result), eachMember(ESCAPE));
    case "every":
    case "findIndex":
    case "findLastIndex":
    case "flatMap":
    case "forEach":
    case "map":
    case "some":
      return visitedBy(args, 0);
    case "filter":
      return all(visitedBy(args, 0), copiedTo(result));
    case "find":
    case "findLast":
      return all(visitedBy(args, 0), eachMember(result));
    case "reduce":
    case "reduceRight":
      return all(visitedBy(args, 1), eachMember(ESCAPE));
    default:
      return ESCAPE;
  }
}

/**
 * What becomes of the argument `index` of `call`, if its method is the built-in one of that name.
 * `useOf` says how the object of the method is used elsewhere.
 */
export function useByNamesake(
  call: Call,
  index: number,
  result: Use,
  useOf: (object: t.Node) => Use,
): Use | undefined {
  const method = unwrap(call.callee);
  if (!isMember(method)) return undefined;
  const name = literalKey(method);
  if (name === "add" || name === "push" || name === "unshift")
    return stored(undefined, useOf(method.object));
  if (name === "set" && index === 1) return stored(RETURN, stored("get", useOf(method.object)));
  if (name === "call" && index > 0)
    return { kind: "argument", callee: method.object, index: index - 1 };
  switch (index === 0 && name) {
    case "map":
      return member(RETURN, stored(undefined, result));
    case "flatMap":
      return member(RETURN, all(stored(undefined, result), copiedTo(result)));
    case "reduce":
    case "reduceRight":
      return member(RETURN, all(result, { kind: "argument", callee: call.arguments[0], index }));
    default:
      return undefined;
  }
}

function asEntries(result: Use): Use {
  return eachMember(stored("1", stored(undefined, result)));
}

/** The callback gets each element as its argument `first`, then the index, and then the array. */
function visitedBy([callee]: readonly t.Node[], first: number): Use {
  if (!callee) return READ;
  const argument = (index: number): Use => ({ kind: "argument", callee, index });
  return all(eachMember(argument(first)), argument(first + 2));
}
