import { describe, expect, it } from "vitest";
import { config } from "../support/lint.js";
import {
  CHECKED_JS,
  compiledWith,
  expectFixed,
  expectSuggested,
  type Marked,
  offersAtTrap,
  offersFor,
} from "../support/marked-edits.js";

const rule = config("allow-self-query");

/** A class that reads `size` itself, however that is declared. */
function cartWith(member: string, read = "this.size") {
  return `export class Cart {\n  ${member}\n  show(): void { console.log(${read}); }\n}\n`;
}

const CART = cartWith("«→private »size(): number { return 1; }", "this.size()");
const SHOWN = "new Cart().show();";

function usedAs(code: string) {
  return { "cart.ts": CART, "main.ts": `import { Cart } from "./cart.js";\nconst cart = new Cart();\n${code}\n` };
}

describe("allow-self-query fixes", () => {
  it.each<[string, Marked]>([
    ["a method", CART + SHOWN],
    ["a written `public`", cartWith("«public→private» size = 1;") + SHOWN],
    ["a readonly field", cartWith("«→private »readonly size = 1;") + SHOWN],
    ["an optional field", cartWith("«→private »size?: number;") + SHOWN],
    ["an auto-accessor", cartWith("«→private »accessor size = 1;") + SHOWN],
    ["an async method", cartWith("«→private »async size() { return 1; }", "typeof this.size()") + SHOWN],
    ["a generator", cartWith("«→private »*size() { yield 1; }", "[...this.size()]") + SHOWN],
    ["an arrow field", cartWith("«→private »size = () => 1;", "this.size()") + SHOWN],
    ["a quoted name", cartWith('«→private »"the size" = 1;', 'this["the size"]') + SHOWN],
    ["a member under comments", cartWith("/** How many. */\n  // Counted.\n  /* At last. */ «→private »size = 1;")],
    ["a getter with a private setter", cartWith("«→private »get size() { return 1; }\n  private set size(_) {}")],
    ["a getter with a protected setter", cartWith("«→protected »get size() { return 1; }\n  protected set size(_) {}")],
    ["both accessors", cartWith("«→private »get size() { return 1; }\n  «public→private» set size(_) {}") + SHOWN],
    [
      "every overload",
      cartWith(
        "«→private »size(): number;\n  «→private »size(of: string): string;\n  «→private »size(of?: string): unknown { return of ?? 1; }",
        "this.size()",
      ) + SHOWN,
    ],
    ["a parameter property", cartWith("constructor(«public→private» size = 1, other = 2) {}") + SHOWN],
    ["a readonly parameter property", cartWith("constructor(«→private »readonly size = 1) {}") + SHOWN],
    ["a member read from another instance", cartWith("«→private »size = 1;", "new Cart().size") + SHOWN],
    [
      "a member destructured from this",
      cartWith("«→private »size = 1;\n  log() { const { size } = this; console.log(size); }", ""),
    ],
    [
      "a member read by a static method",
      cartWith("«→private »size = 1;\n  static log(cart: Cart) { console.log(cart.size); }"),
    ],
    ["a generic class", "export class Box<T> { «→private »items: T[] = []; show() { console.log(this.items); } }"],
    ["a member that is read, under noUnusedLocals", { ...compiledWith({ noUnusedLocals: true }), "main.ts": CART }],
    ["a named class under `declaration`", { ...compiledWith({ declaration: true }), "main.ts": CART }],
    [
      "a member that a subclass in another file uses, to protected",
      {
        "cart.ts": cartWith("«→protected »size = 1;"),
        "main.ts":
          'import { Cart } from "./cart.js"; class Big extends Cart { log() { console.log(this.size); } } new Big().log();',
      },
    ],
    [
      "a member that a subclass overrides, to protected",
      cartWith("«→protected »size() { return 1; }", "this.size()") +
        "class Big extends Cart { override size() { return super.size() + 1; } } new Big().show();",
    ],
    [
      "a field that a subclass redeclares as a parameter, to protected",
      cartWith("«→protected »size = 1;") + "class Big extends Cart { constructor(override size: number) { super(); } }",
    ],
    [
      "an abstract member, to protected",
      "export abstract class A { «→protected »abstract size(): number; show() { console.log(this.size()); } }",
    ],
  ])("%s", (_, marked) => expectFixed(marked, rule));
});

