// Builds the playground into static files. With --serve, it also serves them to this machine.
import { relative, resolve } from "node:path";
import { parseArgs } from "node:util";
import { context } from "esbuild";
import { bundle, DIST } from "./bundle";

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: { serve: { type: "boolean" }, out: { type: "string", default: DIST } },
  });
  const folder = resolve(values.out);
  await bundle(folder);
  console.log(`Built ${relative(".", resolve(folder, "index.html"))}, which needs no server.`);
  if (!values.serve) return;
  const { port } = await (await context({})).serve({ servedir: folder, host: "127.0.0.1" });
  console.log(`Serving it at http://127.0.0.1:${port}/ until Ctrl+C.`);
}

void main();
