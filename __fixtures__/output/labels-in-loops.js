import { typleConst, typleFor } from "typle.macro";

export default function main() {
  const later = [];
  for (const row of [
    [1, -1],
    [-2, 2],
  ].slice()) {
    const clamped = typleFor(2, (i) => {
      if (row[i] < 0) return 0;
      return row[i];
    });
    for (let i = typleConst(0); i < 2; i++) {
      if (row[i] === 1) continue;
      if (row[i] === -2) break;
      later.push(() => i);
    }
    later.push(() => clamped);
  }
  return later.map((get) => get());
}
