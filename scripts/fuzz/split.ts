// Spreads a program over several modules. It need not do what it did as one: both runs are of the split program.
import type { Files } from "../harness/modules";
import { asModule, type Definition, type Program } from "./program";

const MODULES = ["lib/first.js", "lib/second.js", "main.js"];
const MAIN = MODULES.length - 1;
/**
 * Each module has its own of these, so that one could capture another's. And a change to a `typleConst`
 * table has to be visible, which it is not in an imported helper.
 */
const REPEATED = new Set(["m", "apply", "keep", "put", "same"]);

/** `layout` chooses the module of each definition, which of them are private, and which go through a barrel. */
export function split({ definitions }: Program, layout: number[]): Files {
  let next = 0;
  const below = (bound: number): number => layout[next++ % layout.length] % bound;
  const homes = new Map<string, number>();
  for (const { name, needs, isShareable } of definitions.filter(
    (each) => !REPEATED.has(each.name),
  )) {
    homes.set(
      name,
      Math.max(isShareable ? below(MAIN) : MAIN, ...needs.map((need) => homes.get(need) ?? 0)),
    );
  }

  const files: Files = {
    "lib/index.js": 'export * from "./first.js"; export * from "./second.js";',
  };
  for (const [home, path] of MODULES.entries()) {
    const own = definitions.filter(({ name }) => (homes.get(name) ?? home) === home);
    const isNeededElsewhere = ({ name }: Definition): boolean =>
      definitions.some(
        (other) => other.needs.includes(name) && homes.has(name) && homes.get(other.name) !== home,
      );
    const exported = own.filter(
      (each) =>
        home !== MAIN &&
        !each.code.startsWith("export") &&
        (isNeededElsewhere(each) || below(4) > 0),
    );
    // Two stars cannot both give one name.
    const names = exported.map(({ name }) =>
      REPEATED.has(name) ? `${name} as ${name}${home}` : name,
    );
    const wanted = new Set(
      own.flatMap(({ needs }) => needs).filter((need) => (homes.get(need) ?? home) !== home),
    );
    const imports = [...wanted].map((name) => {
      const from = home === MAIN && below(2) ? "lib/index.js" : MODULES[homes.get(name) as number];
      return `import { ${name} } from "./${home === MAIN ? from : from.slice("lib/".length)}";`;
    });
    files[path] = [...imports, asModule(own), `export { ${names.join(", ")} };`].join("\n");
  }
  return files;
}
