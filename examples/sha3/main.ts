import { sha3_256 } from "./sha3.js";

const MESSAGE = new TextEncoder().encode("abc".repeat(1000));

export default function main(): string {
  return Buffer.from(sha3_256(MESSAGE)).toString("hex");
}
