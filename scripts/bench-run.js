// One measured process: node bench-run.js FOLDER CONTENDER TASK [SOURCE]. Prints its figures as JSON.
import fs from "node:fs";
import path from "node:path";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";

const [cwd, contender, task, source = "src"] = process.argv.slice(2);

// A whole run stands for the plain `eslint` command, which the plugin knows by its path.
if (task === "whole") process.argv[1] = "node_modules/eslint/bin/eslint.js";

const EDITS = 20;

/** As an application, whose exported classes get fixes that have to be proved. */
async function preset(name, entry = "../dist/index.js") {
  const { configs } = await import(entry);
  return [configs[name], { settings: { east: { closedWorld: true } } }];
}

const CONTENDERS = {
  floor: () => [],
  // What ESLint itself spends as soon as any rule is on.
  idle: () => [{ plugins: { idle: { rules: { idle: { create: () => ({}) } } } }, rules: { "idle/idle": "error" } }],
  // What it costs to start the checker, as any typed rule does.
  "one typed rule": () => [{ plugins: { peer: tseslint.plugin }, rules: { "peer/no-floating-promises": "error" } }],
  essential: () => preset("essential"),
  recommended: () => preset("recommended"),
  strict: () => preset("strict"),
  "other strict": () => preset("strict", process.env.EAST_DIST),
  peer: () => tseslint.configs.recommendedTypeCheckedOnly,
  "peer + essential": async () => [...CONTENDERS.peer(), ...(await preset("essential"))],
  "peer + recommended": async () => [...CONTENDERS.peer(), ...(await preset("recommended"))],
};

const typed = {
  files: ["**/*.{ts,tsx}"],
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true, tsconfigRootDir: cwd } },
};
const overrideConfig = [...(await CONTENDERS[contender]()), typed, { ignores: ["**/*.{js,jsx,mjs,cjs}"] }];
const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig, allowInlineConfig: false });

function countOf(results) {
  const fatal = results.flatMap(({ messages }) => messages).find((message) => message.fatal);
  if (fatal) throw new Error(fatal.message);
  return results.reduce((sum, { messages }) => sum + messages.length, 0);
}

/** So many files, evenly spread from the largest to the smallest. */
function sampleOfFiles(count) {
  const files = fs.readdirSync(path.join(cwd, source), { recursive: true }).map((file) => path.join(cwd, source, file));
  const bySize = files.filter((file) => file.endsWith(".ts")).sort((a, b) => fs.statSync(b).size - fs.statSync(a).size);
  return Array.from({ length: count }, (_, index) => bySize[Math.floor((index * bySize.length) / count)]);
}

let edits = 0;

/** Adds a line to each file in turn and lints it, as an editor would. Gives the mean time. */
async function edit(files) {
  const start = performance.now();
  for (const filePath of files) {
    const text = `${fs.readFileSync(filePath, "utf8")}\nexport const typed = ${(edits += 1)};\n`;
    countOf(await eslint.lintText(text, { filePath }));
  }
  return (performance.now() - start) / files.length;
}

async function editWhenWarm(files) {
  await edit(files);
  return { milliseconds: await edit(files) };
}

/** Types into a method of each file that has a report with an edit. Gives the median time of a keystroke. */
async function type(files) {
  const times = [];
  for (const filePath of files) {
    const text = fs.readFileSync(filePath, "utf8");
    const [{ messages }] = await eslint.lintText(text, { filePath });
    const hasEdit = ({ fix, suggestions = [] }) =>
      fix ?? suggestions.some(({ messageId }) => /^(hide|returnThis)$/.test(messageId));
    const body = /^ +(?:public )?\w+\(.*\): \w+ \{$/m.exec(text);
    if (!body || !messages.some(hasEdit)) continue;
    const at = body.index + body[0].length;
    for (let keys = 1; keys <= 5; keys += 1) {
      const start = performance.now();
      countOf(await eslint.lintText(`${text.slice(0, at)} void ${"1".repeat(keys)};${text.slice(at)}`, { filePath }));
      times.push(performance.now() - start);
    }
    await eslint.lintText(text, { filePath });
  }
  return { milliseconds: times.sort((a, b) => a - b)[times.length >> 1] };
}

async function heapAfter(files) {
  await edit(files);
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const TASKS = {
  whole: async () => ({ reports: countOf(await eslint.lintFiles([source])) }),
  "edit-any": () => editWhenWarm(sampleOfFiles(EDITS)),
  "edit-largest": () => editWhenWarm(Array(EDITS).fill(sampleOfFiles(1)[0])),
  keystroke: () => type(sampleOfFiles(2 * EDITS)),
  async heap() {
    const rounds = (count) =>
      Array(count / EDITS)
        .fill(sampleOfFiles(EDITS))
        .flat();
    const before = await heapAfter(rounds(200));
    return { heapGrowth: (await heapAfter(rounds(500))) - before };
  },
};

console.log(JSON.stringify({ ...(await TASKS[task]()), peakKilobytes: process.resourceUsage().maxRSS }));
