import { describe, it } from "vitest";
import { config } from "../support/lint.js";
import { checker } from "../support/marks.js";

const MATCH = {
  "host.d.ts": "export interface Repo { isAhead(): boolean; push(): void }",
  "match.ts": `
    export class Match {
      solo = false;
      cost = 0;
      private readonly lines: string[] = [];
      constructor(readonly id: string) {}
      isPaused(): boolean { return this.solo; }
      getLines(): string[] { return this.lines; }
      copyLines(): string[] { return [...this.lines]; }
      getSorted(): string[] { return this.lines.slice().sort(); }
      log(line: string): void { this.lines.push(line); }
      logIn(): void { this.solo = false; }
      send(text: string): void { this.lines.push(text); }
      takeLine() { return this.lines.shift(); }
      hasNext(): boolean { return this.solo; }
      next(): void { this.solo = false; }
      resume(): void { this.solo = false; }
      async waitForEnd(): Promise<void> { while (this.solo) await Promise.resolve(); }
    }`,
};

const within = (body: string) => `
  import { Match } from "./match.js";
  export function run(match: Match, due: Set<string>, purse: { coins: number }, id: string) {
    ${body}
  }`;

describe("essential", () => {
  const check = checker(config("essential"), MATCH);

  it.each([
    ["ask-then-tell", "if («askThenTell|match.isPaused()») match.resume();"],
    ["a guard and its command", "if (!«askThenTell|match.isPaused()») return; match.resume();"],
    ["a command whose name starts like a log", "if («askThenTell|match.solo») { purse.coins += 3; match.logIn(); }"],
    [
      "a guard about the state that the command changes",
      "if (!«askThenTell|match.isPaused()») return; due.clear(); match.resume();",
    ],
    [
      "a branch that works before it changes the tested state",
      "if («askThenTell|match.solo») { due.clear(); due.add(id); match.resume(); }",
    ],
    ["a branch that works before it writes", "if («askThenWrite|match.solo») { due.clear(); match.cost = 0; }"],
    ["a loop that the command brings to its end", "while («askThenTell|match.isPaused()») match.resume();"],
    ["a write-back", "«computed|match.cost += 1»;"],
    ["a change to a collection", '«mutated|match.getLines()».push("a");'],
  ])("reports %s", (_, body) => check(within(body)));

  it.each([
    ["a decision", "if (match.isPaused()) purse.coins += 1;"],
    [
      "an assignment and a loop",
      "const lines = match.getLines(); for (const line of match.getLines()) due.add(line + lines);",
    ],
    ["a branch that the object only logs", 'if (match.solo) { purse.coins += 3; match.log("stole"); }'],
    ["an id that is a key", "if (due.has(match.id)) match.resume();"],
    ["an id that is compared", "if (match.id === id) match.resume();"],
    ["a write that follows from a later test", "if (match.isPaused()) return; if (purse.coins > 0) match.cost = 1;"],
    ["a refusal that is sent to the object", 'if (match.solo) return match.send("Not alone.");'],
    ["a guard about other state", 'if (match.isPaused()) return; due.clear(); match.send("a");'],
    ["a branch that works, and then tells about other state", 'if (match.solo) { due.clear(); match.send("a"); }'],
    [
      "a guard far from the command",
      "if (!match.solo) return; due.clear(); due.add(id); purse.coins++; match.resume();",
    ],
    ["the bound of a loop", "for (let i = 0; i < match.cost; i++) match.send(id);"],
    ["the end of a loop", "for (const each of due) { if (match.isPaused()) break; match.send(each); }"],
    ["a test of input that was just taken", "if (match.takeLine() === id) match.resume();"],
    ["an iterator", "while (match.hasNext()) match.next();"],
    ["waiting for the object", "if (match.solo) return match.waitForEnd();"],
    ["an API that the host supplies", "(repo: import('./host.js').Repo) => { if (repo.isAhead()) repo.push(); };"],
    ["a change to a copy", 'match.getSorted().push("a"); match.copyLines().reverse();'],
  ])("allows %s", (_, body) => check(within(body)));

  it("allows a query that only tests use, and reports one that only its class uses", () =>
    check({
      "main.ts": `export class Lamp {
        private watts = 0;
        «selfOnly|isOn»() { return this.watts > 0; }
        getWatts() { return this.watts; }
        toggle(): void { this.watts = this.isOn() ? 0 : 40; }
      }`,
      "main.test.ts": 'import { Lamp } from "./main.js";\nconsole.log(new Lamp().getWatts());',
    }));
});

describe("it is no change to the owner", () => {
  const check = checker(config("gradual"));

  it("to fill a cache that is reached through destructuring", () =>
    check(`export class Sizes {
      private readonly cache = new Map<string, number>();
      sizeOf(word: string) {
        const { cache } = this;
        if (!cache.has(word)) cache.set(word, word.length);
        return cache.get(word);
      }
    }`));

  it("to change a sibling that is reached through a shared root", () =>
    check(`class Ledger { private entries = 0; record(): void { this.entries += 1; } }
      export class Shop { readonly ledger = new Ledger(); open(): void {} }
      export class Till {
        private readonly own = new Shop();
        constructor(private readonly shop: Shop) {}
        ring() { this.shop.ledger.record(); return 1; }
        «commandThatAnswers|close»() { this.own.ledger.record(); return 1; }
      }`));
});

describe("recommended", () => {
  const check = checker(config("recommended"));

  it("takes an interface for immutable though a test double of it changes", () =>
    check({
      "main.ts": `export interface Rule { allows(age: number): boolean }
        export class Adult implements Rule { constructor(private readonly least: number) {} allows(age: number) { return age >= this.least; } }
        export const admit = (rule: Rule) => (rule.allows(20) ? "in" : "out");`,
      "tests/stub.ts": `import type { Rule } from "../main.js";
        export class Stub implements Rule { private calls = 0; reset(): void { this.calls = 0; } allows() { return this.calls === 0; } }`,
    }));

  it("knows a container through its interface", () =>
    check(`export interface Pile<T> { isEmpty(): boolean; push(item: T): void }
      export class Stack<T> implements Pile<T> {
        private readonly items: T[] = [];
        isEmpty() { return this.items.length === 0; }
        push(item: T): void { this.items.push(item); }
      }
      export function seed(pile: Pile<number>) { if (pile.isEmpty()) pile.push(1); }`));

  it("reports a chain that is assigned once", () =>
    check(`export class Author { private id = 0; «query|getId»() { return this.id; } retire(): void { this.id = 0; } }
      export class Essay { constructor(private author: Author) {} «query|getAuthor»() { return this.author; } file(): void {} }
      export function run(essay: Essay) { const id = «trainWreck|essay.getAuthor()».getId(); console.log(id); }`));
});
