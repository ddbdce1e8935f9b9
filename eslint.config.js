import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import tseslint from "typescript-eslint";

const NO_ESLINT = { group: ["eslint", "@typescript-eslint/*"], message: "This layer speaks TypeScript nodes only." };
const ONE_TYPESCRIPT = { group: ["typescript", "ts-api-utils"], message: "Import these from src/typescript.ts." };

/** Imports run one way: cli and rules, then edits, then analysis. */
function layer(folder, ...patterns) {
  return {
    files: [`src/${folder}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [ONE_TYPESCRIPT, ...patterns] }] },
  };
}

export default defineConfig(
  globalIgnores(["dist", ".corpus", ".scratch", "tests/cases"]),
  js.configs.recommended,
  { files: ["**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      curly: ["error", "multi-line"],
    },
  },
  {
    files: ["src/typescript.ts"],
    rules: { "@typescript-eslint/no-require-imports": ["error", { allowAsImport: true }] },
  },
  {
    files: ["src/rules/*.ts"],
    extends: [eslintPlugin.configs["rules-recommended"]],
    // These two look for `context.report`, which only `reportEach` calls.
    rules: { "eslint-plugin/no-unused-message-ids": "off", "eslint-plugin/require-meta-has-suggestions": "off" },
  },
  layer("analysis", NO_ESLINT, { group: ["**/edits/**", "**/rules/**", "**/cli/**"] }),
  layer("edits", NO_ESLINT, { group: ["**/rules/**", "**/cli/**"] }),
  layer("rules", { group: ["**/cli/**"] }),
  {
    files: ["**/*.js"],
    languageOptions: {
      globals: { console: "readonly", performance: "readonly", process: "readonly", URL: "readonly" },
    },
  },
);
