import { describe, it } from "vitest";
import east from "../../src/index.js";
import { checker, rulesOf } from "../support/marks.js";

const check = checker(east.configs.recommended);
const checkUses = checker(
  rulesOf({
    "no-train-wreck": true,
    "no-getter-decisions": true,
    "no-borrowed-collection": true,
    "no-west-assignment-of-call": true,
    "no-discarded-result": true,
  }),
);

describe("stays quiet on", () => {
  it("a mutable builder", () =>
    check(`
      class Letter { constructor(private lines: string[]) {} post(): void { console.log(this.lines); } }
      class LetterBuilder {
        private lines: string[] = [];
        private title = "";
        line(text: string): LetterBuilder { this.lines.push(text); return this; }
        setTitle(title: string): this { this.title = title; return this; }
        build(): Letter { return new Letter([this.title, ...this.lines]); }
      }
      const builder = new LetterBuilder().line("a").setTitle("b");
      builder.line("c");
      builder.build().post();`));

  it("a builder that has only setters and build", () =>
    check(`
      class Box { constructor(_spec: object) {} ship(): void {} }
      class BoxBuilder {
        private width = 0;
        private height = 0;
        setWidth(width: number): this { this.width = width; return this; }
        setHeight(height: number): this { this.height = height; return this; }
        build(): Box { return new Box({ width: this.width, height: this.height }); }
      }`));

  it("a builder that changes its type as it goes", () =>
    check(`
      class Form<T = {}> {
        private names: string[] = [];
        field<K extends string>(name: K): Form<T & Record<K, string>> { this.names.push(name); return this as never; }
        show(): void {}
      }
      new Form().field("a").field("b").show();`));

  it("a builder in stages, each an interface that the one class implements", () =>
    check(`
      interface NeedsTable { from(table: string): NeedsFilter }
      interface NeedsFilter { where(test: string): NeedsFilter; run(): void }
      class Select implements NeedsTable, NeedsFilter {
        from(): NeedsFilter { return this; }
        where(): NeedsFilter { return this; }
        run(): void {}
      }
      const start: NeedsTable = new Select();
      start.from("a").where("b").run();`));

  it("an immutable query builder", () =>
    check(`
      class Query {
        constructor(private parts: string[] = []) {}
        where(test: string): Query { return this.extend(test); }
        limit(n: number): Query { const copy = this.clone(); copy.parts.push(String(n)); return copy; }
        clone(): Query { return new Query([...this.parts]); }
        each(action: (row: string) => void): void { this.parts.forEach(action); }
        private extend(part: string): Query { return new Query([...this.parts, part]); }
      }
      class Database { table(name: string): Query { return new Query([name]); } }
      const query = new Database().table("a").where("b").limit(1);
      query.where("c").each(console.log);`));

  it("a query builder known by its interface", () =>
    check(`
      interface Query<T> {
        where(test: Partial<T>): Query<T>;
        select<K extends keyof T>(key: K): Query<Pick<T, K>>;
        each(action: (row: T) => void): Promise<void>;
      }
      declare const users: Query<{ name: string; age: number }>;
      const adults = users.where({ age: 18 }).select("name");
      await adults.where({ name: "a" }).each(console.log);`));

  it("streams", () =>
    check(`
      import { Stream } from "kit";
      class Prices {
        private readonly source = new Stream<number>();
        readonly changes = this.source.pipe((n) => n);
        get doubled() { return this.changes.pipe((n) => n * 2); }
        above(limit: number) { return this.source.pipe((n) => n > limit); }
      }
      const prices = new Prices();
      const subscription = prices.above(1).pipe(String).subscribe(console.log);
      prices.doubled.subscribe(console.log).unsubscribe();`));

  it("a stream of the project's own", () =>
    check(`
      class Signal<T> {
        private listeners: ((value: T) => void)[] = [];
        subscribe(listener: (value: T) => void): () => void { this.listeners.push(listener); return () => {}; }
        map<U>(change: (value: T) => U): Signal<U> {
          const next = new Signal<U>();
          this.subscribe((value) => next.emit(change(value)));
          return next;
        }
        emit(value: T): void { this.listeners.forEach((listener) => listener(value)); }
      }
      class Clock { readonly ticks = new Signal<number>(); start(): void {} }
      const stop = new Clock().ticks.map(String).subscribe(console.log);`));

  it("promise chains", () =>
    check(`
      class Line { async send(): Promise<this> { return this; } close(): Promise<void> { return Promise.resolve(); } }
      class Exchange {
        async dial(): Promise<Line> { return new Line(); }
        redial(): Promise<Line> { return Promise.resolve(new Line()); }
        warm(): Promise<this> { return Promise.resolve(this); }
        test(): Promise<void> { return this.dial().then((line) => line.close()); }
      }
      const done = new Exchange().dial().then((line) => line.send()).catch(console.log).finally(console.log);
      await (await (await new Exchange().redial()).send()).close();`));

  it("a command or factory that ends in a promise chain", () =>
    check(`
      class Line { close(): void {} }
      class Exchange {
        warm(): Promise<Exchange> { return Promise.resolve().then(() => this); }
        dial(): Promise<Line> { return Promise.resolve().then(() => new Line()); }
      }`));

  it("test doubles", () =>
    checkUses({
      "mailer.ts": "export interface Mailer { send(text: string): void; isUp(): boolean; onFail: () => void }",
      "mailer.test.ts": `
        import { expect, fn, mocked } from "kit";
        import type { Mailer } from "./mailer.js";
        const stub = { send: fn<(text: string) => void>(), isUp: () => true, onFail: fn() } satisfies Mailer;
        const calls = stub.send.mock.calls;
        if (stub.isUp()) stub.send("a");
        const mailer = mocked<Mailer>();
        mailer.isUp.mockReturnValue(true).mockReturnValue(false);
        mailer.send.mock.calls.forEach(console.log);
        if (mailer.onFail.mock.calls.length > 0) expect(mailer.send).toHaveBeenCalled();`,
    }));

  it("a fake of an interface, whose queries are reported at the interface", () =>
    check({
      "clock.ts": "export interface Clock { «query|now»(): number; tick(): void }",
      "clock.test.ts": `
        import { fn } from "kit";
        import type { Clock } from "./clock.js";
        class FakeClock implements Clock { now = fn(() => 1); tick = fn(); }
        const literal: Clock = { now() { return 1; }, tick() {} };`,
    }));
});

it("checks a class whose member has the name of an exported namespace", () =>
  check({
    "rates.ts": "export const TIP = 2;",
    "shop.ts": 'export * as rates from "./rates.js";',
    "main.ts": `
      import * as shop from "./shop.js";
      export class Till {
        rates = [1];
        «selfOnly|sum» = 0;
        ring(): void { console.log(this.rates, this.sum, shop.rates.TIP); }
      }`,
  }));
