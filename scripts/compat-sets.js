// Which versions `npm run compat` tries. They are read from package.json, so a range cannot outgrow its check.
import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { writeJson } from "./corpus-packages.js";

const { peerDependencies, engines } = JSON.parse(fs.readFileSync(new URL("../package.json", import.meta.url), "utf8"));

export function npm(cwd, command) {
  return execSync(`npm ${command}`, { cwd, encoding: "utf8", stdio: "pipe" });
}

/** Packs the plugin into a scratch folder outside the checkout, whose node_modules could make up for a missing package. */
export function packPlugin() {
  const root = fileURLToPath(new URL("..", import.meta.url));
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "east-")));
  process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
  npm(root, "run build");
  npm(root, `pack --ignore-scripts --pack-destination "${scratch}"`);
  return { scratch, tarball: path.join(scratch, fs.readdirSync(scratch)[0]) };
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
