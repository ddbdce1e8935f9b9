// Follows the install instructions of the README and the recipes, as they are printed, from a fresh clone.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { cloneCheckout, installNode, npm, runIn } from "./compat-sets.js";
import { writeJson } from "./corpus-packages.js";
import { follow, sectionOf } from "./recipes-page.js";

const README = fs.readFileSync(new URL("../README.md", import.meta.url), "utf8");
const [, TARBALL = "", CONFIG = ""] = /^(```sh\n.*?^```)\s+(```js\n.*?^```)/ms.exec(README);

const MAIN = `class Door {
  private open = true;
  isOpen() { return this.open; }
  shut() { this.open = false; }
}
export const leave = (door: Door) => { if (door.isOpen()) door.shut(); };
`;

/** The oldest npm that comes with a supported Node, and the newest. */
const NPM = [
  { npm: "10.8.2", node: "^20" },
  { npm: "latest", node: "^24" },
];

export function tryInstalls(scratch) {
  for (const versions of NPM) {
    const tools = path.join(scratch, `npm-${versions.npm}`);
    writeJson(path.join(tools, "package.json"), { private: true });
    npm(tools, `install --no-audit --no-fund npm@${versions.npm}`);
    const folders = [
      path.dirname(installNode(scratch, versions.node, -1).binary),
      path.join(tools, "node_modules/.bin"),
    ];
    for (const [name, steps] of Object.entries({ tarball: TARBALL, git: sectionOf("From a git URL") })) {
      const folder = path.join(tools, name, "project");
      const run = (command, statuses) => runIn(folder, command, { statuses, folders });
      writeJson(path.join(folder, "package.json"), { private: true });
      writeJson(path.join(folder, "tsconfig.json"), { include: ["src"] });
      fs.mkdirSync(path.join(folder, "src"));
      fs.writeFileSync(path.join(folder, "src/main.ts"), MAIN);
      follow(`${steps}\n${CONFIG}`, { folder, run, clone: cloneCheckout(path.join(tools, name, "clone")) });
      assert.match(run("npx eslint src", [1]), /east\/no-getter-decisions/);
      console.log(`ok      install: by ${name} with npm ${run("npm --version").trim()}`);
    }
  }
}
