import path from "node:path";
import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import { programIn } from "../support/compiler.js";
import { config, lint, read } from "../support/lint.js";
import { compiledWith, offersFor } from "../support/marked-edits.js";
import { type Files, workspace, writeFiles } from "../support/workspace.js";

const CLASS = "class Cart { size = 1; show(): void { console.log(this.size); } }";
const FIXED = ["size: fix", "show: fix"];
const USES = "cart.show(cart.size)";
const UNSEEN = ["show: suggestion"];

function bothRules(settings = {}) {
  const both = config("public-methods-return-this", { returns: "this" }, settings);
  return { ...both, rules: { ...both.rules, "east/allow-self-query": "error" } } as const;
}

const manifest = (fields: object): Files => ({
  "package.json": JSON.stringify({ type: "module", name: "shop", ...fields }),
});
const offersWith = (files: Files, settings = {}) =>
  offersFor({ "cart.ts": `export ${CLASS}`, ...files }, bothRules(settings));

describe("the world", () => {
  it.each<[string, Files]>([
    ["exports", manifest({ exports: "./cart.js" })],
    ["types", manifest({ types: "cart.d.ts" })],
    ["typings", manifest({ typings: "cart.d.ts" })],
    ["module", manifest({ module: "cart.js" })],
    ["files", manifest({ files: [] })],
    ["peerDependencies", manifest({ peerDependencies: {} })],
    ["a main of its own", manifest({ main: "dist/cart.js" })],
    ["npm's default main, and that file", { ...manifest({ main: "index.js" }), "index.js": "" }],
    [
      "npm's default main, and an index.ts to build",
      { ...manifest({ main: "index.js" }), "index.ts": 'export * from "./cart.js";' },
    ],
    ["ng-package.json", { "ng-package.json": "{}" }],
    ["composite", compiledWith({ composite: true })],
  ])("is open with %s", (_, files) => {
    expect(offersWith(files)).toEqual(UNSEEN);
  });

  it.each<[string, Files, string[]]>([
    ["npm workspaces", manifest({ workspaces: ["packages/*"] }), UNSEEN],
    ["npm workspaces written with ./", manifest({ workspaces: ["./packages/*"] }), UNSEEN],
    ["yarn workspaces", manifest({ workspaces: { packages: ["packages/**"] } }), UNSEEN],
    ["a pnpm workspace", { "pnpm-workspace.yaml": "packages:\n  - packages/*\n" }, UNSEEN],
    ["workspaces that leave the package out", manifest({ workspaces: ["apps/*"] }), FIXED],
  ])("of a package under %s", (_, root, offers) => {
    const member = { "packages/a/package.json": '{ "name": "a" }', "packages/a/cart.ts": `export ${CLASS}` };
    expect(offersFor({ ...root, ...member }, bothRules())).toEqual(offers);
  });

  it.each<[string, Files]>([
    ["a plain manifest", manifest({})],
    [
      "npm's default main, and an index.ts that exports nothing",
      { ...manifest({ main: "index.js" }), "index.ts": 'import { Cart } from "./cart.js";\nnew Cart();' },
    ],
  ])("is closed with %s", (_, files) => {
    expect(offersWith(files)).toEqual(FIXED);
  });

  it("is what closedWorld says", () => {
    expect(offersWith(manifest({ files: [] }), { closedWorld: true })).toEqual(FIXED);
    expect(offersWith({}, { closedWorld: false })).toEqual(UNSEEN);
  });
});

describe("in an open world, a class", () => {
  const offersAfter = (code: string) => offersFor(`${CLASS}\n${code}`, bothRules({ closedWorld: false }));

  it.each([
    ["by name", "export { Cart as Basket };"],
    ["as the default", "export default Cart;"],
    ["as a type", "export type { Cart };"],
    ["as an instance", "export const cart = new Cart();"],
    ["as a default instance", "export default new Cart();"],
    ["as a result", "export const load = async () => [new Cart()];"],
    ["as a callback's argument", "export function visit(visitor: (cart: Cart) => void) {}"],
    ["as a callback's this", "export function visit(visitor: (this: Cart) => void) {}"],
    ["as a base", "export class Big extends Cart {}"],
    ["as a protected field", "export class Shop { protected cart = new Cart(); }"],
    ["as a static", "export class Shop { static Cart = Cart; }"],
    ["in a namespace", "export namespace shop { export const cart = new Cart(); }"],
    ["as a type in a namespace", "export namespace shop { export type Basket = Cart; }"],
    ["in a map", "export const carts = new Map<string, Cart>();"],
    ["in a subclass of a map", "export class Carts extends Map<string, Cart> {}"],
    ["in a type predicate", "export function isCart(some: unknown): some is Cart { return some instanceof Cart; }"],
    ["as a bound", "export function visit<T extends Cart>(visitor: (cart: T) => void) {}"],
    ["as a default type argument", "export interface Box<T = Cart> { content: T }"],
    ["in a conditional type", "export type Basket<T> = T extends string ? Cart : never;"],
    ["as a global", "declare global { var cart: Cart; } export {};"],
  ])("is out of sight when it is exported %s", (_, code) => {
    expect(offersAfter(code)).toEqual(UNSEEN);
  });

  it("is out of sight in a script", () => {
    const files = { ...compiledWith({ moduleDetection: "legacy" }), "cart.ts": CLASS };
    expect(offersFor(files, bothRules({ closedWorld: false }))).toEqual(UNSEEN);
  });

  it.each([
    ["nothing", "export function run() { new Cart().show(); }"],
    ["a private field", "export class Shop { private cart = new Cart(); #other = new Cart(); }"],
  ])("is fixed when the exports show it through %s", (_, code) => {
    expect(offersAfter(code)).toEqual(FIXED);
  });
});

