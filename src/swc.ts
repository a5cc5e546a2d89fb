// The types of `typle.macro/swc`, which itself is Wasm.
export type { Options } from "./engine/options";
