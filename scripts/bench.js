// npm run bench [-- --runs N] [--closed] [corpus | scale | edit | heap]...
//
// Whole processes, interleaved, as ratios of medians to the floor: ESLint with the typed parser and no rule.
import { execFileSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { layOut, PACKAGES, writeJson } from "./corpus-packages.js";
import { generate } from "./generated-project.js";

const options = { runs: { type: "string", default: "5" }, closed: { type: "boolean" } };
const { values, positionals } = parseArgs({ allowPositionals: true, options });
const RUNNER = fileURLToPath(new URL("bench-run.js", import.meta.url));

const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
const round = (number) => Number(number.toFixed(2));

function measure(folder, contender, edits) {
  // The `eslint` command makes typescript-eslint build each program once; an editor does not.
  const env = { ...process.env, TSESTREE_SINGLE_RUN: String(!edits) };
  const start = performance.now();
  const output = execFileSync(
    process.execPath,
    ["--expose-gc", RUNNER, folder, contender, ...(edits ? [String(edits)] : [])],
    { env },
  );
  return { milliseconds: performance.now() - start, ...JSON.parse(output) };
}

function compare(folders, contenders, edits) {
  const [time, memory] = [{}, {}];
  for (const folder of folders) {
    const runs = Array.from({ length: Number(values.runs) }, () =>
      ["floor", ...contenders].map((each) => measure(folder, each, edits)),
    );
    const row = (key, unit, divisor) => {
      const [floor, ...others] = runs[0].map((_, index) => median(runs.map((run) => run[index][key])));
      return {
        [unit]: Math.round(floor / divisor),
        ...Object.fromEntries(contenders.map((each, index) => [each, round(others[index] / floor)])),
      };
    };
    time[path.basename(folder)] = row("milliseconds", "floor (ms)", 1);
    memory[path.basename(folder)] = row("peakKilobytes", "floor (MB)", 1024);
  }
  for (const [title, table] of Object.entries(edits ? { time } : { time, "peak memory": memory })) {
    const rows = Object.values(table);
    const meanOf = (each) => round(rows.reduce((product, row) => product * row[each], 1) ** (1 / rows.length));
    console.log(title);
    console.table({ ...table, "geometric mean": Object.fromEntries(contenders.map((each) => [each, meanOf(each)])) });
  }
}

/** With --closed the packages count as applications, so that every fix has to be proved. */
function corpus() {
  const folders = PACKAGES.map((each) => layOut(each, "bench"));
  if (values.closed) for (const folder of folders) writeJson(path.join(folder, "package.json"), { private: true });
  return folders;
}

const SUITES = {
  corpus: () => compare(corpus(), ["recommended", "strict", "peer"]),
  scale: () => compare([generate(300), generate(3000)], ["strict"]),
  edit: () => compare([...corpus(), generate(3000)], ["strict"], 25),
  heap() {
    const folder = corpus().find((each) => each.endsWith("query-core"));
    const growth = ["floor", "strict"].map((each) => [each, round(measure(folder, each, 500).heapGrowth / 2 ** 20)]);
    console.table({ "MB grown from edit 100 to 500": Object.fromEntries(growth) });
  },
};

for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  if (!Object.hasOwn(SUITES, name)) throw new Error(`The suites are ${Object.keys(SUITES).join(", ")}.`);
  console.log(`\n== ${name}`);
  SUITES[name]();
}
