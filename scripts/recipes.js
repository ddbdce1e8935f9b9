// Makes each kind of project with its official generator, and tries its recipe from docs/recipes.md.
//
//   npm run recipes                              every project
//   npm run recipes -- --keep FOLDER vue next    these, generated once in that folder and used again
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { cloneCheckout, installNode, npm, runIn as runWith, scratchFolder } from "./compat-sets.js";
import { follow, sectionOf } from "./recipes-page.js";
import { PROJECTS } from "./recipes-projects.js";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { keep: { type: "string" } } });
const unknown = positionals.find((name) => !Object.hasOwn(PROJECTS, name));
if (unknown !== undefined) {
  console.error(`Unknown project "${unknown}". The projects are ${Object.keys(PROJECTS).join(", ")}.`);
  process.exit(2);
}

const scratch = scratchFolder();
const clone = cloneCheckout(path.join(scratch, "clone"));
const home = path.resolve(values.keep ?? scratch);

// Some generators need a newer Node than the plugin does.
const tools = path.join(home, "tools");
const node = installNode(tools, "^24", -1);
npm(tools, "install --prefix . --ignore-scripts --no-audit --no-fund pnpm");
const folders = [path.dirname(node.binary), path.join(tools, "node_modules/.bin")];
const NO_TELEMETRY = { NG_CLI_ANALYTICS: "false", NEXT_TELEMETRY_DISABLED: "1" };
const NO_SCRIPTS = { ...NO_TELEMETRY, npm_config_ignore_scripts: "true", pnpm_config_ignore_scripts: "true" };

function runIn(cwd, command, statuses) {
  // The clone's own script builds the plugin. No other package's scripts are needed.
  return runWith(cwd, command, { statuses, folders, variables: command.includes(clone) ? NO_TELEMETRY : NO_SCRIPTS });
}

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

/** The project as its generator made it. Git's index remembers that state for the next run. */
function generated(name, { generate, files = {}, prepare = ["npm install"] }) {
  const folder = path.join(home, name, "project");
  if (fs.existsSync(path.join(folder, ".git/index"))) {
    runIn(folder, "git checkout . && git clean -fd");
    return folder;
  }
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  runIn(path.dirname(folder), generate);
  write(folder, files);
  for (const command of [...prepare, "git init"]) runIn(folder, command);
  write(folder, { ".git/info/exclude": "node_modules\n" });
  runIn(folder, "git add --all");
  return folder;
}

/** Throws at the first thing that is wrong, and otherwise says what happened. */
function trial(folder, { sections, paths = ".", earned = [], plant, typeCheck }) {
  const run = (...args) => runIn(folder, ...args);
  const lint = (flags = "") =>
    JSON.parse(run(`npx eslint ${paths} --format json ${flags}`, [0, 1])).flatMap(({ filePath, messages }) => {
      const file = path.relative(folder, filePath).replaceAll(path.sep, "/");
      for (const { fatal, message } of messages) assert.ok(!fatal, `${file}: ${message}`);
      const ours = messages.filter(({ ruleId }) => ruleId?.startsWith("east/"));
      return ours.map(({ line, ruleId }) => `${file}:${line} ${ruleId.slice("east/".length)}`);
    });

  for (const heading of ["Pack the plugin", ...sections]) follow(sectionOf(heading), { folder, run, clone });
  const untouched = lint();
  const noise = untouched.filter((report) => !earned.includes(report.replace(/:\d+/, "")));
  assert.deepEqual(noise, []);

  write(folder, plant);
  run(typeCheck);
  const reports = lint();
  const [file, text] = Object.entries(plant).find(([, each]) => each.includes("// planted"));
  const planted = `${file}:${text.slice(0, text.indexOf("// planted")).split("\n").length}`;
  assert.ok(reports.includes(`${planted} no-getter-decisions`), `${planted} is not among\n${reports.join("\n")}`);
  const counted = JSON.parse(run("npx eslint-plugin-east report --format json")).reports;
  assert.deepEqual(counted.map(({ file, line, rule }) => `${file}:${line} ${rule}`).sort(), reports.toSorted());

  const fixed = reports.length - lint("--fix").length;
  const [edits, moves] = ["fix", "move"].map(
    (name) => /^\d+ .*/m.exec(run(`npx eslint-plugin-east ${name} --write`))?.[0],
  );
  run(typeCheck);
  return `${untouched.length} reports untouched, ${reports.length} with the planted code, ${fixed} gone after --fix; ${edits}; ${moves}`;
}

for (const name of positionals.length > 0 ? positionals : Object.keys(PROJECTS)) {
  try {
    console.log(`ok      ${name}: ${trial(generated(name, PROJECTS[name]), PROJECTS[name])}`);
  } catch (error) {
    if (!(error instanceof assert.AssertionError)) throw error;
    console.error(`FAILED  ${name}\n${error.stack}`);
    process.exitCode = 1;
  }
}
