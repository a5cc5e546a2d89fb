import { typleConst, typleFor, typleInline } from "typle.macro";

const scaler = typleInline((n) => {
  const apply = (x) => scale(x);
  const factor = n * 2;
  const scale = typleInline((x) => x * factor);
  return apply;
});

export default function main(log) {
  const given = log(2);
  const sums = typleFor([[given, 1]], (pair) => {
    function total(x) {
      return add(x);
    }
    const [first] = pair;
    let count = typleConst(7);
    const add = typleInline((x) => x + first + count);
    return total(10);
  });
  return [scaler(given)(3), scaler(4)(3), sums];
}
