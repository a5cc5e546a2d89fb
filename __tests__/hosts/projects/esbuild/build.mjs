import { build } from "esbuild";
import typle from "typle.macro/esbuild";

await build({
  entryPoints: ["src/main.js"],
  outfile: "dist/main.js",
  bundle: true,
  sourcemap: true,
  plugins: [typle()],
});
