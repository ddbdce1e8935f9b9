// One measured process: node bench-run.js FOLDER CONTENDER [EDITS]. Prints its figures as JSON.
import fs from "node:fs";
import path from "node:path";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";

const [cwd, contender, edits] = process.argv.slice(2);

async function configFor() {
  if (contender === "floor") return [];
  if (contender === "peer") return tseslint.configs.recommendedTypeCheckedOnly;
  const { default: east } = await import("../dist/index.js");
  return [east.configs[contender]];
}

const typed = {
  files: ["**/*.ts"],
  languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true, tsconfigRootDir: cwd } },
};
const overrideConfig = [...(await configFor()), typed];
const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig, allowInlineConfig: false });

function countOf(results) {
  const fatal = results.flatMap(({ messages }) => messages).find((message) => message.fatal);
  if (fatal) throw new Error(fatal.message);
  return results.reduce((sum, { messages }) => sum + messages.length, 0);
}

/** Types at the end of the largest file, as an editor would lint it. */
async function edit() {
  const files = fs.readdirSync(path.join(cwd, "src"), { recursive: true }).map((file) => path.join(cwd, "src", file));
  const [filePath] = files
    .filter((file) => file.endsWith(".ts"))
    .sort((a, b) => fs.statSync(b).size - fs.statSync(a).size);
  const text = fs.readFileSync(filePath, "utf8");
  const [times, heaps] = [[], []];
  for (let count = 1; count <= Number(edits); count += 1) {
    const start = performance.now();
    countOf(await eslint.lintText(`${text}\nexport const typed = ${count};\n`, { filePath }));
    times.push(performance.now() - start);
    if (count !== Math.ceil(edits / 5) && count !== Number(edits)) continue;
    globalThis.gc();
    heaps.push(process.memoryUsage().heapUsed);
  }
  const warm = times.slice(Math.ceil(edits / 5)).sort((a, b) => a - b);
  return { milliseconds: warm[Math.floor(warm.length / 2)], heapGrowth: heaps[1] - heaps[0] };
}

const figures = edits ? await edit() : { reports: countOf(await eslint.lintFiles(["src"])) };
console.log(JSON.stringify({ ...figures, peakKilobytes: process.resourceUsage().maxRSS }));
