import { typleConst, typleInline } from "typle.macro";

type Row = Record<string, unknown>;

const matches = typleInline((row: Row, shape: Row) => {
  for (const key in typleConst(shape)) if (typeof row[key] !== shape[key]) return false;
  return true;
});

export const isUser = (row: Row): boolean =>
  matches(row, { id: "number", name: "string", admin: "boolean" });

export default function main(): boolean[] {
  return [isUser({ id: 7, name: "guest", admin: false }), isUser({ id: "7" })];
}
