import { typleInline } from "typle.macro";

const twice = typleInline((value) => {
  ("no directive");
  return [value, value];
});

export default function main(log) {
  log("before");
  return twice(log(1));
}
