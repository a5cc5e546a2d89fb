// The types that one call of an inline function gives to its parameters.
import type * as t from "@babel/types";
import { asMacroCall } from "../../../engine/find/macros";
import { bindingOf, type Binding } from "../../../engine/syntax/binding";
import { boundIdentifiers, valueParameters } from "../../../engine/syntax/declarations";
import {
  typeArgumentsOf,
  typeParameterName,
  typeParametersOf,
} from "../../../engine/syntax/typescript";
import { annotationOf, isPrimitiveType } from "../../../length-types/type-syntax";
import { plainElementOf } from "../../source/measures";
import { joined, marked, ts, type Code } from "../code";
import { hasAny, mayBeAny, retyping, withoutAnnotation } from "../descent/parameters";
import { writeType } from "../descent/types";
import type { Place } from "../place";
import { PASSING } from "../proofs/expectations";

export interface Argument {
  code: Code;
  /** It is written in place, and so takes its type from the parameter. */
  isLiteral?: boolean;
  isSpread?: boolean;
  /** Where the engine knew more than its type may say. */
  length?: number;
}

export interface InlineCall {
  node: t.CallExpression;
  callee: t.Function;
  args: Argument[];
  /** The variable that holds the tuple of the arguments, but for the literals. */
  tuple: string;
}

function valuesOf({ args, tuple }: InlineCall): Code[] {
  return args.map(({ code, isLiteral }, i) => (isLiteral ? code : `${tuple}[${i}]`));
}

/** Names the types that the call gives to the type parameters, or that its arguments infer. */
export function bindTypeParameters(
  caller: Place,
  place: Place,
  call: InlineCall,
): { place: Place; declarations: Code } {
  const { node, callee, args, tuple } = call;
  const parameters = typeParametersOf(callee);
  if (!callee.typeParameters) return { place, declarations: "" };
  const types = new Map(place.types);
  for (const parameter of parameters) types.delete(bindingOf(parameter) as Binding);
  const signature = signatureOf({ ...place, types }, callee, args.length);
  const written = asMacroCall(node)
    ? []
    : typeArgumentsOf(node).map((type) => writeType(caller, type));
  const values = args.some(({ isSpread }) => isSpread) ? `...${tuple}` : joined(valuesOf(call));
  const inference = ts`(0 as never as ${signature})${written.length > 0 ? ts`<${joined(written)}>` : ""}(${values})`;

  const inferred = place.file.fresh("types");
  const aliases = parameters.map((parameter, i) => {
    const alias = place.file.fresh(typeParameterName(parameter));
    types.set(bindingOf(parameter) as Binding, alias);
    return `type ${alias} = (typeof ${inferred})[${i}];\n`;
  });
  return {
    place: { ...place, types },
    declarations: ts`const ${inferred} = ${inference};\n${aliases}`,
  };
}

/** The type of a function that takes what `callee` does, and gives the tuple of its type arguments. */
function signatureOf(place: Place, callee: t.Function, given: number): Code {
  const params = valueParameters(callee).map((parameter, i) => {
    const annotation = annotationOf(parameter);
    const type = annotation ? writeType(place, annotation) : "any";
    if (parameter.type === "RestElement") return ts`...rest: ${type}`;
    return ts`p${i}${i < given ? "" : "?"}: ${type}`;
  });
  // A macro passes its index also to a function that does not take it.
  if (valueParameters(callee).at(-1)?.type !== "RestElement") params.push("...rest: unknown[]");
  const names = typeParametersOf(callee).map(typeParameterName).join(", ");
  return ts`${writeType(place, callee.typeParameters as t.Node)}(${joined(params)}) => [${names}]`;
}

/** Whether `type` may be `any`, or an array or a function of it, which its argument then replaces. */
export function isLoose(place: Place, type: t.TSType | undefined): boolean {
  if (!type || type.type === "TSAnyKeyword") return type !== undefined;
  if (plainElementOf(type) || type.type === "TSFunctionType") return hasAny(type);
  return mayBeAny(place, type) && !hasAny(type);
}

/** The declaration of a parameter, and what has to stand `outside` the scope of them all. */
export function bindParameter(
  place: Place,
  call: InlineCall,
  index: number,
): { outside: Code; inside: Code } {
  const parameter = valueParameters(call.callee)[index];
  const annotation = annotationOf(parameter);
  const isOptional = parameter.type === "AssignmentPattern" || (parameter as t.Identifier).optional;
  const declared =
    annotation && ts`(${writeType(place, annotation)}${isOptional ? " | undefined" : ""})`;
  const isAssigned = boundIdentifiers(parameter).some((id) => bindingOf(id)?.assigned);
  const loose = !isAssigned && isLoose(place, annotation);
  const { type: real, outside = "" } = argumentType(
    place,
    call,
    index,
    loose ? undefined : declared,
  );

  const typeOf = (): Code => {
    if (!annotation || !declared) return real ?? "undefined";
    if (real && loose) return ts`_TypleArgument<${hasAny(annotation) ? "any" : declared}, ${real}>`;
    return real && !isAssigned && !isPrimitiveType(annotation)
      ? ts`${real} & ${declared}`
      : declared;
  };
  const pattern = withoutAnnotation(
    place,
    parameter.type === "RestElement" ? parameter.argument : parameter,
  );
  const type = marked({ kind: "type" }, typeOf());
  // Only a pattern can have a default.
  const binding =
    parameter.type === "AssignmentPattern"
      ? ts`[${pattern}] = 0 as never as [${type}]`
      : ts`${pattern} = 0 as never as ${type}`;
  const probe = annotation && loose ? ts`${retyping(place, annotation)};\n` : "";
  return { outside, inside: ts`${isAssigned ? "let" : "const"} ${binding};\n${probe}` };
}

/** It has none where there is no argument, or one that only takes the `declared` type. */
function argumentType(
  place: Place,
  call: InlineCall,
  index: number,
  declared: Code | undefined,
): { type?: Code; outside?: Code } {
  const { callee, args, tuple } = call;
  const isRest = valueParameters(callee)[index].type === "RestElement";
  const end = isRest ? undefined : index + 1;
  const name = place.file.fresh("argument");
  if (args.slice(index, end).some(({ isLiteral }) => isLiteral)) {
    const items = joined(valuesOf(call).slice(index, end));
    const value = isRest ? ts`_typleTuple(${items})` : ts`(${items})`;
    if (!declared)
      return {
        type: `typeof ${name}`,
        outside: ts`const ${name} = _typleAsTuple(${value});\n`,
      };
    // It still has to stand somewhere, for its own copies. Inference has it already.
    return callee.typeParameters
      ? {}
      : { outside: marked(PASSING, ts`const ${name}: ${declared} = ${value};\n`) };
  }
  if (isRest)
    return {
      type: `typeof ${name}`,
      outside: `const [${",".repeat(index)} ...${name}] = ${tuple};\n`,
    };
  const spreads = args.some(({ isSpread }) => isSpread);
  if (!spreads && index >= args.length) return {};
  const length = spreads ? undefined : args[index].length;
  return {
    type: `(typeof ${tuple})[${index}]${length === undefined ? "" : ` & { length: ${length} }`}`,
  };
}
