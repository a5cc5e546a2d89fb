import { typleFlatMap, typleFor } from "typle.macro";

export const f = (a) =>
  typleFor(
    typleFlatMap(2, (i) => (a[i] > 0 ? [a[i]] : [])),
    String,
  );
