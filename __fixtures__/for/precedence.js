import { typleConst, typleFold, typleFor } from "typle.macro";

export default function main(log) {
  const o = { a: log(1) };
  const first = () => typleFold(1, { a: 1 }, (acc) => acc).a;
  for (let found = typleFold(1, ("a" in o), (acc) => acc); found; found = false) log(found);
  typleFold(
    1,
    function () {
      log("called");
    },
    (f) => f(),
  );
  if (o.a)
    for (const n of typleConst([1])) {
      if (!o.a) log(n);
    }
  else log("dangling");
  return [
    first(),
    typleFor([-2, -0], (n) => [n ** o.a, -n, 1 - n, n.toFixed(1), o.a - -n]),
    typleFold(2, o.a ?? 0, (acc) => acc || o.b),
    typleFold(1, o.b || 3, (acc) => acc ?? 0),
    typleFold(1, log(Array), (Make) => new Make(1)),
    typleFold(1, -o.a, (acc) => acc ** 2),
    typleFold(1, (o.a = 2), (acc) => (acc ? 1 : 0)),
  ];
}
