import { describe, expect, it } from "vitest";
import { config, fix } from "../support/lint.js";
import {
  CHECKED_JS,
  compiledWith,
  expectFixed,
  expectSuggested,
  type Marked,
  offersAtSilentTrap,
  offersAtTrap,
  offersFor,
} from "../support/marked-edits.js";
import { workspace } from "../support/workspace.js";

const RULE = "public-methods-return-this";
const byDefault = config(RULE);
const returnsThis = config(RULE, { returns: "this" });
const returnsVoid = config(RULE, { returns: "void" });

function cartWith(members: string, then = "") {
  return `export class Cart {\n  protected items: number[] = [];\n  ${members}\n}\nconst cart = new Cart();\n${then}\n`;
}

const ADD = "add(n: number): «void→this» { this.items.push(n);«→ return this;» }";
const LEAK = "add(n: number) { «return →»this.items.push(n);«→ return this;» }";
const CALLED = "cart.add(1); cart.add(0); console.log(cart);";

describe("a leak by accident is fixed", () => {
  it.each([
    ["a call", LEAK],
    ["an assignment", "add(n: number) { «return (→»this.items[0] = n«)→»;«→ return this;» }"],
    ["an increment", "n = 0; add(_: number) { «return →»++this.n;«→ return this;» }"],
    [
      "two exits",
      "add(n: number) { if (n) «return →{ »this.items.push(n);«→ return this; }» «return →»this.items.unshift(n);«→ return this;» }",
    ],
    [
      "beside a bare return",
      "add(n: number) { if (!n) return«→ this»; «return →»this.items.push(n);«→ return this;» }",
    ],
    [
      "beside an open end",
      "add(n: number) { if (n) { «return →»this.items.push(n);«→ return this;» }«→ return this;» }",
    ],
    ["an arrow field", "add = (n: number) => «→{\n    »this.items.push(n)«→;\n    return this;\n  }»;"],
    ["with its comments", "add(n: number) { «return →»/* a */ this.items.push(n);«→ return this;» /* b */ }"],
  ])("%s", (_, member) => expectFixed(cartWith(member, CALLED), byDefault));

  it("as nothing under returns: void", () =>
    expectFixed(cartWith("add(n: number) { «return →»this.items.push(n); }", CALLED), returnsVoid));

  it("in JavaScript", () => {
    const cart =
      "export class Cart { items = [1]; add(n = 0) { «return →»this.items.push(n);«→ return this;» } }\nnew Cart().add();";
    return expectFixed({ ...CHECKED_JS, "cart.js": cart }, byDefault);
  });
});

describe("a leak is only a suggestion", () => {
  it.each([
    ["with no callers", cartWith(LEAK), "no callers"],
    ["when annotated", cartWith(LEAK.replace(") {", "): «number→this» {"), CALLED), "Callers"],
    ["when the result is used", cartWith(LEAK, "console.log(cart.add(1));"), "Callers"],
    ["when async", cartWith(`async ${LEAK}`, CALLED), "promise"],
    [
      "when it returns a promise",
      cartWith(
        "private async save(n: number) { return this.items.push(n); }\n  «→async »add(n: number) { «return→await» this.save(n);«→ return this;» }",
        CALLED,
      ),
      "promise",
    ],
  ])("%s", (_, marked, words) => expectSuggested(marked, byDefault, words));

  it("when it is handed to a type that wants the result", () => {
    const marked = cartWith(LEAK, `${CALLED} const sink: { add(n: number): number } = cart;`);
    expect(offersAtTrap(marked, byDefault)).toEqual(["add: suggestion"]);
  });

  it("and a query is left as it is", () => {
    const marked = cartWith("size() { return this.items.length; }", "cart.size();");
    expect(offersFor(marked, byDefault)).toEqual(["size: report"]);
  });
});

