import { describe, expect, it } from "vitest";
import east from "../../src/index.js";
import { JSX_TYPES } from "../support/library.js";
import { config, lint } from "../support/lint.js";
import { checker } from "../support/marks.js";
import { workspace } from "../support/workspace.js";

const check = checker(east.configs.recommended);

describe("promises", () => {
  it("may be declared, stored, tested and iterated", () =>
    check(`
      interface Books { find(id: string): Promise<string | null>; has(id: string): Promise<boolean>; all(): Promise<string[]> }
      export async function list(books: Books) {
        const book = await books.find("a");
        if (await books.has("b")) console.log(book);
        for (const each of await books.all()) console.log(each);
      }`));

  it("are reported when the object is then told something", () =>
    check(`
      interface Door { isOpen(): Promise<boolean>; shut(): void }
      export async function tidy(door: Door) {
        const isOpen = await door.isOpen();
        if («askThenTell|isOpen») door.shut();
      }`));

  it("are reported when they change their owner", () =>
    check(`export class Tickets { private last = 0; async «commandThatAnswers|next»() { return ++this.last; } }`));

  it("still make a chain of what is reached through to get to them", () =>
    check(`
      interface Books { count(): Promise<number> }
      interface Shop { «query|getBooks»(): Books }
      export const count = (shop: Shop) => «trainWreck|shop.getBooks()».count();`));
});

describe("immutables", () => {
  it("may be asked, and so may a class without state", () =>
    check(`
      class Score {
        private doubled?: number;
        constructor(readonly points: number) { this.check(); }
        get twice() { return (this.doubled ??= this.points * 2); }
        isHigh() { return this.points > 9; }
        private check(): void { this.doubled = undefined; }
      }
      class Words { count(text: string) { return text.length; } }
      const [score, words] = [new Score(1), new Words()];
      const count = words.count("a");
      if (score.isHigh() && score.twice > score.points) console.log(count);`));

  it("keep a method that only hands out a field a query", () =>
    check(`
      class Film { constructor(private readonly year: number) {} «query|getYear»() { return this.year; } }
      const year = «assignment|new Film(1).getYear()»;`));

  it.each([
    ["a command", "reset(): void {}"],
    ["a setter", "set points(_: number) {}"],
    ["a writable field", "label = '';"],
    ["a callback that changes it", "private readonly watch = [() => (this.count += 1)];"],
    ["a method that it hands out", "private readonly up = this.raise.bind(this); private raise() { this.count += 1; }"],
  ])("do not include a class with %s", (_, member) =>
    check(`export class Score { private count = 0; «query|isHigh»() { return this.count > 9; } ${member} }`),
  );

  it("do not include a class whose subclass changes", () =>
    check(`
      export class Score { protected count = 0; «query|isHigh»() { return this.count > 9; } }
      export class LiveScore extends Score { raise(): void { this.count += 1; } }`));

  it("include an event, whose fields nobody writes", () =>
    check(`
      class PaidEvent { constructor(public cents: number) {} isLarge() { return this.cents > 9; } }
      if (new PaidEvent(1).cents > 1) console.log("paid");`));

  it("include an interface whose classes all are", () =>
    check(`
      interface Format { apply(text: string): string }
      export class Upper implements Format { apply(text: string) { return text.toUpperCase(); } }
      export interface Source { «query|read»(): string }`));

  it("are asked like values when another object holds them", () =>
    check(`
      class Grade { constructor(private readonly mark: number) {} isPass() { return this.mark > 40; } }
      class Essay { constructor(readonly grade: Grade) {} revise(): void {} }
      export const mark = (essay: Essay) => (essay.grade.isPass() ? "pass" : "fail");`));
});

