import fs from "node:fs";
import path from "node:path";
import type { Linter } from "eslint";
import { expect, it } from "vitest";
import { config, lint, read } from "../support/lint.js";
import { node } from "../support/process.js";
import { type Files, linkPackages, ROOT, workspace } from "../support/workspace.js";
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

it.each([
  {
    name: "names the classes of a union in one order",
    files: {
      "a.ts": 'import type { Tap } from "./pipes.js";\nexport const first = (tap: Tap) => tap.isHot();',
      "b.ts":
        'import type { Gate, Tap } from "./pipes.js";\nexport const second = (either: Gate | Tap) => either.isOpen();',
      "pipes.ts":
        "export interface Gate { isOpen(): boolean }\nexport interface Tap { isOpen(): 0 | 1; isHot(): boolean }",
    },
    rule: "no-relayed-query",
    expected: "Pass `Gate | Tap` whatever",
  },
  {
    name: "judges a class by its own proofs, not by those made for another",
    files: {
      "a.ts": "export class Tank { isFull() { return true; } fill() { this.isFull(); } }",
      "b.ts": "export class Cart { #count = 0; size() { return this.#count; } add() { this.size(); } }",
      "main.ts": `import { Tank } from "./a.js";
        import { Cart } from "./b.js";
        declare function keysOf<T>(cart: Cart, value: T): (keyof T)[];
        new Tank().fill();
        keysOf(new Cart(), 1);`,
    },
    rule: "allow-self-query",
    expected: "No code outside `Cart` or a subclass uses `size()`",
  },
])("$name, whatever was linted before", ({ files, rule, expected }) => {
  const folder = workspace(files as Files);
  const alone = lint(folder, config(rule), "b.ts");
  expect(alone.map(({ message }) => message)).toEqual([expect.stringContaining(expected)]);
  expect(lint(folder, config(rule)).filter(({ file }) => file === "b.ts")).toEqual(alone);
});
