// One measured process: node bench-run.js FOLDER CONTENDER [TASK]. Prints its figures as JSON.
import fs from "node:fs";
import path from "node:path";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";

const [cwd, contender, task = "whole"] = process.argv.slice(2);
const EDITS = 30;

async function configFor() {
  if (contender === "floor") return [];
  if (contender === "peer") return tseslint.configs.recommendedTypeCheckedOnly;
  if (contender === "idle") return [{ plugins: { idle: { rules: { idle: { create: () => ({}) } } } }, rules: { "idle/idle": "error" } }];
  const { default: east } = await import("../dist/index.js");
  return [east.configs[contender]];
}

const withTypes = {
  files: ["**/*.ts"],
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true, tsconfigRootDir: cwd } },
};
const overrideConfig = [...(await configFor()), withTypes];
const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig, allowInlineConfig: false });

function countOf(results) {
  const fatal = results.flatMap(({ messages }) => messages).find((message) => message.fatal);
  if (fatal) throw new Error(fatal.message);
  return results.reduce((sum, { messages }) => sum + messages.length, 0);
}

/** From the largest down. */
function sourceFiles() {
  const files = fs.readdirSync(path.join(cwd, "src"), { recursive: true }).map((file) => path.join(cwd, "src", file));
  return files.filter((file) => file.endsWith(".ts")).sort((a, b) => fs.statSync(b).size - fs.statSync(a).size);
}

let typed = 0;

/** Changes the end of a file and lints it, as an editor would. Gives the time that took. */
async function edit(filePath) {
  const text = `${fs.readFileSync(filePath, "utf8")}\nexport const typed = ${(typed += 1)};\n`;
  const start = performance.now();
  countOf(await eslint.lintText(text, { filePath }));
  return performance.now() - start;
}

async function meanOfEdits(files) {
  let sum = 0;
  for (const file of files) sum += await edit(file);
  return sum / files.length;
}

/** The first round of edits warms the process up. */
async function editTwice(files) {
  await meanOfEdits(files);
  return { milliseconds: await meanOfEdits(files) };
}

async function heapAfterEdits(files) {
  await meanOfEdits(files);
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const times = (count, pick) => Array.from({ length: count }, (_, index) => pick(index / count));
const largest = (count) => Array(count).fill(sourceFiles()[0]);

const TASKS = {
  whole: async () => ({ reports: countOf(await eslint.lintFiles(["src"])) }),
  "edit-any"() {
    const files = sourceFiles();
    return editTwice(times(EDITS, (share) => files[Math.floor((share + 0.5 / EDITS) * files.length)]));
  },
  "edit-largest": () => editTwice(largest(EDITS)),
  async heap() {
    const heaps = [];
    for (let round = 0; round < 2; round += 1) heaps.push(await heapAfterEdits(largest(500)));
    return { heapGrowth: heaps[1] - heaps[0] };
  },
};

console.log(JSON.stringify({ ...(await TASKS[task]()), peakKilobytes: process.resourceUsage().maxRSS }));
