// SHA3-256, as FIPS 202 defines it.
import { typleFlatMap, typleFold, typleFor, typleInline } from "typle.macro";
import { at, flipAt, gather, regroup, scatter } from "./lanes.js";
import { round } from "./round.js";
import { DIGEST_BYTES, RATE_BYTES, ROUNDS } from "./tables.js";

// These stay with the code that reads them: V8 does not take an import for a constant.
const RATE_WORDS = RATE_BYTES / 4;
const state = new Int32Array(50);
const spare = new Int32Array(50);

/** What iota adds, as two words a round: bits 0, 1, 3, 7, 15, 31 and 63 come from a shift register. */
const IOTA = new Int32Array(2 * ROUNDS);
for (let n = 0, register = 1; n < ROUNDS; n++) {
  for (const place of [0, 1, 3, 7, 15, 31, 63]) {
    IOTA[2 * n + (place % 2)]! |= (register & 1) << (place >> 1);
    register = (register << 1) ^ (register & 0x80 ? 0x171 : 0);
  }
}

/** Keccak-f[1600]. */
function permute(): void {
  const C = typleFor(5, (x) =>
    typleFor(2, (z) => typleFold(5, 0, (parity, y) => parity ^ state[at(x, y, z)]!)),
  );
  for (let n = 0; n < ROUNDS; n += 2) {
    round(state, spare, C, (z) => IOTA[2 * n + z]!);
    round(spare, state, C, (z) => IOTA[2 * (n + 1) + z]!);
  }
}

function absorb(data: DataView, start: number): void {
  const word = typleInline((i: number) => gather(data.getInt32(start + 4 * i, true)));
  for (let i = 0; i < RATE_WORDS; i += 2) {
    const [even, odd] = regroup(word(i), word(i + 1));
    state[i]! ^= even;
    state[i + 1]! ^= odd;
  }
  permute();
}

function squeeze(): Uint8Array {
  const words = typleFlatMap(DIGEST_BYTES / 8, (i) =>
    typleFor(regroup(state[2 * i]! ^ flipAt(i, 0), state[2 * i + 1]! ^ flipAt(i, 0)), scatter),
  );
  return new Uint8Array(typleFor(DIGEST_BYTES, (i) => words[i >> 2]! >>> (8 * (i % 4))));
}

const EMPTY = new Int32Array(typleFor(50, (i) => flipAt(i >> 1, Math.floor(i / 10))));
const lastBlock = new Uint8Array(RATE_BYTES);
const lastData = new DataView(lastBlock.buffer);

export function sha3_256(message: Uint8Array): Uint8Array {
  state.set(EMPTY);
  const data = new DataView(message.buffer, message.byteOffset, message.length);
  let start = 0;
  for (; message.length - start >= RATE_BYTES; start += RATE_BYTES) absorb(data, start);

  lastBlock.fill(0).set(message.subarray(start));
  lastBlock[message.length - start] = 0x06;
  lastBlock[RATE_BYTES - 1]! |= 0x80;
  absorb(lastData, 0);
  return squeeze();
}
