import { typleFold } from "typle.macro";

export default function main() {
  const text = "x".repeat(120);
  return typleFold(120, "", (all, i) => all + text[i]).length;
}
