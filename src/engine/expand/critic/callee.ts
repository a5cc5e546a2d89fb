import type * as t from "@babel/types";
import { asMacroCall } from "../../find/macros";
import { isStatic, isTuple, type Known } from "../../known/value";
import { valueParameters } from "../../syntax/declarations";
import { contains, isFunction, isLoop } from "../../syntax/walk";
import { hasAny, isInline, PICKING, rolesOf, variablesOf, type Role } from "./roles";
import { isData, rootOf } from "./data";

/** What an ordinary function does with its arguments, and so what it would gain from being inline. */
export class Callee {
  /** It has macros or inline calls, so it is meant to be fast. */
  readonly unrolls: boolean;
  /** It only computes one expression. V8 inlines such a function too, until its caller is too large. */
  readonly isFormula: boolean;
  /** It has no loop, so a call is much of its cost. Yet it does more than pass its arguments on, which V8 always inlines. */
  readonly isRoutine: boolean;
  private readonly parameters: { roles: Set<Role>; isPattern: boolean }[];

  constructor(node: t.Function) {
    const { body } = node;
    const isUnrolling = (part: t.Node): boolean =>
      part.type === "CallExpression" && (asMacroCall(part) !== undefined || isInline(part.callee));
    const isMore = (part: t.Node): boolean =>
      part.type === "CallExpression"
        ? rootOf(part.callee)?.name !== "Math"
        : isFunction(part) ||
          /^(New|Object|Array)Expression$|^(?!Block|Return).*Statement$/.test(part.type);
    const isWork = ({ type }: t.Node): boolean =>
      /^(Binary|Logical|Conditional)Expression$|^(If|Switch)Statement$/.test(type);
    this.unrolls = contains(body, isUnrolling);
    this.isFormula = !contains(body, isMore);
    this.isRoutine = !contains(body, isLoop) && contains(body, isWork);
    this.parameters = valueParameters(node).map((parameter) => ({
      roles: rolesOf(variablesOf(parameter), body),
      isPattern: /^(Array|Object)Pattern$/.test(parameter.type),
    }));
  }

  /** Whether its copy would be faster for knowing that argument `i` is `value`. */
  gainsFrom(value: Known, i: number): boolean {
    const { roles, isPattern } = this.parameters[i] ?? {};
    if (!roles) return false;
    if (isStatic(value)) return hasAny(roles, ...PICKING, "argument", "operand");
    if (isData(value))
      return isPattern || [...roles].some((role) => role !== "other" && role !== "iterated");
    return isTuple(value) && value.length !== undefined && roles.has("macro argument");
  }

  /** Whether its copies call argument `i`. */
  callsBack(i: number): boolean {
    return this.unrolls && this.parameters[i]?.roles.has("called") === true;
  }

  /** Whether argument `i` could stay in variables. */
  takesApart(i: number): boolean {
    const { roles, isPattern } = this.parameters[i] ?? {};
    if (!roles || isPattern) return isPattern === true;
    return hasAny(roles, "indexed", "inline argument") && !hasAny(roles, "member read", "called");
  }

  unrollsOver(i: number): boolean {
    return this.parameters[i]?.roles.has("macro argument") === true;
  }

  /** Whether argument `i` decides what it reads, or what its macros and inline calls do. */
  picksBy(i: number): boolean {
    return i < this.parameters.length && hasAny(this.parameters[i].roles, ...PICKING);
  }
}
