import typle from "typle.macro/esbuild";

export default { entry: ["src/main.js"], sourcemap: true, esbuildPlugins: [typle()] };
