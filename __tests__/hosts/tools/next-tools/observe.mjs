// node observe.mjs <tool> < programs.json
// Builds each program in each of the tool's chains, runs it, and prints what it did.
import { readFileSync } from "node:fs";

// Otherwise Vite sets it, and React loads half of its modules for production.
process.env.NODE_ENV = "development";

const { chains, observe } = await import(`./observers/${process.argv[2]}.mjs`);
const results = {};
for (const [title, program] of Object.entries(JSON.parse(readFileSync(0, "utf8")))) {
  results[title] = {};
  for (const [name, chain] of Object.entries(chains)) {
    const built = [];
    const build = async (source) => {
      built.push(await chain(source));
      return built.at(-1);
    };
    const seen = await observe(program, build).catch((error) => `failed: ${error.message}`);
    const isExpanded = !built.some((code) => /["']typle\.macro["']/.test(code));
    results[title][name] = { seen, isExpanded };
  }
}
console.log(JSON.stringify(results));
