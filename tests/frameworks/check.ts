import fs from "node:fs";
import path from "node:path";
import typescript from "@typescript-eslint/parser";
import { Linter } from "eslint";
import * as svelte from "svelte-eslint-parser";
import { expect } from "vitest";
import * as vue from "vue-eslint-parser";
import east from "../../src/index.js";
import { type Files, ROOT, workspace } from "../support/workspace.js";

const OPTIONS = { lib: ["es2023", "dom"], module: "preserve", experimentalDecorators: true };

/** Lints with the real packages' types and parsers. */
export function lintWithPackages(files: Files, preset: keyof typeof east.configs = "recommended") {
  const folder = workspace({ ...files, "globals.d.ts": "" }, OPTIONS);
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(folder, "node_modules"), "junction");
  const parserOptions = {
    projectService: true,
    tsconfigRootDir: path.dirname(folder),
    extraFileExtensions: [".vue", ".svelte"],
    parser: typescript,
  };
  const config = [
    east.configs[preset],
    { files: ["**/*.{ts,tsx}"], languageOptions: { parser: typescript, parserOptions } },
    // As in create-vue's config, only `lang="ts"` goes to typescript-eslint.
    {
      files: ["**/*.vue"],
      languageOptions: { parser: vue, parserOptions: { ...parserOptions, parser: { ts: typescript } } },
    },
    { files: ["**/*.svelte"], languageOptions: { parser: svelte, parserOptions } },
  ] as Linter.Config[];
  return Object.entries(files).flatMap(([file, text]) =>
    new Linter({ cwd: folder }).verify(text, config, path.join(folder, file)).map((message) => {
      expect(message.fatal, message.message).toBeUndefined();
      const { line, column, endLine, endColumn = column, ruleId, messageId, fix } = message;
      const underlined = text.split("\n")[line - 1]!.slice(column - 1, endLine === line ? endColumn - 1 : undefined);
      return { file, rule: ruleId!.replace("east/", ""), messageId, underlined, isFixed: fix !== undefined };
    }),
  );
}

/** The reports in one file, as `messageId underlined`. */
export function reportsIn(file: string, reports: ReturnType<typeof lintWithPackages>) {
  return reports.filter((each) => each.file === file).map(({ messageId, underlined }) => `${messageId} ${underlined}`);
}
