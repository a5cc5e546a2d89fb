// One interface for a tuple of its implementations, written out where forwarding is not enough.
import { typle, typleConst, typleFold, typleFor, type Tuple } from "typle.macro";

interface Codec<Value = unknown> {
  readonly type: { readonly SIZE: number };
  read(): Value;
  write(value: Value): void;
  /** What is wrong, if anything. */
  validate(): string | undefined;
}

type Values<T extends Tuple<Codec>> = { -readonly [K in keyof T]: ReturnType<T[K]["read"]> };

export class Row<T extends Tuple<Codec>> implements Codec<Values<T>> {
  constructor(private readonly cells: T) {}

  /** Sums a static member. */
  get type(): Codec["type"] {
    typle(this.cells);
    return { SIZE: typleFold(this.cells, 0, (size, cell: Codec) => size + cell.type.SIZE) };
  }

  /** Returns a tuple of results. */
  read(): Values<T> {
    typle(this.cells);
    return typleFor(this.cells, (cell: Codec) => read(cell)) as Values<T>;
  }

  /** Takes a tuple of arguments. */
  write(values: Values<T>): void {
    typle(this.cells, values);
    for (const [i, cell] of typleConst(this.cells.entries())) cell.write(values[i]);
  }

  /** Stops at the first failure. */
  validate(): string | undefined {
    typle(this.cells);
    return typleFold(
      this.cells,
      undefined as string | undefined,
      (problem, cell: Codec) => problem ?? cell.validate(),
    );
  }
}

/** `codec.read()` alone would have the type that the bound `Codec` gives it. */
function read<C extends Codec>(codec: C): ReturnType<C["read"]> {
  return codec.read() as ReturnType<C["read"]>;
}

class Cell<Value> implements Codec<Value> {
  static readonly SIZE: number = 4;
  static validations: number = 0;
  readonly type: Codec["type"] = Cell;

  constructor(private value: Value) {}

  read(): Value {
    return this.value;
  }

  write(value: Value): void {
    this.value = value;
  }

  validate(): string | undefined {
    Cell.validations++;
    return this.value === "" ? "empty text" : undefined;
  }
}

export default function main(): unknown[] {
  const row = new Row([new Cell(1), new Cell("a"), new Row([new Cell(2), new Cell(3)])]);
  row.write([9, "", [8, 7]]);
  const values: [number, string, [number, number]] = row.read();
  return [values, row.type.SIZE, row.validate(), Cell.validations];
}
