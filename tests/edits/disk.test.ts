import fs from "node:fs";
import path from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import { wordsIn } from "../../src/analysis/uses/words.js";
import { programIn } from "../support/compiler.js";
import { config, lint } from "../support/lint.js";
import { type Files, scratchFolder, workspace, writeFiles } from "../support/workspace.js";

const CART = "export class Cart { total = 1; show(): void { console.log(this.total); } }\nnew Cart().show();";
const TEMPLATE = "<p>{{ cart.total }}</p>";

const shop = (files: Files = {}) => workspace({ "cart.ts": CART, ...files });
const offersIn = (folder: string) =>
  lint(folder, config("allow-self-query")).map(({ fix }) => (fix ? "fix" : "suggestion"));

describe("the scan of the disk", () => {
  it.each<[string, Files]>([
    ["an ignored folder", { ".gitignore": "cdk.out\n", "cdk.out/page.html": TEMPLATE }],
    ["an ignored file", { "web/.gitignore": "*.html\n", "web/page.html": TEMPLATE }],
    ["our own report", { "east.html": `<title>50% East · eslint-plugin-east</title>${TEMPLATE}` }],
    ["a file over the limit", { "page.html": TEMPLATE + " ".repeat(2 ** 21) }],
    ["a minified bundle", { "outside/a.js": "f(cart.total);".repeat(8000) }],
    ["a script's variables and comments", { "outside/a.js": "// cart.total\nconst total = 1; f(total, 'the total');" }],
  ])("leaves out %s", (_, files) => expect(offersIn(shop(files))).toEqual(["fix"]));

  it("leaves out a binary file", () => {
    const folder = shop();
    writeFiles(folder, { "outside/video.ts": Buffer.from("\xff\0 cart.total", "latin1") });
    expect(offersIn(folder)).toEqual(["fix"]);
  });

  it.each<[string, Files]>([
    [
      "what a nearer .gitignore takes back",
      { ".gitignore": "*.html", "a/.gitignore": "!*.html", "a/b.html": TEMPLATE },
    ],
    ["a large script that is not minified", { "outside/a.js": "f(cart.total);\n".repeat(8000) }],
    ["an ignored folder with sources", { ".gitignore": "gen/", "gen/a.ts": "export {};", "gen/a.html": TEMPLATE }],
  ])("reads %s", (_, files) => expect(offersIn(shop(files))).toEqual([]));

  it("sees a new template while the program stays the same", () => {
    const folder = shop();
    const languageOptions = { parser, parserOptions: { programs: [programIn(folder)] } };
    const configs = [config("allow-self-query"), { files: ["**/*.ts"], languageOptions }];
    const reports = () => new Linter({ cwd: folder }).verify(CART, configs, path.join(folder, "cart.ts"));
    expect(reports()).toHaveLength(1);
    writeFiles(folder, { "page.html": TEMPLATE });
    expect(reports()).toEqual([]);
  });

  it("follows a link to a folder", () => {
    const [folder, other] = [shop(), scratchFolder()];
    writeFiles(other, { "page.html": TEMPLATE });
    fs.symlinkSync(other, path.join(folder, "views"), "junction");
    expect(offersIn(folder)).toEqual([]);
  });

  it("leaves alone a source that is a link to a file outside the package", () => {
    const [folder, other] = [workspace({}), scratchFolder()];
    writeFiles(other, { "cart.ts": CART });
    fs.symlinkSync(path.join(other, "cart.ts"), path.join(folder, "cart.ts"));
    expect(offersIn(folder)).toEqual([]);
  });

  it("gets past links that loop or lead nowhere", () => {
    const folder = shop({ "outside/a.js": "" });
    const links = { "self.html": "self.html", "gone.html": "nothing", up: ".." };
    for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(folder, "outside", name));
    expect(offersIn(folder)).toEqual(["fix"]);
  });

  it("gives each tsconfig its own outDir, whichever comes first", () => {
    const folder = shop({ "lib/page.html": `${TEMPLATE} {{ bag.weight }}` });
    const tsconfig = JSON.parse(fs.readFileSync(path.join(folder, "tsconfig.json"), "utf8"));
    expect(offersIn(folder)).toEqual([]);
    writeFiles(folder, {
      "b/tsconfig.json": JSON.stringify({ compilerOptions: { ...tsconfig.compilerOptions, outDir: "../lib" } }),
      "b/bag.ts": CART.replaceAll("Cart", "Bag").replaceAll("total", "weight"),
    });
    expect(offersIn(path.join(folder, "b"))).toEqual(["fix"]);
  });
});

describe("markup", () => {
  it.each([
    ["a.html", '<p title="{{ total }}">'],
    ["a.html", '<li *ngFor="let each of total">'],
    ["a.html", "@if (total > 1) { <b>Many</b> }"],
    ["a.vue", "<template><b :class='{ big: total > 1 }' /></template>"],
    ["a.svelte", "{#if cart.total > 1}<b>Many</b>{/if}"],
    ["a.svelte", "<b style={{ a: { b: 1 }, c: cart.total }} />"],
    ["a.ejs", "<%= cart.total %>"],
    ["a.pug", "p= cart.total"],
  ])("renders a member in %s: %s", (file, text) => expect(wordsIn(file, text).rendered).toContain("total"));

  it.each([
    '<b (click)="cart.total()">',
    '<b @click="cart.total()">',
    "<b on:click={() => cart.total()}>",
    '<b onclick="cart.total()">',
    "<script>cart.total</script>",
  ])("names a member without rendering it in %s", (text) => {
    const { members, rendered } = wordsIn("a.html", text);
    expect([members.has("total"), rendered.has("total")]).toEqual([true, false]);
  });

  it.each([
    "<p>The total is {{ sum }}.</p>",
    '<total class="total" total="1">',
    "<!-- {{ total }} -->",
    "<style>.total {}</style>",
  ])("names no member in %s", (text) => expect(wordsIn("a.html", text).members).not.toContain("total"));
});
