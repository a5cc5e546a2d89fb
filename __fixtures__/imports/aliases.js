import { typleFor as each, typleFor as again, typleConst as fixed } from "typle.macro";
import { typleFold } from "typle.macro";
const typleFor = (n) => `not a macro ${n}`;

export default () => [
  each(2, (i) => i),
  again(1, (each) => each),
  fixed(1 + 1),
  typleFold(2, 0, (a, i) => a + i),
  typleFor(1),
  ((each) => each(1))(String),
];
