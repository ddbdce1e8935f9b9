import parser from "@typescript-eslint/parser";
import { Linter, type Rule } from "eslint";
import { expect, it } from "vitest";
import east from "../src/index.js";

// These are the contexts that Oxlint 1.98 and Rslint 0.9 give a plugin, as far as the rules look.
it.each([
  ["Oxlint", { parser: { name: "oxlint" }, parserOptions: {} }],
  ["Rslint", { parserOptions: { projectService: true } }],
])("says that %s gives no types, and does not advise projectService", (host, languageOptions) => {
  const sourceCode = { ast: { type: "Program" }, parserServices: {} };
  const context = {
    id: "east/no-train-wreck",
    filename: "a.ts",
    physicalFilename: "a.ts",
    languageOptions,
    sourceCode,
  };
  expect(() => east.rules["no-train-wreck"]!.create(context as unknown as Rule.RuleContext)).toThrow(
    new RegExp(
      `^east/no-train-wreck needs type information, and ${host} gives plugins none\\. Run ESLint .*recipes\\.md$`,
    ),
  );
});

it("is quiet on a processor's block that has no types", () => {
  const processor = {
    preprocess: (text: string) => [{ filename: "example.js", text }],
    postprocess: (messages: Linter.LintMessage[][]) => messages.flat(),
  };
  const config: Linter.Config[] = [
    { files: ["*.md"], processor },
    { files: ["**/*.js"], ...east.configs.recommended, languageOptions: { parser } },
    { files: ["**/*.js"], rules: { "no-debugger": "error" } },
  ];
  expect(new Linter().verify("debugger;", config, "page.md")).toMatchObject([{ ruleId: "no-debugger" }]);
});
