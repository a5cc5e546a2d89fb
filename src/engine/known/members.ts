// The members and methods of static data and strings.
import { indexOfKey } from "../find/array-use";
import { isObject, isStatic, isTuple, typeOf, UNKNOWN, type Known, type Primitive } from "./value";

// prettier-ignore
const INHERITED = new Set([
  "__defineGetter__", "__defineSetter__", "__lookupGetter__", "__lookupSetter__", "__proto__", "constructor",
  "hasOwnProperty", "isPrototypeOf", "propertyIsEnumerable", "toLocaleString", "toString", "valueOf",
]);

/** `object[key]`, but for the length of a tuple, which may rest on an assumption. */
export function memberOf(object: Known, key: string): Known {
  const index = indexOfKey(key);
  if (typeof object === "string") {
    return key === "length"
      ? object.length
      : index === undefined
        ? UNKNOWN
        : wellFormed(object[index]);
  }
  if (isTuple(object))
    return object.elements && index !== undefined ? object.elements[index] : UNKNOWN;
  if (!isObject(object)) return UNKNOWN;
  if (object.members.has(key)) return object.members.get(key);
  return object.isEnum || INHERITED.has(key) ? UNKNOWN : undefined;
}

/** What `Object.keys` gives. */
export function keysOf(data: Known): string[] | undefined {
  if (isObject(data)) return data.isEnum ? undefined : [...data.members.keys()];
  return isTuple(data) && data.form ? data.elements?.map((_, i) => String(i)) : undefined;
}

/** `key in data`. */
export function hasKey(data: Known, key: string): Known {
  if (isObject(data)) return data.isEnum ? UNKNOWN : data.members.has(key) || INHERITED.has(key);
  const index = indexOfKey(key);
  if (!isTuple(data) || !data.form || !data.elements || index === undefined) return UNKNOWN;
  return index < data.elements.length;
}

/** Array indexes come first, in rising order, and then the other keys as they were added. */
export function inKeyOrder(members: ReadonlyMap<string, Known>): Map<string, Known> {
  const rank = (key: string): number => Math.min(indexOfKey(key) ?? Infinity, 2 ** 32 - 1);
  return new Map([...members].sort(([first], [second]) => rank(first) - rank(second)));
}

const METHODS = new Set<string | undefined>(["at", "charCodeAt", "includes", "indexOf", "slice"]);

export function isStaticMethod(name: string | undefined): name is string {
  return METHODS.has(name);
}

/** `receiver.name(...args)`, where that gives a primitive. */
export function applyMethod(receiver: Known, name: string, args: Primitive[]): Known {
  const searches = name === "indexOf" || name === "includes";
  const positions = args.slice(searches ? 1 : 0);
  if (!positions.every(Number.isInteger) || (searches && args.length === 0)) return UNKNOWN;
  if (typeof receiver === "string") {
    if (searches && typeof args[0] !== "string") return UNKNOWN;
    return wellFormed(Reflect.apply(String.prototype[name as "at"], receiver, args));
  }
  const elements = searches && isTuple(receiver) && receiver.form && receiver.elements;
  if (!elements || elements.some((each) => typeOf(each) === UNKNOWN)) return UNKNOWN;
  return Reflect.apply(Array.prototype[name], elements, args);
}

/** Half of a surrogate pair is left to run time, as not every tool can print one. */
function wellFormed(value: Primitive): Known {
  return typeof value === "string" && /\p{Surrogate}/u.test(value) ? UNKNOWN : value;
}

// prettier-ignore
const TYPED_ARRAYS = {
  Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array,
  Float64Array,
};

export function isTypedArrayName(name: string | undefined): name is keyof typeof TYPED_ARRAYS {
  return name !== undefined && Object.hasOwn(TYPED_ARRAYS, name);
}

/** The elements of a typed array that is made from `items`. */
export function convertedTo(name: keyof typeof TYPED_ARRAYS, items: readonly Known[]): Known[] {
  return items.map((item) =>
    isStatic(item) ? new TYPED_ARRAYS[name]([Number(item)])[0] : UNKNOWN,
  );
}
