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
  const code: Code[] = [];
  let text = texts[0];
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    if (typeof part === "object") {
      code.push(text, part);
      text = texts[i + 1];
    } else {
      text += part + texts[i + 1];
    }
  }
  if (code.length === 0) return text;
  code.push(text);
  return code;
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

export interface Located {
  /** The offset in the source. Absent from the declarations that the copies share. */
  origin?: number;
  /** Innermost first. */
  regions: Region[];
}

/** `Code` as one string, with the way back from any offset in it. */
export class Output {
  readonly text: string;
  // One entry in each for a segment of the text. An object for each would keep the collector busy.
  private readonly starts: number[] = [];
  private readonly origins: (number | undefined)[] = [];
  private readonly areVerbatim: boolean[] = [];
  private readonly regions: (Region | undefined)[] = [];
  private readonly pieces: string[] = [];
  private length = 0;

  constructor(code: Code) {
    this.add(code, undefined, undefined);
    this.text = this.pieces.splice(0).join("");
  }

  locate(offset: number): Located {
    let low = 0;
    for (let high = this.starts.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle;
    }
    const origin = this.origins[low];
    const regions: Region[] = [];
    for (let around = this.regions[low]; around; around = around.parent) regions.push(around);
    return {
      origin: this.areVerbatim[low] ? Number(origin) + offset - this.starts[low] : origin,
      regions,
    };
  }

  private add(code: Code, origin: number | undefined, region: Region | undefined): void {
    if (typeof code === "string") {
      this.append(code, origin, false, region);
    } else if (isList(code)) {
      for (let i = 0; i < code.length; i++) this.add(code[i], origin, region);
    } else if ("text" in code) {
      this.append(code.text, code.origin, true, region);
    } else {
      const start = this.length;
      const own = code.mark && { mark: code.mark, start, end: start, parent: region };
      this.add(code.code, code.origin ?? origin, own ?? region);
      if (own) own.end = this.length;
    }
  }

  private append(
    text: string,
    origin: number | undefined,
    isVerbatim: boolean,
    region?: Region,
  ): void {
    if (!text) return;
    const last = this.starts.length - 1;
    const isNew = last < 0 || isVerbatim || this.areVerbatim[last];
    if (isNew || this.origins[last] !== origin || this.regions[last] !== region) {
      this.starts.push(this.length);
      this.origins.push(origin);
      this.areVerbatim.push(isVerbatim);
      this.regions.push(region);
    }
    this.pieces.push(text);
    this.length += text.length;
  }
}

const isList: (code: Code) => code is readonly Code[] = Array.isArray;
