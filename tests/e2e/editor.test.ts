import { describe, expect, it } from "vitest";
import { errorsIn, printedBy } from "../support/compiler.js";
import { read } from "../support/lint.js";
import { type Files, linkPackages, workspace, writeFiles } from "../support/workspace.js";
import { configFile, TYPED } from "./eslint-process.js";
import { startEditor } from "./language-client.js";
import { FIXED_SHOP, SHOP } from "./shop.js";

const BANK = `class Account {
  private balance = -5;

  isOverdrawn(): boolean {
    return this.balance < 0;
  }

  freeze(): this {
    console.log("frozen");
    return this;
  }
}

export function review(account: Account): void {
  /* 🧭 é */ if (account.isOverdrawn()) {
    account.freeze();
  }
}

review(new Account());
`;

const LEDGER = {
  "ledger.ts": `export class Ledger {
  private id = 0;
  tax(): number { return 2; }
  nextId() { return ++this.id; }
  open(): this { this.nextId(); console.log(this.tax()); return this; }
}
`,
  "main.ts": `import { Ledger } from "./ledger.js";
const ledger = new Ledger().open();
console.log(ledger.tax(), ledger.nextId());
`,
};

const CALLER = 'import { Cart } from "./cart.js";\n\nconsole.log(new Cart().tax());\n';

