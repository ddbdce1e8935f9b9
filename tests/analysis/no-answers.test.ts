import { describe, it } from "vitest";
import { checker, rulesOf } from "../support/marks.js";

const check = checker(rulesOf({ "public-methods-return-this": true, "no-west-assignment-of-call": true }));
const checkChanges = checker(rulesOf({ "public-methods-return-this": { report: "commands" } }));

describe("it is no answer", () => {
  it("a builder's product, under any name", () =>
    check(`
      class Car { drive(): void {} }
      interface CarBuilder { addSeat(): void; getVehicle(): Car; getText(): string; «query|isReady»(): boolean }
      export function make(builder: CarBuilder) { const car = builder.getVehicle(); }`));

  it("but a part is, beside build", () =>
    check(`
      class Car { drive(): void {} }
      class Seat { fold(): void {} }
      export interface CarBuilder { build(): Car; «query|getSeat»(): Seat }`));

  it("the method's own parameter", () =>
    check(`
      export class Link {
        private next?: Link;
        private flag = true;
        passTo(next: Link) { this.next = next; return next; }
        «query|either»(one: Link, other: Link) { return this.flag ? one : other; }
        «query|perhaps»(link: Link) { if (this.flag) return link; }
        «query|clamp»(count: number) { count = Math.min(count, 9); return count; }
      }`));

  it("a copy that may be the receiver or the argument", () =>
    check(`
      export class Text {
        constructor(private chars: string) {}
        clear(): void { this.chars = ""; }
        join(other: Text) { return !other.chars ? this : !this.chars ? other : new Text(this.chars + other.chars); }
      }`));

  it("a subscription's token", () =>
    check(
      `export interface Bell { onRing(listener: () => void): number; «query|onDuty»(): string; «query|once»(test: () => void): boolean }`,
    ));

  it("a public override of a protected hook", () =>
    check(`
      export abstract class Walk { protected abstract step(): number; go(): void { this.step(); } }
      export class Run extends Walk { override step() { return 2; } }`));

  it("a bag of parameters", () =>
    check(`export interface ListParams { rows(): string[] }\nexport interface ListConfiguration { rows(): string[] }`));

  it("a Result of nothing that can fail", () =>
    check(`
      type Result<T> = { ok: true; value: T } | { ok: false };
      type Either<L, R> = { left: L } | { right: R };
      type Saved = Result<void>;
      export interface Store { save(): Promise<Saved>; undo(): Result<null>; drop(): Either<Error, Result<void>>; «query|load»(): Result<string> }
      export class Tank {
        private litres = 1;
        «commandThatAnswers|fill»(): Result<void> { this.litres = 9; return { ok: true, value: undefined }; }
      }`));
});

describe("it is no change", () => {
  it("a regular expression's lastIndex", () =>
    checkChanges(`export class Finder {
      private pattern = /a/g;
      find(text: string) { this.pattern.lastIndex = 0; return this.pattern.test(text); }
    }`));

  it("a cache that a helper fills", () =>
    checkChanges(`export class Index {
      private words?: string[];
      private total = 0;
      private isStale = true;
      count() { this.load(); return this.words!.length; }
      sum() { if (this.isStale) this.add(); return this.total; }
      private load() { if (!this.words) this.words = "a b".split(" "); }
      private add() { this.total = Math.random(); this.isStale = false; }
    }`));

  it("a list that is filled on first use, but not one that is added to", () =>
    checkChanges(`export class Lines {
      private readonly all: string[] = [];
      count() { if (this.all.length === 0) for (const line of "a b".split(" ")) this.all.push(line); return this.all.length; }
      «commandThatAnswers|add»(line: string) { if (!this.all.includes(line)) this.all.push(line); return this.all.length; }
    }`));

  it("but a stage that a helper sets is", () =>
    checkChanges(`export class Job {
      private stage = "new";
      «commandThatAnswers|start»() { if (this.stage === "new") this.run(); return this.stage; }
      private run() { this.stage = "running"; }
    }`));
});

describe("a mapped type", () => {
  const decisions = checker(rulesOf({ "no-getter-decisions": true }));
  const CART = "class Cart { count = 0; isFull() { return this.count > 9; } clear(): void {} }";

  it("that keeps a class's methods is looked through", () =>
    decisions(`${CART}
      type Frozen<T> = T extends Function ? T : { readonly [K in keyof T]: Frozen<T[K]> };
      export function tidy(cart: Frozen<Cart>) { if («askThenTell|cart.isFull()») cart.clear(); }`));

  it("that does not is data", () =>
    decisions(`${CART}
      export function tidy(flags: { [K in keyof Cart]: boolean }, patch: Partial<Cart>) {
        if (flags.count || patch.count) console.log("count");
      }`));
});
