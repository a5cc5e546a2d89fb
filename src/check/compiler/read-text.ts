import { readFileSync } from "node:fs";

/** A file as TypeScript reads it: UTF-16 by its mark, or else UTF-8, however malformed. */
export function readText(path: string): string | undefined {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    // The compiler reports a file that it needs and cannot read.
    return undefined;
  }
  const mark = bytes.length >= 2 ? bytes.readUInt16BE() : 0;
  if (mark !== 0xfffe && mark !== 0xfeff) return bytes.toString().replace(/^\uFEFF/, "");
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : "utf-16be").decode(bytes);
}
