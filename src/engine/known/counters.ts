import type { Binding } from "../syntax/binding";
import { UNKNOWN, type Primitive } from "./value";

/** When some code runs, as against the code that declares a counter. */
export interface Turn {
  /** Differs inside a function, and wherever else the order of expansion is not the order of running. */
  run: number;
  /** Differs where the code may even run before what has been expanded already. */
  era: number;
}

type Value = Primitive | typeof UNKNOWN;

/**
 * The values of the variables declared as `let offset = typleConst(0)`, at the point that expansion has
 * reached. Every assignment stays in the output, so to forget a value is always safe.
 */
export class Counters {
  private readonly values = new Map<Binding, Primitive>();
  private readonly turns = new Map<Binding, Turn>();
  /** Some code may assign these at any time. */
  private readonly shared = new Set<Binding>();
  private readonly misjudged = new Set<Binding>();
  private readonly log: [counter: Binding, before: Value][] = [];
  private reads: Set<Binding> | undefined;

  start(counter: Binding, value: Primitive, turn: Turn): void {
    this.turns.set(counter, turn);
    this.set(counter, this.shared.has(counter) ? UNKNOWN : value);
  }

  /** Whether code of this turn runs in order with the declaration of `counter`. */
  isOwn(counter: Binding, { run }: Turn): boolean {
    return this.turns.get(counter)?.run === run;
  }

  read(counter: Binding, turn: Turn): Value {
    if (!this.isOwn(counter, turn)) return UNKNOWN;
    this.reads?.add(counter);
    return this.get(counter);
  }

  write(counter: Binding, value: Value, { run, era }: Turn): void {
    const own = this.turns.get(counter);
    if (own?.era !== era && !this.shared.has(counter)) {
      this.shared.add(counter);
      if (own) this.misjudged.add(counter);
    }
    if (this.values.has(counter)) this.set(counter, own?.run === run ? value : UNKNOWN);
  }

  known(): Set<Binding> {
    return new Set(this.values.keys());
  }

  /** A point in the expansion, to ask later what has been assigned since. */
  mark(): number {
    return this.log.length;
  }

  /** Control may also arrive here without having run all the code since `mark`. */
  forgetSince(mark: number): void {
    for (const counter of this.assignedSince(mark)) this.set(counter, UNKNOWN);
  }

  assignedSince(mark: number): Set<Binding> {
    return new Set(this.log.slice(mark).map(([counter]) => counter));
  }

  /** Expands code that may not run, or not to its end. */
  maybe<T>(expand: () => T): T {
    const mark = this.mark();
    const result = expand();
    if (this.log.length > mark) this.forgetSince(mark);
    return result;
  }

  /** Expands pieces of code of which one runs. */
  oneOf<T>(branches: (() => T)[]): T[] {
    const assigned: Binding[] = [];
    const results = branches.map((expand) => {
      const mark = this.mark();
      const result = expand();
      assigned.push(...this.takeBack(mark));
      return result;
    });
    for (const counter of assigned) this.set(counter, UNKNOWN);
    return results;
  }

  /** Expands a run-time loop. If that assigns a counter which it took for known, it is expanded again. */
  repeatedly<T>(expand: () => T): T {
    for (;;) {
      const mark = this.mark();
      const result = expand();
      const carried = [...this.takeBack(mark)].filter((counter) => this.values.has(counter));
      if (carried.length === 0) return result;
      for (const counter of carried) this.set(counter, UNKNOWN);
    }
  }

  /** Expands a block that declares counters: again, if a function turns out to assign one out of turn. */
  declaring<T>(own: Binding[], expand: () => T): T {
    const count = (): number => own.filter((counter) => this.misjudged.has(counter)).length;
    for (;;) {
      const misjudged = count();
      const mark = this.mark();
      const result = expand();
      if (count() === misjudged) return result;
      this.takeBack(mark);
    }
  }

  /** Adds the counters that `expand` reads to `reads`. */
  noting<T>(reads: Set<Binding>, expand: () => T): T {
    const outer = this.reads;
    this.reads = reads;
    const result = expand();
    this.reads = outer;
    for (const counter of reads) outer?.add(counter);
    return result;
  }

  /** Runs `expand`, which leaves no code, and takes back what it assigned. */
  trying<T>(expand: () => T): T {
    const mark = this.mark();
    const result = expand();
    this.takeBack(mark);
    return result;
  }

  takeBack(mark: number): Set<Binding> {
    const assigned = this.assignedSince(mark);
    for (const [counter, before] of this.log.splice(mark).reverse()) this.put(counter, before);
    return assigned;
  }

  private get(counter: Binding): Value {
    return this.values.has(counter) ? this.values.get(counter) : UNKNOWN;
  }

  private set(counter: Binding, value: Value): void {
    if (value === UNKNOWN && !this.values.has(counter)) return;
    this.log.push([counter, this.get(counter)]);
    this.put(counter, value);
  }

  private put(counter: Binding, value: Value): void {
    if (value === UNKNOWN) this.values.delete(counter);
    else this.values.set(counter, value);
  }
}
