import { typleFor, typleInline } from "typle.macro";

function read() {
  return "outer";
}

const echo = typleInline((value) => {
  function read() {
    return value;
  }
  return read();
});

function* values(log) {
  const first = echo(log(1));
  const readers = typleFor(2, (i) => {
    function read() {
      return i;
    }
    return () => [read(), read.name];
  });
  yield first;
  yield [read(), ...readers.map((reader) => reader())];
}

export default function main(log) {
  return Array.from(values(log));
}
