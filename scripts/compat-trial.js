// Lints, fixes, moves, compiles and runs the project with one installed set of versions and one Node.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { COMPONENT, GAUGE, layOutProject } from "./compat-project.js";

const LOADED = new URL("compat-loaded.js", import.meta.url).href;
const LIST_MOVIES = `import("./dist/src/movie-lister/main.js").then((main) => main.listMovies("Akira Kurosawa", console.log))`;

/**
 * Throws at the first thing that is wrong. Gives the versions that ran, an `outcome` that all trials must share, and the
 * `fixes` that all but the native backend must share.
 */
export function trial({ home, node, peers, compiler, backend }) {
  const cwd = path.join(home, "project");
  const installed = (file) => path.join(home, "node_modules", file);
  const read = (file) => fs.readFileSync(path.join(cwd, file), "utf8");
  const run = (status, ...args) => {
    const result = spawnSync(node.binary, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
    assert.ok(
      result.status === status,
      `${args.join(" ")} exited with ${result.status}\n${result.stdout}${result.stderr}`,
    );
    return result.stdout;
  };
  const eslint = (...args) => run(1, "--import", LOADED, installed("eslint/bin/eslint.js"), "src", ...args);
  const tsc = (...args) => run(0, installed(`${compiler}/bin/tsc`), ...args);
  const sources = () => {
    const names = fs.readdirSync(path.join(cwd, "src"), { recursive: true }).filter((name) => path.extname(name));
    return Object.fromEntries(names.map((name) => [name, read(path.join("src", name))]));
  };

  layOutProject(cwd, backend);
  const reports = reportsIn(eslint("--format", "json"), cwd);
  const versions = { node: node.version, ...peers };
  const loaded = JSON.parse(read("loaded.json"));
  const compiledBy = tsc("--version").replace("Version", "").trim();
  for (const [name, version] of Object.entries(versions)) {
    const wanted = backend && name === "typescript" ? [version, compiledBy] : [version];
    assert.deepEqual(loaded[name]?.sort(), wanted, `Wanted ${name} ${wanted}, but ESLint loaded ${loaded[name]}.`);
  }
  assert.deepEqual(underlinesIn(reports, "src/gauge.ts", GAUGE), [
    "12 east/break-rules-sparingly reset",
    "21 east/break-rules-sparingly isFull",
  ]);
  assert.deepEqual(underlinesIn(reports, "src/vue/basket.vue", COMPONENT), [
    "11 east/allow-self-query itemCount",
    "15 east/public-methods-return-this caption",
    "27 east/no-getter-decisions account.isOverdrawn()",
  ]);

  const command = (...args) => run(0, installed("eslint-plugin-east/dist/cli/bin.js"), ...args);
  const summary = JSON.parse(command("report", "src", "--format", "json"));
  assert.equal(summary.reports.length, reports.length);

  eslint("--fix");
  assert.equal(read("src/vue/basket.vue"), COMPONENT.replace("itemCount(): number", "private $&"));
  assert.doesNotMatch(read("src/vue/account.ts"), /private holder/);
  // The native backend cannot try an edit, so it leaves this one to the command.
  const isFixed = () => /this\.movies\.push\(movie\);\s+return this;/.test(read("src/movie-lister/catalogue.ts"));
  assert.equal(isFixed(), !backend);
  tsc("--noEmit");
  const fixed = sources();

  const edits = command("fix", "src", "--write");
  assert.ok(isFixed());
  const moves = command("move", "src", "--write");
  assert.match(moves, /movie-lister\.ts:\d+ moved to Listing\./);
  tsc();
  assert.equal(run(0, "--eval", LIST_MOVIES), "1. Rashomon\n2. Ikiru\n");

  return {
    versions: { ...versions, tsc: compiledBy },
    outcome: { reports: reports.map(placeOf), summary, moves, moved: sources() },
    fixes: { reports, fixed, edits },
  };
}

const placeOf = ({ file, line, column, endColumn, message }) => ({ file, line, column, endColumn, message });

function reportsIn(json, cwd) {
  return JSON.parse(json)
    .sort((a, b) => a.filePath.localeCompare(b.filePath))
    .flatMap(({ filePath, messages }) =>
      messages.map(({ fatal, ruleId, line, column, endColumn, message, fix, suggestions = [] }) => {
        const file = path.relative(cwd, filePath).replaceAll(path.sep, "/");
        assert.ok(!fatal, `${file}: ${message}`);
        return { file, ruleId, line, column, endColumn, message, fix, suggested: suggestions.map((each) => each.fix) };
      }),
    );
}

function underlinesIn(reports, name, text) {
  const lines = text.split("\n");
  return reports
    .filter(({ file }) => file === name)
    .map(
      ({ line, ruleId, column, endColumn }) => `${line} ${ruleId} ${lines[line - 1].slice(column - 1, endColumn - 1)}`,
    )
    .sort();
}
