import { typleConst, typleFold } from "typle.macro";

interface Point {
  x: number;
  y: number;
  z: number;
}

const FIELDS = typleConst(["x", "y", "z"]);

export function equal(a: Point, b: Point): boolean {
  return typleFold(FIELDS, true, (same, field) => same && a[field] === b[field]);
}

export default function main(): boolean[] {
  const origin: Point = { x: 0, y: 0, z: 0 };
  return [equal(origin, { ...origin }), equal(origin, { ...origin, z: 1 })];
}
