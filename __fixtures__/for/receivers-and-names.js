import { typleConst, typleFold, typleFor } from "typle.macro";

export default function main() {
  const tools = [
    function () {
      return typeof this;
    },
  ];
  const holder = {
    size: 3,
    sizes() {
      return [
        typleFor(1, () => this.size),
        typleFor(1, function () {
          return typeof this;
        }),
      ];
    },
  };
  const chosen = typleConst(true) ? () => {} : null;
  const kept = { a: 1 };
  delete typleFold(0, kept.a, (acc) => acc);
  return [
    typleFor(tools, (tool) => [tool(), tool?.(), tool``]),
    holder.sizes(),
    chosen.name,
    typleFor([class {}], (c) => c.name),
    kept,
  ];
}
