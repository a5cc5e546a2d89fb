import {
  encodedMappings,
  presortedDecodedMap,
  type SourceMapSegment,
} from "@jridgewell/trace-mapping";
import type { SourceFile } from "../../engine/errors";
import type { Fragment, Printed } from "../print";

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;
/** A line break, or the start of something that a stack trace or a debugger could point at. */
const MARK = /(\r\n?|[\n\u2028\u2029])|[\w$]+|\S/g;

const NO_MAP: Required<Fragment>["decodedMap"] = { sources: [], names: [], mappings: [] };

/** New text, made in one pass over a file from its own text and printed code, with its source map. */
export class MappedText {
  private code = "";
  private readonly lines: SourceMapSegment[][] = [[]];
  private readonly names = new Map<string, number>();
  /** The other modules that inlined code comes from. The file itself is source 0. */
  private readonly others: SourceFile[] = [];
  private column = 0;
  /** How far the file has been read, and the line there. */
  private position = 0;
  private sourceLine = 0;
  private sourceLineStart = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly newline: string,
  ) {}

  keepUpTo(end: number): void {
    const text = this.file.code.slice(this.position, end);
    let lineStart = this.position - this.column;
    for (const mark of this.file.isUnmapped ? [] : text.matchAll(MARK)) {
      const at = this.position + mark.index;
      if (mark[1]) {
        this.lines.push([]);
        this.sourceLine++;
        lineStart = this.sourceLineStart = at + mark[1].length;
      } else {
        this.mark([at - lineStart, 0, this.sourceLine, at - this.sourceLineStart]);
      }
    }
    this.code += text;
    this.position += text.length;
    this.column = this.position - lineStart;
  }

  skipTo(end: number): void {
    for (const found of this.file.code.slice(this.position, end).matchAll(LINE_BREAK)) {
      this.sourceLine++;
      this.sourceLineStart = this.position + found.index + found[0].length;
    }
    this.position = end;
  }

  write(text: string): void {
    for (const [i, line] of text.split("\n").entries()) {
      if (i > 0) this.breakLine();
      this.append(line);
    }
  }

  /** Writes code whose own map leads to the file or to `others`, with an indent for each of its lines. */
  writePrinted(
    { code, decodedMap: map = NO_MAP }: Fragment,
    indents: string[],
    others: SourceFile[],
  ): void {
    for (const other of others) if (!this.others.includes(other)) this.others.push(other);
    const sources = map.sources.map(
      (name) => this.others.findIndex((other) => other.name.replaceAll("\\", "/") === name) + 1,
    );

    for (const [i, line] of code.split(/\r?\n/).entries()) {
      if (i > 0) this.breakLine();
      if (line !== "") this.append(indents[i] ?? "");
      for (const segment of map.mappings[i] ?? []) {
        segment[0] += this.column;
        if (segment.length !== 1) segment[1] = sources[segment[1]];
        if (segment.length === 5) segment[4] = this.indexOfName(map.names[segment[4]]);
        this.mark(segment);
      }
      this.append(line);
    }
  }

  finish(): Printed {
    const files = [this.file, ...this.others];
    const names = [...this.names.keys()];
    const map = {
      version: 3 as const,
      sources: files.map(({ name }) => name),
      sourcesContent: files.map(({ code }) => code),
      names,
    };
    const mappings = encodedMappings(presortedDecodedMap({ ...map, mappings: this.lines }));
    return { code: this.code, map: { ...map, mappings } };
  }

  private append(text: string): void {
    this.code += text;
    this.column += text.length;
  }

  private breakLine(): void {
    this.code += this.newline;
    this.lines.push([]);
    this.column = 0;
  }

  private mark(segment: SourceMapSegment): void {
    this.lines[this.lines.length - 1].push(segment);
  }

  private indexOfName(name: string): number {
    if (!this.names.has(name)) this.names.set(name, this.names.size);
    return this.names.get(name) as number;
  }
}
