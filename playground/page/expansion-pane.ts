import { Compartment, EditorState, type Range } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { Expansion } from "../engine/analyse";
import { byId } from "./dom";
import { codeEditor } from "./editor";
import { formatBytes, formatCount } from "./format";

const TRACED = Decoration.mark({ class: "traced" });

/** The expansion of the file in front, with what the cursor's line became. */
export class ExpansionPane {
  private readonly marks = new Compartment();
  private readonly view = new EditorView({
    parent: byId("expansion"),
    extensions: [
      codeEditor("Expansion"),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ inputmode: "none" }),
      this.marks.of([]),
    ],
  });
  private expansion: Expansion | undefined;
  private sourceLine: number | undefined;

  clear(): void {
    this.expansion = this.sourceLine = undefined;
    this.write("");
    byId("size").textContent = "";
  }

  /** Without an expansion the last one stays, faded, as most edits pass through a syntax error. */
  show(expansion: Expansion | undefined): void {
    this.expansion = expansion;
    byId("expansion").classList.toggle("outdated", !expansion);
    if (expansion) this.write(expansion.code);
    byId("size").textContent = expansion
      ? `${formatCount(expansion.copies, "copy", "copies")} · ${formatBytes(expansion.gzippedBytes)} gzipped`
      : "not built";
    this.trace(this.sourceLine);
  }

  trace(sourceLine: number | undefined): void {
    this.sourceLine = sourceLine;
    const ranges: Range<Decoration>[] = [];
    for (const origin of this.expansion?.origins ?? []) {
      if (origin.sourceLine !== sourceLine || origin.line > this.view.state.doc.lines) continue;
      const { from, text } = this.view.state.doc.line(origin.line);
      const start = Math.max(origin.from, text.search(/\S/));
      const end = Math.min(origin.to, text.length);
      if (start < end) ranges.push(TRACED.range(from + start, from + end));
    }
    const effects = [this.marks.reconfigure(EditorView.decorations.of(Decoration.set(ranges)))];
    if (ranges.length > 0) effects.push(EditorView.scrollIntoView(ranges[0].from, { yMargin: 80 }));
    this.view.dispatch({ effects });
  }

  /** Leaves the unchanged start in place, and with it the scroll position. */
  private write(code: string): void {
    const old = this.view.state.doc.toString();
    let from = 0;
    while (from < old.length && old[from] === code[from]) from++;
    const changes = { from, to: old.length, insert: code.slice(from) };
    this.view.dispatch({ changes, effects: this.marks.reconfigure([]) });
  }
}
