import { typleConst, typleFor, typleInline } from "typle.macro";

const first = typleInline((rows) => rows[0][0]);

const CONSTRUCTED = typleConst([[1]]);
const INHERITED = typleConst([[1]]);
const FORWARDED = typleConst([[1]]);
const BY_FUNCTION = typleConst([[1]]);
const IN_PRIVATE_FIELD = typleConst([[1]]);
const IN_PRIVATE_METHOD = typleConst([[1]]);
const CALLED = typleConst([[1]]);
const MAPPED = typleConst([{ row: [1, 2] }]);
const REDUCED = typleConst([[1], [2]]);
const COPIED = typleConst([[1]]);
const QUEUED = typleConst([[1]]);
const CACHED = typleConst([[1]]);
const ONLY_READ = typleConst([[1]]);

class Counter {
  #row = IN_PRIVATE_FIELD[0];
  constructor(counts, limits) {
    this.counts = counts;
    this.limit = limits?.[0];
  }
  hit() {
    this.counts[0]++;
    this.#row[0]++;
    this.#double(IN_PRIVATE_METHOD[0]);
  }
  #double(row) {
    row[0] *= 2;
  }
}

class Heir extends Counter {
  constructor() {
    super(INHERITED[0]);
  }
}

class LastHeir extends Counter {}

class Viewer {
  constructor(row) {
    this.size = row.length;
  }
}

function Clearing(row) {
  row[0] = 0;
}

// It reaches its argument by another name.
function bump({ n }) {
  arguments[0].n = n + 1;
}

export default function main(log) {
  new Counter(CONSTRUCTED[0], ONLY_READ[0]).hit();
  new Heir().hit();
  new LastHeir(FORWARDED[0]).hit();
  log(first(FORWARDED), new Viewer(ONLY_READ[0]).size);
  new Clearing(BY_FUNCTION[0]);
  Clearing.call(null, CALLED[0]);
  MAPPED.map(({ row }) => row)[0][1] = 5;
  REDUCED.reduce((least, row) => (row[0] < least[0] ? row : least))[0] = 7;
  Array.from(COPIED)[0][0] = 8;
  log(first(CONSTRUCTED), first(INHERITED), first(BY_FUNCTION), first(CALLED));
  log(first(IN_PRIVATE_FIELD), first(IN_PRIVATE_METHOD), first(REDUCED), first(COPIED));
  log(typleFor(MAPPED, ({ row }) => row[1]));
  const queue = [];
  const cache = new Map();
  queue.push(QUEUED[0]);
  cache.set("row", CACHED[0]);
  queue[0][0] = cache.get("row")[0] = 9;
  log(first(QUEUED), first(CACHED), first(ONLY_READ));

  const shown = [[0]];
  const counting = {
    toString() {
      return String(++this.shown[0][0]);
    },
  };
  log(`${{ shown, ...counting }}`, first(shown));

  const tally = { n: 1 };
  bump(tally);
  return typleInline((given) => given.n)(tally);
}
