import { typleConst, typleInline } from "typle.macro";

const number = typleInline((value) => typeof value === "number");
const optional = typleInline((fits) => typleInline((value) => value === undefined || fits(value)));
const object = typleInline((shape) =>
  typleInline((value) => {
    for (const key in typleConst(shape)) if (!shape[key](value[key])) return false;
    return true;
  }),
);

const isPoint = object({ x: number, z: optional(number) });

export default function main() {
  return [{ x: 1 }, { x: 1, z: 2 }, { x: 1, z: "" }, {}].map(isPoint);
}
