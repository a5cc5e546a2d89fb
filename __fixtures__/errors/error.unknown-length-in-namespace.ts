import { typleFor } from "typle.macro";

// eslint-disable-next-line @typescript-eslint/no-namespace
export namespace Grid {
  export const sizes = [2, 3];
  export const doubled = typleFor(sizes, (size) => size * 2);
}
