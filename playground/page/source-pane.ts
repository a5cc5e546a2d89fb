import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { typescriptLanguage } from "@codemirror/lang-javascript";
import { indentOnInput } from "@codemirror/language";
import { lintKeymap, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { EditorState, type Extension, type Text } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightActiveLine,
  keymap,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";
import * as macros from "../../src/index";
import type { Position, Problem } from "../engine/problems";
import { entryOf, type Program } from "../program";
import { byId, element } from "./dom";
import { codeEditor } from "./editor";
import { describe } from "./problem-list";

export interface SourceEvents {
  onEdit(): void;
  /** Another file has come to the front. */
  onSwitch(): void;
  onCursor(line: number): void;
}

const MACROS = Object.keys(macros);

const macroNames = new MatchDecorator({
  regexp: new RegExp(`\\b(${MACROS.join("|")})\\b(?!\\.)`, "g"),
  decoration: Decoration.mark({ class: "macro" }),
});

// Tab is left unbound, so that it leaves the editor.
const editing: Extension = [
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
  codeEditor("Source"),
  history(),
  indentOnInput(),
  closeBrackets(),
  highlightActiveLine(),
  autocompletion({ icons: false }),
  typescriptLanguage.data.of({ autocomplete: MACROS }),
  ViewPlugin.define(
    (view) => ({
      marks: macroNames.createDeco(view),
      update(update: ViewUpdate) {
        this.marks = macroNames.updateDeco(update, this.marks);
      },
    }),
    { decorations: ({ marks }) => marks },
  ),
];

/** The editor and its tabs. Each file keeps its own cursor and history. */
export class SourcePane {
  /** The file in front. */
  path: string = "";
  private readonly view = new EditorView({ parent: byId("source") });
  private files = new Map<string, { state: EditorState; tab: HTMLElement }>();

  constructor(private readonly events: SourceEvents) {}

  get program(): Program {
    return Object.fromEntries([...this.files].map(([path, { state }]) => [path, `${state.doc}`]));
  }

  open(program: Program): void {
    const extensions = [editing, EditorView.updateListener.of((update) => this.hear(update))];
    const entry = entryOf(program);
    const folder = entry.slice(0, entry.lastIndexOf("/") + 1);
    this.files = new Map();
    for (const [path, doc] of Object.entries(program)) {
      const tab = element(
        "button",
        "tab",
        path.startsWith(folder) ? path.slice(folder.length) : path,
      );
      tab.onclick = () => this.switchTo(path);
      this.files.set(path, { state: EditorState.create({ doc, extensions }), tab });
    }
    byId("files").replaceChildren(...[...this.files.values()].map(({ tab }) => tab));
    // An entry may only call the file that is worth a look.
    this.switchTo(
      Object.keys(program).find((path) => program[path].includes("typle.macro")) ?? entry,
    );
  }

  underline(problems: Problem[]): void {
    const { state } = this.view;
    const own = problems.filter(({ path }) => path === this.path);
    const diagnostics = own.map((problem) => diagnosticOf(problem, state));
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  goTo({ path, start }: Problem): void {
    if (path !== this.path) this.switchTo(path);
    const anchor = offsetOf(start, this.view.state.doc);
    const effects = EditorView.scrollIntoView(anchor, { y: "center" });
    this.view.dispatch({ selection: { anchor }, effects });
    this.view.focus();
  }

  private switchTo(path: string): void {
    this.path = path;
    for (const [each, { state, tab }] of this.files) {
      tab.ariaPressed = String(each === path);
      if (each !== path) continue;
      this.view.setState(state);
      this.view.dispatch({ scrollIntoView: true });
    }
    this.events.onSwitch();
  }

  private hear({ state, docChanged, selectionSet }: ViewUpdate): void {
    const file = this.files.get(this.path);
    if (file) file.state = state;
    if (docChanged) this.events.onEdit();
    if (selectionSet) this.events.onCursor(state.doc.lineAt(state.selection.main.head).number);
  }
}

function diagnosticOf(problem: Problem, state: EditorState): Diagnostic {
  const { severity, message, start, end } = problem;
  const from = offsetOf(start, state.doc);
  const to = end
    ? offsetOf(end, state.doc)
    : Math.max(state.wordAt(from)?.to ?? 0, Math.min(from + 1, state.doc.lineAt(from).to));
  return { severity, message, from, to, renderMessage: () => describe(problem) };
}

function offsetOf({ line, column }: Position, doc: Text): number {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return Math.min(from + column, to);
}
