// npm run bench [-- --runs N] [--app FOLDER:SOURCE]... [corpus | beside | scale | edit | heap | against]...
//
// Whole processes, interleaved, as the median of their ratios to the floor: ESLint with the typed parser and no rule.
// --app measures an installed application of your own in place of the corpus.
// `against` compares with another build of the plugin, whose entry EAST_DIST names.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { layOut, PACKAGES } from "./corpus-packages.js";
import { generate, generateGuards } from "./generated-project.js";

const options = { runs: { type: "string", default: "5" }, app: { type: "string", multiple: true } };
const { values, positionals } = parseArgs({ allowPositionals: true, options });
const RUNS = Number(values.runs);
if (!Number.isInteger(RUNS) || RUNS < 1) throw new Error(`--runs must be a whole number above 0, not ${values.runs}.`);
const RUNNER = fileURLToPath(new URL("bench-run.js", import.meta.url));

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
const geometricMean = (numbers) => numbers.reduce((product, each) => product * each) ** (1 / numbers.length);
const round = (number) => Number(number.toFixed(2));

function measure(folder, contender, task, ...flags) {
  // The `eslint` command makes typescript-eslint build each program once; an editor does not.
  const env = { ...process.env, TSESTREE_SINGLE_RUN: String(task === "whole") };
  const start = performance.now();
  const [, cwd, source = "src"] = /^(.{2,}?)(?::(.*))?$/.exec(folder);
  const output = execFileSync(process.execPath, [...flags, RUNNER, path.resolve(cwd), contender, task, source], {
    env,
  });
  return { milliseconds: performance.now() - start, ...JSON.parse(output) };
}

const TIME = { title: "time", key: "milliseconds", unit: "floor (ms)", divisor: 1 };
const MEMORY = { title: "peak memory", key: "peakKilobytes", unit: "floor (MB)", divisor: 1024 };

function compare(folders, contenders, task, floor = "floor") {
  const runsIn = (folder) =>
    Array.from({ length: RUNS }, () =>
      Object.fromEntries([floor, ...contenders].map((each) => [each, measure(folder, each, task)])),
    );
  const results = folders.map((folder) => [path.basename(folder.replace(/(?<=..):.*/, "")), runsIn(folder)]);
  const byContender = (figureOf) => Object.fromEntries(contenders.map((each) => [each, round(figureOf(each))]));

  for (const { title, key, unit, divisor } of task === "whole" ? [TIME, MEMORY] : [TIME]) {
    const medianOf = (runs, contender) => median(runs.map((run) => run[contender][key]));
    // A shared machine drifts, so each run is divided by the floor that ran beside it.
    const ratioOf = (runs, contender) => median(runs.map((run) => run[contender][key] / run[floor][key]));
    const rows = results.map(([name, runs]) => [
      name,
      { [unit]: Math.round(medianOf(runs, floor) / divisor), ...byContender((each) => ratioOf(runs, each)) },
    ]);
    const mean = byContender((each) => geometricMean(results.map(([, runs]) => ratioOf(runs, each))));
    console.log(`${task}: ${title}`);
    console.table({ ...Object.fromEntries(rows), "geometric mean": mean });
  }
}

const corpus = () => values.app ?? PACKAGES.map((each) => layOut(each, "bench", { types: ["node"] }));

const SUITES = {
  corpus: () => compare(corpus(), ["idle", "one typed rule", "essential", "recommended", "strict"], "whole"),
  beside: () => compare(corpus(), ["peer + essential", "peer + recommended"], "whole", "peer"),
  scale() {
    const folders = ["private", "public"].flatMap((fields) => [generate(300, fields), generate(3000, fields)]);
    compare([...folders, generateGuards(400), generateGuards(4000)], ["idle", "essential", "strict"], "whole");
  },
  edit() {
    compare(corpus(), ["strict", "peer"], "edit-any");
    compare(corpus(), ["strict"], "edit-largest");
    compare([generate(3000, "private")], ["strict"], "edit-any");
  },
  against() {
    if (!process.env.EAST_DIST) return console.log("Set EAST_DIST to the `dist/index.js` of another build.");
    const folders = values.app ?? [generate(3000, "private")];
    for (const task of ["whole", "keystroke"]) compare(folders, ["strict"], task, "other strict");
  },
  heap() {
    const folder = corpus().find((each) => each.endsWith("query-core"));
    // Machine code lives in the heap too, and V8 goes on making and dropping it for thousands of edits.
    const flags = ["--expose-gc", "--no-opt", "--no-maglev", "--no-flush-bytecode"];
    const growthOf = (each) => round(measure(folder, each, "heap", ...flags).heapGrowth / 2 ** 20);
    console.table({ "MB grown in 500 edits": { floor: growthOf("floor"), strict: growthOf("strict") } });
  },
};

for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  if (!Object.hasOwn(SUITES, name)) throw new Error(`The suites are ${Object.keys(SUITES).join(", ")}.`);
  console.log(`\n== ${name}`);
  SUITES[name]();
}
