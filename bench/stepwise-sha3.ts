// SHA3-256 in the order of FIPS 202: one buffer, lanes as they come, and one step after another.
import { typleConst, typleFold, typleFor, typleInline } from "typle.macro";
import { DIGEST_BYTES, OFFSETS, RATE_BYTES, ROUNDS } from "../examples/sha3/tables";

/** The lower and the upper half of 64 bits. */
type Lane = number[];

const IOTA = new Int32Array(2 * ROUNDS);
for (let n = 0, register = 1; n < ROUNDS; n++) {
  for (const place of [0, 1, 3, 7, 15, 31, 63]) {
    IOTA[2 * n + (place >> 5)] |= (register & 1) << (place % 32);
    register = (register << 1) ^ (register & 0x80 ? 0x171 : 0);
  }
}

const at = typleInline((x: number, y: number, z: number) => 2 * (x + 5 * y) + z);

const rotate = typleInline((lane: Lane, by: number): Lane => {
  const bits = by % 32;
  return typleFor(2, (z) => {
    const half = (z + (by >> 5)) % 2;
    return bits === 0 ? lane[half] : (lane[half] << bits) | (lane[1 - half] >>> (32 - bits));
  });
});

function permute(A: Int32Array): void {
  for (let n = 0; n < ROUNDS; n++) {
    // Theta
    const C = typleFor(5, (x) =>
      typleFor(2, (z) => typleFold(5, 0, (parity, y) => parity ^ A[at(x, y, z)])),
    );
    for (let x = typleConst(0); x < 5; x++) {
      const turned = rotate(C[(x + 1) % 5], 1);
      const D = typleFor(2, (z) => C[(x + 4) % 5][z] ^ turned[z]);
      for (let y = typleConst(0); y < 5; y++)
        for (let z = typleConst(0); z < 2; z++) A[at(x, y, z)] ^= D[z];
    }
    // Rho and pi
    const B = typleFor(5, (x) =>
      typleFor(5, (y) => {
        const from = (x + 3 * y) % 5;
        return rotate([A[at(from, x, 0)], A[at(from, x, 1)]], OFFSETS[from][x]);
      }),
    );
    // Chi
    for (let y = typleConst(0); y < 5; y++)
      for (let x = typleConst(0); x < 5; x++)
        for (let z = typleConst(0); z < 2; z++)
          A[at(x, y, z)] = B[x][y][z] ^ (~B[(x + 1) % 5][y][z] & B[(x + 2) % 5][y][z]);
    // Iota
    A[0] ^= IOTA[2 * n];
    A[1] ^= IOTA[2 * n + 1];
  }
}

function absorb(state: Int32Array, data: DataView, start: number): void {
  for (let i = 0; i < RATE_BYTES / 4; i++) state[i] ^= data.getInt32(start + 4 * i, true);
  permute(state);
}

export function stepwiseSha3(message: Uint8Array): Uint8Array {
  const state = new Int32Array(50);
  const data = new DataView(message.buffer, message.byteOffset, message.length);
  let start = 0;
  for (; message.length - start >= RATE_BYTES; start += RATE_BYTES) absorb(state, data, start);

  const lastBlock = new Uint8Array(RATE_BYTES);
  lastBlock.set(message.subarray(start));
  lastBlock[message.length - start] = 0x06;
  lastBlock[RATE_BYTES - 1] |= 0x80;
  absorb(state, new DataView(lastBlock.buffer), 0);
  return new Uint8Array(typleFor(DIGEST_BYTES, (i) => state[i >> 2] >>> (8 * (i % 4))));
}
