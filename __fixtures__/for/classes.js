import { typleFor } from "typle.macro";

export default (log) => {
  class Outer {
    static Named = class {
      [typleFor([log("a")], (x) => x + x)[0]]() {}
    };
  }
  return Outer.Named.name !== "";
};
