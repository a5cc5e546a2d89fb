import { typleFor, typleInline } from "typle.macro";

const later = typleInline(async (n, a) => typleFor(n, (i) => a[i]));
const counting = typleInline(function* ([from, to]) {
  yield* typleFor(from, to, (i) => i);
});
const arity = typleInline(function () {
  return [arguments.length, typeof this];
});

class Box {
  n = 1;
  run() {
    const read = typleInline(() => this.n);
    return [
      read(),
      {
        n: 2,
        get: function () {
          return read();
        },
      }.get(),
    ];
  }
}

export default async (log) => [
  await later(2, log([4, 5, 6])),
  [...counting([1, 3])],
  arity(1, log(2)),
  new Box().run(),
];
