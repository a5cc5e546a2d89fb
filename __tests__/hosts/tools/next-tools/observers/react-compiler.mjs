import { chainsAround, evaluate, swc } from "../chains.mjs";
import { render } from "../render.mjs";

export const chains = {
  ...chainsAround("babel-plugin-react-compiler", "app.jsx"),
  "SWC with its own compiler": (source) => swc(source, "app.jsx", true, { reactCompiler: true }),
};

const TUPLES = [[1, 2], [3], [4, 5]];

/** Shows `App` with each tuple as its `v` in turn, and clicks its button after each. */
export async function observe({ source }, build) {
  const code = await build(source);
  if (!code.includes("react/compiler-runtime")) throw new Error("the compiler passed it over");
  const app = await render(evaluate(code).App, { v: TUPLES[0] });
  const shown = [];
  for (const v of TUPLES) shown.push(await app.update({ v }), await app.click());
  return shown;
}
