import { typleInline } from "typle.macro";

const digitsOf = typleInline((text) => {
  let count = 0;
  for (const escape of text) {
    const isNaN = escape < "0" || escape > "9";
    if (!isNaN) count++;
    if (isNaN && count > 0) break;
  }
  return count;
});

export default function main(log) {
  const count = digitsOf(String(log("a12b3")));
  return [count, typeof escape, isNaN(count)];
}