describe("a void command is fixed", () => {
  const body = (code: string) => `add(n: number): «void→this» { ${code} }`;
  const FAIL = "\n  private fail(): never { throw new Error(); }";

  it.each([
    ["annotated", ADD],
    ["with no annotation", "add(n: number) { this.items.push(n);«→ return this;» }"],
    ["annotated undefined", "add(n: number): «undefined→this» { this.items.push(n);«→ return this;» }"],
    ["empty", "add(n: number): «void→this» {«→\n    return this;\n  »}"],
    ["with bare returns", body("if (!n) return«→ this»; this.items.push(n); return«→ this»;")],
    ["that returns undefined", body("if (!n) return «undefined→this»; return «void 0→this»;")],
    ["that returns a void call", body("«return →»console.log(n);«→ return this;»")],
    [
      "with returns in nested functions",
      body("class A { private b() { return; } } [n].forEach(function () { return; });«→ return this;»"),
    ],
    ["that ends in throw", body("if (n < 2) return«→ this»; throw new Error();")],
    ["whose branches all leave", body("if (n) return«→ this»; else return«→ this»;")],
    ["that ends in an endless loop", body("for (;;) if (n-- < 0) return«→ this»;")],
    ["that ends in a loop with a break", body("while (true) if (n-- < 0) break;«→ return this;»")],
    ["that ends in a switch", body("switch (n) { case 1: return«→ this»; default: console.log(n); }«→ return this;»")],
    [
      "that ends in a switch that always leaves",
      body("switch (n) { case 1: return«→ this»; default: return«→ this»; }"),
    ],
    ["with try and finally", body("try { if (n) return«→ this»; } finally { console.log(n); }«→ return this;»")],
    ["that may call a function that never returns", body("if (n > 1) this.fail();«→ return this;»") + FAIL],
    [
      "with overloads",
      "add(): «void→this»;\n  add(n: number): «void→this»;\n  add(n = 0): «void→this» { this.items.push(n);«→ return this;» }",
    ],
    ["that is an arrow field", "add = (n: number): «void→this» => { this.items.push(n);«→ return this;» };"],
    ["that returns a call that never returns", body("if (n < 2) return«→ this»; return this.fail();") + FAIL],
    ["that calls itself", body("if (n) this.add(n - 1);«→ return this;»")],
    [
      "that hands on to another command",
      `${body("«return →»this.put(n);«→ return this;»")}\n  ${ADD.replace("add", "put")}`,
    ],
  ])("%s", (_, member) => expectFixed(cartWith(member, CALLED), returnsThis));

  it.each([
    ["optionally", "[cart].at(0)?.add(1);"],
    ["under void", "void cart.add(1);"],
    ["behind a guard", "cart && cart.add(1);"],
    ["in a branch", "Date.now() ? cart.add(1) : cart.add(2);"],
    ["in forEach", "[1, 2].forEach((n) => cart.add(n));"],
    ["in a callback's block", "const later = (): void => { cart.add(1); }; later();"],
    [
      "on a subclass",
      "class Big extends Cart {} const all: Cart[] = [new Big()]; for (const each of all) each.add(1);",
    ],
  ])("called %s", (_, code) => expectFixed(cartWith(ADD, `${code} console.log(cart);`), returnsThis));

  it("whose override already returns this", () =>
    expectFixed(
      cartWith(ADD, "class Big extends Cart { override add(n: number): this { super.add(n); return this; } }"),
      returnsThis,
    ));

  it("in JavaScript, with its JSDoc type", () => {
    const cart =
      "export class Cart {\n  /** @returns {«void→this»} */\n  show() { console.log(1);«→ return this;» }\n}";
    return expectFixed({ ...CHECKED_JS, "cart.js": cart }, returnsThis);
  });
});

