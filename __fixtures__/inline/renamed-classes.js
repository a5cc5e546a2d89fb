import { typleInline } from "typle.macro";

const Shape = "outer";
const outer = typleInline(() => Shape.toUpperCase());

function declared() {
  class Shape {
    static label = `${this.name} in ${outer()}`;
  }
  return [Shape.label, Shape.name];
}

export default function main(log) {
  const Named = class Shape {
    static {
      log(Shape.name, outer());
    }
  };
  return [Named.name, declared()];
}
