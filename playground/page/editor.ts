// What the two editors share. Their colours are in style.css.
import { standardKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

export function codeEditor(label: string): Extension {
  return [
    javascript({ typescript: true }),
    syntaxHighlighting(classHighlighter),
    lineNumbers(),
    bracketMatching(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": label }),
    keymap.of([...standardKeymap, ...searchKeymap]),
  ];
}
