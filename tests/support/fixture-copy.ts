import fs from "node:fs";
import path from "node:path";
import { node } from "./process.js";
import { linkPackages, ROOT, scratchFolder } from "./workspace.js";

interface VitestReport {
  testResults: { name: string; message: string; assertionResults: { fullName: string; status: string }[] }[];
}

/** A scratch copy of `fixtures/`, which compiles and can import the built plugin and vitest. */
export function copyOfFixtures() {
  const folder = scratchFolder();
  const filter = (source: string) => path.basename(source) !== "node_modules";
  fs.cpSync(path.join(ROOT, "fixtures"), folder, { recursive: true, filter });
  linkPackages(folder);
  fs.symlinkSync(path.join(ROOT, "node_modules/vitest"), path.join(folder, "node_modules/vitest"), "junction");
  return folder;
}

/** Runs the tests of a copy in a real vitest. Gives the names of those that passed, and of all else. */
export function runFixtureTests(folder: string) {
  const outputFile = path.join(scratchFolder(), "report.json");
  const vitest = path.join(ROOT, "node_modules/vitest/vitest.mjs");
  const flags = ["--no-isolate", "--maxWorkers=1", "--reporter=json", `--outputFile=${outputFile}`];
  const { stderr } = node(folder, [vitest, "run", ...flags]);
  if (!fs.existsSync(outputFile)) throw new Error(`vitest wrote no report:\n${stderr}`);
  const { testResults } = JSON.parse(fs.readFileSync(outputFile, "utf8")) as VitestReport;
  const tests = testResults.flatMap((file) => file.assertionResults);
  const unloaded = testResults.filter((file) => file.message !== "");
  return {
    passed: tests.filter((test) => test.status === "passed").map((test) => test.fullName),
    failed: [
      ...unloaded.map((file) => `${path.relative(folder, file.name)}: ${file.message}`),
      ...tests.filter((test) => test.status !== "passed").map((test) => test.fullName),
    ],
  };
}
