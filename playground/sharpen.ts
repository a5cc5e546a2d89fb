// Edit me. Take `typleInline` off `offset`, and read the remark.
import { typleConst, typleInline } from "typle.macro";

const SIDE = 64;
const KERNEL = typleConst([
  [0, -1, 0],
  [-1, 5, -1],
  [0, -1, 0],
]);

const offset = typleInline((x: number, y: number) => y * SIDE + x);

function sharpen(image: Uint8Array, at: number): number {
  let sum = 0;
  for (const [y, row] of typleConst(KERNEL.entries())) {
    for (const [x, weight] of typleConst(row.entries())) {
      if (weight !== 0) sum += weight * image[at + offset(x, y)];
    }
  }
  return sum;
}

const image = new Uint8Array(SIDE * SIDE).map((_, i) => i * i);

// Run calls the default export.
export default function main(): number {
  let total = 0;
  for (let at = 0; at < image.length - offset(2, 2); at++) {
    total += sharpen(image, at);
  }
  return total;
}
