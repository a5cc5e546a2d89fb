import { readFileSync, statSync } from "node:fs";
import type { SourceFile } from "../engine/errors";
import { Failure } from "../text/failure";

/** Reads UTF-8 or UTF-16. `mark` is the byte-order mark of a UTF-8 file that had one. */
export function readText(name: string): SourceFile & { mark: string } {
  const stats = statSync(name, { throwIfNoEntry: false });
  if (!stats) throw new Failure(`${name}: no such file`);
  const bytes = readFileSync(name);
  const encoding = encodingOf(bytes);
  try {
    const code = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return { name, code, mark: bytes.toString("utf8", 0, 3) === "\uFEFF" ? "\uFEFF" : "" };
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split("\uFFFD")[0].split("\n").length;
    throw new Failure(
      `${name}:${line} this is not valid ${encoding.toUpperCase()}; save the file as UTF-8`,
    );
  }
}

/** Code starts with an ASCII character, so in UTF-16 without a mark one of its two bytes is zero. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || first === 0 ? "utf-16be" : "utf-8";
}
