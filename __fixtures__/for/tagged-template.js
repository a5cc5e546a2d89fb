import { typleFor } from "typle.macro";

export default function main(log) {
  const sites = new Set();
  const tag = (strings, value) => sites.add(strings).size + strings.raw[0] + value;
  return typleFor(2, (i) => [tag`\n${log(i)}`, String.raw`\n${i}`]);
}
