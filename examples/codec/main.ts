import "typle.macro";
import { codec } from "./codec.js";
import { SCHEMAS } from "./schemas.js";

export const header = codec(SCHEMAS.header);
export const vertex = codec(SCHEMAS.vertex);
export const reading = codec(SCHEMAS.reading);
export const trade = codec(SCHEMAS.trade);

export default function main(): unknown[] {
  const bytes = new Uint8Array(header.size);
  const view = new DataView(bytes.buffer);
  const sent = { version: 1, flags: 2, length: 515, sequence: 7 };
  header.encode(view, 0, sent);
  const received = header.decode(view, 0);
  return [[...bytes], received.length, header.equals(sent, received)];
}
