import { typleFold, typleFor, typleInline } from "typle.macro";

const make = (i) => ({ i });
const pair = typleInline((x) => [make(x), x.i]);

export const table = /*#__PURE__*/ typleFor(2, (i) => make(i));
export const total = /*#__PURE__*/ typleFold(2, 0, (sum, i) => sum + table[i].i);
export const squares = /*#__PURE__*/ typleFor(2, (i) => i * i);

export default (log) => [table, total, squares, /*#__PURE__*/ pair(log(make(3)))];
