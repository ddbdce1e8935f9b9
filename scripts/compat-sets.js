// Which versions `npm run compat` tries. They are read from package.json, so a range cannot outgrow its check.
import assert from "node:assert/strict";
import { execSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { writeJson } from "./corpus-packages.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const { name, version, peerDependencies, engines } = JSON.parse(fs.readFileSync(`${ROOT}/package.json`, "utf8"));

export function npm(cwd, command) {
  return execSync(`npm ${command}`, { cwd, encoding: "utf8", stdio: "pipe" });
}

/** Runs a shell command as a user would, without what `npm run` puts in the environment. `folders` lead the PATH. */
export function runIn(cwd, command, { statuses = [0], folders = [], variables = {} } = {}) {
  const isFromNpmRun = (name) => /^npm_(?!config_(?:registry|cache|userconfig)$)/.test(name);
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isFromNpmRun(name)));
  const env = { ...inherited, ...variables, PATH: [...folders, process.env.PATH].join(path.delimiter) };
  const { status, stdout, stderr } = spawnSync(command, {
    cwd,
    env,
    shell: true,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  assert.ok(statuses.includes(status), `${command} exited with ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** It lies outside the checkout, whose node_modules could make up for a missing package. */
export function scratchFolder() {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "east-")));
  process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
  return scratch;
}

export function packPlugin(folder) {
  npm(ROOT, "run build");
  npm(ROOT, `pack --ignore-scripts --pack-destination "${folder}"`);
  return path.join(folder, `${name}-${version}.tgz`);
}

/** Makes a repository of the checkout's files as they are now, with nothing installed or built. */
export function cloneCheckout(folder) {
  fs.rmSync(folder, { recursive: true, force: true });
  for (const file of runIn(ROOT, "git ls-files -z --cached --others --exclude-standard").split("\0")) {
    if (file && fs.existsSync(path.join(ROOT, file))) fs.cpSync(path.join(ROOT, file), path.join(folder, file));
  }
  runIn(folder, "git init && git add --all && git -c user.name=east -c user.email=east@example.com commit -m Clone");
  return folder;
}

/** The first (`0`) or last (`-1`) release in a range. */
function release(name, range, end) {
  const versions = [JSON.parse(npm(process.cwd(), `view "${name}@${range}" version --json`))].flat();
  return versions.sort((a, b) => a.localeCompare(b, "en", { numeric: true })).at(end);
}

function peersAt(end) {
  return Object.fromEntries(Object.entries(peerDependencies).map(([name, range]) => [name, release(name, range, end)]));
}

const BESIDE_7 = {
  end: -1,
  compiler: "@typescript/native",
  aliases: { typescript: "npm:@typescript/typescript6@^6", "@typescript/native": "npm:typescript@^7" },
};

/** `end` picks from each range, Node's included. `aliases` are installed over the peers. `backend` is typescript-eslint's. */
export const SETS = {
  oldest: { end: 0, compiler: "typescript" },
  newest: { end: -1, compiler: "typescript" },
  "typescript-7": BESIDE_7,
  native: { ...BESIDE_7, backend: "tsgo" },
};

function install(folder, devDependencies) {
  writeJson(path.join(folder, "package.json"), { private: true, type: "module", devDependencies });
  npm(folder, "install --strict-peer-deps --no-audit --no-fund");
}

/** Installs the set with the packed plugin, and gives the versions that must be loaded. */
export function installSet(folder, { end, aliases }, tarball) {
  const peers = peersAt(end);
  install(folder, {
    ...peers,
    ...aliases,
    "typescript-eslint": peers["@typescript-eslint/parser"],
    "vue-eslint-parser": "^10",
    "eslint-plugin-east": `file:${tarball}`,
  });
  return peers;
}

/** One Node of each major version in `engines`. */
export function installNodes(folder, { end }) {
  return engines.node.split("||").map((range) => installNode(folder, range.trim().replace(">=", "^"), end));
}

/** Each version is installed once. */
export function installNode(folder, range, end) {
  const version = release("node", range, end);
  const home = path.join(folder, `node-${version}`);
  if (!fs.existsSync(home)) install(home, { node: version });
  const binary = process.platform === "win32" ? "node.exe" : "node";
  return { version, binary: path.join(home, "node_modules/node/bin", binary) };
}
