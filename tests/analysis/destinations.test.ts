import { describe, it } from "vitest";
import { checker, rulesOf } from "../support/marks.js";

// All five rules at once, so that each case also shows that an answer has one destination.
const RULES = rulesOf({
  "no-train-wreck": true,
  "no-getter-decisions": true,
  "no-borrowed-collection": true,
  "no-west-assignment-of-call": true,
  "no-relayed-query": true,
});
const check = checker(RULES, {
  "shop.d.ts": `
    interface Till { cash(): number; ring(): void }
    interface Shop {
      name: string;
      isOpen(): boolean;
      count(): number;
      title(): string;
      till(): Till;
      spare(): Till | undefined;
      later(): Promise<number>;
      items(): string[];
      prices(): Map<string, number>;
      address(): { street: string };
    }
    declare const shop: Shop, shops: Shop[], flag: boolean;
    declare function use(...values: unknown[]): boolean;`,
});

describe("an answer goes to", () => {
  it("a chain, when it is an object that is sent another message", () =>
    check(`
      «trainWreck|shop.till()».ring();
      «trainWreck|shop.spare()»?.ring();
      («trainWreck|shop.spare()» as Till)["ring"]();`));

  it("a decision, anywhere in a test", () =>
    check(`
      if («decision|shop.isOpen()») {}
      while (!«decision|shop.isOpen()») {}
      do {} while («decision|shop.count()» > 1);
      for (let i = 0; i < «decision|shop.count()»; i++) {}
      switch («decision|shop.title()») {}
      const mood = «decision|shop.isOpen()» ? 1 : 2;
      if (use({ size: «decision|shop.count()» })) {}
      if («decision|shop.items()».some((item) => item === "")) {}
      if (await «decision|shop.later()») {}
      if (typeof «decision|shop.name» === "string") {}`));

  it("a decision, left of && or || in a statement", () =>
    check(`
      «decision|shop.isOpen()» && use();
      «decision|shop.isOpen()» || use();
      flag && «decision|shop.isOpen()» && use();
      const both = «assignment|shop.isOpen()» && flag;
      use(«relayed|shop.isOpen()» || flag);`));

  it("a decision, in what a predicate returns", () =>
    check(`
      shops.filter((each) => «decision|each.isOpen()»);
      shops.find((each) => { return «decision|each.count()» > 1; });
      shops.findIndex(function (each) { return «decision|each.isOpen()»; });
      shops.findLast((each) => «decision|each.name» === "");
      shops.some((each) => !«decision|each.isOpen()»);
      shops.every((each) => { use(«relayed|each.count()»); return true; });
      shops.map((each) => «relayed|each.isOpen()»);`));

  it("a collection, when it is iterated or mutated", () =>
    check(`
      for (const item of «iterated|shop.items()») {}
      const sizes = «iterated|shop.items()».map((item) => item.length);
      use(«iterated|shop.items()».reduce((sum, item) => sum + item));
      «mutated|shop.prices()».set("a", 1);
      const last = «mutated|shop.items()».pop();`));

  it("an assignment, alone or through operators and library members", () =>
    check(`
      let n = «assignment|shop.count()»;
      n = -«assignment|shop.count()» * 2;
      n ||= «assignment|shop.count()»;
      n = flag ? «assignment|shop.count()» : 0;
      n = «assignment|shop.items()».length;
      n = await «assignment|shop.later()»;
      const text = \`\${«assignment|shop.title()»}!\`;
      const loud = «assignment|shop.title()».trim().toUpperCase();
      const [first] = «assignment|shop.items()»;
      const { street } = «assignment|shop.address()»;
      const road = «assignment|shop.address()».street;
      const record = { n: 0 };
      record.n = «assignment|shop.count()»;
      ({ length: n } = «assignment|shop.title()»);`));

  it("nowhere, when it is dropped", () =>
    check(`
      shop.count();
      void shop.count();
      await shop.later();
      flag && shop.count();
      flag ? shop.count() : shop.title();
      (shop.count(), use());
      for (shop.count(); flag; shop.count()) {}
      shops.forEach((each) => each.count());
      const run: () => void = () => shop.count();`));

  it("a relay, otherwise", () =>
    check(`
      use(«relayed|shop.count()»);
      use(«relayed|shop.name»);
      use(«relayed|shop.count()» + 1);
      new Error(«relayed|shop.title()»);
      const record = { size: «relayed|shop.count()» };
      const list = [«relayed|shop.count()»];
      const most = Math.max(«relayed|shop.count()», 1);
      const read = () => «relayed|shop.count()»;
      function give() { return «relayed|shop.count()»; }
      function* each() { yield «relayed|shop.count()»; }`));
});

describe("no answer comes from", () => {
  it("a write, a type or a method that is only named", () =>
    check(`
      shop.name = "a";
      [shop.name] = ["a"];
      ({ name: shop.name } = { name: "a" });
      type Name = typeof shop.name;
      use(shop.count);
      const bound = shop.count.bind(shop);
      if (typeof shop.count === "function") {}`));
});

describe("a function inside a test", () => {
  it("has destinations of its own", () =>
    check(`
      if (use(() => { const n = «assignment|shop.count()»; })) {}`));
});

describe("a branch", () => {
  it("is not part of the test", () =>
    check(`
      if (flag) use(«relayed|shop.count()»);
      for (let i = «assignment|shop.count()»; flag; ) {}`));
});
