// BLAKE2s-256 without a key, as RFC 7693 defines it.
import { typleConst, typleFor } from "typle.macro";
import { G } from "./mix.js";
import { BLOCK_BYTES, DIGEST_BYTES, IV, SIGMA } from "./tables.js";

/** Takes in the block at `start`. `count` is the length of the message up to the block's end. */
function compress(
  h: Int32Array,
  data: DataView,
  start: number,
  count: number,
  isLast: boolean,
): void {
  const m = typleFor(16, (i) => data.getInt32(start + 4 * i, true));
  const v = typleFor(16, (i) => (i < 8 ? h[i]! : IV[i - 8]! | 0));
  v[12] ^= count;
  v[13] ^= count / 2 ** 32;
  v[14] ^= isLast ? ~0 : 0;

  for (const s of typleConst(SIGMA)) {
    G(v, 0, 4, 8, 12, m[s[0]], m[s[1]]);
    G(v, 1, 5, 9, 13, m[s[2]], m[s[3]]);
    G(v, 2, 6, 10, 14, m[s[4]], m[s[5]]);
    G(v, 3, 7, 11, 15, m[s[6]], m[s[7]]);
    G(v, 0, 5, 10, 15, m[s[8]], m[s[9]]);
    G(v, 1, 6, 11, 12, m[s[10]], m[s[11]]);
    G(v, 2, 7, 8, 13, m[s[12]], m[s[13]]);
    G(v, 3, 4, 9, 14, m[s[14]], m[s[15]]);
  }
  for (let i = typleConst(0); i < 8; i++) h[i]! ^= v[i]! ^ v[i + 8]!;
}

const lastBlock = new Uint8Array(BLOCK_BYTES);
const lastData = new DataView(lastBlock.buffer);

export function blake2s(message: Uint8Array): Uint8Array {
  const h = new Int32Array(IV);
  h[0]! ^= 0x01010000 | DIGEST_BYTES;

  const data = new DataView(message.buffer, message.byteOffset, message.length);
  let start = 0;
  for (; message.length - start > BLOCK_BYTES; start += BLOCK_BYTES) {
    compress(h, data, start, start + BLOCK_BYTES, false);
  }
  lastBlock.fill(0).set(message.subarray(start));
  compress(h, lastData, 0, message.length, true);

  const digest = new Uint8Array(DIGEST_BYTES);
  for (let i = 0; i < DIGEST_BYTES; i++) digest[i] = h[i >> 2]! >>> (8 * (i % 4));
  return digest;
}
