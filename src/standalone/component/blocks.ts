// Finds the script blocks of a Vue or Svelte component.
import type { Language } from "../../text/parse";

export interface Block {
  /** The range between its tags. */
  start: number;
  end: number;
  language: Language;
  /** It runs for each instance, and sees what the module's block declares. */
  perInstance: boolean;
}

export const COMPONENT = /\.(?:vue|svelte)$/i;

const COMMENT = "<!--[^]*?-->";
const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^"'>])*`;
/** A comment, a template literal in Svelte's braces, or an opening tag. */
const OPENING = `${COMMENT}|\\{[^{}\`]*\`[^\`]*\`|<([a-zA-Z][\\w:.-]*)(${ATTRIBUTES})>`;
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
const LANGUAGES = new Map<string, Language>([
  ["js", "js"],
  ["jsx", "js"],
  ["javascript", "js"],
  ["ts", "ts"],
  ["typescript", "ts"],
  ["tsx", "tsx"],
]);

/** The blocks at the top level, the module's first. A `<script>` inside an element is markup. */
export function scriptBlocks(name: string, code: string): Block[] {
  const blocks: Block[] = [];
  const openings = new RegExp(OPENING, "g");
  for (let opening; (opening = openings.exec(code));) {
    const [, tag, written] = opening;
    if (!tag || written.endsWith("/")) continue;
    const start = openings.lastIndex;
    const end = endOfElement(tag, code, start);
    if (end === undefined) continue;
    openings.lastIndex = end;
    if (tag !== "script") continue;
    const attributes = attributesOf(written);
    const language = LANGUAGES.get(attributes.get("lang") ?? "js");
    const perInstance = /\.vue$/i.test(name)
      ? attributes.has("setup")
      : !attributes.has("module") && attributes.get("context") !== "module";
    if (language) blocks.push({ start, end, language, perInstance });
  }
  return blocks.sort((a, b) => Number(a.perInstance) - Number(b.perInstance));
}

/** Where the closing tag starts, if there is one. */
function endOfElement(tag: string, code: string, start: number): number | undefined {
  const isText = tag === "script" || tag === "style";
  const tags = new RegExp(
    isText ? `<(/)${tag}\\s*>` : `${COMMENT}|<(/?)${tag}(?:\\s${ATTRIBUTES})?>`,
    "g",
  );
  tags.lastIndex = start;
  for (let depth = 1, found; (found = tags.exec(code));) {
    if (found[1] === "" && !found[0].endsWith("/>")) depth++;
    if (found[1] === "/" && --depth === 0) return found.index;
  }
}

function attributesOf(written: string): Map<string, string | undefined> {
  return new Map([...written.matchAll(ATTRIBUTE)].map(([, name, a, b, c]) => [name, a ?? b ?? c]));
}
