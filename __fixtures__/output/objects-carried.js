import { typleInline } from "typle.macro";

const add = typleInline((a, b) => ({ x: a.x + b.x, y: a.y + b.y }));
const side = typleInline((name, size) => {
  switch (name) {
    case "left":
      return { x: -size, y: 0 };
    default:
      return { x: 0, y: size };
  }
});
const divide = typleInline((a, b) => (b ? { q: (a / b) | 0, r: a % b } : { q: 0, r: a }));
const swapped = typleInline((p) => ({ y: p.x, x: p.y }));

function centre(points) {
  let sum = { x: 0, y: 0 },
    // of the points so far
    count = 0;
  for (const point of points) {
    sum = add(sum, point);
    count++;
  }
  const { x, y } = sum;
  return count > 1 ? [x / count, y / count] : undefined;
}

function walk(names) {
  let at = { x: 0, y: 0 };
  for (const name of names) at = add(at, side(name, 2));
  return at;
}

function digits(n, base) {
  let q, r;
  ({
    // the quotient
    q,
    r,
  } = divide(n, base));
  return [q, r];
}

// The keys change their order, so the object stays.
function reordered(times) {
  let at = { x: 1, y: 2 };
  for (let i = 0; i < times; i++) at = swapped(at);
  return at;
}

export const { x, y } = side(String("left"), 3);

export default function main(log) {
  log(centre(JSON.parse('[{ "x": 1, "y": 2 }, { "x": 3, "y": 6 }]')));
  log(walk(["left", "up", "left"]));
  log(digits(7, 2), digits(7, 0));
  log(Object.entries(reordered(1)));
  return [x, y];
}
