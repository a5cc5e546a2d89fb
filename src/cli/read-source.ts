import { readFileSync, statSync } from "node:fs";
import type { SourceFile } from "../engine/errors";
import { Failure } from "../standalone/failure";

/** Reads UTF-8 or UTF-16, without its byte-order mark and with `\n` for each line ending. */
export function readSource(name: string): SourceFile {
  const stats = statSync(name, { throwIfNoEntry: false });
  if (!stats) throw new Failure(`${name}: no such file`);
  if (stats.isDirectory()) throw new Failure(`${name}: this is a folder; name the files in it`);
  const bytes = readFileSync(name);
  const encoding = encodingOf(bytes);
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return { name, code: text.replace(/\r\n?/g, "\n") };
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
