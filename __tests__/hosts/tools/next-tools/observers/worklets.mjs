import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { chainsAround, evaluate } from "../chains.mjs";

export const chains = chainsAround(
  ["react-native-worklets/plugin", { disableSourceMaps: true }],
  "app.js",
);
// By then a worklet is a string, and its macros are values in its closure.
delete chains["the tool, then SWC"];

/** No thread could get these. They are let through so that the unexpanded program has a result. */
const plainDefinitions = Object.values(createRequire(import.meta.url)("typle.macro"));

/** As the UI thread gets a value: a worklet is its text and a copy of its closure. */
function send(value) {
  if (typeof value !== "function") return structuredClone(value);
  if (plainDefinitions.includes(value)) return value;
  if (!value.__workletHash) throw new Error(`\`${value.name}\` is not a worklet`);
  const __closure = value.__closure?.map(send);
  return runInNewContext(`(${value.__initData.code})`, { global: { Error } }).bind({ __closure });
}

/** Calls the exported `worklet` in another realm. */
export async function observe({ source }, build) {
  return send(evaluate(await build(source)).worklet)([1, 2]);
}
