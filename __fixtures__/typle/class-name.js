import { typle } from "typle.macro";

class Early {
  static unit = 10;
  static first = Early.total([1]);
  static total(t) {
    typle(t, { max: 1 });
    return Early.unit * t.length;
  }
}

class Replaced {
  static label = "original";
  static own(t) {
    typle(t, { max: 1 });
    return Replaced.label;
  }
}
const original = Replaced;
// eslint-disable-next-line no-class-assign
Replaced = class Other {};

export default () => [Early.first, original.own([])];
