import type { ESLint, Linter } from "eslint";
import { eslintPlugin } from "./plugins";

const plugin: ESLint.Plugin & { configs: { recommended: Linter.Config } } = eslintPlugin();
export = plugin;
