import typle from "typle.macro/rolldown";

export default {
  input: "src/main.js",
  output: { file: "dist/main.mjs", sourcemap: true },
  plugins: [typle()],
};
