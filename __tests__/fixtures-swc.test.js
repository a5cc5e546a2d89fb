import {
  expandWithBabel,
  expandWithSwc,
  normalise,
  observe,
  observeCommonJs,
} from "../scripts/harness";
import { runSwc } from "../scripts/harness/swc";
import { errorOf, refused, valid, wordsOf } from "./support/fixtures";

const SETTINGS = ["es5", "esnext"].flatMap((target) =>
  [false, true].flatMap((minify) =>
    ["es6", "commonjs"].flatMap((type) =>
      [false, true].map((runPluginFirst) => ({
        minify,
        module: { type },
        runPluginFirst,
        jsc: {
          target,
          minify: minify ? { compress: true, mangle: true } : undefined,
          transform: { react: { runtime: "classic", pragma: "h" }, useDefineForClassFields: true },
        },
      })),
    ),
  ),
);

// The minifier changes the names of functions according to what it can inline, so under it these show lengths.
const SHOWS_NAMES = /inline[\\/](as-a-value|helpers|names)\.js$/;

describe.each(valid)("$name", ({ name, source, options }) => {
  test.each([false, true])("equals Babel's output (runPluginFirst: %s)", (runPluginFirst) => {
    const swc = expandWithSwc(source, name, options, { runPluginFirst });
    expect(normalise(swc, source, name)).toBe(
      normalise(expandWithBabel(source, name, options), source, name),
    );
  });

  test("gives the same results at every target, minified or not, in both module formats", async () => {
    const minifiable = SHOWS_NAMES.test(name) ? source.replaceAll(".name", ".length") : source;
    const plainOf = new Map();
    for (const text of new Set([source, minifiable])) plainOf.set(text, await observe(text, name));
    for (const settings of SETTINGS) {
      const text = settings.minify ? minifiable : source;
      const plain = plainOf.get(text);
      const run = (code) =>
        settings.module.type === "es6"
          ? observe(code, name.replace(/\.[jt]sx?$/, ".js"))
          : observeCommonJs(code);
      const code = expandWithSwc(text, name, options, settings);
      expect(code).not.toContain("typle.macro");
      const observed = await run(code);
      if (JSON.stringify(observed) === JSON.stringify(plain)) continue;
      // Lowering and minifying change some programs by themselves, the names of functions for one.
      const reference = await run(runSwc(text, name, undefined, settings));
      expect({ settings, ...observed }).toEqual({ settings, ...reference });
    }
  });
});

test.each(refused)(
  "$name is refused in Babel's words, at the same place",
  ({ name, source, options }) => {
    const expected = wordsOf(errorOf(() => expandWithBabel(source, name, options)));
    expect(expected.rule).toBeDefined();
    for (const runPluginFirst of [false, true]) {
      expect(
        wordsOf(errorOf(() => expandWithSwc(source, name, options, { runPluginFirst }))),
      ).toEqual(expected);
    }
  },
);
