import { typleConst, typleFor, typleInline } from "typle.macro";

const fits = typleInline((schema, value) => {
  if (typeof schema === "string") return typeof value === schema;
  if (typeof value !== "object" || value === null) return false;
  for (const [key, part] of typleConst(Object.entries(schema)))
    if (!fits(part, value[key])) return false;
  return true;
});
const isPin = (v) => fits({ id: "number", at: { x: "number", y: "number" } }, v);

const factorial = typleInline(function self(n) {
  return n < 2 ? 1 : n * self(n - 1);
});
const range = typleInline((n) => (n === 0 ? [] : [...range(n - 1), n]));

export default () => [
  isPin({ id: 1, at: { x: 1, y: 2 } }),
  isPin({ id: 1, at: { x: 1 } }),
  isPin(null),
  typleFor(factorial(3), (i) => i),
  typleFor(range(3), (n) => n * n),
];
