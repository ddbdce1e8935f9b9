import { expect, it } from "vitest";
import { config } from "../support/lint.js";
import { offersAtTrap } from "../support/marked-edits.js";

const selfQuery = config("allow-self-query");

const CART = `export class Cart {
  private count = 1;
  «→private »size(): number { return this.count; }
  show(): void { console.log(this.size()); }
}`;

// `Other` and `other` share one name with `Cart`, but neither could be used as one.
const main = (code: string) => `import { Cart } from "./cart.js";
  declare class Other { size(): number; colour: string }
  declare const other: Other;
  const cart = new Cart();
  ${code}`;

const KEYS = "function keys<T>(value: T): (keyof T)[]";

it.each([
  ["`Object.assign`", "Object.assign(cart, other).show();"],
  [
    "a function that gives an intersection",
    "declare function merge<A, B>(a: A, b: B): A & B; merge(cart, other).show();",
  ],
  ["one that is inferred to", "const merge = <A, B>(a: A, b: B) => ({ ...a, ...b }); merge(cart, other).show();"],
  [
    "a method that gives one by an alias",
    "type Both<A, B> = A & B; declare const it: { merge<A, B>(a: A, b: B): Both<A, B> }; it.merge(cart, other).show();",
  ],
  [
    "a promised intersection",
    "declare function mix<A, B>(a: A, b: B): Promise<A & B>; void mix(cart, other).then((both) => both.show());",
  ],
  [
    "an intersection given to a callback",
    "declare function mix<A, B>(a: A, b: B, use: (both: A & B) => void): void; mix(cart, other, (both) => both.show());",
  ],
  [
    "a mixin",
    "const Sized = <T extends new (...all: any[]) => object>(Base: T) => class extends Base { size() { return 2; } colour = 1; }; new (Sized(Cart))().show();",
  ],
  [
    "an interface with two bases",
    "interface Sized { size(): number; colour: string } interface Both extends Cart, Sized {}",
  ],
  [
    "a function of a class's keys",
    'declare function keys<T>(type: new () => T): (keyof T)[]; for (const key of keys(Cart)) if (key === "size") break;',
  ],
  [
    "one that takes a factory",
    'declare function keys<T>(make: () => T): (keyof T)[]; for (const key of keys(() => cart)) if (key === "size") break;',
  ],
  ["`instanceof`", "if (cart instanceof Other) cart.show();"],
  ["`instanceof` a built-in", "if (cart instanceof Set) cart.show();"],
  ["a type guard", "declare function is(value: unknown): value is Other; if (is(cart)) cart.show();"],
  ["an assertion", "declare function check(value: unknown): asserts value is Other; check(cart); cart.show();"],
  [
    "a generic guard",
    "declare function is<T>(value: unknown, type: new () => T): value is T; if (is(cart, Other)) cart.show();",
  ],
  ["a function of its keys", `declare ${KEYS}; for (const key of keys(cart)) if (key === "size") break;`],
  [
    "one in a namespace",
    `declare namespace util { ${KEYS} } for (const key of util.keys(cart)) if (key === "size") break;`,
  ],
  [
    "one that takes an array",
    'declare function keys<T>(all: T[]): (keyof T)[]; for (const key of keys([cart])) if (key === "size") break;',
  ],
  [
    "a class of its keys",
    'declare class Spy<T> { constructor(value: T); last: keyof T } console.log(new Spy(cart).last === "size");',
  ],
  [
    "a conditional result",
    'declare function only<T>(value: T): keyof T extends "show" ? string : number; only(cart).toFixed();',
  ],
])("a member that matters to %s is not hidden on save", (_, code) => {
  expect(offersAtTrap({ "cart.ts": CART, "main.ts": main(code) }, selfQuery)).not.toContain("size: fix");
});
