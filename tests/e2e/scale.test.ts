import fs from "node:fs";
import path from "node:path";
import type { Linter } from "eslint";
import { expect, it } from "vitest";
import { config, lint, read } from "../support/lint.js";
import { node } from "../support/process.js";
import { linkPackages, ROOT, workspace } from "../support/workspace.js";
import { configFile, eslint } from "./eslint-process.js";

// The command line does not promise to lint files in the order given.
const IN_ORDER = `import { ESLint } from "eslint";

const eslint = new ESLint();
const results = [];
for (const file of process.argv.slice(2)) results.push({ file, ...(await eslint.lintFiles(file))[0] });
console.log(JSON.stringify(results));
`;

/** Everything that a user sees or that changes their code. */
function reportsOf(results: { file: string; messages: Linter.LintMessage[] }[]) {
  const reportOf = ({ ruleId, line, column, endLine, endColumn, message, fix, suggestions }: Linter.LintMessage) => ({
    ...{ ruleId, line, column, endLine, endColumn, message, fix },
    suggestions: suggestions?.map(({ desc, fix }) => ({ desc, fix })),
  });
  return Object.fromEntries(results.map(({ file, messages }) => [file, messages.map(reportOf)]));
}

it("gives the same reports, fixes and suggestions whole, with two workers, in reverse and file by file", () => {
  const fixtures = path.join(ROOT, "fixtures");
  const files = fs
    .readdirSync(fixtures, { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll(path.sep, "/"))
    .filter((file) => /\/west\/.*\.ts$/.test(file))
    .sort();
  const folder = linkPackages(
    workspace({
      ...Object.fromEntries(files.map((file) => [file, read(fixtures, file)])),
      "eslint.config.js": configFile("strict"),
      "in-order.js": IN_ORDER,
    }),
  );

  const whole = reportsOf(eslint(folder, []));
  expect(Object.keys(whole).sort()).toEqual(files);
  const reports = Object.values(whole).flat();
  expect(reports.map(({ ruleId }) => ruleId)).toContain("east/allow-self-query");
  expect(reports.filter(({ fix }) => fix)).not.toEqual([]);

  expect(reportsOf(eslint(folder, ["--concurrency", "2"])), "two workers").toEqual(whole);

  const reversed = node(folder, ["in-order.js", ...files.toReversed()]);
  expect(reversed.status, reversed.stderr).toBe(0);
  expect(reportsOf(JSON.parse(reversed.stdout)), "in reverse").toEqual(whole);

  // Each file gets a program of its own, and so starts with nothing cached.
  const alone = files.map((file) => ({ file, messages: lint(folder, config("strict"), file) }));
  expect(reportsOf(alone), "file by file").toEqual(whole);
});
