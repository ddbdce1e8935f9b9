import { describe, it } from "vitest";
import { checker, rulesOf } from "../support/marks.js";

const check = checker(
  rulesOf({ "public-methods-return-this": true, "factories-exempt": true, "no-west-assignment-of-call": true }),
  { "part.ts": "export class Part { constructor(_size?: unknown) {} fit(): this { return this; } }" },
);

describe("members", () => {
  it("counts a function-valued field as a method", () =>
    check(`
      class Meter {
        «query|arrow» = () => 1;
        «query|classic» = function () { return 1; };
        reset = () => this;
      }
      const level = «assignment|new Meter().arrow()»;`));

  it("uses the resolved overload at a call", () =>
    check(`
      class Label {
        private value = "";
        «query|text»(): string;
        text(value: string): this;
        text(value?: string): string | this {
          if (value === undefined) return this.value;
          this.value = value;
          return this;
        }
      }
      const told = new Label().text("a");
      const asked = «assignment|new Label().text()»;`));

  it("gives a nested return to its own function", () =>
    check(`
      class Walker {
        walk(): Walker {
          [1].map(function () { return 2; });
          const inner = { get size() { return 3; } };
          return this;
        }
        «query|count»(): number { const self = () => { return this; }; return self.length; }
      }`));

  it("needs a return for 'every return', and never finds one in a generator", () =>
    check(`
      class Walker {
        «query|pending»(): number { throw new Error("not yet"); }
        *«query|steps»() { yield 1; return this; }
        async *«query|pages»() { yield 1; }
      }`));
});

describe("declared West", () => {
  it("silences the declaration and its uses", () =>
    check(`
      class Meter {
        /** @west polled */ level(): number { return 1; }
        /** @west polled */ arrow = () => 1;
        /** @west polled */ createCopy(): Meter { return this.spare; }
        /** @west polled */ read(): number;
        read(scale: number): number;
        read(scale = 1): number { return scale; }
        // @west is not JSDoc here
        «query|peak»(): number { return 1; }
        private spare!: Meter;
      }
      /** @west a read model */ class Report { total(): number { return 1; } }
      /** @west a read model */ interface Ledger { total(): number }
      declare const meter: Meter, ledger: Ledger;
      const all = [meter.level() + meter.arrow()], sum = meter.read(2) + new Report().total() + ledger.total();`));

  it("is inherited by overrides, but not by new members", () =>
    check(`
      interface Gauge {
        /** @west polled */ level(): number;
      }
      /** @west a read model */ abstract class Report { abstract total(): number }
      class Dial implements Gauge { level(): number { return 1; } }
      class FineDial extends Dial {
        /** More exact. */ override level(): number { return 2; }
      }
      class Sales extends Report { total(): number { return 1; } «query|best»(): number { return 1; } }
      const sum = new FineDial().level() + new Sales().total();`));
});

describe("protocol", () => {
  it("is a symbol or a name that the platform knows", () =>
    check(`
      const key = Symbol();
      class Thing {
        use(): void {}
        [key](): number { return 1; }
        [Symbol.toPrimitive](): number { return 1; }
        get [Symbol.toStringTag](): string { return ""; }
        toString(): string { return ""; }
        toLocaleString(): string { return ""; }
        toJSON(): object { return {}; }
        valueOf(): number { return 1; }
        equals(): boolean { return true; }
        hashCode(): number { return 1; }
        compareTo(): number { return 1; }
        then(): number { return 1; }
        catch(): number { return 1; }
        finally(): number { return 1; }
        «query|toArray»(): number[] { return []; }
      }
      const hash = new Thing().hashCode() + new Thing()[key]();`));

  it("is next, return and throw only on an iterator", () =>
    check(`
      class Cursor {
        rewind(): void {}
        next(): IteratorResult<number> { return { done: true, value: undefined }; }
        return() { return { done: true }; }
        throw() { return { done: true }; }
      }
      class Pages { rewind(): void {} async next() { return { done: false, value: 1 }; } }
      class Counter { «query|next»(): number { return 1; } }`));

  it("implements or overrides a library member, or is decorated", () =>
    check(`
      import { type Guard, managed, Widget } from "kit";
      class Page extends Widget { override render(): string { return ""; } isShown(): boolean { return true; } go(): void {} }
      class Home extends Page { render(): string { return "home"; } }
      interface Strict extends Guard { allows(path: string): false; arm(): void }
      class Lock implements Guard { allows = () => true; arm(): void {} }
      class Api {
        start(): void {}
        @managed list(): string[] { return []; }
        @managed get count(): number { return 1; }
      }
      const text = new Home().render() + new Api().list();`));
});

describe("unknown", () => {
  it("returns any", () =>
    check(`
      class Store {
        raw() { return JSON.parse("1"); }
        async later(): Promise<any> { return 1; }
        «query|vague»(): unknown { return 1; }
      }
      const raw = new Store().raw(), later = await new Store().later();`));

  it("is a built class's method that gives an object", () =>
    check({
      "built.d.ts": `
        import { Part } from "./part.js";
        export declare class Shop { part(): Part; later(): Promise<Part>; count(): number }
        export interface Stock { part(): Part }`,
      "main.ts": `
        import { Shop, type Stock } from "./built.js";
        declare const stock: Stock;
        const part = new Shop().part(), later = await new Shop().later();
        const count = «assignment|new Shop().count()»;
        const stocked = «assignment|stock.part()»;`,
    }));
});

