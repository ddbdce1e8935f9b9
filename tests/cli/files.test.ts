import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { command } from "../support/command.js";
import { read } from "../support/lint.js";
import { node } from "../support/process.js";
import { linkPackages, ROOT, scratchFolder, workspace, writeFiles } from "../support/workspace.js";

const DOOR = `export class Door {
  isOpen() {
    return true;
  }

  shut() {}
}
`;

const asking = (from = "./door.js") => `import { Door } from "${from}";

const door = new Door();
if (door.isOpen()) door.shut();
`;

const FILES = { "src/door.ts": DOOR, "src/main.ts": asking() };
const BROKEN = 'throw new Error("This config was loaded.");';

const typed = (files: string, parserOptions = "{ projectService: true }") =>
  `{ ...east.configs.recommended, files: ["${files}"], languageOptions: { parser, parserOptions: ${parserOptions} } }`;

const configOf = (...entries: string[]) =>
  `import east from "eslint-plugin-east";\nimport parser from "@typescript-eslint/parser";\nexport default [${entries.join(", ")}];\n`;

function project(files: object, ...entries: string[]) {
  return linkPackages(workspace({ ...FILES, "eslint.config.js": configOf(...entries), ...files }));
}

/** The places of the decisions, and what else the command said. */
async function report(cwd: string, ...paths: string[]) {
  const { status, stdout, stderr } = await command(cwd, "report", "--format=json", ...paths);
  expect(status, stderr).toBe(0);
  const { reports } = JSON.parse(stdout) as { reports: { rule: string; file: string; line: number }[] };
  const decisions = reports.filter(({ rule }) => rule === "no-getter-decisions");
  return { decisions: decisions.map(({ file, line }) => `${file}:${line}`), stderr };
}

const FOUND = { decisions: ["src/main.ts:4"], stderr: "" };

