import { project } from "./project";

export const IMPORT = 'import { typleFor } from "typle.macro";\n';

/**
 * A project of `files` for one bundler's plugin. `options` and `config` are code, as `head` is, which
 * stands above them.
 */
export function bundler(host, files, settings = {}, tools = undefined) {
  const app = project("any-bundler", tools);
  const configure = ({ entry = "./main.js", options = "{}", config = "{}", head = "" }) =>
    app.write({
      "settings.mjs": `${head}\nexport const entry = "${entry}", options = ${options}, config = ${config};`,
    });
  app.write(files);
  configure(settings);
  return {
    ...app,
    configure,
    /** Gives the warnings. */
    build: () => app.run(`node bundle.mjs ${host}`).trim(),
    attemptBuild: () => app.attempt(`node bundle.mjs ${host}`),
    output: () => app.run("node dist/main.cjs").trim(),
  };
}

/** A module whose default export says whether it was expanded, which its own text shows. */
export const probe = (callback = "(i) => i") =>
  `${IMPORT}const f = () => typleFor(2, ${callback});\nexport default /\\[\\s*0,\\s*1\\s*]/.test(String(f)) ? "expanded" : "plain " + f();\n`;

/** An entry that prints the default export of each module. */
export const printing = (...paths) =>
  `${paths.map((path, i) => `import m${i} from "${path}";\n`).join("")}console.log([${paths.map((_, i) => `m${i}`)}].join("; "));\n`;