describe("a void command is not fixed", () => {
  const TWIN = "{ add(n: number) {} }";
  const shown = (code: string) => ({
    "cart.ts": "export class Cart { add(n: number): «void→this» { console.log(n);«→ return this;» } }",
    "main.ts": `import { Cart } from "./cart.js";\nconst cart = new Cart();\n${code}`,
  });

  it.each([
    ["a subclass that says void", "class Big extends Cart { override add(): void {} }"],
    ["a subclass of a subclass", "class A extends Cart {} class B extends A { override add() {} }"],
    ["a subclass's arrow field", "class Big extends Cart { override add = () => {}; }"],
    [
      "a subclass's parameter property",
      "class Big extends Cart { constructor(override add: () => void) { super(); } }",
    ],
    [
      "a subclass in a mixin",
      "const loud = <T extends new (...a: any[]) => Cart>(base: T) => class extends base { override add() {} };",
    ],
    [
      "a subclass of a mixin",
      "declare function loud<T>(base: T): T & (new (...a: any[]) => { a: 1 }); class Big extends loud(Cart) { override add() {} }",
    ],
    ["a class that implements it", `class Fake implements Cart ${TWIN}`],
    ["a literal", `const fake: Cart = ${TWIN};`],
    ["a literal given as Pick", `const fake: Pick<Cart, "add"> = ${TWIN};`],
    ["a literal given as Partial", `const fake: Partial<Cart> = ${TWIN};`],
    ["a literal given as Omit", `const fake: Omit<Cart, "other"> = ${TWIN};`],
    ["a literal given as a subclass", `class Big extends Cart {} const fake: Big = ${TWIN};`],
    ["a literal that a generic stubs with", `declare function stub<T>(a: Partial<T>): T; stub<Cart>(${TWIN});`],
    [
      "a frozen instance given as a subclass",
      "class Big extends Cart { private a = 1; } declare const a: Omit<Big, 'add'> & Pick<Cart, 'add'>; const b: Pick<Big, 'add'> = a;",
    ],
    [
      "a class that takes its members from it",
      `class Big extends Cart { size = 1; } const big: Big = { add: cart.add, size: 1 };`,
    ],
    ["a replacement", "cart.add = () => {};"],
    [
      "a replacement by a generic key",
      'declare function set<T, K extends keyof T>(a: T, b: K, c: T[K]): void; set(cart, "add", () => {});',
    ],
    ["its type", 'const add: Cart["add"] = () => {};'],
    ["its typeof", "const add: typeof cart.add = () => {};"],
    ["an arrow that says void", "const later = (): void => cart.add(1);"],
    ["a function that returns it", "function later(): void { return cart.add(1); }"],
    ["an async function that returns it", "async function later(): Promise<void> { return cart.add(1); }"],
    ["a promise of it", "const done: Promise<void> = Promise.resolve().then(() => cart.add(1));"],
    ["an effect", "declare function useEffect(effect: () => void | (() => void)): void; useEffect(() => cart.add(1));"],
    ["a bound copy", "const add = cart.add.bind(cart); const a: void = add(1);"],
    ["a destructured copy", "const { add } = cart; const a: void = add(1);"],
    ["a type that wants a void or a promise", "const a: { add(n: number): void | Promise<void> } = cart;"],
    ["a last operand", "const a: void = (console.log(), cart.add(1));"],
  ])("against %s", (_, code) => {
    expect(offersAtTrap(shown(code), returnsThis)).toEqual(["add: suggestion"]);
  });

  it.each([
    ["a callback's result is read", "const run = (task: () => void) => console.log(task()); run(() => cart.add(1));"],
    [
      "a forEach of one's own reads the result",
      "const a = { forEach: (task: () => void) => console.log(task()) }; a.forEach(() => cart.add(1));",
    ],
    ["it is passed as a callback", "console.log([1].map(cart.add, cart));"],
    ["it is called through any", "console.log((cart as any).add(1));"],
    [
      "it is called through a type that says void",
      "const sink: { add(n: number): void } = cart; console.log(sink.add(1));",
    ],
    ["it is called through a computed key", 'for (const key of ["add"] as const) console.log(cart[key](1));'],
    ["it is called through a computed key on any", 'const key: string = "add"; console.log((cart as any)[key](1));'],
    [
      "a generic function calls it by key",
      'const send = (a: any, key: string) => console.log(a[key](1)); send(cart, "add");',
    ],
    ["it is called as a tag", "console.log((cart.add as Function)``);"],
  ])("when %s", async (_, code) => {
    expect(await offersAtSilentTrap(shown(code), returnsThis)).toEqual(["add: suggestion"]);
  });

  it.each([
    [
      "in an exhaustive switch",
      "add(n: 0 | 1): «void→this» { switch (n) { case 0: return«→ this»; case 1: return«→ this»; }«→ return this;» }",
    ],
    ["in a call that never returns", "add(n: number): «void→this» { if (n) return«→ this»; fail();«→ return this;» }"],
  ])("if it ends %s", (_, member) => {
    expect(offersAtTrap(cartWith(member, "declare function fail(): never;"), returnsThis)).toEqual(["add: suggestion"]);
  });

  it.each([
    ["a comment", "add(): void { return (/* nothing */ undefined); }"],
    ["a getter's work", "private get next() { return this.items.pop(); }\n  add(): void { return void this.next; }"],
  ])("if that would delete %s", (_, member) => {
    expect(offersFor(cartWith(member), returnsThis)).not.toContain("add: fix");
  });

  it.each([
    ["a generator", "*add(): Generator<never, void> {}", ["add: report"]],
    ["an assertion", "add(n: unknown): asserts n is number {}", []],
    ["a method with a this parameter", "add(this: void): void {}", ["add: report"]],
    ["a method that only throws", "add(): never { throw new Error(); }", []],
    ["a static method", "static add(): void {}", []],
    ["a setter", "set first(n: number) {}", []],
    ["a field with a function type", "add: () => void = () => {};", ["add: report"]],
    ["a field with a function expression", "add = function (): void {};", ["add: report"]],
  ])("in %s", (_, member, offers) => {
    expect(offersFor(cartWith(member), returnsThis)).toEqual(offers);
  });

  it("in a library, though the suggestion compiles", () =>
    expectSuggested(
      cartWith(ADD, CALLED),
      config(RULE, { returns: "this" }, { closedWorld: false }),
      "Other packages",
    ));

  it("if it returns an assertion that could not stand as a statement", () => {
    const check = "const check = (a: unknown): asserts a => {};";
    const member = `add(n: number): «void→this» { ${check} «return →»check(n);«→ return this;» }`;
    expect(offersAtTrap(cartWith(member), returnsThis)).toEqual(["add: report"]);
  });

  it("if an interface dictates it", () => {
    const marked = `interface Sink { add(n: number): void }\nexport class Cart implements Sink { add(): void {} }`;
    expect(offersFor(marked, returnsThis)).toEqual(["add: report"]);
  });
});

