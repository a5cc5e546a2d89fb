import typle from "typle.macro/rollup";

export default {
  input: "src/main.js",
  output: { file: "dist/main.mjs", sourcemap: true },
  external: ["typle.macro/tuple"],
  plugins: [typle()],
};
