import { build } from "bun";
import typle from "typle.macro/esbuild";

await build({ entrypoints: ["src/main.js"], outdir: "dist", target: "node", plugins: [typle()] });
