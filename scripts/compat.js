// Tries the packed plugin with the versions at the ends of its peer ranges.
//
//   npm run compat                     every set, on each Node that package.json names, and then `install`
//   npm run compat -- oldest newest    these sets, on this Node
//   npm run compat -- install          the install instructions, on the oldest and newest npm
import assert from "node:assert/strict";
import path from "node:path";
import { tryInstalls } from "./compat-install.js";
import { installNodes, installSet, packPlugin, scratchFolder, SETS } from "./compat-sets.js";
import { trial } from "./compat-trial.js";

const THIS_NODE = { version: process.versions.node, binary: process.execPath };

const ALL = [...Object.keys(SETS), "install"];

const named = process.argv.slice(2);
const unknown = named.find((name) => !ALL.includes(name));
if (unknown !== undefined) {
  console.error(`Unknown set "${unknown}". The sets are ${ALL.join(", ")}.`);
  process.exit(2);
}

const scratch = scratchFolder();
const tarball = packPlugin(scratch);

let first, firstFixes;
for (const name of named.length > 0 ? named : ALL) {
  if (name === "install") {
    tryInstalls(scratch);
    continue;
  }
  const set = SETS[name];
  const home = path.join(scratch, name);
  const peers = installSet(home, set, tarball);
  for (const node of named.length > 0 ? [THIS_NODE] : installNodes(scratch, set)) {
    try {
      const { versions, outcome, fixes } = trial({ ...set, home, node, peers });
      assert.deepEqual(outcome, (first ??= outcome));
      if (!set.backend) assert.deepEqual(fixes, (firstFixes ??= fixes));
      const list = Object.entries(versions).map((entry) => entry.join(" "));
      console.log(`ok      ${name}: ${list.join(", ")} (${outcome.reports.length} reports)`);
    } catch (error) {
      if (!(error instanceof assert.AssertionError)) throw error;
      console.error(`FAILED  ${name} on Node ${node.version}\n${error.stack}`);
      process.exitCode = 1;
    }
  }
}