describe("command", () => {
  it("returns nothing, this, an assertion or a promise of those", () =>
    check(`
      interface Job {
        a(): void; b(): undefined; c(): never; d(): this;
        e(value: unknown): asserts value is string;
        f(): Promise<void>; g(): Promise<this>; h(): PromiseLike<undefined>; i(): void | Promise<void>;
        j(): this | undefined;
        «query|k»(): Promise<boolean>;
        «query|l»(): this is Job;
        «query|m»(): number | void;
      }`));

  it("gives the receiver on every return, whatever the annotation", () =>
    check(`
      interface Startable { start(): void }
      class Job {
        private other!: Job;
        start(): Startable { return this; }
        vague(): unknown { return this; }
        twice(): Job { return this.once().once(); }
        once(): Job { const self = this; return self; }
        either(early: boolean): Job { return early ? this : this.once(); }
        async later(): Promise<Job> { return await this.soon(); }
        async soon(): Promise<Job> { return this; }
        again(n: number): Job { if (n === 0) return this; return this.again(n - 1); }
        ping(n: number): Job { return n ? this.pong(n - 1) : this; }
        pong(n: number): Job { return this.ping(n); }
        «query|sometimes»(early: boolean): Job { if (early) return this; return this.other; }
        «query|delegated»(): Job { return this.other.once(); }
      }
      class Chore extends Job { tidy(): Job { return super.once(); } }`));

  it("has no body and returns its own type", () =>
    check(`
      interface Tree<T> {
        add(item: T): Tree<T>;
        save(): Promise<Tree<T>>;
        prune: () => Tree<T>;
        «query|parent»(): Tree<T> | undefined;
        «query|getRoot»(): Tree<T>;
        «query|findLeaf»(): Tree<T>;
      }
      abstract class Shape { abstract move(): Shape; abstract «query|getOutline»(): Shape }
      type Chain = { link(): Chain };`));

  it("pushes its results", () =>
    check(`
      import { Stream } from "kit";
      interface Feed {
        changes(): Stream<number>;
        later(): Promise<Stream<number>>;
        get stream(): Stream<number>;
        a(listener: () => void): () => void;
        b(listener: () => void): { dispose(): void };
        c(name: string, listener?: () => void): { unsubscribe(): void };
        d(listener: () => void): Disposable;
        «query|noCallback»(): () => void;
        «query|notADisposer»(listener: () => void): () => number;
        «query|needsAnArgument»(listener: () => void): (n: number) => void;
      }
      declare const feed: Feed;
      const changes = feed.changes(), stop = feed.a(() => {});`));

  it("is not told by its name", () =>
    check(`
      class Cache { get(listener: () => void): this { return this; } isReady(): void {} «query|save»(): number { return 1; } }`));
});

describe("factory", () => {
  it("returns only fresh things", () =>
    check(`
      import { Part } from "./part.js";
      function blank() { return new Part(); }
      const spare = () => new Part();
      class Shop {
        static one() { return new Part(); }
        a() { return new Part(); }
        b() { return { fit() {} }; }
        c() { return this.a(); }
        d() { return Shop.one(); }
        e() { return blank(); }
        f() { return spare().fit().fit(); }
        g() { const part = new Part(); const same = part; return same; }
        h() { return [new Part(), blank()]; }
        i(sizes: number[]) { return sizes.map((size) => { return new Part(size); }); }
        j(sizes: number[]) { return sizes.map(blank); }
        k(n: number) { if (n === 0) return null; if (n === 1) return; return n === 2 ? this : new Part(); }
        async l() { return await this.a(); }
        m(big: boolean) { let part; if (big) part = new Part(9); else part = new Part(1); return part; }
        n(shop: Other) { return shop.a(); }
      }
      class Other { a() { return new Part(); } }
      const part = new Shop().g(), parts = new Shop().h();`));

  it("does not count containers, records or what it was given as fresh", () =>
    check(`
      import { Part } from "./part.js";
      class Shop {
        «query|a»() { return new Array<number>(); }
        «query|b»() { return new Map<string, Part>(); }
        «query|c»() { return new Set<Part>(); }
        «query|d»() { return new Date(); }
        «query|e»() { return new Promise<number>(() => {}); }
        «query|f»() { return new RegExp("a"); }
        «query|g»() { return new Uint8Array(1); }
        «query|h»() { return { size: 1 }; }
        «query|i»(given: Part) { return [new Part(), given]; }
        «query|j»(given: Part) { let part = new Part(); part = given; return part; }
        «query|k»(given?: Part) { return given ?? new Part(); }
        «query|l»(given: Part[]) { return given.map((part) => part.fit()); }
        «query|m»(): Part[] { return []; }
        «query|n»(): Part | null { return null; }
      }`));

  it("has a factory name or tag, and may then change its owner", () =>
    check(`
      import { Part } from "./part.js";
      interface Shop {
        create(): Part; makeOne(): Part; buildOne(): Part; newPart(): Part; fromText(): Part; of(): Part;
        withSize(): Part; clone(): Part; copy_all(): Part; createLater(): Promise<Part>; createRecord(): { size: number };
        /** @factory */ order(): Part;
        «query|withdraw»(): Part; «query|offer»(): Part; «query|newest»(): Part; «query|recreate»(): Part; «query|builder»(): Part;
        «query|createName»(): string; «query|makeList»(): string[]; «query|createIndex»(): Promise<Map<string, number>>;
        /** @factory */ «query|serial»(): number;
      }
      class Press {
        private count = 0;
        createPart() { return new Part(this.count++); }
        /** @factory */ stamp() { return new Part(this.count++); }
        «commandThatAnswers|punch»() { return new Part(this.count++); }
      }`));

  it("is always a method named build", () =>
    check(`
      class Sql { private parts: string[] = []; build(): string { return this.parts.splice(0).join(" "); } }
      const text = new Sql().build();`));

  it("counts a false factory as a query where it is called", () =>
    check(`
      import { Part } from "./part.js";
      class Shop {
        private part = new Part();
        private size = 1;
        «storedState|createPart»() { return this.part; }
        «wrappedGetter|getPart»() { return new Part(this.size); }
        «keptProduct|order»() { return (this.part = new Part()); }
      }
      const a = «assignment|new Shop().createPart()»;
      const b = «assignment|new Shop().getPart()»;
      const c = «assignment|new Shop().order()»;`));

  it("survives factories that call each other", () =>
    check(`
      import { Part } from "./part.js";
      class Shop {
        a(n: number): Part { return n ? this.b(n - 1) : new Part(); }
        b(n: number): Part { return this.a(n); }
      }`));
});

