import type { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import east from "../../src/index.js";
import { config, lint } from "../support/lint.js";
import { checker, rulesOf } from "../support/marks.js";
import { workspace } from "../support/workspace.js";

const SHOP = {
  "shop.ts": `
    import type { Widget } from "kit";
    export interface Row { sold: boolean; tags: string[] }
    export interface Shop {
      readonly sign: Widget;
      readonly rows: Row[];
      readonly prices: Record<string, number>;
      name(): string;
      isOpen(): boolean;
      stock(): Promise<number>;
      find(id: number): Row | undefined;
      count(id: number): number;
      sell(id: number): void;
      close(): void;
    }`,
};
const decisions = checker(rulesOf({ "no-getter-decisions": true }), SHOP);
const inShop = (body: string) =>
  decisions(
    `import type { Shop } from "./shop.js";\nexport async function run(shop: Shop, later: (act: () => void) => void) { ${body} }`,
  );

describe("the holder is not blamed for", () => {
  it.each([
    "if (shop.sign.visible) console.log();",
    "if (shop.find(1)?.sold) console.log();",
    "if (shop.rows[0]!.sold) console.log();",
    "if (shop.find(1)!.tags.length > 0) console.log();",
    "if (JSON.stringify(shop.sign)) console.log();",
    "const half = shop.name().length / 2; if (Number.isInteger(half)) console.log();",
    "for (let at = 0; at < shop.rows.length; at += 1) console.log();",
    "const row = shop.find(1); const isFound = !!row; if (!isFound) return; shop.close();",
    "const { sold } = shop.find(1)!; if (sold) console.log();",
    "const row = shop.find(1)!; const isSold = row.sold; if (isSold) console.log();",
    "const row = shop.find(1); if (!row?.sold) throw new Error(); shop.close();",
  ])("%s", inShop);
});

describe("the holder is blamed for", () => {
  it.each([
    "if («decision|shop.rows».length > 0) console.log();",
    "if («decision|shop.prices».tea! > 0) console.log();",
    "if («decision|shop.name()».startsWith('a')) console.log();",
    "if («askThenTell|shop.sign».visible) shop.close();",
    "if («askThenTell|shop.sign».visible) return; shop.close();",
    "if («askThenTell|shop.find(1)»?.sold) shop.close();",
  ])("%s", inShop);
});

describe("a tell", () => {
  it("in a callback that runs later is none", () => inShop("if («decision|shop.isOpen()») later(() => shop.close());"));
  it("after a guard on a computed result is none", () =>
    inShop("const n = shop.count(1); if («decision|n» < 0) throw new Error(); shop.close();"));
  it("about the very thing that was asked about is one", () =>
    inShop("const n = shop.count(1); if («askThenTell|n» < 1) throw new Error(); shop.sell(1);"));
  it("in a loop's callback is one", () => inShop("if («askThenTell|shop.isOpen()») [1].forEach(() => shop.close());"));
  it("to what has taken the object's place is none", () =>
    inShop("if («decision|shop.isOpen()») { shop = {} as Shop; shop.close(); }"));
});

describe("an answer is followed", () => {
  it.each([
    "let isOpen = shop.isOpen(); if («decision|isOpen») console.log();",
    "const isOpen = shop.isOpen(); const isShut = !isOpen; if («decision|isShut») console.log();",
    "const [stock, other] = await Promise.all([shop.stock(), 2]); if (other > 1) console.log(); if («decision|stock» > 1) console.log();",
    "const name = shop.name(); switch (true) { case «decision|name» === 'a': case name === 'b': console.log(); }",
  ])("in %s", inShop);

  it("not through a let that is reassigned", () =>
    inShop("let isOpen = shop.isOpen(); isOpen = true; if (isOpen) console.log();"));

  it("into a destructuring assignment, a computed key and Promise.all", () =>
    checker(
      rulesOf({ "no-west-assignment-of-call": { checkProperties: true } }),
      SHOP,
    )(`
      import type { Shop } from "./shop.js";
      export async function run(shop: Shop, rows: unknown) {
        ({ «assignment|rows» } = shop);
        const { «assignment|["sign"]: sign» } = shop;
        const all = await Promise.all([«assignment|shop.stock()»]);
      }`));
});

describe("one cause gets one report", () => {
  const main = `
    export class Tyre {
      private air = 3;
      isFlat() { return this.air === 0; }
      isWorn() { return this.air > 9; }
      pump(): void { if (!this.isWorn()) this.air += 1; }
    }
    export class Van { constructor(readonly tyre: Tyre) {} drive(): void {} }
    export function check(van: Van) {
      const isFlat = van.tyre.isFlat();
      if (isFlat) console.log("flat");
    }`;
  const ids = (config: Linter.Config) => lint(workspace({ "main.ts": main }), config).map(({ messageId }) => messageId);
  const preset = config("recommended");
  const softened: Linter.RulesRecord = {
    "east/allow-self-query": "off",
    "east/no-getter-decisions": ["error", { report: "ask-then-tell" }],
  };

  it("when both rules are on", () => expect(ids(preset)).toEqual(["query", "selfOnly", "decision"]));

  it("and without a preset, the other rule speaks when the first does not", () => {
    const rules = { ...preset.rules, ...softened };
    expect(ids({ plugins: preset.plugins, rules })).toEqual(["query", "query", "trainWreck"]);
  });

  it("and under a preset, softening a rule adds no report of another", () => {
    expect(ids({ ...preset, rules: { ...preset.rules, ...softened } })).toEqual(["query"]);
  });
});

it.each([true, false])("gives the same verdicts with strictNullChecks %s", (strictNullChecks) =>
  checker(east.configs.recommended)(
    `
    type Perhaps<T> = T | undefined;
    export interface Folder {
      «query|parent»(): Folder | null;
      «query|twin»(): this | null;
      «query|title»(): Perhaps<string>;
      rename(name: string): void;
    }
    export function tidy(folder: Folder) {
      if («askThenTell|folder.parent()») folder.rename("nested");
      const title = «assignment|folder.title()»;
      if (title) console.log(title);
    }`,
    { compilerOptions: { strict: false, strictNullChecks } },
  ),
);
