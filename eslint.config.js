import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { importX } from "eslint-plugin-import-x";
import tseslint from "typescript-eslint";

const NO_ESLINT = { regex: "^(eslint$|@typescript-eslint/)", message: "This layer speaks TypeScript nodes only." };
const ONE_TYPESCRIPT = { regex: "^(typescript|ts-api-utils)$", message: "Import these from src/typescript.ts." };

/** Each folder may use those after it. From `move` on, they know nothing of ESLint. */
const LAYERS = [
  "cli",
  "rules",
  "eslint",
  "move",
  "trial",
  "edits",
  "analysis/findings",
  "analysis/uses",
  "analysis/model",
  "analysis/compiler",
];

const layers = LAYERS.map((folder, at) => {
  const above = LAYERS.slice(0, at).map((each) => ({
    regex: `^\\..*/${each.split("/").at(-1)}/`,
    message: `src/${folder} lies below src/${each}.`,
  }));
  const patterns = [ONE_TYPESCRIPT, ...above, ...(at >= LAYERS.indexOf("move") ? [NO_ESLINT] : [])];
  return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});

/** The rules also run on typescript-eslint's native backend, where these throw or find nothing. */
const NOT_NATIVE = `getJSDocImplementsTags getJSDocType getJSDocTypeTag getJSDocParameterTags getLineEndOfPosition
  getMergedSymbol getNullableType getPropertySymbolOfDestructuringAssignment getResolvedProjectReferences getRootSymbols
  getSymbolsOfParameterPropertyDeclaration getTypeOfAssignmentPattern isImplementationOfOverload isOptionalParameter
  isValidPropertyAccess signatureToString symbolToString All`
  .split(/\s+/)
  .map((property) => ({ property, message: "The native backend lacks it." }));

export default defineConfig(
  globalIgnores(["dist", ".corpus", ".scratch"]),
  js.configs.recommended,
  { files: ["**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { "import-x": importX },
    settings: { "import-x/extensions": [".ts"], "import-x/resolver-next": [createTypeScriptImportResolver()] },
    rules: {
      "import-x/no-cycle": "error",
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
  layers,
  { files: ["src/**/*.ts"], ignores: ["src/cli/**"], rules: { "no-restricted-properties": ["error", ...NOT_NATIVE] } },
  {
    files: ["**/*.js"],
    languageOptions: {
      globals: { console: "readonly", performance: "readonly", process: "readonly", URL: "readonly" },
    },
  },
);