describe("allow-self-query fixes a class that other code uses", () => {
  it.each([
    ["as an interface without the member", "const shown: { show(): void } = cart; shown.show();"],
    [
      "as an injected field",
      "class Shop { constructor(private readonly a: Cart = new Cart()) {} open() { this.a.show(); } } new Shop(cart).open();",
    ],
    [
      "beside a twin that it never meets",
      "class Bag { size() { return 2; } show() {} } console.log(new Bag().size());",
    ],
    ["beside a namesake", 'console.log(new Set().size, { size: 1 }.size, "size");'],
  ])("%s", (_, code) => expectFixed(usedAs(code), rule));
});

it("allow-self-query fixes a unique name in a class with a private member, wherever it goes", () =>
  expectFixed(
    `class Cart { private id = 1; «→private »weight = 2; show(): void { console.log(this.id, this.weight); } }
    new Map([[1, new Cart()]]).forEach((each) => each.show());`,
    rule,
  ));

describe("allow-self-query also fixes a class that is used", () => {
  it.each([
    ["in collections", 'new Map<string, Cart[]>([["a", [cart]]]).forEach((each) => each[0]?.show());'],
    [
      "in promises",
      "async function load(): Promise<Cart> { return cart; } void Promise.all([load()]).then(([a]) => a.show());",
    ],
    [
      "as a subclass's base",
      "class Big extends Cart {} const all: Cart[] = [cart, new Big()]; console.log(all[0] === cart);",
    ],
    ["as unknown, narrowed again", "const some: unknown = cart; if (some instanceof Cart) some.show();"],
    ["in an array, by index", "const all = [cart]; for (let i = 0; i < all.length; i += 1) all[i]?.show();"],
    ["in a union with null", "let a: Cart | null = null; a ??= cart; a.show();"],
    [
      "in a union of classes",
      "class Bag { empty() {} } const a = [cart, new Bag()][0]; if (a instanceof Bag) a.empty(); else a?.show();",
    ],
    ["through a generic function", "function same<T>(value: T): T { return value; } same(cart).show();"],
    [
      "in an object's property",
      "const state: { cart?: Cart; n: number } = { cart, n: 1 }; ({ ...state }).cart?.show();",
    ],
    ["with `Pick` of another member", 'const shown: Pick<Cart, "show"> = cart; shown.show();'],
    ["serialised", "console.log(JSON.stringify(cart), Object.keys(cart));"],
    ["in a record", "const all: Record<string, Cart> = { cart }; for (const key in all) all[key]?.show();"],
    [
      "in a generic holder",
      "class Box<T> { constructor(private a: T) {} use(b: (a: T) => void) { b(this.a); } } new Box(cart).use((a) => a.show());",
    ],
    ["as a factory's result", "const make = () => new Cart(); const a: ReturnType<typeof make> = make(); a.show();"],
    ["by its constructor", "const make = <T,>(kind: new () => T) => new kind(); make(Cart).show();"],
  ])("%s", (_, code) => expectFixed(usedAs(code), rule));
});

