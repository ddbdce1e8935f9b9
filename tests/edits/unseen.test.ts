import { describe, expect, it } from "vitest";
import { config, lint } from "../support/lint.js";
import { offersAtSilentTrap, offersFor } from "../support/marked-edits.js";
import { type Files, workspace } from "../support/workspace.js";

const returnsThis = config("public-methods-return-this", { returns: "this" });
const API = "class Api { private key = 1; reset(): «void→this» { console.log(this.key);«→ return this;» } }";
const NAME = '["re", "set"].join("")';

describe("a method is not fixed where its result is read by", () => {
  it.each([
    ["a computed call", "console.log(target[name]());"],
    ["a computed call through `apply`", "console.log(target[name].apply(target));"],
    ["Reflect", "console.log(Reflect.get(target, name).call(target));"],
    ["a table", "const table = target as unknown as Record<string, () => void>; console.log(table[name]!());"],
  ])("%s in another file", async (_, code) => {
    const files = {
      "serve.ts": `export function serve(target: any, name: string) { ${code} }`,
      "main.ts": `import { serve } from "./serve.js"; ${API} serve(new Api(), ${NAME});`,
    };
    expect(await offersAtSilentTrap(files, returnsThis)).toEqual(["reset: suggestion"]);
  });

  it("a method that is fetched by a computed name, if a real result would be dropped", async () => {
    const code = `class Queue { private jobs = [0]; add() { «return →»this.jobs.push(1);«→ return this;» } }
      function serve(target: any, name: string) { const method = target[name]; console.log(method.call(target)); }
      new Queue().add(); serve(new Queue(), ["a", "dd"].join(""));`;
    expect(await offersAtSilentTrap(code, returnsThis)).toEqual(["add: suggestion"]);
  });

  it("code that lists an instance's fields", async () => {
    const code =
      "class A { run = (): «void→this» => {«→ return this;» }; } Object.values(new A()).forEach((f) => console.log(f()));";
    expect(await offersAtSilentTrap(code, returnsThis)).toEqual(["run: suggestion"]);
  });

  it.each([
    ["a partial type", "interface Hooks { reset(): unknown; id: 1 } export function mount(a: Partial<Hooks>): void;"],
    ["a mapped type", 'export function mount(a: { [K in "reset" | "stop"]?: () => unknown }): void;'],
  ])("a library, through %s", (_, types) => {
    const files = {
      "node_modules/lib/package.json": '{ "types": "index.d.ts" }',
      "node_modules/lib/index.d.ts": types,
      "main.ts": `import { mount } from "lib"; ${API} mount(new Api());`,
    };
    expect(offersFor(files, returnsThis)).toEqual(["reset: suggestion"]);
  });

  it("but is fixed if the computed call is on something that an instance cannot be", () => {
    const code = `${API} new Api().reset(); export const serve = (table: Record<string, () => 1>, name: string) => table[name]?.();`;
    expect(offersFor(code, returnsThis)).toEqual(["reset: fix"]);
  });
});

describe("a member is not hidden on save in", () => {
  const cart = (head: string, field = "total = 1;") => `${head} { ${field} show(): void { console.log(this.total); } }`;
  const USER = 'import { Cart } from "./cart.js"; new Cart().show();';

  it.each<[string, Files, string[]]>([
    ["a class that nothing imports", { "cart.ts": cart("export class Cart") }, ["Nothing imports"]],
    [
      "an instance that nothing imports",
      { "cart.ts": `${cart("class Cart")} export const a = new Cart();` },
      ["Nothing imports"],
    ],
    [
      "a class with a twin",
      { "cart.ts": cart("export class Cart"), "web.ts": cart("export class Cart"), "a.ts": USER },
      [],
    ],
    ["a custom element", { "a.ts": `declare class HTMLElement {} ${cart("class Cart extends HTMLElement")}` }, []],
    [
      "a page object",
      {
        "node_modules/playwright-core/package.json": '{ "types": "index.d.ts" }',
        "node_modules/playwright-core/index.d.ts": "export interface Locator { click(): void }",
        "cart.ts": `import type { Locator } from "playwright-core"; ${cart("export class Cart", "readonly total!: Locator;")}`,
        "a.ts": USER,
      },
      ["locators"],
    ],
  ])("%s", (_, files, risks) => {
    const messages = lint(workspace(files), config("allow-self-query"));
    expect(messages.map(({ suggestions }) => suggestions?.[0]?.desc)).toEqual(
      risks.map((each) => expect.stringContaining(each)),
    );
  });
});
