import refresh from "react-refresh/runtime";
import typle from "typle.macro/vite";
import { chainsAround, evaluate, swc, vite } from "../chains.mjs";

// The renderer looks for the hook when it loads.
refresh.injectIntoGlobalHook(globalThis);
const { render } = await import("../render.mjs");

const react = { runtime: "automatic", development: true, refresh: true };

export const chains = {
  ...chainsAround(["react-refresh/babel", { skipEnvCheck: true }], "app.jsx"),
  "unexpanded, in SWC": (source) => swc(source, "app.jsx", false, { react }),
  "unexpanded, in Vite": (source) => vite(source, "app.jsx", [], { oxc: { jsx: react } }),
  "SWC with its own refresh": (source) => swc(source, "app.jsx", true, { react }),
  "Vite with its own refresh": (source) =>
    vite(source, "app.jsx", [typle()], { oxc: { jsx: react } }),
};

let modules = 0;

/** Clicks the button of `App`, then makes each edit in turn, as a dev server would. */
export async function observe({ source, edits }, build) {
  const id = modules++;
  const load = async () =>
    evaluate(await build(source), {
      $RefreshReg$: (type, name) => refresh.register(type, `${id} ${name}`),
      $RefreshSig$: refresh.createSignatureFunctionForTransform,
    });
  const app = await render((await load()).App, { v: [1, 2] });
  const shown = [await app.click()];
  for (const [from, to] of edits) {
    source = source.replace(from, to);
    await load();
    shown.push(await app.step(refresh.performReactRefresh));
  }
  return shown;
}
