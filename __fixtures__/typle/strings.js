import { typle, typleConst, typleFold, typleFor, typleInline } from "typle.macro";

function hash(text) {
  typle(text, { unroll: 2 });
  return typleFold(text.length, 7, (sum, i) => sum * 31 + text.charCodeAt(i));
}

const describe = typleInline((value = "nothing") => [typeof value, value ? "true" : "false"]);

function kind(value) {
  typle(value, { max: 1 });
  return [...describe(value), ...typleFor(value, (element) => element)];
}

function pieces(text) {
  typle(text, { min: 2, max: 2 });
  const [first] = text;
  const found = [first, ...text];
  for (const piece of typleConst(text)) found.push(piece);
  return found;
}

export const doubled = typleInline((source) => typleFor(source, (item) => item + item));

export default function main(log) {
  for (const text of ["", "ab", "abc", "😀"]) log(hash(text));
  for (const value of ["", "a", [], [1], Math.abs]) log(kind(value));
  log(pieces("ab"));
  log([2, "ab", [3]].map((source) => (0, [doubled][source.missing ?? 0])(source)));
}
