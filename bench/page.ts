// The tables of docs/performance.md, which are the only record of the figures.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { format, resolveConfig } from "prettier";
import { GROUPS, type Case } from "./case";
import { cases } from "./cases";
import { chart, type Bar } from "./chart";
import { spread, type Outcome } from "./outcome";
import type { Runtime } from "./runtimes";

const PAGE = "docs/performance.md";

/** The case, what ours took, a rival, then a ratio for each runtime. Only a case's first row names it. */
type Row = string[];

function between(name: string): RegExp {
  return new RegExp(`(?<=<!-- ${name} -->)[^]*?(?=<!-- end -->)`);
}

function read(page: string, name: string): string {
  const match = between(name).exec(page);
  if (!match) throw new Error(`${PAGE} has no <!-- ${name} --> ... <!-- end -->`);
  return match[0].trim();
}

function replace(page: string, name: string, text: string): string {
  return page.replace(between(name), () => `\n\n${text}\n\n`);
}

function machineOf(runtimes: Runtime[]): string {
  const names = runtimes.map(({ name }) => name).join(", ");
  return `Measured on ${cpus().length} cores of ${cpus()[0].model}, with ${names}.`;
}

/** Figures from two machines must not share the page. */
export function checkMachine(runtimes: Runtime[]): void {
  const published = read(readFileSync(PAGE, "utf8"), "machine");
  if (published !== machineOf(runtimes))
    throw new Error(`${PAGE} says "${published}" Here only a whole run can go with --write.`);
}

function rowsIn(table: string): Map<string, Row[]> {
  const rows = new Map<string, Row[]>();
  let title = "";
  for (const line of table.split("\n").slice(2)) {
    const row = line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim());
    title = row[0] || title;
    rows.set(title, [...(rows.get(title) ?? []), row]);
  }
  return rows;
}

function rowsOf(title: string, outcomes: Outcome[]): Row[] {
  const [{ own, ratios }] = outcomes;
  const [first = [], ...others] = Object.keys(ratios).map((rival) => [
    rival,
    ...outcomes.map((outcome) => spread(outcome.ratios[rival])),
  ]);
  return [[title, own, ...first], ...others.map((cells) => ["", "", ...cells])];
}

function tableOf(ratios: string[], rows: Row[]): string {
  const head = ["Case", "Ours", "Against", ...ratios];
  return [head, head.map(() => "---"), ...rows]
    .map((row) => `| ${head.map((_, i) => row[i] ?? "").join(" | ")} |`)
    .join("\n");
}

function barsOf(table: string): Bar[] {
  return [...rowsIn(table)].flatMap(([title, rows]) => {
    const ratio = rows.find(([, , rival]) => rival === "a loop")?.[3];
    if (!ratio) return [];
    const [median, low = median, high = median] = (ratio.match(/[\d.]+/g) ?? []).map(Number);
    return [{ title, median, low, high }];
  });
}

/** Rewrites the rows of the cases that were measured, and keeps those of the others. */
export async function publish(measured: Map<Case, Outcome[]>, runtimes: Runtime[]): Promise<void> {
  let page = replace(readFileSync(PAGE, "utf8"), "machine", machineOf(runtimes));
  for (const group of GROUPS) {
    const published = rowsIn(read(page, group));
    const rows = cases
      .filter((each) => each.group === group)
      .flatMap((each) => {
        const outcomes = measured.get(each);
        return outcomes ? rowsOf(each.title, outcomes) : (published.get(each.title) ?? []);
      });
    const ratios = group === "Programs" ? runtimes.map(({ name }) => name) : ["Ratio"];
    page = replace(page, group, tableOf(ratios, rows));
  }
  writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }));
  writeFileSync("docs/performance.svg", chart(barsOf(read(page, "Run time"))));
}
