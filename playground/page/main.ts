import type { Analysis } from "../engine/analyse";
import type { Problem } from "../engine/problems";
import type { Program } from "../program";
import { byId } from "./dom";
import { Engine } from "./engine";
import { ExpansionPane } from "./expansion-pane";
import { exampleOf, fragmentOf, programOf } from "./link";
import { listProblems } from "./problem-list";
import { Race } from "./race";
import { SourcePane } from "./source-pane";

/** Browsers limit how often a page may change its address. */
const ADDRESS_DELAY_MS = 400;
const NOTICE_MS = 2500;

const menu = byId<HTMLSelectElement>("examples");
const race = new Race();
const expansion = new ExpansionPane();
const engine = new Engine(receive, (message) => notify(`The engine failed: ${message}`));
const source = new SourcePane({
  onEdit() {
    race.outdate();
    analyse();
    clearTimeout(addressTimer);
    addressTimer = window.setTimeout(updateAddress, ADDRESS_DELAY_MS);
  },
  onSwitch() {
    expansion.clear();
    showFile();
  },
  onCursor: (line) => expansion.trace(line),
});

/** Of the text in the editor. Nothing while the engine is at work. */
let analysis: Analysis | undefined;
let onAnalysis: ((analysis: Analysis) => void) | undefined;
let addressTimer: number | undefined;
let noticeTimer: number | undefined;

function open(program: Program): void {
  clearTimeout(addressTimer);
  analysis = undefined;
  race.clear();
  source.open(program);
  analyse();
}

function analyse(): void {
  const { program } = source;
  menu.value = exampleOf(program)?.name ?? "";
  analysis = undefined;
  byId("panes").ariaBusy = "true";
  engine.analyse(program);
}

function receive(latest: Analysis): void {
  analysis = latest;
  byId("panes").ariaBusy = "false";
  listProblems(latest.problems, goTo);
  showFile();
  onAnalysis?.(latest);
}

function showFile(): void {
  if (!analysis) return;
  source.underline(analysis.problems);
  expansion.show(analysis.expansions.get(source.path));
}

function goTo(problem: Problem): void {
  byId<HTMLInputElement>("show-source").checked = true;
  source.goTo(problem);
}

function runOrStop(): void {
  if (race.isRunning) return race.stop();
  void race.start(
    new Promise((resolve) => (analysis ? resolve(analysis) : (onAnalysis = resolve))),
  );
}

function updateAddress(): void {
  history.replaceState(null, "", fragmentOf(source.program));
}

function openAddress(): void {
  notify("");
  try {
    open(programOf(location.hash));
  } catch (error) {
    if (!source.path) open(EXAMPLES[0].program);
    notify((error as Error).message);
  }
}

async function share(): Promise<void> {
  updateAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Link copied", NOTICE_MS);
  } catch {
    notify("The link is in the address bar", NOTICE_MS);
  }
}

function notify(text: string, milliseconds?: number): void {
  byId("notice").textContent = text;
  clearTimeout(noticeTimer);
  if (milliseconds) noticeTimer = window.setTimeout(() => notify(""), milliseconds);
}

function onKey(event: KeyboardEvent): void {
  if (event.key === "Escape") race.stop();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  event.stopPropagation();
  if (!event.repeat) runOrStop();
}

menu.append(...EXAMPLES.map(({ name }) => new Option(name)));
menu.onchange = () => {
  // The edits stay in the history, so Back returns to them.
  updateAddress();
  history.pushState(null, "", `#example=${menu.value}`);
  openAddress();
};
byId("run").onclick = runOrStop;
byId("share").onclick = share;
byId("notice").onclick = () => notify("");
addEventListener("keydown", onKey, { capture: true });
addEventListener("hashchange", openAddress);
if (/Mac|iPhone|iPad/.test(navigator.userAgent)) byId("shortcut").textContent = "⌘ ↵";
openAddress();
