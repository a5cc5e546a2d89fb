import { blake2s } from "./blake2s.js";

const MESSAGE = new TextEncoder().encode("abc".repeat(1000));

export default function main(): string {
  return Buffer.from(blake2s(MESSAGE)).toString("hex");
}
