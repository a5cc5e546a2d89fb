// What the compiler's errors in one instrumented file say about its source.
import type * as t from "@babel/types";
import type { Diagnostic, Span } from "../compiler/compiler";
import type { Located, Region } from "../copies/code";
import {
  isUnderTyple,
  lineageOf,
  type Cast,
  type Copy,
  type Expectation,
  type Mark,
} from "../copies/marks";
import { withoutSuffixes } from "../copies/place";
import { directiveOver } from "../source/directives";
import type { Instrumented } from "../instrument";
import { startOf } from "../source/tree";
import { completed, holds, type Answers } from "./answers";
import {
  BREAKDOWN,
  GAVE_UP,
  MISMATCH,
  NO_OVERLAP,
  NO_SUCH_CALL,
  NO_SUCH_NAME,
  OF_COPYING,
  OUTSIDE_TUPLE,
  UNUSED_DIRECTIVE,
  WRONG_ARGUMENT,
} from "./error-codes";

/** An error at an offset in the source. */
export interface Fault {
  code: number;
  message: string;
  offset: number;
  /** Absent where plain tsc reports it too. */
  copy?: Copy;
}

export interface Verdict {
  faults: Fault[];
  answers: Answers;
  /** The assertions that nothing has proved. */
  trusted: t.Node[];
  /** Why none of the file counts as checked. */
  breakdown?: string;
  /** The copies of which the compiler could not make sense, each with the reason. */
  obstacles: Map<Copy, string>;
}

type Traced = Diagnostic & Located & { span: Span; copy?: Copy };

export function judge(file: Instrumented, diagnostics: (Diagnostic & { span: Span })[]): Verdict {
  const traced = diagnostics.map((diagnostic): Traced => {
    const located = file.output?.locate(diagnostic.span.start) ?? {
      origin: diagnostic.span.start,
      regions: [],
    };
    const copy = located.regions.map(({ mark }) => mark).find((mark) => mark.kind === "copy");
    return { ...diagnostic, ...located, copy };
  });
  const plain = traced.filter(({ regions }) => regions.length === 0).map(({ origin }) => origin);
  const answers = completed(traced.flatMap(answerOf), file.copies);
  const judging = new Judging(file, answers, new Set(plain));
  for (const diagnostic of traced) if (answerOf(diagnostic).length === 0) judging.hear(diagnostic);
  return judging.verdict();
}

function answerOf({ code, message, regions }: Traced): [Mark, string][] {
  if (code !== WRONG_ARGUMENT && code !== NO_OVERLAP) return [];
  const { mark } =
    regions.find(({ mark }) => code === WRONG_ARGUMENT || mark.kind !== "type") ?? {};
  const question = code === WRONG_ARGUMENT ? "probe" : "overlap";
  return mark?.kind === question ? [[mark, message]] : [];
}

class Judging {
  private readonly faults: Fault[] = [];
  private readonly failed = new Set<Cast>();
  private readonly refuted = new Set<t.Node>();
  /** The copies in which a variable holds what its type there does not allow. */
  private readonly imprecise = new Set<Copy>();
  private readonly obstacles = new Map<Copy, string>();
  private breakdown: string | undefined;

  constructor(
    private readonly file: Instrumented,
    private readonly answers: Answers,
    /** Where plain tsc has errors. */
    private readonly plain: Set<number | undefined>,
  ) {}

  hear(diagnostic: Traced): void {
    const { code, copy, origin } = diagnostic;
    if (diagnostic.regions.length === 0) {
      if (origin === undefined) return;
      const isSplit = this.file.split.some(({ comment }) => comment === origin);
      if (code !== UNUSED_DIRECTIVE || !isSplit)
        this.faults.push({ code, message: diagnostic.message, offset: origin });
    } else if (diagnostic.isSyntax || BREAKDOWN.includes(code)) {
      this.breakdown ??= `tsc says of a copy in its file: ${firstSentence(diagnostic.message)}`;
    } else if (copy && holds(copy, this.answers) && !comesOfCopying(diagnostic)) {
      this.hearInCopy(diagnostic, copy);
    }
  }