describe("the commands see the files that ESLint sees", () => {
  it("a file, and not the blocks that its processor adds", async () => {
    const processor = `{
      preprocess: (text) => [text, { filename: "template.html", text: "<p></p>" }, { filename: "script.ts", text: "1" }],
      postprocess: (messages) => messages.flat(),
    }`;
    const folder = project(
      {},
      typed("**/*.ts"),
      `{ files: ["src/*.ts"], processor: ${processor} }`,
      '{ files: ["**/*.html"] }',
    );
    expect(await report(folder)).toEqual(FOUND);
    expect((await command(folder, "move")).stdout).toContain("1 moved, 0 declined");
  });

  it.each([
    ["that loads the plugin", configOf(typed("**/*.ts"), '{ ignores: ["examples/"] }')],
    ["that does not", 'export default [{ ignores: ["examples"] }];'],
  ])("no folder that is ignored by a config %s, nor the configs in it", async (_, config) => {
    const ignored = { "examples/eslint.config.js": BROKEN, "examples/main.ts": asking("../src/door.js") };
    expect(await report(project({ ...ignored, "eslint.config.js": config }))).toEqual(FOUND);
  });

  it("any extension that the config names, and folders whose names start with a dot or look like globs", async () => {
    const files = {
      "src/[id]/(page).astro": asking("../door.js"),
      "src/.hidden/main.ts": asking("../door.js"),
      "tsconfig.json": '{ "include": ["src", "src/.hidden/*"] }',
    };
    const folder = project(
      files,
      typed("**/*.{ts,astro}", '{ projectService: true, extraFileExtensions: [".astro"] }'),
    );
    expect((await report(folder)).decisions).toEqual([
      "src/.hidden/main.ts:4",
      "src/[id]/(page).astro:4",
      "src/main.ts:4",
    ]);
    expect((await report(folder, "src/[id]")).decisions).toEqual(["src/[id]/(page).astro:4"]);
  });

  it("the packages' configs, where the root has none", async () => {
    const inPackage = { "app/door.ts": DOOR, "app/main.ts": asking(), "app/old/eslint.config.js": BROKEN };
    const config = configOf(typed("*.ts"), '{ ignores: ["old"] }');
    const folder = linkPackages(workspace({ ...FILES, ...inPackage, "app/eslint.config.js": config }));
    expect(await report(folder)).toEqual({ decisions: ["app/main.ts:4"], stderr: "" });
  });

  it("a project with only a jsconfig.json", async () => {
    const folder = scratchFolder();
    writeFiles(folder, { "jsconfig.json": "{}", "src/door.js": DOOR, "src/main.js": asking() });
    expect(await report(folder)).toEqual({ decisions: ["src/main.js:4"], stderr: "" });
  });

  it("a script with a shebang, which stays its first line", async () => {
    const shebang = "#!/usr/bin/env node\n";
    const script = `import { log } from "./log.js";\n${asking().replace("door.shut()", "{ door.shut(); log(); }")}`;
    const files = { "door.ts": shebang + DOOR, "main.ts": shebang + script, "log.ts": "export function log() {}\n" };
    const folder = workspace(files);
    expect((await command(folder, "move", "main.ts:6", "--name", "close", "--write")).stdout).toContain(
      "1 moved, 0 declined",
    );
    expect(read(folder, "door.ts")).toMatch(/^#!\/usr\/bin\/env node\n+import \{ log \}/);
    expect(read(folder, "main.ts")).toMatch(/^#!\/usr\/bin\/env node\nimport \{ Door \}/);
  });
});

it("leaves ESLint's cache alone", async () => {
  const folder = project({ ".eslintcache": "[]" }, typed("**/*.ts"));
  expect(await report(folder)).toEqual(FOUND);
  expect(read(folder, ".eslintcache")).toBe("[]");
});

describe("a config that gives the plugin none of the files", () => {
  const REMARK = /^eslint\.config\.[jt]s loads the plugin, but its `files` cover none of these.*\n$/;

  it("is remarked on, also where a shared config loads the plugin", async () => {
    const files = {
      "shared.js": configOf(typed("app/**/*.ts")),
      "eslint.config.js": 'export { default } from "./shared.js";',
    };
    expect(await report(project(files))).toEqual({ ...FOUND, stderr: expect.stringMatching(REMARK) });
  });

  it("is remarked on in TypeScript", async () => {
    const folder = linkPackages(workspace({ ...FILES, "eslint.config.ts": configOf(typed("app/**/*.ts")) }));
    expect(await report(folder, "src")).toEqual({ ...FOUND, stderr: expect.stringMatching(REMARK) });
  });
});

it("names a config that does not load", async () => {
  expect(await command(workspace({ ...FILES, "eslint.config.js": BROKEN }), "report")).toEqual({
    status: 2,
    stdout: "",
    stderr: "eslint-plugin-east: Cannot use eslint.config.js: This config was loaded.\n",
  });
});

describe("where the plugin cannot reach @typescript-eslint/parser, as under Yarn", () => {
  function install(...packages: string[]) {
    const folder = workspace(FILES);
    const link = (name: string) =>
      fs.symlinkSync(path.join(ROOT, "node_modules", name), path.join(folder, "node_modules", name), "junction");
    const plugin = path.join(folder, "node_modules/eslint-plugin-east");
    for (const name of ["dist", "package.json"])
      fs.cpSync(path.join(ROOT, name), path.join(plugin, name), { recursive: true });
    const { dependencies } = JSON.parse(read(ROOT, "package.json")) as { dependencies: object };
    [...Object.keys(dependencies), ...packages].forEach(link);
    return folder;
  }
  const run = (folder: string) => node(folder, ["node_modules/eslint-plugin-east/dist/cli/bin.js", "report"]);

  it("uses the one in typescript-eslint", () => {
    expect(run(install("eslint", "typescript", "typescript-eslint"))).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("no-getter-decisions"),
    });
  });

  it("or says what to install", () => {
    expect(run(install("eslint", "typescript"))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^.*Install @typescript-eslint\/parser.*\n$/),
    });
  });

  it("and says what to install beside TypeScript 7", () => {
    const folder = install("eslint");
    writeFiles(folder, { "node_modules/typescript/index.js": 'module.exports = { version: "7.0.2" };' });
    const advice = /needs the API of TypeScript 6, which TypeScript 7\.0\.2 lacks.*@typescript\/typescript6/;
    expect(node(folder, ["--input-type=module", "--eval", 'import "eslint-plugin-east";']).stderr).toMatch(advice);
    const { status, stderr } = run(folder);
    expect([status, ...stderr.trimEnd().split("\n")]).toEqual([2, expect.stringMatching(advice)]);
  });
});

it.each([
  [["--output", "east.html"], /^<!doctype html>/i],
  [["--output", "east.JSON"], /^\{/],
  [["--output", "east.html", "--format", "text"], /^[^<{].*50\.0% East/s],
])("report %j writes the format that is meant, and says so", async (flags, start) => {
  const folder = workspace(FILES);
  expect(await command(folder, "report", ...flags)).toEqual({ status: 0, stdout: "", stderr: `Wrote ${flags[1]}.\n` });
  expect(read(folder, flags[1]!)).toMatch(start);
});
