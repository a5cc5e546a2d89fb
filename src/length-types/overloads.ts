import type * as t from "@babel/types";
import type { SourceFile } from "../engine/errors";
import type { Options } from "../engine/options";
import { bindingOf } from "../engine/syntax/binding";
import * as b from "../engine/syntax/build";
import { boundIdentifiers, withoutExport } from "../engine/syntax/declarations";
import {
  annotate,
  parenthesized,
  rootOfTypeName,
  typeNamed,
  typeParameterName,
  typeParametersOf,
} from "../engine/syntax/typescript";
import { clone, walk } from "../engine/syntax/walk";
import type { Following } from "../link/link";
import { parse } from "../text/parse";
import { simplify } from "./simplify";
import { combinations, findTupleFunctions, nameOf, type TupleFunction } from "./tuple-functions";
import { lengthsOfParameters, measuresOf, specialise, substitute } from "./type-parameters";
import {
  annotationOf,
  elementAt,
  elementsOf,
  keysOfMapped,
  nameOfType,
  operandOf,
  readonly,
} from "./type-syntax";

type Signature = Pick<t.TSDeclareFunction, "typeParameters" | "params" | "returnType">;

/** The tree of `file`, with an overload for each length above each generic tuple function. */
export function withOverloads(
  file: SourceFile,
  limits: Options,
  warn: (message: string) => void,
  following?: Following,
): t.File {
  const waiting = new Map<unknown, TupleFunction>();
  for (const fn of findTupleFunctions(file, limits, following).functions)
    if (isGeneric(fn)) waiting.set(fn.node.start, fn);
  const ast = parse(file);
  const reasons = new Map<TupleFunction, string>();
  walk(ast.program, (node) => {
    if (!("body" in node) || !Array.isArray(node.body)) return;
    (node.body as t.Node[]) = node.body.flatMap((member, i, members) => {
      const inner = withoutExport(member as t.Statement);
      const fn = waiting.get(inner.start);
      if (!fn || inner.type !== fn.node.type) return [member];
      const reason = obstacle(fn, members[i - 1]);
      if (reason) reasons.set(fn, reason);
      else waiting.delete(inner.start);
      if (reason) return [member];
      const all = [...signaturesOf(fn).map((signature) => overload(member, signature)), member];
      // What stood above the function now stands above its first signature.
      const { leadingComments } = member;
      member.leadingComments = null;
      all[0].leadingComments = leadingComments;
      return all;
    });
  });
  for (const fn of waiting.values()) {
    const { line, column } = (fn.node.loc as t.SourceLocation).start;
    const reason =
      reasons.get(fn) ?? "only a function declaration or a method of a class can have them";
    warn(`${file.name}:${line}:${column + 1} \`${fn.name}\` gets no overloads: ${reason}`);
  }
  return ast;
}

function isGeneric(fn: TupleFunction): boolean {
  const measures = fn.dispatches
    .flatMap(({ tuples }) => tuples)
    .flatMap((tuple) => measuresOf(fn, tuple));
  return measures.some(({ parameter }) => typeParametersOf(fn.node).includes(parameter));
}

function obstacle({ node, name }: TupleFunction, previous: t.Node | undefined): string | undefined {
  const above = previous && withoutExport(previous as t.Statement);
  const isSignature = above?.type === "TSDeclareFunction" || above?.type === "TSDeclareMethod";
  if (isSignature && nameOf(above) === name) return "it has overloads already";
  if (!node.returnType) return "it has no return type";
  const isUntyped = (param: t.Node): boolean =>
    param.type === "AssignmentPattern" && !annotationOf(param) && !typeOfDefault(param.right);
  if (node.params.some(isUntyped)) return "a parameter with a default has no type";
  const rest = node.params.find(({ type }) => type === "RestElement") as t.RestElement | undefined;
  return rest && !canSplit(rest, node)
    ? "its rest parameter cannot become separate ones"
    : undefined;
}

/** Not where `typeof` names it, nor where its elements are optional. */
function canSplit(rest: t.RestElement, { params, returnType }: t.Function): boolean {
  const type = annotationOf(rest);
  let splits = type?.type !== "TSMappedType" || !type.optional || type.optional === "-";
  for (const root of [...params, returnType as t.Node]) {
    walk(root, (node) => {
      if (node.type === "TSTypeQuery")
        splits &&= bindingOf(rootOfTypeName(node)) !== bindingOf(rest.argument);
    });
  }
  return splits;
}

