import { join } from "node:path";
import { BuildError } from "../../engine/errors";
import { COMPONENT } from "../../standalone/component/blocks";
import type { Printed } from "../../text/print";
import { chainMaps, detachMap } from "../../text/source-maps";
import { readPluginOptions } from "../options";
import { MENTION, NAME, transform } from "../transform";
import type { InputMap, Loader, LoaderContext } from "./loader-context";
import { Resolver } from "./resolve";
import { rememberSource } from "./ts-loader";

/** It takes bytes, so that a file which it leaves alone keeps them. */
export const expandInLoader: Loader = function (content, map, data) {
  const done = this.async();
  if (!content.includes(NAME) || isImportedAsData(this)) return done(null, content, map, data);
  expand(this, new TextDecoder().decode(content), map).then(
    (expanded) =>
      expanded ? done(null, expanded.code, expanded.map) : done(null, content, map, data),
    (error) => done(error instanceof BuildError ? withoutStack(error) : error),
  );
};

async function expand(
  context: LoaderContext,
  text: string,
  given: InputMap,
): Promise<Printed | undefined> {
  if (!MENTION.test(text)) return undefined;
  const path = context.resourcePath;
  const settings = readPluginOptions(context.getOptions());
  if (!settings.selects(path)) return undefined;
  // vue-loader has the whole file loaded again for each of its parts.
  const isRepeat = COMPONENT.test(path) && new URLSearchParams(context.resourceQuery).has("type");
  const warn = (message: string): void => {
    if (!isRepeat) context.emitWarning(withoutStack(new Error(message)));
  };
  const { code, map } = detachMap(text, path);
  const resolver = new Resolver(context);
  // After an error too, as the other file may be the one to mend.
  const expanded = await transform({ path, code }, settings, { ...resolver.host, warn }).finally(
    () => resolver.addDependencies(),
  );
  if (!expanded) return undefined;
  rememberSource(context, text);
  const earlier = typeof given === "string" ? JSON.parse(given) : (given ?? map);
  return { code: expanded.code, map: chainMaps(expanded.map, earlier, path) };
}

/** An asset counts only where no loader compiles it, as one may for `new URL("./worklet.ts", ...)`. */
function isImportedAsData({ _module, loaders }: LoaderContext): boolean {
  const type = _module?.type ?? "";
  const others = loaders.filter(({ path }) => !path.startsWith(LOADERS));
  if (/^asset\/(source|bytes)$/.test(type)) return true;
  if (others.length === 0) return type.startsWith("asset");
  return /[\\/](raw|file|url)-loader[\\/]/.test(others[others.length - 1].path);
}

const LOADERS = join(__dirname, "../loaders");

/** The message has the frame, and our stack would only bury it. */
function withoutStack(error: Error): Error {
  return Object.assign(error, { hideStack: true, stack: error.message });
}
