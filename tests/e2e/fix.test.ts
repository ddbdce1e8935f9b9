import { describe, expect, it } from "vitest";
import { errorsIn, printedBy } from "../support/compiler.js";
import { read } from "../support/lint.js";
import { linkPackages, workspace, writeFiles } from "../support/workspace.js";
import { configFile, eslint, placesIn, TYPED } from "./eslint-process.js";
import { FIXED_SHOP, SHOP } from "./shop.js";

const UNFIXABLE = ["cart.ts:11 east/public-methods-return-this", "till.ts:12 east/no-relayed-query"];

function shop(parserOptions: object) {
  return linkPackages(workspace({ ...SHOP, "eslint.config.js": configFile("strict", parserOptions) }));
}

function sourcesIn(folder: string) {
  return Object.fromEntries(Object.keys(SHOP).map((file) => [file, read(folder, file)]));
}

async function expectFixed(folder: string) {
  expect(sourcesIn(folder)).toEqual(FIXED_SHOP);
  expect(errorsIn(folder)).toEqual([]);
  expect(await printedBy(folder)).toEqual(["#1 500", "total 600"]);
}

describe.each(Object.entries(TYPED))("a real eslint process with %s", (_name, parserOptions) => {
  it("--fix fixes what is safe, reports the rest, and has nothing to do a second time", async () => {
    const folder = shop(parserOptions);
    expect(placesIn(eslint(folder, ["--fix"]))).toEqual(UNFIXABLE);
    await expectFixed(folder);
    expect(eslint(folder, ["--fix"]).flatMap(({ output }) => output ?? [])).toEqual([]);
  });

  it("--fix-dry-run gives the same text and writes nothing", async () => {
    const folder = shop(parserOptions);
    const results = eslint(folder, ["--fix-dry-run"]);
    expect(sourcesIn(folder)).toEqual(SHOP);
    for (const { file, output } of results) if (output !== undefined) writeFiles(folder, { [file]: output });
    await expectFixed(folder);
  });

  it("CI=true --fix --concurrency 2 gives the same text", async () => {
    const folder = shop(parserOptions);
    eslint(folder, ["--fix", "--concurrency", "2"], { CI: "true" });
    await expectFixed(folder);
  });
});

// docs/editors-and-ci.md tells of this limit and of both ways round it.
describe.each([
  ["--fix-dry-run", {}],
  ["--fix --concurrency 2", { CI: "true" }],
])("the reports left after %s", (flags, env) => {
  it.each([
    ["are lost with project, which has no types for a second pass", TYPED.project, []],
    ["are kept with projectService", TYPED.projectService, UNFIXABLE],
    ["are kept without single-run inference", { project: true, disallowAutomaticSingleRunInference: true }, UNFIXABLE],
  ])("%s", (_name, parserOptions, left) => {
    expect(placesIn(eslint(shop(parserOptions), flags.split(" "), env))).toEqual(left);
  });
});
