import { typleConst, typleFor } from "typle.macro";

const SIZES = typleConst({ u8: 1, u32: 4 });
const LIST = typleConst([3, 1, NaN]);

export default function main(log) {
  log(
    typleConst("u8" in SIZES),
    typleConst("toString" in SIZES),
    typleConst(SIZES.f32),
    typleConst(SIZES.f32?.size),
  );
  log(
    typleConst(Array.isArray(LIST)),
    typleConst(typeof SIZES),
    typleConst(LIST.at(-2)),
    typleConst(LIST.indexOf(NaN)),
    typleConst(LIST.includes(NaN)),
  );
  log(
    typleConst("abc".slice(1).charCodeAt(0)),
    typleConst("abc"[1]),
    typleConst("abc".indexOf("c")),
    typleConst("abc".length),
  );
  log(
    typleConst(Math.imul(0xffffffff, 5)),
    typleConst(Math.clz32(1)),
    typleConst(Math.fround(0.1)),
    typleConst(Math.round(-0.5)),
    typleConst(Math.sign(-3)),
  );
  log(
    typleFor(Object.values(SIZES), (size) => size * 8),
    typleFor(LIST.slice(0, -1), (n) => n + 1),
  );
  return Object.fromEntries(typleFor(Object.keys(SIZES), (key) => [key, log(key)]));
}
