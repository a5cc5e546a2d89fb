import { typleConst, typleFold, typleFor, typleImpl, typleInline } from "typle.macro";

export const doubled = typleInline((source) => typleFor(source, (x) => x * 2));
const depth = typleInline((tree) => {
  let deepest = 0;
  for (const child of typleConst(tree)) deepest = Math.max(deepest, depth(child));
  return deepest + 1;
});
const size = typleInline((widths) => {
  let total = typleConst(0);
  for (const key in typleConst(widths)) total += widths[key];
  for (let i = typleConst(0); i < total; i += 2) total--;
  return total;
});
const forward = typleInline((targets, names) => typleImpl(targets, names));

function sum(n, a) {
  return typleFold(n, 0, (total, i) => total + a[i]);
}

export default function main(log) {
  const lists = [[], []];
  [forward][log(0)](lists, ["push"]).push(1);
  log(lists, typleInline(sum)(2, [1, 2]), sum(log(1), [5]));
  return [
    doubled(2),
    [2, [5]].map((each) => log([doubled.name]) && [doubled].at(log(0))(each)),
    [[[], [[]]]].map(depth),
    [{ a: 2, b: 4 }].map(size),
  ];
}
