import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typle from "typle.macro/eslint";
import ts from "typescript-eslint";

export default defineConfig(
  { ignores: ["**/dist/", "coverage/", "__tests__/check/", "swc-plugin/target/"] },
  js.configs.recommended,
  ts.configs.recommended,
  // The tests also use the macros as plain functions, and the fixtures are slow or refused on purpose.
  { ignores: ["__tests__/**", "__fixtures__/**"], extends: [typle.configs.recommended] },
  { languageOptions: { globals: globals.node } },
  {
    files: ["{src,scripts,bench,playground,examples}/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  { files: ["__tests__/**", "playground/tests/**"], languageOptions: { globals: globals.jest } },
  {
    // Fixtures hold the odd programs that expansion must get right, or refuse.
    files: ["__fixtures__/**"],
    rules: Object.fromEntries(
      [
        "@typescript-eslint/no-unused-expressions",
        "@typescript-eslint/no-unused-vars",
        "no-case-declarations",
        "no-constant-binary-expression",
        "no-unassigned-vars",
        "no-shadow-restricted-names",
        "no-useless-assignment",
      ].map((rule) => [rule, "off"]),
    ),
  },
  { files: ["**/*.{js,cjs}"], rules: { "@typescript-eslint/no-require-imports": "off" } },
);
