import { typleFor, typleInline } from "typle.macro";

const rotl = typleInline((x, n) => (x << n) | (x >>> (32 - n)));
const mix = typleInline((v, a, b, n) => {
  v[a] = (v[a] + v[b]) | 0;
  v[b] = rotl(v[b] ^ v[a], n);
});

function stir(input) {
  const v = typleFor(3, (i) => input[i]);
  mix(v, 0, 1, 7);
  mix(v, 1, 2, 9);
  [v[0], v[v.length - 1]] = [v[2], v[0]];
  return [...v];
}

const adder = typleInline((n) => (a, b) => typleFor(n, (i) => a[i] + b[i]));
export const add2 = adder(2);

const vectors = typleInline((n) => {
  const scale = (a, k) => typleFor(n, (i) => a[i] * k);
  return {
    scale,
    negate: (a) => typleFor(n, (i) => -a[i]),
    last(a) {
      return a[n - 1];
    },
  };
});
export const { scale, negate: negate2, last } = vectors(2);

export default () => [
  stir([1, 2, 3]),
  add2([1, 2], [3, 4]),
  scale([1, 2], 2),
  negate2([1, 2]),
  last([1, 2]),
  "prototype" in last,
  last.name,
  add2.name,
  scale.name,
  negate2.name,
];
