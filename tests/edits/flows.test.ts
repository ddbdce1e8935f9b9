import { describe, expect, it } from "vitest";
import { config } from "../support/lint.js";
import { CHECKED_JS, offersAtTrap } from "../support/marked-edits.js";
import type { Files } from "../support/workspace.js";
import { FLOWS, JSDOC_FLOWS, JSX_FLOWS } from "./flows.js";

const selfQuery = config("allow-self-query");

const VALUES = "export declare const from: From, froms: From[];";

function typed(name: string, code: string): Files {
  const imports = 'import type { Cart, Other } from "./cart.js"; import { from, froms } from "./cart.js";';
  return { [name]: `${imports}\ndeclare let to: To;\n${code}` };
}

function documented(code: string): Files {
  const imports = '/** @import { Cart, Other } from "./cart.js" */\nimport { from } from "./cart.js";';
  return { ...CHECKED_JS, "main.js": `${imports}\n${code}` };
}

const USERS = [
  ...Object.entries(FLOWS).map(([name, code]) => [name, typed("main.ts", code)] as const),
  ...Object.entries(JSX_FLOWS).map(([name, code]) => [name, typed("main.tsx", code)] as const),
  ...Object.entries(JSDOC_FLOWS).map(([name, code]) => [name, documented(code)] as const),
];

function between(from: string, to: string, files: Files): Files {
  const named = (text: string) => text.replace(/\bFrom\b/g, from).replace(/\bTo\b/g, to);
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, named(text)]));
}

describe("a member that another type needs is not reported", () => {
  const cart = `
    export class Cart {
      «→private »size(): number { return 1; }
      show(): void { console.log(this.size()); }
    }
    export interface Other { size(): number }
    ${VALUES}`;

  it.each(USERS)("through %s", (_, files) => {
    expect(offersAtTrap(between("Cart", "Other", { "cart.ts": cart, ...files }), selfQuery)).toEqual([]);
  });
});

describe("a class that a twin stands in for gets no autofix", () => {
  const cart = `
    export class Cart {
      «→private »size(): number { return 1; }
      show(): «void→this» { console.log(this.size());«→ return this;» }
    }
    /** @west A stand-in. */
    export interface Other { size(): number; show(): void }
    ${VALUES}`;
  const both = config("allow-self-query");
  both.rules = { ...both.rules, "east/public-methods-return-this": ["error", { returns: "this" }] };

  it.each(USERS)("through %s", (name, files) => {
    const offers = offersAtTrap(between("Other", "Cart", { "cart.ts": cart, ...files }), both);

    expect(offers).not.toContain("size: fix");
    // An overload that no longer matches gives way to the next, which may compile.
    expect(offers).toContain(name === "an overload's result" ? "show: fix" : "show: suggestion");
  });
});

describe("a lookalike that is no plain interface", () => {
  const names = ["Extract", "a type predicate", "a generic base", "an inherited generic constructor"];
  const cartBeside = (other: string) => `
    export class Cart {
      «→private »size(): number { return 1; }
      show(): void { console.log(this.size()); }
    }
    ${other}
    ${VALUES}`;

  it.each(names)("needs an optional member through %s", (name) => {
    const cart = cartBeside("export interface Other { size?(): number }");
    const files = between("Cart", "Other", { "cart.ts": cart, ...typed("main.ts", FLOWS[name]!) });
    expect(offersAtTrap(files, selfQuery)).toEqual([]);
  });

  it.each(names)("stands in as an object literal through %s", (name) => {
    const cart = cartBeside("const twin = { size: () => 1, show() {} }; export type Other = typeof twin;");
    const files = between("Other", "Cart", { "cart.ts": cart, ...typed("main.ts", FLOWS[name]!) });
    expect(offersAtTrap(files, selfQuery)).not.toContain("size: fix");
  });
});
