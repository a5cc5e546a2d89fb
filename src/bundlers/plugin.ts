import { extname, isAbsolute, relative } from "node:path";
import type { UnpluginContext, UnpluginContextMeta, UnpluginOptions } from "unplugin";
import { asBuildErrors, BuildError } from "../engine/errors";
import { readOptions, type Options } from "../engine/options";
import { expandSource } from "../standalone/expand";
import { ParseError } from "../standalone/parse";

/** A script, or the script of a component as Vue names it: `App.vue?vue&type=script&lang.ts`. */
const SCRIPT = /\.[cm]?[jt]sx?(\?|$)/;
/** Not `typle.macro/tuple`, which is expanded already. */
const MENTION = /["']typle\.macro["']/;

/** The one plugin behind every bundler's entry. */
export function typlePlugin(
  options: Options | undefined = {},
  meta: UnpluginContextMeta,
): UnpluginOptions {
  asBuildErrors({ name: "typle.macro", code: "" }, () => readOptions(options));
  let loaders: Record<string, string> | undefined;
  return {
    name: "typle.macro",
    // unplugin would choose by the extension alone, and miss a project's `loader: { ".js": "jsx" }`.
    esbuild: {
      config: (build) => void (loaders = build.loader),
      loader: (_, id) => (loaders?.[extname(id)] ?? extname(id).replace(/^\.[cm]?/, "")) as "js",
    },
    // Before types are stripped and syntax is lowered, so that errors show what the user wrote.
    enforce: "pre",
    transform: {
      filter: { id: SCRIPT, code: MENTION },
      handler(code, id) {
        const file = { name: fileName(id), code };
        try {
          const expanded = expandSource(file, options);
          return expanded && { code: expanded.code, map: { ...expanded.map, sources: [id] } };
        } catch (error) {
          if (!(error instanceof BuildError || error instanceof ParseError)) throw error;
          report(this, error, id, meta);
        }
      },
    },
  };
}

/** The name to show, which ends in the extension that says how to parse the code. */
function fileName(id: string): string {
  const [path, query = ""] = id.split("?");
  const name = isAbsolute(path) ? relative(process.cwd(), path) : path;
  return SCRIPT.test(name) ? name : name + extname(query);
}

function report(
  context: UnpluginContext,
  error: BuildError | ParseError,
  id: string,
  { framework }: UnpluginContextMeta,
): void {
  // These two print only the message, so it has to hold the frame.
  if (framework === "webpack" || framework === "rspack") {
    throw Object.assign(error, { hideStack: true, stack: error.message });
  }
  const isRefusal = error instanceof BuildError;
  const message =
    framework === "esbuild" && isRefusal ? `${error.reason}\n${error.help}` : error.message;
  context.error({
    message,
    id,
    code: isRefusal ? error.code : undefined,
    loc: error.loc && { file: id, ...error.loc },
  });
}
