import { typleConst, typleFor, typleInline } from "typle.macro";

const add = typleInline((a, b) => typleFor(2, (i) => a[i] + b[i]));
const scale = typleInline((a, k) => typleFor(2, (i) => a[i] * k));
const normalize = typleInline((a) => {
  const length = Math.hypot(a[0], a[1]);
  if (length === 0) return [0, 0];
  return scale(a, 1 / length);
});

function sum(points) {
  let total = [0, 0];
  for (const point of points) total = add(total, point);
  return total;
}

function choose(isFirst, a, b) {
  const [x, y] = isFirst ? scale(a, 2) : scale(b, 3);
  return x - y;
}

function slope(a) {
  const direction = normalize(a);
  return direction[1] / direction[0];
}

function shift(words) {
  let state = [1, 2];
  for (let i = typleConst(0); i < 2; i++) state = [state[1] + words[i], state[0]];
  return [state.length, ...state];
}

function interrupted(points) {
  let total = [0, 0];
  try {
    for (const point of points) total = typleFor(2, (i) => total[i] + point[i].size);
  } catch {
    return total;
  }
}

const plus = typleInline(([a, b], [c, d]) => [a + c, b + d]);
const ordered = typleInline((a, b) => {
  if (a < b) return [a, b];
  else return [b, a];
});

function spread(points) {
  let total = [0, 0];
  for (const point of points) total = plus(total, point);
  let [low, high] = total;
  [high, low] = ordered(low, high);
  return high - low;
}

function constant(point) {
  const total = scale(point, 2);
  try {
    // eslint-disable-next-line no-const-assign
    total = add(total, point);
  } catch (error) {
    return [error.name, total[0]];
  }
}

// Each of these sees the array itself, so it stays.
function kept(points) {
  let seen = [0, 0];
  let written = [0, 0];
  let captured = [0, 0];
  const all = [];
  for (const point of points) {
    seen = add(seen, point);
    all.push(seen);
    const before = written;
    written = point[0] > 1 ? before : add(written, point);
    before[0] = 9;
    captured = add(captured, point);
    all.push(written[0], () => captured[0]);
  }
  return all.map((each) => (typeof each === "function" ? each() : each));
}

export default function main(log) {
  const points = JSON.parse("[[1, 2], [3, 4]]");
  log(sum(points), sum([]));
  log(choose(true, ...points), choose(false, ...points));
  log(slope(points[1]), slope([0, 0]));
  log(shift(points[0]));
  log(spread(points), constant(points[0]));
  log(interrupted([[{ size: 1 }, { size: 2 }], [{ size: 4 }]]));
  return kept(points);
}
