import { typleConst, typleFor } from "typle.macro";

const UNITS = typleConst([{ hp: 3 }, { hp: 5 }]);
const BUCKETS = typleConst([[], []]);
const FIELDS = typleConst([{ size: 1 }, { size: 2 }]);
const DEFAULTS = { retries: 1 };

class Player {
  constructor(unit, bucket, field) {
    this.unit = unit;
    this.size = field.size;
    bucket.push(unit.hp);
  }
  hit() {
    this.unit.hp--;
  }
}

function configure(options = DEFAULTS) {
  (options ??= {}).retries = 3;
}

export default function main(log) {
  new Player(UNITS[0], BUCKETS[1], FIELDS[0]).hit();
  configure();
  log(typleFor(UNITS, (unit) => unit.hp));
  log(typleFor(BUCKETS, (bucket) => bucket.length));
  log(typleFor(FIELDS, ({ size }) => typleFor(size, (i) => i)));
  log(typleFor(["retries"], (key) => DEFAULTS[key]));
}
