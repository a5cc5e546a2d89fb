import { blake2s } from "../../../examples/blake2s/blake2s";
import { sha3_256 } from "../../../examples/sha3/sha3";
import { load, type Case, type Step } from "../../case";
import { eightSites } from "../../kernels";
import { stepwiseSha3 } from "../../stepwise-sha3";
import { eightTuples, generated, onEach } from "../inputs";

const NOBLE = "@noble/hashes";

type Hash = (message: Uint8Array) => Uint8Array;

const nobleSha3 = async (): Promise<Hash> => (await load(`${NOBLE}/sha3.js`)).sha3_256;

const HASHES = {
  BLAKE2s: { ours: blake2s, theirs: async () => (await load(`${NOBLE}/blake2.js`)).blake2s },
  "SHA3-256": { ours: sha3_256, theirs: nobleSha3 },
  "SHA3-256 step by step": { ours: stepwiseSha3, theirs: nobleSha3 },
};

function hashing(name: keyof typeof HASHES, what: string, bytes: number, target?: number): Case {
  const { ours, theirs } = HASHES[name];
  const step = (hash: Hash): Step => {
    const message = new Uint8Array(Buffer.alloc(bytes, "a message to digest"));
    return () => hash(message);
  };
  return {
    group: "Programs",
    title: `${name}, ${what}`,
    contenders: { typle: () => step(ours), [NOBLE]: async () => step(await theirs()) },
    targets: { [NOBLE]: target },
    // Functions this large take longer to reach the last compiler.
    seconds: 0.4,
  };
}

export const hashes: Case[] = [
  hashing("BLAKE2s", "64 KiB", 2 ** 16, 0.6),
  hashing("BLAKE2s", "32 bytes", 32),
  { ...hashing("BLAKE2s", "the first megabyte", 2 ** 20, 1), reports: "cold run", rounds: 11 },
  hashing("SHA3-256", "64 KiB", 2 ** 16, 1),
  hashing("SHA3-256", "32 bytes", 32),
  hashing("SHA3-256 step by step", "64 KiB", 2 ** 16),
  {
    group: "Programs",
    title: "8 tuples, one hash by `typleInline`",
    contenders: {
      typle: () => onEach(eightSites(eightTuples())),
      "code for each tuple": () => onEach(eightTuples().map(generated)),
    },
    targets: { "code for each tuple": 1.1 },
  },
];
