import { typle, typleFold, typleFor } from "typle.macro";

const useState = (value) => [value];
const $derived = (value) => value;
const register = (f) => f;
export const STOPS = [1, 2];

function scaled(v) {
  const [k] = useState(2);
  typle(v, { min: 1, max: 2 });
  return typleFor(v, (x) => x * k);
}

function withRune(v) {
  const k = $derived(3);
  typle(v, { min: 1, max: 2 });
  return () => typleFor(v, (x) => x * k);
}

const passedOn = register((v) => {
  typle(v, { min: 1, max: 2 });
  return typleFold(v, 0, (sum, x) => sum + x);
});

function withDirective() {
  "worklet";
  return typleFor(STOPS, (x) => x * 2);
}

/* istanbul ignore next */
function ordinary(v) {
  typle(v, { min: 1, max: 2 });
  return [...typleFor(STOPS, (x) => x * 2), v[v.length - 1]];
}

let doubled;
// eslint-disable-next-line no-unused-labels -- Svelte's reactive statement
$: doubled = typleFor([Math.abs(-2)], (x) => x + x);

export default () => [
  doubled,
  scaled([1]),
  withRune([1, 2])(),
  passedOn([3]),
  withDirective(),
  ordinary([5]),
];
