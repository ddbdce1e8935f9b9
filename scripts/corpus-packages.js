// Installs the pinned real packages, and lays each out as a project of its own under .corpus/.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const CORPUS = fileURLToPath(new URL("../.corpus", import.meta.url));

export const PACKAGES = [
  { name: "rxjs", module: "rxjs", version: "7.8.2" },
  { name: "query-core", module: "@tanstack/query-core", version: "5.108.8" },
  { name: "lumino", module: "@lumino/widgets", version: "2.11.0", options: { strictPropertyInitialization: false } },
  { name: "bson", module: "bson", version: "7.4.0" },
];

const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "preserve",
  useDefineForClassFields: false,
  lib: ["esnext", "dom"],
  types: [],
  skipLibCheck: true,
  noEmit: true,
};

export function writeJson(file, value) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, `${JSON.stringify(value, undefined, 2)}\n`);
}

function install() {
  const isInstalled = ({ module, version }) => {
    const manifest = path.join(CORPUS, "node_modules", module, "package.json");
    return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, "utf8")).version === version;
  };
  if (PACKAGES.every(isInstalled)) return;
  const dependencies = Object.fromEntries(PACKAGES.map(({ module, version }) => [module, version]));
  writeJson(path.join(CORPUS, "package.json"), { private: true, dependencies });
  execSync("npm install --ignore-scripts --no-audit --no-fund", {
    cwd: CORPUS,
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/** A fresh copy of the package's sources outside `node_modules`, where they would count as a library. */
export function layOut({ name, module, options }, group, moreOptions = {}) {
  install();
  const folder = path.join(CORPUS, group, name);
  fs.rmSync(folder, { recursive: true, force: true });
  const filter = (file) => !/tsconfig[^/\\]*\.json$|\.js$/.test(file);
  fs.cpSync(path.join(CORPUS, "node_modules", module, "src"), path.join(folder, "src"), { recursive: true, filter });
  // All four are published, so their exported classes have users that the analysis cannot see.
  writeJson(path.join(folder, "package.json"), { name, exports: "./src/index.ts" });
  writeJson(path.join(folder, "tsconfig.json"), {
    compilerOptions: { ...COMPILER_OPTIONS, ...options, ...moreOptions },
    include: ["src"],
  });
  return folder;
}
