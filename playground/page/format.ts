const threeDigits = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

export function formatTime(nanoseconds: number): string {
  return inThousands(nanoseconds, ["ns", "µs", "ms", "s"]);
}

export function formatBytes(bytes: number): string {
  return inThousands(bytes, ["B", "kB", "MB"]);
}

export function formatRatio(ratio: number): string {
  return `${ratio.toFixed(ratio < 10 ? 1 : 0)}×`;
}

export function formatCount(count: number, one: string, many: string = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

function inThousands(amount: number, [unit, ...larger]: string[]): string {
  if (amount >= 999.5 && larger.length > 0) return inThousands(amount / 1000, larger);
  return `${threeDigits.format(amount)} ${unit}`;
}