describe("allow-self-query is quiet on a member reached", () => {
  it.each([
    ["by a call", "cart?.size();"],
    ["by destructuring", "const { size } = cart;"],
    ["by destructuring a parameter", "[cart].map(({ size: a }) => a);"],
    ["by a destructuring assignment", "let size; ({ size } = cart);"],
    ["by a computed name in a pattern", 'const key = "size"; const { [key]: a } = cart;'],
    ["through keyof", 'const key: keyof Cart = `si${"ze"}`;'],
    ["through keyof typeof", 'const key: keyof typeof cart = `si${"ze"}`;'],
    ["through a record of its keys", "const labels: Record<keyof Cart, 1> = { size: 1, show: 1 };"],
    ["through a generic key", 'declare function get<T, K extends keyof T>(a: T, b: K): T[K]; get(cart, "size");'],
    [
      "through a generic's generic key",
      'declare function spy<T>(a: T): { on(b: keyof T): void }; spy(cart).on("size");',
    ],
    [
      "through a key held in a constant",
      'declare function get<T>(a: T, b: keyof T): void; const key = "size"; get(cart, key);',
    ],
    [
      "through a key held in a constant, for a generic class",
      'declare class Spy<T> { constructor(a: T); on(b: keyof T): void } const key = "size"; new Spy(cart).on(key);',
    ],
    [
      "through a key behind an alias",
      'type Key<T> = keyof T; declare function get<T>(a: T, b: Key<T>): void; const keys = ["size"] as const; get(cart, keys[0]);',
    ],
    ["through a literal given as a subclass", "class Big extends Cart {} const a: Big = { size: () => 1, show() {} };"],
    [
      "through a literal given as an interface that extends it",
      "interface Big extends Cart {} const a: Big = { size: () => 1, show() {} };",
    ],
    ["through a literal", "const a: Cart = { size: () => 1, show() {} };"],
    ["through Pick", 'type A = Pick<Cart, "size">;'],
    ["through Pick with the keys of another type", "type A = Pick<Cart, keyof { size: 1 }>;"],
    ["through Pick with a constant's type", 'const key = "size"; type A = Pick<Cart, typeof key>;'],
    ["through Pick with an enum", 'enum Key { Size = "size" } type A = Pick<Cart, `${Key}`>;'],
    ["through Omit", 'declare const a: Omit<Cart, "show">; a.size();'],
    ["through Omit given to another type", 'const f = (a: Omit<Cart, "show">): { size(): number } => a;'],
    ["through Partial", "const a: Partial<Cart> = { size: () => 2 };"],
    ["through a literal that satisfies Partial", "const a = { size: () => 2 } satisfies Partial<Cart>;"],
    ["through Readonly", "Object.freeze(cart).size();"],
    ["through an indexed type on a parameter", 'type A<T extends Cart> = T["size"];'],
    ["through typeof", "type A = typeof cart.size;"],
    [
      "through a generic mapped parameter",
      "declare function stub<T>(a: T, b: Partial<T>): void; stub(cart, { size: () => 2 });",
    ],
    [
      "through a mapped type behind an alias",
      "type A<T> = { [K in keyof T]: 1 }; type B<T> = A<T>; const a: B<Cart> = { size: 1, show: 1 };",
    ],
    ["through infer", "type A<T> = T extends { size(): infer R } ? R : never; const a: A<Cart> = 1;"],
    ["through an intersection", "declare const a: Cart & { size(): number }; a.show();"],
    [
      "through an intersection behind an alias",
      "type And<A, B> = A & B; declare const a: And<Cart, { size(): number }>; a.show();",
    ],
    ["through a type with only optional members", "const a: { size?(): number } = cart;"],
    ["through a subclass that implements it", "interface A { size(): number } class B extends Cart implements A {}"],
    ["through a class that implements its class", "class Fake implements Cart { size() { return 1; } show() {} }"],
    ["through an interface with two bases", "interface A { size(): number } interface B extends Cart, A {}"],
    ["through a merged interface", 'declare module "./cart.js" { interface Cart { size(of: string): number } }'],
    [
      "through a base merged in",
      'interface A { size(): number } declare module "./cart.js" { interface Cart extends A {} }',
    ],
    ["through a union", "declare const a: Cart | { size(): number }; a.size();"],
    ["through a quoted key on a union", 'declare const a: Cart | { size(): number }; a["size"]();'],
    ["through the prototype", "Cart.prototype.size = () => 2;"],
    ["through a function with a this parameter", "function a(this: Cart) { return this.size(); }"],
  ])("%s", (_, code) => {
    expect(offersAtTrap(usedAs(code), rule)).toEqual([]);
  });

  it.each([
    ["by a spread", "const a: { size: number } = { ...new Cart() };"],
    ["by a rest", "const { show, ...rest } = new Cart(); const a: { size: number } = rest;"],
    [
      "by a spread in a generic function",
      "const copy = <T,>(a: T) => ({ ...a }); const a: { size: number } = copy(new Cart());",
    ],
    ["as a discriminant", "declare const a: Extract<Cart | Date, { size: number }>; a.show();"],
  ])("%s", (_, code) => {
    expect(offersAtTrap(cartWith("«→private »size = 1;") + code, rule)).toEqual([]);
  });

  it.each([
    ["on any", "(cart as any).size();"],
    ["by a computed key", "declare const key: keyof Cart; cart[key]();"],
    ["by a quoted key", 'cart["size"]();'],
    ["by Reflect", 'Reflect.get(cart, "size");'],
    ["by `in`", 'console.log("size" in cart);'],
  ])("%s, though hiding it would compile", (_, code) => {
    expect(offersFor(usedAs(code), rule)).toEqual([]);
  });

  it.each([
    ["only written", "«→private »size = 1;\n  grow() { this.size = 2; }"],
    ["only called by itself", "«→private »size(n: number): number { return n && this.size(n - 1); }"],
  ])("from nowhere: %s, under noUnusedLocals", (_, member) => {
    const marked = { ...compiledWith({ noUnusedLocals: true }), "main.ts": cartWith(member, "") };
    expect(offersAtTrap(marked, rule)).toEqual([]);
  });
});

