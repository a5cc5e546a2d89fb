import { typleFor } from "typle.macro";

export default function main(log) {
  let level = 1;
  const cells = [1, 2];
  const spy = {
    get next() {
      cells[0] = cells[1] = level++ * 10;
      return 0;
    },
  };
  return {
    before: level,
    early: typleFor([level, level], (seen) => (level++, seen)),
    once: typleFor([log(2), log(3)], (n) => n * n + n),
    getter: typleFor(cells, (cell) => spy.next + cell),
    skipped: level < 0 && typleFor([log("never")], (x) => x),
    optional: spy.missing?.(typleFor([log("never")], (x) => x)),
    after: level,
  };
}