function signaturesOf(fn: TupleFunction): Signature[] {
  const own = typeParametersOf(fn.node);
  const dispatches = fn.dispatches.filter((dispatch) =>
    isGeneric({ ...fn, dispatches: [dispatch] }),
  );
  const choices = combinations(dispatches).map((lengths) =>
    lengthsOfParameters({ ...fn, dispatches }, lengths),
  );
  const signatures = choices.flatMap((lengths) =>
    lengths
      ? [
          signatureAt(
            fn.node,
            new Map([...lengths].filter(([parameter]) => own.includes(parameter))),
          ),
        ]
      : [],
  );
  const { typeParameters, params, returnType } = clone({
    ...fn.node,
    body: b.block([]),
  }) as Signature;
  const general = { typeParameters, params: withoutDefaults(params), returnType };
  return dispatches.some(({ acceptsLonger }) => acceptsLonger)
    ? [...signatures, general]
    : signatures;
}

function signatureAt(node: t.Function, lengths: Map<t.TSTypeParameter, number>): Signature {
  const { typeParameters, apply } = specialise(
    node,
    typeParametersOf(node),
    lengths,
    boundOfElement,
  );
  const taken = new Set(node.params.flatMap(boundIdentifiers).map(({ name }) => name));
  // A tuple that may come in readonly is readonly in the result too.
  const widened = new Map<string, t.TSType>();
  const params = withoutDefaults(node.params).flatMap((written): Signature["params"] => {
    const param = simplify(apply(written));
    const type = annotationOf(param);
    const elements = elementsOf(type);
    if (!type || !elements) return [param];
    if (param.type === "RestElement") {
      let stem = boundIdentifiers(param)[0]?.name[0] ?? "x";
      while (elements.some((_, i) => taken.has(`${stem}${i}`))) stem += "_";
      return elements.map((element, i) => annotate(b.name(`${stem}${i}`), element));
    }
    const widens =
      !operandOf("readonly", type) && acceptsReadonly(annotationOf(written) as t.TSType, node);
    const name = widens && nameOfType(annotationOf(written) as t.TSType);
    if (name) widened.set(name, readonly(typeNamed(name)));
    return [widens ? annotate(param as t.Identifier, readonly(type)) : param];
  });
  return {
    typeParameters:
      typeParameters.length > 0
        ? { type: "TSTypeParameterDeclaration", params: typeParameters }
        : null,
    params,
    returnType: simplify(apply(substitute(node.returnType as t.TSTypeAnnotation, widened))),
  };
}

/** Whether `type` is, or maps over, a type parameter whose bound lets a readonly tuple in. */
function acceptsReadonly(type: t.TSType, node: t.Function): boolean {
  const source = type.type === "TSMappedType" ? operandOf("keyof", keysOfMapped(type).keys) : type;
  const bound = typeParametersOf(node).find(
    (own) => source && typeParameterName(own) === nameOfType(source),
  )?.constraint;
  return (
    bound != null && !/^TS(Array|Tuple)Type$/.test(bound.type) && nameOfType(bound) !== "Array"
  );
}

function boundOfElement(written: t.TSType, index: number): t.TSType | undefined {
  const bound = simplify(written);
  const element = elementAt(bound, index);
  if (element) return element.type === "TSUnknownKeyword" ? undefined : element;
  return {
    type: "TSIndexedAccessType",
    objectType: parenthesized(bound),
    indexType: { type: "TSNumberKeyword" },
  };
}

/** A signature has `x?: T` where its function has `x: T = value`. */
function withoutDefaults(params: t.Function["params"]): Signature["params"] {
  const isRequired = (param: t.Node): boolean =>
    param.type !== "AssignmentPattern" &&
    param.type !== "RestElement" &&
    !("optional" in param && param.optional);
  return params.map((param, i) => {
    if (param.type !== "AssignmentPattern") return { ...param, decorators: null };
    const left = param.left as t.Identifier;
    const typed = annotationOf(left) ? left : annotate(left, typeOfDefault(param.right));
    return { ...typed, optional: !params.slice(i).some(isRequired) };
  }) as Signature["params"];
}

function typeOfDefault({ type }: t.Expression): t.TSType | undefined {
  if (type === "NumericLiteral") return { type: "TSNumberKeyword" };
  if (type === "StringLiteral") return { type: "TSStringKeyword" };
  return type === "BooleanLiteral" ? { type: "TSBooleanKeyword" } : undefined;
}

/** `member` without its body, and with `signature`. Each overload needs the doc comment, for editors. */
function overload(member: t.Node, signature: Signature): t.Node {
  const doc = member.leadingComments?.slice(-1).filter(({ value }) => value.startsWith("*"));
  const comments = {
    leadingComments: doc?.map(({ type, value }) => ({ type, value })),
    trailingComments: null,
  };
  const inner = withoutExport(member as t.Statement);
  const type = inner.type === "FunctionDeclaration" ? "TSDeclareFunction" : "TSDeclareMethod";
  const plain = { body: undefined, async: false, generator: false, decorators: null };
  const declaration = { ...clone({ ...inner, ...plain } as t.Node), ...signature, type };
  return {
    ...(inner === member ? declaration : { ...member, declaration }),
    ...comments,
  } as t.Node;
}
