// npm run corpus [-- --fix | --fix-command | --move | --list] [package...]
//
// Lints real packages and prints the reports per rule and preset. --list prints each report under strict. The other
// flags rewrite a copy of each package, and fail if that adds a type error.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { ESLint } from "eslint";
import ts from "typescript";
import tseslint from "typescript-eslint";
import east from "../dist/index.js";
import { layOut, PACKAGES } from "./corpus-packages.js";

const flag = { type: "boolean" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { fix: flag, "fix-command": flag, move: flag, list: flag },
});
const packages = PACKAGES.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
if (packages.length === 0) throw new Error(`The packages are ${PACKAGES.map(({ name }) => name).join(", ")}.`);

async function lint(cwd, preset, { settings = {}, fix = false } = {}) {
  const typed = {
    files: ["**/*.ts"],
    languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true, tsconfigRootDir: cwd } },
    settings: { east: settings },
  };
  // The packages' own comments name rules that are not loaded here.
  const options = { cwd, fix, allowInlineConfig: false, overrideConfigFile: true };
  const results = await new ESLint({ ...options, overrideConfig: [east.configs[preset], typed] }).lintFiles(["src"]);
  const messages = results.flatMap(({ filePath, messages }) => messages.map((message) => ({ ...message, filePath })));
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new Error(`${fatal.filePath}: ${fatal.message}`);
  return { results, messages };
}

function typeErrorsIn(folder) {
  const config = ts.readConfigFile(path.join(folder, "tsconfig.json"), ts.sys.readFile).config;
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, folder);
  const diagnostics = ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options));
  return diagnostics.map((each) => `${each.file?.fileName}: ${ts.flattenDiagnosticMessageText(each.messageText, " ")}`);
}

/** Runs a rewrite on a copy of each package, and prints the row that it gives beside the errors that it added. */
async function rewriteEach(group, rewrite) {
  const rows = {};
  for (const each of packages) {
    const folder = layOut(each, group);
    const known = typeErrorsIn(folder);
    const row = await rewrite(folder);
    const added = typeErrorsIn(folder).filter(
      (error) => !known.includes(error) || known.splice(known.indexOf(error), 1).length === 0,
    );
    for (const error of added) console.error(error);
    if (added.length > 0) process.exitCode = 1;
    rows[each.name] = { ...row, "new type errors": added.length };
  }
  console.table(rows);
}

async function fixAll(folder) {
  const { messages: before } = await lint(folder, "strict", { settings: { closedWorld: true } });
  const { results, messages: after } = await lint(folder, "strict", { settings: { closedWorld: true }, fix: true });
  await ESLint.outputFixes(results);
  const fixes = before.filter((message) => message.fix).length - after.filter((message) => message.fix).length;
  return { fixes, "reports before": before.length, "reports after": after.length };
}

function run(folder, ...args) {
  const bin = fileURLToPath(new URL("../dist/cli/bin.js", import.meta.url));
  return execFileSync(process.execPath, [bin, ...args, "--write"], { cwd: folder, encoding: "utf8" });
}

function fixByCommand(folder) {
  const config = `import tseslint from "typescript-eslint";
import east from ${JSON.stringify(new URL("../dist/index.js", import.meta.url))};

export default [east.configs.strict, {
  files: ["**/*.ts"],
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } },
  linterOptions: { noInlineConfig: true },
  settings: { east: { closedWorld: true } },
}];
`;
  fs.writeFileSync(path.join(folder, "eslint.config.mjs"), config);
  const start = performance.now();
  const output = run(folder, "fix");
  const seconds = Math.round((performance.now() - start) / 1000);
  if (values.list) console.log(output);
  const [, fixed, left] = /^(\d+) fixed, (\d+) left/m.exec(output);
  return { fixed: Number(fixed), left: Number(left), seconds };
}

function moveAll(folder) {
  // An empty config keeps the command from finding this repository's.
  fs.writeFileSync(path.join(folder, "eslint.config.mjs"), "export default [{}];\n");
  const output = run(folder, "move", "--verbose");
  const [totals, moved, declined] = /^(\d+) moved, (\d+) declined.*/ms.exec(output);
  console.log(`${path.basename(folder)}: ${values.list ? output : totals}`);
  return { moved: Number(moved), declined: Number(declined) };
}

async function count() {
  const perRule = Object.fromEntries(Object.keys(east.rules).map((rule) => [rule, {}]));
  const perPreset = { essential: {}, gradual: {}, recommended: {}, strict: {}, kata: {} };
  for (const each of packages) {
    const folder = layOut(each, "lint");
    for (const preset of Object.keys(perPreset)) {
      const { messages } = await lint(folder, preset);
      perPreset[preset][each.name] = messages.length;
      if (preset !== "strict") continue;
      for (const rule of Object.keys(perRule))
        perRule[rule][each.name] = messages.filter(({ ruleId }) => ruleId === `east/${rule}`).length;
      for (const { filePath, line, ruleId, message } of values.list ? messages : []) {
        const source = fs.readFileSync(filePath, "utf8").split("\n")[line - 1].trim();
        console.log(`${path.relative(process.cwd(), filePath)}:${line} ${ruleId} ${message}\n    ${source}`);
      }
    }
  }
  console.log("Reports per rule, under strict");
  console.table(perRule);
  console.log("Reports per preset");
  console.table(perPreset);
}

if (values.fix) await rewriteEach("fix", fixAll);
else if (values["fix-command"]) await rewriteEach("fix-command", fixByCommand);
else if (values.move) await rewriteEach("move", moveAll);
else await count();