describe("containers", () => {
  it.each([
    "T[] = []",
    "Set<T> = new Set()",
    "Map<string, T[]> = new Map()",
    "Record<string, T> = {}",
    "{ item: T }[] = []",
  ])("keep their type parameter in %s", (field) =>
    check(`
        class Store<T> { private items: ${field}; isEmpty() { return !this.items; } clear(): void {} }
        class Names extends Store<string> { sort(): void {} }
        export function tidy(store: Store<number>, names: Names) {
          if (!store.isEmpty()) store.clear();
          if (!names.isEmpty()) names.sort();
        }`),
  );

  it("may keep it in another container", () =>
    check(`
      class Pile<T> { private items: T[] = []; take() { return this.items.pop(); } }
      export class Undo<T> { private readonly pile = new Pile<T>(); last() { return this.pile.take(); } }`));

  it.each(["((item: T) => void)[] = []", "T | undefined", "string[] = []"])(
    "do not include one with only %s",
    (field) =>
      check(
        `export class Store<T> { private items: ${field}; «query|isEmpty»() { return !this.items; } put(_: T): void {} }`,
      ),
  );
});

describe("views", () => {
  const CART = `export class Cart {
    private items: string[] = [];
    isEmpty() { return this.items.length === 0; }
    names() { return this.items; }
    clear(): void { this.items = []; }
  }`;
  const inView = (body: string, cart = CART) =>
    checker(
      east.configs.recommended,
      JSX_TYPES,
    )({
      "main.tsx": `${cart}
        declare function useMemo<T>(make: () => T, on: unknown[]): T;
        export const Count = (cart: Cart) => <p>{cart.isEmpty()}{cart.names()}</p>;
        export function View(cart: Cart) { ${body} }`,
    });

  it.each([
    "return cart.isEmpty() ? <p /> : <b />;",
    "if (cart.isEmpty()) return null; return <p />;",
    "const isEmpty = cart.isEmpty(); const label = isEmpty ? 'a' : 'b'; return <p title={`${label}`} />;",
    "let label = ''; if (cart.isEmpty()) label = 'empty'; return <p>{label}</p>;",
    "return <p style={{ color: cart.isEmpty() ? 'red' : 'blue' }}>{cart.names().map((name) => <b>{name}</b>)}</p>;",
    "const rows = []; for (const name of cart.names()) rows.push(<b>{name}</b>); return <p>{rows}</p>;",
    "const names = useMemo(() => cart.names().filter(Boolean), [cart]); return <p>{names}</p>;",
    "const useLabel = () => (cart.isEmpty() ? 'a' : 'b'); return <p>{useLabel()}</p>;",
    "return <p>{[cart].filter((each) => each.isEmpty()).length}</p>;",
  ])("may ask: %s", (body) => inView(body));

  it.each([
    "return <p onClick={() => { if («askThenTell|cart.isEmpty()») cart.clear(); }} />;",
    "return <p onClick={() => console.log(«decision|cart.isEmpty()» ? 1 : 2)} />;",
    "if («askThenTell|cart.isEmpty()») cart.clear(); return <p />;",
    "const isEmpty = «assignment|cart.isEmpty()»; console.log(isEmpty); return <p>{isEmpty}</p>;",
  ])("do not include: %s", (body) => inView(body, CART.replace("isEmpty", "«query|isEmpty»")));
});

describe("the setting", () => {
  const files = {
    "main.ts": `
      export interface Books { count(): Promise<number> }
      export class Words { count(text: string) { return text.length; } }`,
  };
  const lines = (name: string, settings = {}) =>
    lint(workspace(files), config(name, undefined, settings)).map(({ line }) => line);

  it("tolerates nothing for a rule alone, nor under strict or kata", () => {
    expect(["public-methods-return-this", "strict", "kata"].map((name) => lines(name))).toEqual([
      [2, 3],
      [2, 3],
      [2, 3],
    ]);
  });

  it("replaces the preset's list", () => {
    expect([lines("recommended"), lines("recommended", { tolerate: ["promises"] })]).toEqual([[], [3]]);
  });

  it("refuses a word that it does not know", () => {
    expect(() => lines("recommended", { tolerate: ["promise"] })).toThrow(
      'settings.east.tolerate takes promises, immutables, containers, views, not "promise".',
    );
  });

  it("leaves a tag on what is tolerated alone", () =>
    check(`
      /** @west reads from the database */
      export interface Books { count(): Promise<number> }
      export class Pile<T> {
        private items: T[] = [];
        /** @west a stack has to give things back */
        take() { return this.items.pop(); }
      }`));
});
