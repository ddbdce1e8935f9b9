import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { read } from "../support/lint.js";
import { node } from "../support/process.js";
import { type Files, ROOT, scratchFolder, workspace, writeFiles } from "../support/workspace.js";
import { configFile, ESLINT, eslint, placesIn } from "./eslint-process.js";
import { SHOP } from "./shop.js";

const REPORTS = [
  "cart.ts:10 east/public-methods-return-this",
  "cart.ts:14 east/allow-self-query",
  "cart.ts:6 east/public-methods-return-this",
  "till.ts:6 east/allow-self-query",
];

const CONFIG = configFile("recommended");
const SOURCES = Object.keys(SHOP);

function npm(cwd: string, command: string) {
  return execSync(`npm ${command}`, { cwd, encoding: "utf8", stdio: "pipe" });
}

/** The other packages come at the checkout's versions, which npm has cached. */
function install(folder: string, plugin: string) {
  const others = ["eslint", "typescript", "typescript-eslint", "jiti"].map(
    (name) => `${name}@${JSON.parse(read(ROOT, `node_modules/${name}/package.json`)).version}`,
  );
  writeFiles(folder, { "package.json": '{ "private": true, "type": "module" }' });
  npm(folder, `install --save-dev --prefer-offline --no-audit --no-fund "${plugin}" ${others.join(" ")}`);
}

describe("the packed tarball, installed outside the checkout", () => {
  let home: string;

  beforeAll(() => {
    home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "east-")));
    // Other tests are running from dist/, so it must not be built again.
    npm(ROOT, `pack --ignore-scripts --pack-destination "${home}"`);
    install(home, path.join(home, fs.readdirSync(home)[0]!));
  });

  afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

  function consumer(files: Files, compilerOptions?: object) {
    const folder = workspace({ ...SHOP, ...files }, compilerOptions);
    fs.symlinkSync(path.join(home, "node_modules"), path.join(folder, "node_modules"), "junction");
    return folder;
  }

  it.each([
    ["eslint.config.js", CONFIG],
    ["eslint.config.mjs", CONFIG],
    ["eslint.config.ts", CONFIG],
    [
      "eslint.config.cjs",
      CONFIG.replace(/import (.*) from (.*);/g, "const $1 = require($2);").replace(
        "export default",
        "module.exports =",
      ),
    ],
  ])("lints from %s", (name, text) => {
    // Registering the plugin beside a preset works only if both are the very same object.
    const folder = consumer({ [name]: text.replace("extends:", "plugins: { east }, $&") });
    expect(placesIn(eslint(folder, SOURCES))).toEqual(REPORTS);
  });

  it("type-checks inside defineConfig, from ESM and from CommonJS", () => {
    const text = `import east, { configs } from "eslint-plugin-east";
import { defineConfig } from "eslint/config";

export default defineConfig(
  east.configs.gradual,
  configs.kata,
  { plugins: { east }, extends: ["east/strict", east.configs.off], rules: { "east/no-train-wreck": "warn" } },
  // @ts-expect-error The presets are known by name.
  east.configs.lenient,
);
`;
    // Without `skipLibCheck`, so that declarations which import a package the user lacks are an error.
    const folder = consumer({ "esm.mts": text, "commonjs.cts": text }, { skipLibCheck: false, noEmit: true });
    expect(node(folder, ["node_modules/typescript/bin/tsc"])).toMatchObject({ status: 0, stdout: "" });
  });

  it("gives each rule a meta.docs.url that opens its installed page", () => {
    const script = `import { rules } from "eslint-plugin-east";
      console.log(JSON.stringify(Object.entries(rules).map(([name, rule]) => [name, rule.meta.docs.url])));`;
    const urls = JSON.parse(node(home, ["--input-type=module", "--eval", script]).stdout) as [string, string][];
    expect(urls).toHaveLength(14);
    for (const [name, url] of urls) {
      expect(fileURLToPath(url)).toBe(path.join(home, "node_modules/eslint-plugin-east/rules-docs", `${name}.md`));
      expect(fs.readFileSync(new URL(url), "utf8")).toMatch(new RegExp(`^# .*${name}`));
    }
  });

  it("runs its bin", () => {
    const folder = consumer({ "eslint.config.js": CONFIG });
    const bin = (args: string) => npm(folder, `exec --no -- eslint-plugin-east ${args}`);
    expect(bin("--version")).toBe(`${JSON.parse(read(ROOT, "package.json")).version}\n`);
    expect(bin("report")).toContain("Cart");
    writeFiles(folder, {
      "main.ts": `${SHOP["main.ts"]}if (cart.subtotal() > 400) cart.add({ cents: -50 });\n`,
    });
    expect(bin("move main.ts:8 --name discount")).toContain("main.ts:8 moved to Cart.");
  });

  it("loads nothing of the commands into ESLint", () => {
    const folder = consumer({
      "eslint.config.js": CONFIG,
      "register.js": 'import { register } from "node:module";\nregister("./hooks.js", import.meta.url);',
      "hooks.js": `import fs from "node:fs";
        export function load(url, context, next) {
          fs.appendFileSync("loaded.txt", url + "\\n");
          return next(url, context);
        }`,
    });
    expect(placesIn(eslint(folder, [], { NODE_OPTIONS: "--import ./register.js" }))).toEqual(REPORTS);
    const loaded = read(folder, "loaded.txt");
    expect(loaded).toContain("/eslint-plugin-east/dist/index.js");
    expect(loaded).not.toMatch(/\/eslint-plugin-east\/dist\/cli\/|\/node_modules\/diff\//);
  });

  const withEntry = (entry: string) => CONFIG.replace("extends:", `${entry}, $&`);

  it.each([
    [
      "a TypeScript file without type information",
      configFile("recommended", {}),
      "cart.ts",
      /needs type information, and .*cart\.ts has none.*projectService/,
    ],
    [
      "a file that ESLint's own parser reads",
      'import east from "eslint-plugin-east";\nexport default [east.configs.recommended];',
      "eslint.config.js",
      /needs type information, and .*eslint\.config\.js has none.*east\.configs\.off/,
    ],
    [
      "an unknown option",
      withEntry('rules: { "east/no-getter-decisions": ["error", { reports: "all" }] }'),
      "cart.ts",
      /east\/no-getter-decisions.*Unexpected property "reports"/s,
    ],
    [
      "a wrong value for an option",
      withEntry('rules: { "east/public-methods-return-this": ["error", { returns: "self" }] }'),
      "cart.ts",
      /east\/public-methods-return-this.*"self" should be equal to one of the allowed values/s,
    ],
    [
      "an unknown setting",
      withEntry('settings: { east: { value: ["Money"] } }'),
      "cart.ts",
      /settings\.east\.value is not a setting\. The settings are values, /,
    ],
    [
      "a setting of the wrong type",
      withEntry('settings: { east: { closedWorld: "yes" } }'),
      "cart.ts",
      /settings\.east\.closedWorld must be true or false, not "yes"/,
    ],
  ])("stops and names the cause for %s", (_name, config, file, cause) => {
    const { status, stderr } = node(consumer({ "eslint.config.js": config }), [ESLINT, file]);
    expect(stderr).toMatch(cause);
    expect(status).toBe(2);
  });
});

it("builds itself when installed from a git URL", () => {
  const clone = scratchFolder();
  execFileSync("git", ["clone", "--quiet", ROOT, clone], { stdio: "pipe" });
  const folder = workspace({ ...SHOP, "eslint.config.js": CONFIG });
  install(folder, `git+${pathToFileURL(clone).href}`);
  expect(placesIn(eslint(folder, []))).toEqual(REPORTS);
});
