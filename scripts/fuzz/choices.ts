/** The ways to write one piece of a program, by name. The first has to be the simplest. */
export type Forms<T> = Record<string, (() => T) | false | undefined>;

/**
 * Turns a list of numbers into decisions. A shorter list, or smaller numbers, give a simpler program,
 * which is how fast-check shrinks one.
 */
export class Choices {
  private next = 0;
  readonly offered: Map<string, string[]> = new Map();
  readonly taken: Set<string> = new Set();

  constructor(private readonly numbers: readonly number[]) {}

  below(limit: number): number {
    return (this.numbers[this.next++] ?? 0) % limit;
  }

  chance(oneIn: number): boolean {
    return this.below(oneIn) === oneIn - 1;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  several<T>(min: number, max: number, make: (i: number) => T): T[] {
    return Array.from({ length: min + this.below(max - min + 1) }, (_, i) => make(i));
  }

  /** Picks one of several texts, and records which. */
  text(group: string, texts: Record<string, string | false | undefined>): string {
    return texts[this.name(group, texts)] as string;
  }

  /** Writes one of the `forms` that is possible here, and records which. */
  form<T>(group: string, forms: Forms<T>): T {
    return (forms[this.name(group, forms)] as () => T)();
  }

  private name(group: string, forms: Record<string, unknown>): string {
    const names = Object.keys(forms);
    this.offered.set(group, names);
    const name = this.pick(names.filter((each) => forms[each]));
    this.taken.add(`${group}: ${name}`);
    return name;
  }
}
