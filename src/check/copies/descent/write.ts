// The descent that writes a copy. It keeps the text of the source wherever it has no rule.
import type * as t from "@babel/types";
import { asMacroCall, takesCallback } from "../../../engine/find/macros";
import { bindingOf, referenceOf, type Binding } from "../../../engine/syntax/binding";
import { hoistedIdentifiers } from "../../../engine/syntax/declarations";
import { isFunction, isTypeSyntax } from "../../../engine/syntax/walk";
import { endOf, startOf } from "../../source/tree";
import { at, marked, ts, type Code } from "../code";
import { writeMacro } from "../macros/arrays-and-folds";
import { writeDispatch } from "../macros/dispatch";
import { writeInlineCall } from "../macros/inline";
import { writeLoop } from "../macros/loops";
import { borrowedName } from "../modules";
import { nameIn, standInFor, type Place } from "../place";
import { writeAssertion } from "../proofs/assertions";
import { writeCall, expecting } from "../proofs/expectations";
import { writeMember } from "../proofs/indexes";
import { writeConditional, writeIf, writeLogical } from "./branches";
import { writeFunction } from "./functions";
import { writeType } from "./types";

export type Writer = (place: Place, node: t.Node) => Code;

export function write(place: Place, node: t.Node): Code {
  const code = rewrite(place, node);
  return code === undefined ? writeChildren(place, node) : at(node, code);
}

/** Marks `code` as one pass of a macro or a loop. */
export function unrolled(code: Code): Code {
  return marked({ kind: "pass" }, code);
}

function rewrite(place: Place, node: t.Node): Code | undefined {
  if (isTypeSyntax(node)) return writeType(place, node);
  if (isFunction(node)) return writeFunction(place, node);
  switch (node.type) {
    case "Identifier":
    case "JSXIdentifier":
      return writeVariable(place, node);
    case "ThisExpression":
      return standInFor(place, node)?.code;
    case "Super":
      // Its members have the types that this copy gives to the type parameters of the class.
      return place.standIns.get("this")?.code;
    case "ObjectProperty":
      return node.shorthand
        ? [verbatim(place, node.key), ": ", write(place, node.value)]
        : undefined;
    case "MemberExpression":
    case "OptionalMemberExpression":
      return standInFor(place, node)?.code ?? writeMember(place, node);
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression": {
      if (node.type !== "CallExpression") return writeCall(place, node);
      const call = asMacroCall(node);
      const copies = call
        ? takesCallback(call) && writeMacro(place, call, false)
        : writeInlineCall(place, node);
      return copies || writeCall(place, node);
    }
    case "AssignmentExpression":
    case "VariableDeclarator":
    case "ReturnStatement":
      return expecting(place, node, writeChildren(place, node));
    case "TSAsExpression":
    case "TSTypeAssertion":
      return writeAssertion(place, node);
    case "ConditionalExpression":
      return writeConditional(place, node, write);
    case "LogicalExpression":
      return writeLogical(place, node);
    case "IfStatement":
      return writeIf(place, node);
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "LabeledStatement":
      return writeLoop(place, node);
    case "BlockStatement":
      return ts`{\n${writeStatements(place, node.body)}}`;
    case "SwitchCase":
      return [
        node.test ? ts`case ${write(place, node.test)}:` : "default:",
        writeStatements(place, node.consequent),
      ];
    case "ClassBody":
      return writeChildren(withOwnThis(place), node);
    default:
      return undefined;
  }
}

/** The text of `node` from `from` on, with each child as `each` writes it. */
export function writeChildren(
  place: Place,
  node: t.Node,
  each: Writer = write,
  from: number = startOf(node),
): Code {
  const parts: Code[] = [];
  let offset = from;
  for (const child of place.file.tree.childrenOf(node)) {
    // The decorators of a parameter lie outside it.
    if (startOf(child) < offset) continue;
    parts.push(slice(place, offset, startOf(child)), each(place, child));
    offset = endOf(child);
  }
  parts.push(slice(place, offset, endOf(node)));
  return parts;
}

export function verbatim(place: Place, node: t.Node): Code {
  return slice(place, startOf(node), endOf(node));
}

function slice({ file }: Place, start: number, end: number): Code {
  return start === end ? "" : { text: file.text.slice(start, end), origin: start };
}

export function writeVariable(
  place: Place,
  node: t.Identifier | t.JSXIdentifier,
  each: Writer = write,
): Code | undefined {
  const reference = referenceOf(node);
  if (!reference) return undefined;
  const isValue = reference.role === "read" && node.type === "Identifier";
  const name =
    (isValue && standInFor(place, node)?.code) ||
    borrowedName(place.file, node, reference.binding) ||
    nameIn(place, reference.binding);
  return [name, writeChildren(place, node, each, startOf(node) + node.name.length)];
}

/** Each ends in `;`, since the next may now start with a bracket. A dead one ends the flow. */
export function writeStatements(place: Place, statements: t.Statement[]): Code {
  const parts: Code[] = [];
  // Last, so as not to decide their types. Their own declarations may be dead.
  const vars = hoistedIdentifiers(statements).map(
    (id) => `var ${nameIn(place, bindingOf(id) as Binding)};\n`,
  );
  for (const [i, node] of statements.entries()) {
    const dispatch = writeDispatch(place, node, statements.slice(i + 1));
    if (dispatch) return [parts, dispatch, vars];
    parts.push(isLive(place, node) ? write(place, node) : "throw 0");
    parts.push(node.type === "TSDeclareFunction" ? "\n" : ";\n");
  }
  return [parts, vars];
}

function isLive({ frame }: Place, node: t.Node): boolean {
  return !frame || isTypeSyntax(node) || frame.reaches(node) || isEmpty(node);
}

function isEmpty(node: t.Node): boolean {
  if (node.type === "BlockStatement") return node.body.every((inner) => isTypeSyntax(inner));
  return node.type === "EmptyStatement";
}

export function withOwnThis(place: Place): Place {
  const standIns = new Map([...place.standIns].filter(([key]) => !key.startsWith("this")));
  return { ...place, standIns, types: new Map([...place.types].filter(([key]) => key !== "this")) };
}