describe("allow-self-query only suggests", () => {
  const declared = (code: string) => ({ ...compiledWith({ declaration: true }), ...usedAs(code) });

  it.each<[string, Marked]>([
    [
      "for a member reached through a mapped type",
      usedAs("type A<T> = { [K in keyof T & string as `on${K}`]: 1 }; const a: A<Cart> = { onsize: 1, onshow: 1 };"),
    ],
    ["for a member reached through Object.assign", usedAs("Object.assign(cart, { size: () => 2 }).show();")],
    ["for a nested destructuring assignment", usedAs("let a; [{ size: a }] = [cart];")],
    [
      "for a class that another of the same shape stands in for",
      usedAs("class Twin { size = () => 1; show() {} } const a: Cart = new Twin();"),
    ],
    ["for a frozen instance", usedAs("const a: Cart = Object.freeze(cart);")],
    ["for a Readonly instance", usedAs("const a = (b: Readonly<Cart>): Cart => b;")],
    ["for a Required instance", usedAs("const a = (b: Required<Cart>): Cart => b;")],
    [
      "for an exported class expression",
      { ...compiledWith({ declaration: true }), "main.ts": CART.replace("class Cart", "const Cart = class") },
    ],
    ["for an exported subclass expression", declared("export const Big = class extends Cart {};")],
    [
      "for a subclass made in a function",
      declared("export function big() { class Big extends Cart {} return new Big(); }"),
    ],
    [
      "for a class that a mixin extends",
      declared(
        "export const tagged = <T extends new (...a: any[]) => Cart>(base: T) => class extends base {}; export const Big = tagged(Cart);",
      ),
    ],
    [
      "for a member that a subclass uses on the base",
      cartWith("«→protected »size = 1;") + "class Big extends Cart { beat(other: Cart) { console.log(other.size); } }",
    ],
    [
      "for a member that a subclass uses on its sibling",
      cartWith("«→protected »size = 1;") +
        "class A extends Cart {} class B extends Cart { beat(other: A) { console.log(other.size); } }",
    ],
    [
      "for a member that a subclass destructures from the base",
      cartWith("«→protected »size = 1;") + "class Big extends Cart { beat({ size }: Cart) { console.log(size); } }",
    ],
    [
      "for an override used by the base on a sibling",
      cartWith("«→protected »size = 1;") +
        "class A extends Cart { override size = 2; } class B extends Cart { beat(other: A | B | Cart) { console.log(other.size); } }",
    ],
    [
      "for a member read on a union",
      cartWith("«→private »size = 1;\n  beat(other: Cart | Set<1>) { console.log(other.size); }"),
    ],
    [
      "for a member read on a Readonly",
      cartWith("«→private »size = 1;\n  beat(other: Readonly<Cart>) { console.log(other.size); }"),
    ],
    [
      "for a member read on a Partial",
      cartWith("«→private »size = 1;\n  constructor(from?: Partial<Cart>) { console.log(from?.size); }"),
    ],
    [
      "for a member read on Readonly<this>",
      cartWith("«→private »size = 1;\n  log(this: Readonly<this>) { console.log(this.size); }"),
    ],
  ])("%s", (_, marked) => {
    expect(offersAtTrap(marked, rule)).toEqual(["size: suggestion"]);
  });

  it.each([
    ["a method", "«→/** @private */\n  »size() { return 1; }", "this.size()"],
    ["a member with a one-line comment", "/** How many.«→ @private» */\n  size = 1;", "this.size"],
    ["a member with a long comment", "/**\n   * How many.«→\n   * @private»\n   */\n  size = 1;", "this.size"],
    ["a member with a typed comment", "/** @type {number}«→ @private» */\n  size = 1;", "this.size"],
    [
      "both accessors",
      "«→/** @private */\n  »get size() { return 1; }\n  «→/** @private */\n  »set size(_) {}",
      "this.size",
    ],
    [
      "a field made in the constructor",
      "constructor() {\n    «→/** @private */\n    »this.size = 1;\n  }",
      "this.size",
    ],
  ])("a tag in JavaScript, for %s", (_, member, read) =>
    expectSuggested({ ...CHECKED_JS, "cart.js": cartWith(member, read).replace(": void", "") }, rule, "private"),
  );
});
