/* eslint-disable @typescript-eslint/no-namespace */
import { typle, typleFor } from "typle.macro";

namespace Outer.Inner {
  const size = 2;
  export enum Axis {
    Z = 2,
  }
  export const known = [typleFor(size, (i) => i), typleFor(Axis.Z, (i) => -i)];
}

namespace Shift {
  // Each use of an exported constant is a read of a property.
  export const offset = 10;
  export function shifted(t: number[], change: () => void): number[] {
    typle(t, { max: 1 });
    change();
    return typleFor(t, (x) => x + offset);
  }
}

export default () => {
  const change = () => void Object.assign(Shift, { offset: 20 });
  return [Outer.Inner.known, Shift.shifted([1], change)];
};
