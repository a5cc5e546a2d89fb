import type * as t from "@babel/types";
import { withoutExport } from "../../engine/syntax/declarations";
import { contains, isFunction } from "../../engine/syntax/walk";
import { isAssertion } from "../../length-types/type-syntax";
import type { Frame } from "../source/trace";
import { endOf, startOf } from "../source/tree";
import { at, marked, ts, type Code } from "./code";
import { writeOutermost } from "./descent/functions";
import { localsOf } from "./descent/parameters";
import { write } from "./descent/write";
import { newCopy } from "./marks";
import { witnessed, type File, type Place } from "./place";

/** Code to put into the file, which leaves the meaning of the code around it alone. */
export interface Insertion {
  offset: number;
  code: Code;
}

/** The copies of a function, a statement or an expression, and where they go. */
export function writeUnit(file: File, frame: Frame, unit: t.Node): Insertion[] {
  const place: Place = {
    file,
    frame,
    copy: newCopy(undefined),
    locals: localsOf(unit),
    retyped: new Set(),
    standIns: new Map(),
    types: new Map(),
    sizes: new Map(),
    guesses: new Map(),
    asserts: contains(unit, isAssertion),
    proving: false,
  };
  if (isFunction(unit)) {
    const copies = writeOutermost(place, unit);
    if (unit.body.type !== "BlockStatement") return before(unit.body, copies);
    return [{ offset: startOf(unit.body) + 1, code: ts`\n${copies};` }];
  }
  const isStatement = /(Statement|Declaration|ExportAssignment)$/.test(unit.type);
  const node =
    unit.type === "TSExportAssignment" ? unit.expression : withoutExport(unit as t.Statement);
  const code = witnessed(place, (inner, witness) => {
    const body = write(inner, node);
    return ts`{\n${witness}${/Expression$/.test(node.type) ? ts`(${body})` : body};\nthrow 0;\n}`;
  });
  if (!isStatement) return before(unit, scaffold(ts`void (() => ${code})`));
  return [{ offset: endOf(unit), code: at(unit, scaffold(ts`;\nif (_typleMaybe) ${code}`)) }];
}

function scaffold(code: Code): Code {
  return marked({ kind: "scaffold" }, code);
}

function before(expression: t.Node, code: Code): Insertion[] {
  return [
    { offset: startOf(expression), code: at(expression, ts`(void 0,\n${code},`) },
    { offset: endOf(expression), code: at(expression, ")") },
  ];
}
