import { typleFold } from "typle.macro";

const dot = (a, b) => typleFold(3, 0, (sum, i) => sum + a[i] * b[i]);

export default function main(log) {
  const t = [log(1), log(0), log(2)];
  return [
    dot([1, 2, 3], [4, 5, 6]),
    typleFold(t, true, (all, x) => all && log(x)),
    typleFold(t, false, (any, x) => any || log(x)),
    typleFold(t, log("init"), (text, x) => log(x) + text),
    typleFold(t, -Infinity, (best, x) => (x > best ? x : best)),
    typleFold(1, 4, 1, (product, i) => product * i),
    typleFold(0, log("only"), log),
    typleFold(2, log("unused"), () => log("step")),
    typleFold(t, log("first"), (log("second"), Math.max)),
  ];
}
