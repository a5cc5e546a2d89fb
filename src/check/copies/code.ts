// Text that remembers where in the source it comes from, and what it is there for.
import type * as t from "@babel/types";
import { startOf } from "../source/tree";
import type { Mark } from "./marks";

export type Code =
  | string
  | readonly Code[]
  | { text: string; origin: number }
  | { code: Code; origin?: number; mark?: Mark };

export function ts(texts: TemplateStringsArray, ...parts: (Code | number)[]): Code {
  return texts.flatMap((text, i) => {
    const part = parts[i] ?? "";
    return [text, typeof part === "number" ? String(part) : part];
  });
}

export function joined(parts: Code[], separator: string = ", "): Code {
  return parts.map((part, i) => (i === 0 ? part : [separator, part]));
}

/** An error in the new text of `code` is reported at `node`. */
export function at(node: t.Node, code: Code): Code {
  return { code, origin: startOf(node) };
}

export function marked(mark: Mark, code: Code): Code {
  return { code, mark };
}

/** A mark, with the stretch of the output that it covers. */
export interface Region {
  mark: Mark;
  start: number;
  end: number;
  parent?: Region;
}

interface Segment {
  start: number;
  origin?: number;
  isVerbatim: boolean;
  region?: Region;
}

export interface Located {
  /** The offset in the source. Absent from the declarations that the copies share. */
  origin?: number;
  /** Innermost first. */
  regions: Region[];
}

/** `Code` as one string, with the way back from any offset in it. */
export class Output {
  text: string = "";
  private readonly segments: Segment[] = [];

  constructor(code: Code) {
    this.add(code, undefined, undefined);
  }

  locate(offset: number): Located {
    let low = 0;
    for (let high = this.segments.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.segments[middle].start <= offset) low = middle;
      else high = middle;
    }
    const { start, origin, isVerbatim, region } = this.segments[low];
    const regions: Region[] = [];
    for (let around = region; around; around = around.parent) regions.push(around);
    return { origin: isVerbatim ? Number(origin) + offset - start : origin, regions };
  }

  private add(code: Code, origin: number | undefined, region: Region | undefined): void {
    const start = this.text.length;
    if (typeof code === "string") {
      if (code) this.segments.push({ start, origin, isVerbatim: false, region });
      this.text += code;
    } else if ("length" in code) {
      for (const part of code) this.add(part, origin, region);
    } else if ("text" in code) {
      if (code.text) this.segments.push({ start, origin: code.origin, isVerbatim: true, region });
      this.text += code.text;
    } else {
      const own = code.mark && { mark: code.mark, start, end: start, parent: region };
      this.add(code.code, code.origin ?? origin, own ?? region);
      if (own) own.end = this.text.length;
    }
  }
}
