import path from "node:path";
import type { ESLint } from "eslint";
import { expect } from "vitest";
import { node } from "../support/process.js";

/** The two ways in which typescript-eslint finds types. They build their programs very differently. */
export const TYPED = { projectService: { projectService: true }, project: { project: true } };

export function configFile(preset: string, parserOptions: object = TYPED.projectService) {
  return `import east from "eslint-plugin-east";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

export default defineConfig({ ignores: ["**/dist", "**/*.js", "**/*.d.ts"] }, {
  files: ["**/*.ts"],
  extends: [east.configs.${preset}],
  languageOptions: { parser: tseslint.parser, parserOptions: ${JSON.stringify(parserOptions)} },
});
`;
}

/** typescript-eslint tells a one-off run from an editor by this very path. */
export const ESLINT = "node_modules/eslint/bin/eslint.js";

/** Runs the folder's own ESLint, which must neither crash nor fail to parse. */
export function eslint(folder: string, args: string[], env?: Record<string, string>) {
  const { status, stdout, stderr } = node(folder, [ESLINT, "--format", "json", ...args], env);
  expect(status, stderr).toBeOneOf([0, 1]);
  const results = JSON.parse(stdout) as ESLint.LintResult[];
  expect(results.flatMap(({ messages }) => messages.filter(({ fatal }) => fatal))).toEqual([]);
  return results.map((result) => ({
    ...result,
    file: path.relative(folder, result.filePath).replaceAll(path.sep, "/"),
  }));
}

/** One `file:line rule` a report. */
export function placesIn(results: ReturnType<typeof eslint>) {
  return results
    .flatMap(({ file, messages }) => messages.map(({ line, ruleId }) => `${file}:${line} ${ruleId}`))
    .sort();
}
