import { typle, typleFor, type Tuple } from "typle.macro";

const h = (type: string, _: unknown, ...children: unknown[]) => [type, children];
const Row = <T extends Tuple>(cells: T) => {
  typle(cells, { unroll: 1 });
  return (
    <tr>
      {typleFor(cells, (cell) => (
        <td>{cell as string}</td>
      ))}
    </tr>
  );
};

export default () => [Row(["a"]), Row(["a", "b"])];