describe("changing its owner", () => {
  it("assigns, deletes or mutates something reached from this", () =>
    check(`
      class Bag {
        private n = 0;
        private deep: { items: number[]; note?: string } = { items: [] };
        private index = new Map<string, number[]>();
        private when = new Date();
        «commandThatAnswers|a»() { this.n = 1; return true; }
        «commandThatAnswers|b»() { return ++this.n; }
        «commandThatAnswers|c»() { return delete this.deep.note; }
        «commandThatAnswers|d»() { this.deep.items[0] = 1; return true; }
        «commandThatAnswers|e»() { return this.deep.items.sort(); }
        «commandThatAnswers|f»() { return this.index.delete("a"); }
        «commandThatAnswers|g»() { [this.n] = [1]; return true; }
        «commandThatAnswers|h»() { const { items } = this.deep; return items.pop(); }
        «commandThatAnswers|i»() { return this.index.get("a")?.push(1); }
        «commandThatAnswers|j»() { [1].forEach((n) => { this.n += n; }); return true; }
        «commandThatAnswers|k»() { return this.when.setTime(0); }
        «commandThatAnswers|l»() { Object.assign(this.deep, { note: "" }); return true; }
        «commandThatAnswers|m»() { const self = this; self.n = 1; return true; }
      }`));

  it("calls a method of its own or of a field that visibly does", () =>
    check(`
      class Counter { private n = 0; bump(): void { this.n += 1; } }
      interface Sink { put(): void }
      class Bag {
        private n = 0;
        constructor(private counter: Counter, private sink: Sink) {}
        «commandThatAnswers|own»() { this.#clear(); return true; }
        «commandThatAnswers|field»() { this.counter.bump(); return true; }
        «query|unseen»() { this.sink.put(); return true; }
        «query|given»(counter: Counter) { counter.bump(); return true; }
        «query|endless»(): boolean { return this.endless(); }
        #clear() { this.n = 0; }
      }`));

  it("is not logging, work on a copy, or filling a cache", () =>
    check(`
      class Logger { private lines: string[] = []; debug(line: string): void { this.lines.push(line); } }
      class Bag {
        private items: number[] = [];
        private total?: number;
        private sizes = new Map<string, number>();
        private logger = new Logger();
        «query|printed»() { console.log(this.items); return 1; }
        «query|logged»() { this.logger.debug("asked"); return 1; }
        «query|sorted»() { return [...this.items].sort(); }
        «query|reversed»() { return this.items.slice().reverse(); }
        «query|local»() { let total = this.total ?? 0; total += 1; return total; }
        «query|lazy»() { return (this.total ??= 1); }
        «query|lazier»() { if (this.total === undefined) this.total = 1; return this.total; }
        «query|twice»() { return this.lazy() * 2; }
        «query|memo»(key: string) {
          if (!this.sizes.has(key)) this.sizes.set(key, key.length);
          return this.sizes.get(key);
        }
        «query|memoLocal»(key: string) {
          let size = this.sizes.get(key);
          if (size === undefined) { size = key.length; this.sizes.set(key, size); }
          return size;
        }
        get «query|sum»() { return this.total; }
        set sum(total) { this.total = total; }
      }`));
});
