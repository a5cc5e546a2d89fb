import { typleConst, typleFor, typleInline } from "typle.macro";

const SIZE = { u8: 1, u32: 4 };

function offsets(log) {
  let offset = typleConst(0);
  for (const type of typleConst(["u8", "u32", "u8"])) {
    log(type, offset);
    offset += SIZE[type];
  }
  const next = typleInline(() => offset++);
  return typleFor(typleConst(offset - 4), () => next());
}

function ordinary(log) {
  let branch = typleConst(0),
    loop = typleConst(0),
    closure = typleConst(0),
    skipped = typleConst(0),
    hoisted = typleConst(0);
  if (log(true)) branch += 1;
  while (log(loop) < 2) loop++;
  const bump = () => closure++;
  bump();
  for (const i of typleConst([0, 1])) {
    if (log(i)) continue;
    skipped++;
  }
  early();
  log(hoisted);
  function early() {
    hoisted++;
  }
  return [branch, loop, closure, skipped];
}

export default function main(log) {
  for (let i = typleConst(0), j = 4, at = log(10); i < j; i++, j--, at += 2) log(i, j, at);
  let updated = typleConst(0);
  updated++;
  log((updated *= log(3)));
  return [offsets(log), ordinary(log)];
}
