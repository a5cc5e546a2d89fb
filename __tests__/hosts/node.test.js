// `node --import typle.macro/register`
import { HOSTS, project } from "./project";

const MACROS = 'import { typleFor, typleInline } from "typle.macro";\n';
const REGISTER = "node --import typle.macro/register";
/** These tools have a Node that strips types. */
const NEWER = process.env.TYPLE_HOSTS_BABEL8;

describe.each([
  ["the Node of the tests", "js", "", HOSTS],
  ["Node 24", "ts", ": number", NEWER],
])("%s, with .%s", (_, extension, type, tools) => {
  function application() {
    const app = project("rollup", tools);
    app.write({
      "package.json":
        '{ "type": "module", "imports": { "#n": { "node": "./n.js", "default": "./none.js" } } }',
      "n.js": "export const N = 2;",
      [`lib/id.${extension}`]: `export const id = (i${type}) => i;`,
      [`lib/rows.${extension}`]: `${MACROS}import { id } from "./id.${extension}";
        export const rows = typleInline((n${type}) => typleFor(n, (i${type}) => {
          if (process.argv[2]) throw new Error("row " + i);
          return id(i);
        }));`,
      "old.cjs":
        'const { typleFor } = require("typle.macro"); module.exports = () => typleFor(2, (i) => i);',
      [`main.${extension}`]: `${MACROS}import { N } from "#n"; import old from "./old.cjs";
        import { rows } from "./lib/rows.${extension}";
        const f = () => rows(N);
        console.log(String(f).includes("rows"), f().join(), String(old));`,
    });
    return app;
  }

  test("expands modules and CommonJS, and follows imports", () => {
    expect(application().run(`${REGISTER} main.${extension}`)).toBe("false 0,1 () => [0, 1]\n");
  });

  test("maps a throw, and an error, to the line of the other file", () => {
    const app = application();
    const { output } = app.attempt(`${REGISTER} --enable-source-maps main.${extension} fail`);
    expect(/^ +at .*/m.exec(output)[0]).toContain(`lib/rows.${extension}:4:`);
    app.edit(`main.${extension}`, "rows(N)", "rows(process.pid)");
    expect(app.attempt(`${REGISTER} main.${extension}`).output).toMatch(
      /lib\/rows\.\w+:3:\d+ typle\(unknown-length\)[^]*note: inlined at main\.\w+:4:25/,
    );
  });

  test("takes its options from TYPLE_OPTIONS", () => {
    const { attempt } = application();
    const outputWith = (text) =>
      attempt(`TYPLE_OPTIONS='${text}' ${REGISTER} main.${extension}`).output;
    expect(outputWith('{ "followImports": false }')).toBe("true 0,1 () => [0, 1]\n");
    expect(outputWith("followImports")).toContain("TYPLE_OPTIONS takes an object in JSON");
  });
});
