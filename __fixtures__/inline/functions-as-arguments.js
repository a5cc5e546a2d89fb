import { typle, typleConst, typleFor, typleInline } from "typle.macro";

const each = typleInline((tuple, visit) => {
  for (const item of typleConst(tuple)) visit(item);
});
const square = typleInline((x) => x * x);
const apply = typleInline((f, ...args) => f(...args));
const keep = typleInline((f) => [f, f(1)]);

function hash(parts, state) {
  typle(parts);
  for (const part of typleConst(parts)) part.hash(state);
}

class Pairs {
  seen = [];
  visit(v) {
    each(
      [
        [0, 1],
        [1, 0],
      ],
      ([p, q]) => this.seen.push(v[p] - v[q]),
    );
    return this.seen;
  }
}

export default function main(log) {
  const [id, name] = [
    { hash: (state) => log("id", state) },
    { hash: (state) => log("name", state) },
  ];
  typleInline(hash)([id, name], 7);
  const [kept, first] = keep((x) => x + 1);
  return [
    new Pairs().visit([5, 3]),
    typleFor(3, square),
    apply(square, log(4)),
    apply((a, b = a) => a + b, 2),
    kept(5),
    kept.name,
    first,
  ];
}
