import { typleConst, typleFor } from "typle.macro";

const KEYS = typleConst(["x", "not a name", "__proto__"]);
export { KEYS };

export default function main(log) {
  const point = { x: 1, "not a name": 2 };
  return [
    log(KEYS),
    typleFor(KEYS, (key) => [typeof point[key], Object.keys({ [key]: null })]),
    typleFor(Object.freeze(["x"]), (key) => point?.[key]),
    Object.values({ "\ud83d": typleFor([log(1)], (item) => [item, item]) }),
  ];
}
