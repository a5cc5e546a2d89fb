import { svelte } from "@sveltejs/vite-plugin-svelte";
import { compileModule } from "svelte/compiler";
import typle from "typle.macro/vite";
import { babel, evaluate, swc, vite } from "../chains.mjs";

const filename = "store.svelte.js";
const compile = (source) => compileModule(source, { filename, generate: "client" }).js.code;
const inVite = () => svelte({ configFile: false });

export const chains = {
  unexpanded: compile,
  Babel: (source) => compile(babel(source, filename, ["macros"])),
  SWC: (source) => compile(swc(source, filename, true)),
  Vite: (source) => vite(source, filename, [typle(), inVite()]),
  "Vite, listed after Svelte": (source) => vite(source, filename, [inVite(), typle()]),
};

/** Calls the exported `main`. */
export async function observe({ source }, build) {
  return evaluate(await build(source)).main();
}