describe.each(Object.entries(TYPED))("VS Code's ESLint server with %s", (_name, parserOptions) => {
  async function edit(files: Files) {
    const folder = linkPackages(workspace({ ...files, "eslint.config.js": configFile("strict", parserOptions) }));
    return { folder, ...(await startEditor(folder)) };
  }

  it("squiggles the right range, and clears it after an edit that is not saved", async () => {
    const main = await (await edit({ "main.ts": BANK })).open("main.ts");
    expect(await main.squiggles()).toMatchObject([
      { code: "east/public-methods-return-this", underlined: "isOverdrawn" },
      {
        code: "east/no-getter-decisions",
        underlined: "account.isOverdrawn()",
        range: { start: { line: 14, character: 17 }, end: { line: 14, character: 38 } },
        message: expect.stringMatching(/`isOverdrawn\(\)`.*`freeze\(\)`.*`Account`/),
        codeDescription: { href: expect.stringMatching(/^file:.*\/rules-docs\/no-getter-decisions\.md$/) },
      },
    ]);

    await main.type(BANK.replace("isOverdrawn():", "private $&").replace("account.isOverdrawn()", "account"));
    expect(await main.squiggles()).toEqual([]);
  });

  it("offers a suggestion as a quick fix, and applies it only when chosen", async () => {
    const { folder, open } = await edit({ "main.ts": BANK });
    const main = await open("main.ts");
    await main.save();
    expect(main.text()).toBe(BANK);

    const decision = (await main.squiggles()).find(({ code }) => code === "east/no-getter-decisions")!;
    const [move] = await main.quickFixes(decision);
    expect(move).toMatchObject({ kind: "quickfix", title: expect.stringMatching(/^Move .*`Account/) });
    await main.choose(move!);
    expect(main.text()).toContain("if (this.isOverdrawn()) {");
    expect(main.text()).not.toContain("account.isOverdrawn()");

    await main.save();
    expect(main.text()).toContain("private isOverdrawn()");
    expect(await main.squiggles()).toEqual([]);
    expect(errorsIn(folder)).toEqual([]);
    expect(await printedBy(folder)).toEqual(["frozen"]);
  });

  it("fixes all on save", async () => {
    const { folder, open } = await edit(SHOP);
    for (const file of ["cart.ts", "till.ts"] as const) {
      await (await open(file)).save();
      expect(read(folder, file)).toBe(FIXED_SHOP[file]);
    }
    expect(errorsIn(folder)).toEqual([]);
  });

  // After F2 the editor saves one file at a time, so the class is fixed before its callers have the new name.
  it.each([
    ["a query", /\btax\b/g, "vat"],
    ["a command that answers", /\bnextId\b/g, "takeId"],
    ["a class", /\bLedger\b/g, "Books"],
  ])("takes nothing from %s that is being renamed", async (_what, name, newName) => {
    const { folder, open } = await edit(LEDGER);
    const ledger = await open("ledger.ts");
    const renamed = LEDGER["ledger.ts"].replace(name, newName);

    await ledger.type(renamed);
    await ledger.save();
    writeFiles(folder, { "main.ts": LEDGER["main.ts"].replace(name, newName) });

    expect(ledger.text()).toBe(renamed);
    expect(errorsIn(folder)).toEqual([]);
    expect(await printedBy(folder)).toEqual(["2", "2 2"]);
  });

  it("only suggests hiding a new method, but makes a new command return `this`", async () => {
    const ledger = await (await edit(LEDGER)).open("ledger.ts");
    await ledger.type(
      ledger
        .text()
        .replace("  tax()", "  fee(): number { return 1; }\n  bill(): void { console.log(this.fee()); }\n$&"),
    );
    await ledger.save();
    await ledger.save();

    expect(ledger.text()).toContain("  fee(): number { return 1; }\n  bill(): this {");
    const [hide] = await ledger.quickFixes((await ledger.squiggles()).find(({ underlined }) => underlined === "fee")!);
    expect(hide?.title).toContain("Make it private. It is new or was renamed");
  });

  it("survives half-typed code", async () => {
    const main = await (await edit({ "main.ts": BANK })).open("main.ts");
    const before = await main.squiggles();
    expect(before).toHaveLength(2);

    // An editor closes brackets as they are opened, so much of what is half-typed parses and reaches the rules.
    const drafts = [
      ...["account.", "account.isOv", "if (account.isOv()) {}", "if (account.isOverdrawn(", "const x = account[]"],
      ...["const { a } = account.isOverdrawn", "for (const x of account.freeze().x()) {}", "new ().freeze()"],
      ...["class A extends A { b() { return this.b() } }", "class B extends Acc { get c(); d(): thi {} }"],
    ].map((line) => BANK.replace("account.freeze();", `${line}\n$&`));
    const prefixes = [...BANK.matchAll(/[.({]/g)].map(({ index }) => BANK.slice(0, index + 1));
    for (const draft of [...drafts, ...prefixes]) {
      await main.type(draft);
      for (const { code, message } of await main.squiggles()) expect(code ?? message).toMatch(/^east\/|^Parsing error/);
    }

    await main.type(BANK);
    expect(await main.squiggles()).toEqual(before);
  });

  it.each([
    ["a file it has read", { "price.ts": SHOP["price.ts"] + CALLER }],
    ["a new file", { "receipt.ts": CALLER }],
  ])("does not make a member private once %s gains a caller on disk", async (_where, change) => {
    const { folder, open } = await edit(SHOP);
    const cart = await open("cart.ts");
    expect(await cart.squiggles()).toContainEqual(
      expect.objectContaining({ code: "east/allow-self-query", underlined: "tax" }),
    );

    writeFiles(folder, change);
    await cart.save();
    expect(read(folder, "cart.ts")).toBe(FIXED_SHOP["cart.ts"].replace("private tax", "tax"));
    expect(errorsIn(folder)).toEqual([]);
  });

  it("does not make a member private that another open file calls in unsaved text", async () => {
    const { open } = await edit(SHOP);
    const [cart, price] = [await open("cart.ts"), await open("price.ts")];
    await price.type(price.text() + CALLER);
    await price.squiggles();
    await cart.save();
    expect(cart.text()).toBe(FIXED_SHOP["cart.ts"].replace("private tax", "tax"));
  });

  it.each([
    ["a comment gives way to a caller", "// To do: print the tax.\nexport {};\n", CALLER, "  tax(): number"],
    [
      "a caller starts to use a result",
      CALLER.replace("console.log(new Cart().tax())", "new Cart().add({ cents: 1 })"),
      CALLER.replace("tax()", "add({ cents: 1 }).toFixed()"),
      "return this.prices.push(price);",
    ],
  ])("breaks nothing when, on disk, %s and the name is there as often as before", async (_how, before, after, kept) => {
    const { folder, open } = await edit({ ...SHOP, "receipt.ts": before });
    const cart = await open("cart.ts");
    writeFiles(folder, { "receipt.ts": after });
    await cart.save();
    expect(cart.text()).toContain(kept);
    expect(errorsIn(folder)).toEqual([]);
  });
});