describe("an async command", () => {
  const SAVE = "async save(): Promise<«void→this»> { await 1;«→ return this;» }";

  it("is fixed", () => expectFixed(cartWith(SAVE, "void cart.save();"), returnsThis));

  it.each([
    ["that it awaits", "«return →»await this.pending;"],
    ["that it returns", "«return→await» this.pending;"],
  ])("still waits for a field %s, in the suggestion", (_, body) =>
    expectSuggested(
      cartWith(`private pending = Promise.resolve();\n  async drain() { ${body}«→ return this;» }`),
      returnsThis,
      "promise",
    ),
  );

  it("that is not written async gets `async` and `await`", () =>
    expectSuggested(
      cartWith("«→async »save(): Promise<«void→this»> { «return→await» Promise.resolve();«→ return this;» }"),
      returnsThis,
      "promise",
    ));

  it("is not fixed against Promise<void>", () => {
    const marked = cartWith(SAVE, "const store: { save: () => Promise<void> } = cart;");
    expect(offersAtTrap(marked, returnsThis)).toContain("save: suggestion");
  });

  it("gets no suggestion in a class with `then`", async () => {
    const marked = cartWith(`${SAVE}\n  then(_: () => void) {}`, 'void cart.save().then(() => console.log("saved"));');
    expect(await offersAtSilentTrap(marked, returnsThis)).toEqual(["save: report"]);
  });

  it("does not await a thenable receiver", async () => {
    const marked = cartWith(
      `${ADD}\n  then(_: () => void) {}`,
      "void (async () => { await cart.add(1); console.log(1); })();",
    );
    expect(await offersAtSilentTrap(marked, returnsThis)).toEqual(["add: suggestion"]);
  });
});

