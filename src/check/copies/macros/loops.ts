// Each pass of an unrolled loop is a loop of its own, so that `break` and `continue` keep their places.
import type * as t from "@babel/types";
import { asCallOf } from "../../../engine/find/macros";
import { literalKey, unwrap } from "../../../engine/syntax/walk";
import { ts, type Code } from "../code";
import { oneOf } from "../descent/branches";
import { unrolled, write } from "../descent/write";
import type { Place } from "../place";
import { passesOf } from "./passes";

export function writeLoop(place: Place, node: t.Statement, labels: string = ""): Code | undefined {
  if (node.type === "LabeledStatement")
    return writeLoop(place, node.body, `${labels}${node.label.name}: `);
  if (node.type === "ForInStatement") return writeForIn(place, node, labels);
  if (node.type === "ForOfStatement") return writeForOf(place, node, labels);
  return node.type === "ForStatement" ? writeCounted(place, node, labels) : undefined;
}

function writeCounted(
  place: Place,
  { init, body }: t.ForStatement,
  labels: string,
): Code | undefined {
  const declarators = init?.type === "VariableDeclaration" ? init.declarations : [];
  const call = declarators.map((entry) => asCallOf("typleConst", entry.init)).find(Boolean);
  if (!init || !call || !place.frame || place.frame.reaches(body)) return undefined;
  place.copy.sites.add(call.node);
  const frames = place.frame.copies.get(call.node) ?? [];
  const passes = frames.map(
    (frame) =>
      ts`${labels}for (${write(place, init)}; _typleMaybe; ) { ${write({ ...place, frame }, body)} }\n`,
  );
  return unrolled(ts`{\n${oneOf(passes)}}`);
}

function writeForIn(
  place: Place,
  { left, right, body }: t.ForInStatement,
  labels: string,
): Code | undefined {
  const call = asCallOf("typleConst", right);
  if (!call || !place.frame || place.frame.reaches(body)) return undefined;
  place.copy.sites.add(call.node);
  const object = place.file.fresh("object");
  const passes = (place.frame.copies.get(call.node) ?? []).map((frame) => {
    const inPass = { ...place, frame };
    return ts`${labels}for (${write(inPass, left)} in ${object}) { ${write(inPass, body)} }\n`;
  });
  return unrolled(ts`{\nconst ${object} = ${write(place, right)};\n${oneOf(passes)}}`);
}

function writeForOf(
  place: Place,
  { left, right, body }: t.ForOfStatement,
  labels: string,
): Code | undefined {
  const outer = splitView(right);
  const call = asCallOf("typleConst", outer.tuple);
  const inner = call && splitView(call.node.arguments[0]);
  const found = call && inner && passesOf(place, call.node, [inner.tuple], true);
  if (!found) return undefined;
  place.copy.sites.add(call.node);
  const view = outer.view ?? inner.view;
  const passes = found.passes.map(({ frame, index, element = "" }) => {
    const item =
      view === "keys"
        ? index
        : view === "entries"
          ? ts`_typleTuple(${index}, ${element})`
          : element;
    const inPass = { ...place, frame };
    const variable =
      left.type === "VariableDeclaration"
        ? ts`${write(inPass, left)} = ${item}`
        : ts`(${write(inPass, left)} = ${item})`;
    return ts`${labels}for (; _typleMaybe; ) { ${variable}; ${write(inPass, body)} }\n`;
  });
  const { held } = found;
  return unrolled(ts`{\n${held ? ts`const ${held.name} = ${held.value};\n` : ""}${oneOf(passes)}}`);
}

/** `t.keys()` is a view of `t`, and `Object.keys(o)` is a tuple of its own. */
function splitView(expression: t.Node): { tuple: t.Node; view?: string } {
  const node = unwrap(expression);
  const callee =
    node.type === "CallExpression" && node.arguments.length === 0 && unwrap(node.callee);
  if (!callee || callee.type !== "MemberExpression") return { tuple: expression };
  const view = literalKey(callee) ?? "";
  return /^(values|keys|entries)$/.test(view)
    ? { tuple: callee.object, view }
    : { tuple: expression };
}
