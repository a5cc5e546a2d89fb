import { typleConst, typleFor } from "typle.macro";

enum Axis {
  X,
  Y,
  Z = Y * 4,
  Name = "axis",
}
const enum Size {
  Pair = 2,
}

export default () => [typleFor(Size.Pair, (i) => i + Axis.Z), typleConst(Axis.Name + Axis["Y"])];
