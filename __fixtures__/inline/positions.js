import { typleInline } from "typle.macro";

export default async function main(log) {
  const clamp = typleInline((x) => {
    log("clamp", x);
    if (x > 2) return 2;
    return x;
  });
  const twice = typleInline((x) => x + x);
  const target = {
    total: 0,
    get add() {
      log("get add");
      return (n) => (this.total += n);
    },
  };
  let n = log(1);
  log([n, clamp(n++), ...[n], `${n}${clamp(++n)}`], { a: log("a"), b: clamp(n) });
  log({ n, next: clamp(n++) });
  for (let self = twice([() => self][clamp(0)]), i = 0; i < 1; i++) log(typeof self);
  n--;
  target.add(clamp(n));
  target.total *= clamp(target.total++);
  log(n > 5 && clamp(n), n > 1 ? clamp(n) : twice(log(n)), null ?? clamp(await n));
  log(target.missing?.(clamp(n)), target?.add(twice(await n)));
  for (let i = clamp(n - 3); i < clamp(n); i += clamp(n - 2)) if (log(i)) continue;
  do n--;
  while (clamp(n));
  const { x = clamp(n + 7) } = log({});
  switch (x) {
    case clamp(x + 1):
      log("case");
  }
  return [target.total, ((y = twice(log(n))) => y)()];
}
