// Some remarks have `cases` in src/remarks.json, whose words fill the blanks of their cause and fix.
import table from "../../../remarks.json";
import { fill } from "../../errors";

type Table = typeof table;
type CodeWithCases = {
  [C in keyof Table]: Table[C] extends { cases: object } ? C : never;
}[keyof Table];

export type Case<C extends CodeWithCases> = keyof Table[C]["cases"] & string;
export type Words = Record<string, string>;

/** `values` fill the blanks that the words of the case have themselves. */
export function wordsFor<C extends CodeWithCases>(
  code: C,
  name: Case<C>,
  values: Words = {},
): Words {
  const cases: Record<string, Words> = table[code].cases;
  const blanks = Object.entries(cases[name]).map(([blank, text]) => [blank, fill(text, values)]);
  return { ...values, ...Object.fromEntries(blanks) };
}
