import { digits, type Ratio } from "./outcome";

export interface Bar extends Ratio {
  title: string;
}

const ROW = 20;
const TOP = 56;
/** Where a ratio of 1 is, and how far a factor of 2 reaches. */
const PARITY = 570;
const OCTAVE = 50;

/** Our time against a loop's, on a logarithmic scale. */
export function chart(bars: Bar[]): string {
  const x = (ratio: number): number => Math.round(PARITY + Math.log2(ratio) * OCTAVE);
  const height = TOP + bars.length * ROW + 12;
  const grid = [128, 64, 32, 16, 8, 4, 2, 1].flatMap((factor) => [
    `<path d="M${x(1 / factor)} ${TOP - 6}V${height - 8}" stroke="${factor === 1 ? "#555" : "#ddd"}"/>`,
    `<text x="${x(1 / factor)}" y="${TOP - 12}" text-anchor="middle">${factor === 1 ? "the same" : `1/${factor}`}</text>`,
  ]);
  const rows = bars.flatMap(({ title, median, low, high }, i) => {
    const y = TOP + i * ROW;
    const bar = `x="${Math.min(x(median), PARITY)}" width="${Math.abs(x(median) - PARITY)}"`;
    return [
      `<text x="12" y="${y + 12}">${title.replaceAll("`", "")}</text>`,
      `<rect ${bar} y="${y + 2}" height="13" fill="${median <= 1 ? "#4c8fc7" : "#d9803f"}"/>`,
      `<path d="M${x(low)} ${y + 8.5}H${x(high)}" stroke="#222"/>`,
      `<text x="668" y="${y + 12}" text-anchor="end">${digits(median)}</text>`,
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 680 ${height}" width="680" font-family="sans-serif" font-size="12">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    '<text x="12" y="22" font-size="14" font-weight="bold">Time as a share of a loop\'s (further left is faster)</text>',
    ...grid,
    ...rows,
    "</svg>\n",
  ].join("\n");
}
