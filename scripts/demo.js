// Shows the reports on a west fixture, and what `move` would do. The reports are the point, so they do not fail it.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { styleText } from "node:util";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import east from "../dist/index.js";

const cwd = fileURLToPath(new URL("../fixtures", import.meta.url));
const typed = {
  files: ["**/*.ts"],
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true, tsconfigRootDir: cwd } },
};
const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig: [east.configs.recommended, typed] });

for (const { filePath, source, messages } of await eslint.lintFiles(["movie-lister/west"])) {
  for (const { line, column, endColumn, ruleId, message } of messages) {
    console.log(`${styleText("bold", `${path.relative(cwd, filePath)}:${line}`)} ${styleText("dim", ruleId)}`);
    console.log(`${message}\n${source.split(/\r?\n/)[line - 1]}`);
    console.log(`${" ".repeat(column - 1)}${styleText("red", "~".repeat(endColumn - column))}\n`);
  }
}

console.log(styleText("bold", "$ npx eslint-plugin-east move movie-lister/west"));
const bin = fileURLToPath(new URL("../dist/cli/bin.js", import.meta.url));
execFileSync(process.execPath, [bin, "move", "movie-lister/west"], { cwd, stdio: "inherit" });

const { length } = (await eslint.lintFiles(["movie-lister/east"])).flatMap(({ messages }) => messages);
console.log(
  `\nThe same program written East, in fixtures/movie-lister/east, gets ${length} reports. See docs/guide.md.`,
);
