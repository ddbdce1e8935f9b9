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
  it("fixes what is safe after a cached run, reports the rest, and has nothing to do a second time", async () => {
    const folder = shop(parserOptions);
    eslint(folder, ["--cache"]);
    expect(placesIn(eslint(folder, ["--cache", "--fix"]))).toEqual(UNFIXABLE);
    await expectFixed(folder);
    expect(eslint(folder, ["--fix"]).flatMap(({ output }) => output ?? [])).toEqual([]);
  });

  it("gives the same text and reports with --fix-dry-run, and writes nothing", async () => {
    const folder = shop(parserOptions);
    const results = eslint(folder, ["--fix-dry-run"]);
    expect(placesIn(results)).toEqual(UNFIXABLE);
    expect(sourcesIn(folder)).toEqual(SHOP);
    for (const { file, output } of results) if (output !== undefined) writeFiles(folder, { [file]: output });
    await expectFixed(folder);
  });

  it("gives the same with workers under CI, and keeps a disable comment that is needed", async () => {
    const folder = shop(parserOptions);
    const disabled = (cart: string) =>
      cart.replace(
        "  subtotal()",
        "  // eslint-disable-next-line east/public-methods-return-this -- The till shows it.\n$&",
      );
    writeFiles(folder, { "cart.ts": disabled(SHOP["cart.ts"]) });
    const results = eslint(folder, ["--fix", "--concurrency", "2"], { CI: "true" });
    expect(placesIn(results)).toEqual(UNFIXABLE.slice(1));
    expect(sourcesIn(folder)).toEqual({ ...FIXED_SHOP, "cart.ts": disabled(FIXED_SHOP["cart.ts"]) });
  });
});

it("a plain run tries no edit and calls it potentially fixable, but --fix does not make one that fails", () => {
  const main = "class Meter { tick(): void {} }\nconst fake: Meter = { tick() {} };\nfake.tick();\n";
  const folder = linkPackages(workspace({ "main.ts": main, "eslint.config.js": configFile("strict") }));
  expect(eslint(folder, ["--cache"])).toMatchObject([{ fixableErrorCount: 1 }]);
  expect(eslint(folder, ["--cache", "--fix"])).toMatchObject([{ errorCount: 1, fixableErrorCount: 0 }]);
  expect(read(folder, "main.ts")).toBe(main);
});