  private hearInCopy(diagnostic: Traced, copy: Copy): void {
    const { code, message, regions } = diagnostic;
    const innermost = regions[0].mark.kind;
    if (NO_SUCH_NAME.includes(code) || GAVE_UP.includes(code)) {
      if (!this.plain.has(diagnostic.origin))
        this.obstacles.set(copy, `tsc says of a copy: ${firstSentence(message)}`);
      return;
    }
    if (innermost === "type" || innermost === "optional index") return;
    if (innermost === "index proof") {
      const words = /The index .*?\./.exec(message)?.[0];
      return void (words && this.report({ ...diagnostic, code: OUTSIDE_TUPLE[0], message: words }));
    }
    // Above `typle`, a test of the length is no static test.
    const isUnrolled = regions.some(({ mark }) => mark.kind === "pass");
    if (OUTSIDE_TUPLE.includes(code)) return void (isUnrolled && this.report(diagnostic));

    const isRetyped =
      lineageOf(copy).some(({ retypings }) => retypings.some((each) => this.answers.has(each))) &&
      !isWhatAnyIsFor(diagnostic, copy);
    const expecting = MISMATCH.includes(code)
      ? regions.find((region) => expects(region, diagnostic))?.mark
      : undefined;
    if (expecting?.kind === "cast") {
      // `satisfies` stops at an extra property, which is no fault in an assertion.
      const isRefuted =
        expecting.mustHold &&
        (!expecting.overlap || this.answers.has(expecting.overlap)) &&
        !message.includes("may only specify known properties");
      if (isRefuted && this.report(diagnostic)) this.refuted.add(expecting.node);
      else this.failed.add(expecting);
    } else if (/type 'never(\[\])?'/i.test(message.split("\n")[0])) {
      // Code for the elements of an empty tuple, or for a member of a union that this copy lacks.
    } else if (expecting?.kind === "expectation") {
      const isReliable =
        expecting.origin === "inferred"
          ? isRetyped && expecting.usesRetyped
          : isRetyped || (isUnrolled && this.expectsElement(expecting, message, copy));
      if (isReliable) this.report(diagnostic);
      else if (expecting.stores) this.imprecise.add(copy);
    } else if (isRetyped && !/expression of type '(string|number|any)'/.test(message)) {
      this.report(diagnostic);
    } else {
      // Plain tsc passed it with wider types. Here it has become `any`, of which anything can be proved.
      for (const { mark } of regions) if (mark.kind === "cast") this.failed.add(mark);
    }
  }

  /** Whether the expected type is that of one element. Of any other, plain tsc knew as much. */
  private expectsElement({ origin }: Expectation, message: string, copy: Copy): boolean {
    if (origin === "element" || lineageOf(copy).some(({ isInstance }) => isInstance)) return true;
    const expected = message.match(/(?<= assignable to ).*/g) ?? [];
    return expected.some((type) =>
      type.match(/[\w$]+/g)?.some((name) => this.file.elements.has(name)),
    );
  }

  /** Says whether it was reported, and not silenced by a directive. */
  private report({ code, message, origin, copy }: Traced): boolean {
    const offset = origin as number;
    const places = [offset, ...lineageOf(copy).flatMap(({ call }) => (call ? startOf(call) : []))];
    if (places.some((place) => directiveOver(this.file.sources.directives, place))) return false;
    this.faults.push({ code, message: withoutSuffixes(message), offset, copy });
    return true;
  }

  verdict(): Verdict {
    const { faults, answers, breakdown, obstacles } = this;
    const doubted = new Set<t.Node>();
    const typed = new Map<t.Node, boolean>();
    for (const copy of this.file.copies.filter((each) => holds(each, answers))) {
      const isImprecise = lineageOf(copy).some((each) => this.imprecise.has(each));
      for (const cast of copy.casts) {
        const hasGap = cast.gaps.some((gap) => answers.has(gap)) || (isImprecise && cast.typed);
        if (cast.isTrusted || hasGap || this.failed.has(cast)) doubted.add(cast.node);
        // An empty tuple has no element to show that it is typed, so one copy that does is enough.
        if (cast.typed) typed.set(cast.node, typed.get(cast.node) || answers.has(cast.typed));
      }
    }
    for (const [node, isTyped] of typed) if (!isTyped) doubted.add(node);
    return {
      faults,
      answers,
      breakdown,
      obstacles,
      trusted: [...doubted].filter((node) => !this.refuted.has(node)),
    };
  }
}

/**
 * In generic code `any` stands for a type that cannot be written. Where the types are all there to
 * see, it is written to use what they do not show.
 */
function isWhatAnyIsFor({ code, message }: Diagnostic, copy: Copy): boolean {
  if (isUnderTyple(copy) || lineageOf(copy).some(({ call }) => call)) return false;
  return !MISMATCH.includes(code) || /type 'unknown' is not assignable/i.test(message);
}

function comesOfCopying({ code, message }: Diagnostic): boolean {
  // A union of functions takes an argument that one of them ignores.
  const [, most, given] = /^Expected (?:\d+-)?(\d+) arguments, but got (\d+)/.exec(message) ?? [];
  return OF_COPYING.includes(code) || Number(given) > Number(most);
}

/** An error that covers the whole of a call is about its result, unless no signature fits it. */
function expects({ mark, start, end }: Region, { code, span }: Traced): boolean {
  if (mark.kind !== "expectation") return mark.kind === "cast";
  return span.start > start || span.end < end || NO_SUCH_CALL.includes(code);
}

function firstSentence(message: string): string {
  return withoutSuffixes(message).replace(/\.(\s[^]*)?$/, "");
}
