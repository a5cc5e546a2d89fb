import { typleConst } from "typle.macro";

const SIZE = 2 * 3;
const NAME = `size ${SIZE}`;
const TABLE = [10, 20, 30];

export default () => [
  typleConst(SIZE % 4),
  typleConst(NAME + "!"),
  typleConst(-0),
  typleConst(1 / 0),
  typleConst("3" * "0x10"),
  typleConst(null ?? undefined),
  typleConst(Math.max(Math.abs(-7), Math.ceil(1.5), Math.trunc(SIZE / 4))),
  typleConst(TABLE[TABLE.length - 1] >>> 1),
  typleConst(2 ** -2),
  typleConst(SIZE > 5 ? typeof NAME : 0),
  typleConst([1, [2]]),
  typleConst(LATER),
];
const LATER = "declared below";