describe("the receiver under its class's name", () => {
  const TIDY = "tidy(): «Cart→this» { return this; }";
  const withBig = (code: string) =>
    cartWith(TIDY, `class Big extends Cart { private big = 1; }\nconst big = new Big();\n${code}`);

  it.each<[string, Marked]>([
    ["plain", cartWith(TIDY, "let a = cart.tidy(); a = new Cart();")],
    ["with type arguments", "export class Box<T> { private item?: T; tidy(): «Box<T>→this» { return this; } }"],
    [
      "with overloads",
      cartWith(
        "tidy(): «Cart→this»;\n  tidy(n: number): «Cart→this»;\n  tidy(n?: number): «Cart→this» { return this; }",
      ),
    ],
    ["through another command", cartWith(`sort(): «Cart→this» { return this.tidy(); }\n  ${TIDY}`)],
    ["in a chain on a subclass", withBig("big.tidy().tidy();")],
  ])("is annotated `this`: %s", (_, marked) => expectFixed(marked, returnsThis));

  it.each<[string, Marked]>([
    ["a caller infers the base", withBig("let a = big.tidy(); a = new Cart();")],
    [
      "a subclass infers the base",
      cartWith(TIDY, "class Big extends Cart { private a() { let b = this.tidy(); b = new Cart(); } }"),
    ],
    ["the class itself infers it", cartWith(`${TIDY}\n  private a() { let b = this.tidy(); b = new Cart(); }`)],
    [
      "a caller on an intersection infers it",
      cartWith(TIDY, "declare const a: Cart & { b: 1 }; let c = a.tidy(); c = cart;"),
    ],
    [
      "a caller on a type parameter infers it",
      cartWith(TIDY, "function a<T extends Cart>(b: T) { let c = b.tidy(); c = cart; }"),
    ],
    ["a generic call infers it", withBig("const all = [big].map((each) => each.tidy()); all.push(cart);")],
    [
      "the rest of a chain takes the subclass's overrides",
      cartWith(
        `${TIDY}\n  private a() {}\n  merge(other: this): this { return this; }`,
        "class Big extends Cart { private b = 1; } new Big().tidy().merge(cart);",
      ),
    ],
    ["an override says the base", cartWith(TIDY, "class Big extends Cart { override tidy(): Cart { return this; } }")],
    [
      "it returns the result of a private method that says the base",
      cartWith("private a(): Cart { return this; }\n  tidy(): «Cart→this» { return this.a(); }"),
    ],
    [
      "the type parameter would go unused",
      {
        ...compiledWith({ noUnusedParameters: true }),
        "main.ts": "export class Box<T> { tidy(): «Box<T>→this» { return this; } }",
      },
    ],
  ])("is only a suggestion where %s", (_, marked) => {
    expect(offersAtTrap(marked, returnsThis)).toEqual(["tidy: suggestion"]);
  });

  it("keeps a comment among the type arguments", () => {
    const marked = "export class Box<T> { private item?: T; tidy(): Box</* same */ T> { return this; } }";
    expect(offersFor(marked, returnsThis)).toEqual(["tidy: report"]);
  });

  it("is fixed where the narrower type does no harm", () => expectFixed(withBig("const a = big.tidy();"), returnsThis));
});

describe("under returns: void, returning the receiver gets a suggestion", () => {
  it.each([
    ["on one line", "add(n: number): «this→void» { this.items.push(n); «return this; →»}"],
    ["on its own line", "add(n: number): «Cart→void» {\n    this.items.push(n);\n«    return this;\n→»  }"],
    ["early", "add(n: number) {\n    if (!n) return« this→»;\n    this.items.push(n);\n«    return this;\n→»  }"],
    [
      "through a command",
      "private put(): this { return this; }\n  add(n: number): «this→void» { «return →»this.put(); }",
    ],
    ["async", "async add(n: number): Promise<«this→void»> { await n; «return this; →»}"],
    ["from an arrow", "add = (n: number) => «this→{}»;"],
  ])("%s", (_, member) => expectSuggested(cartWith(member, CALLED), returnsVoid, "Return nothing"));
});

it("a line of commands that hand on, longer than ESLint has passes, leaves nothing for a second run", () => {
  const steps = Array.from({ length: 12 }, (_, index) => `step${index}(): void { return this.step${index + 1}(); }`);
  const folder = workspace({ "main.ts": cartWith(`${steps.join("\n")} private step12(): void {}`, "cart.step0();") });

  fix(folder, returnsThis);

  expect(fix(folder, returnsThis)).toEqual([]);
});

it("one run is enough when a callee in a later file is hidden", () => {
  const folder = workspace({
    "big.ts":
      'import { Cart } from "./cart.js"; class Big extends Cart { log() { return this.add(4); } } new Big().log();',
    "cart.ts": "export class Cart { private items = [1]; add(n: number) { return this.items.push(n); } }",
  });

  expect(fix(folder, config("strict"))).toContain("cart.ts");
  expect(fix(folder, config("strict"))).toEqual([]);
});
