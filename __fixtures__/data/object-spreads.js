import { typleConst, typleInline } from "typle.macro";

const place = typleInline((x, options) => {
  const { scale, offset } = { scale: 1, offset: 0, ...options };
  return x * scale + offset;
});
const moved = typleInline((point, by) => ({ ...point, x: point.x + by }));

const LOST = typleConst({ x: 1 });

export default function main(log) {
  new Map([[0, LOST]]).get(0).y = 2;
  log(moved(LOST, 1));
  log(place(log(3), { scale: log(2) }), place(log(3), {}));
  const point = { x: log(1), y: log(2) };
  log(moved(point, log(5)));
  // `x` would have to run before `y`, so the spread stays.
  log(typleInline((p) => ({ ...p, y: log("y"), x: log("x") }))(point));
  return typleInline((p) => ({ y: 0, ...p, ...{ z: 1 }, ["__proto__"]: 2 }))(point);
}
