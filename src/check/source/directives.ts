import type * as t from "@babel/types";

/** A `@ts-ignore` or `@ts-expect-error`, and the line that it silences. All are offsets. */
export interface Directive {
  comment: number;
  start: number;
  end: number;
}

const DIRECTIVE = /^[\s/*]*@ts-(ignore|expect-error)/;
/** The rest of this line, then any lines that are empty or have only a `//` comment, then a line. */
const NEXT_LINE = /.*\r?\n(?:[ \t]*(?:\/\/.*)?\r?\n)*(.*)/dy;

export function findDirectives(text: string, comments: t.Comment[], base: number): Directive[] {
  return comments.flatMap(({ value, start, end }) => {
    if (!DIRECTIVE.test(value.slice(value.lastIndexOf("\n") + 1))) return [];
    NEXT_LINE.lastIndex = Number(end);
    const line = NEXT_LINE.exec(text)?.indices?.[1];
    return line
      ? { comment: base + Number(start), start: base + line[0], end: base + line[1] }
      : [];
  });
}

export function directiveOver(directives: Directive[], offset: number): Directive | undefined {
  return directives.find(({ start, end }) => start <= offset && offset <= end);
}

/** A copy has other lines than its source, so its directives are applied to the findings instead. */
export function withoutDirectives(text: string): string {
  return text.replace(/(?<=[/*]\s*)@ts-(?=ignore|expect-error)/g, "@ts_");
}