describe("a mention outside the program", () => {
  it.each([
    "cart.component.html",
    "Cart.vue",
    "Cart.svelte",
    "scripts/seed.js",
    "scripts/seed.cjs",
    "outside/cart.test.ts",
    ".storybook/preview.tsx",
    "src/build/page.html",
  ])("counts in %s", (file) => {
    expect(offersWith({ [file]: /[jt]sx?$/.test(file) ? USES : `<p>{{ ${USES} }}</p>` })).toEqual(UNSEEN);
  });

  it.each(["dist/cart.js", "coverage/cart.html", "cart.js", "node_modules/a/index.js", "README.md", "data.json"])(
    "does not count in %s",
    (file) => {
      expect(offersWith({ [file]: USES })).toEqual(FIXED);
    },
  );

  it("does not count in the outDir", () => {
    expect(offersWith({ ...compiledWith({ outDir: "lib" }), "lib/cart.js": USES })).toEqual(FIXED);
  });

  it("does not count as part of a longer word", () => {
    expect(offersWith({ "page.html": "resize showcase" })).toEqual(FIXED);
  });

  it("counts for a name that is no single word", () => {
    const cart = 'export class Cart { "unit-price" = 1; show() { console.log(this["unit-price"]); } }';
    expect(offersFor({ "cart.ts": cart, "page.html": "{{ cart['unit-price'] }}" }, config("allow-self-query"))).toEqual(
      [],
    );
  });
});

describe("decorators", () => {
  const MARK = "declare function mark(...all: unknown[]): void;";

  it.each([
    ["the class", `@mark ${CLASS}`, UNSEEN],
    ["a subclass", `${CLASS} @mark class Big extends Cart {}`, UNSEEN],
    ["a field", CLASS.replace("size =", "@mark size ="), ["show: fix"]],
    [
      "a method, whose result a framework may serialise",
      CLASS.replace("show()", "end(): this { return this; } @mark show()"),
      ["size: fix"],
    ],
  ])("on %s", (_, code, offers) => {
    expect(offersFor(`${MARK} ${code} export {};`, bothRules())).toEqual(offers);
  });

  it("on a parameter property", () => {
    const code = `${MARK} export class Cart { constructor(@mark public size: number) {} show() { console.log(this.size); } }`;
    const files = { ...compiledWith({ experimentalDecorators: true }), "main.ts": code };
    expect(offersFor(files, config("allow-self-query"))).toEqual([]);
  });
});

describe("a program that has gone stale", () => {
  function fixableAfterSaving(inProgram: string, onDisk: string) {
    const header = 'import { Cart } from "./cart.js";\n';
    const folder = workspace({ "cart.ts": `export ${CLASS} new Cart();`, "main.ts": header + inProgram });
    const languageOptions = { parser, parserOptions: { programs: [programIn(folder)] } };
    writeFiles(folder, { "main.ts": header + onDisk });
    const configs = [bothRules(), { files: ["**/*.ts"], languageOptions }];
    const messages = new Linter({ cwd: folder }).verify(read(folder, "cart.ts"), configs, path.join(folder, "cart.ts"));
    return messages.filter((message) => message.fix).map((message) => message.ruleId);
  }

  it("holds back a member that the disk names more often", () => {
    expect(fixableAfterSaving("const cart = new Cart();\n", "const cart = new Cart();\ncart.size;")).toEqual([
      "east/public-methods-return-this",
    ]);
    expect(fixableAfterSaving("new Cart().show();", "new Cart().show(); [1].map(() => new Cart().show());")).toEqual(
      [],
    );
  });

  it("holds back nothing for a file that merely differs", () => {
    expect(fixableAfterSaving("new Cart().show();", "// Later.\nnew Cart().show();")).toHaveLength(2);
  });
});

it("the verdict on a file does not depend on which others were linted", () => {
  const folder = workspace({
    "a.ts": `export ${CLASS}`,
    "b.ts": `import { Cart } from "./a.js"; export const cart = new Cart(); export ${CLASS.replace("Cart", "Bag").replaceAll("size", "width")}`,
    "c.ts": 'import { cart } from "./b.js"; const sized: { size: number } = cart;',
  });
  const together = lint(folder, bothRules());

  expect(together.map(({ file, underlined }) => `${file} ${underlined}`)).toEqual([
    "a.ts show",
    "b.ts width",
    "b.ts show",
  ]);
  expect(["a.ts", "b.ts", "c.ts"].flatMap((file) => lint(folder, bothRules(), file))).toEqual(together);
});
