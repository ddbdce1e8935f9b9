import { testRule } from "../support/rule-tester.js";

const lost = (object = "path", member = "to()") => ({ messageId: "discarded", data: { object, member, type: "Path" } });
const PATH = `
  class Path {
    constructor(private readonly steps: readonly string[] = []) {}
    to(step: string): Path { return new Path([...this.steps, step]); }
  }
  declare const path: Path;`;

/** A class with a method `next`, and a statement that calls it. */
const calling = (members: string, before = "") => `${before}
  class Path { ${members} }
  declare const path: Path;
  path.next();`;
const NEXT = "next(): Path { return new Path(); }";

testRule("no-discarded-result", {
  "a statement": { code: `${PATH} path.«to»("a");`, errors: [lost()] },
  "the end of a chain": { code: `${PATH} path.to("a").«to»("b");`, errors: [lost('path.to("a")')] },
  "an optional call": { code: `${PATH} declare const maybe: Path | null; maybe?.«to»("a");`, errors: [lost("maybe")] },
  "a statement in a callback": { code: `${PATH} ["a"].forEach((step) => { path.«to»(step); });`, errors: [lost()] },
  "on self, in a class that is no value": {
    code: `
      class Path {
        private n: number;
        constructor(n: number) { this.n = n; }
        to(): Path { const n = this.n + 1; return new Path(n); }
        walk(): void { this.«to»(); }
      }`,
    errors: [lost("this")],
  },
  "an awaited copy": {
    code: "class Path { async to() { return new Path(); } } await new Path().«to»();",
    errors: [lost("new Path()")],
  },
  "not a copy that is used": `${PATH}
    const next = path.to("a");
    console.log(path.to("a"));
    const later = () => path.to("a");`,
  "not under void": `${PATH} void path.to("a");`,
  "not in a callback given to expect, throws or rejects": `import { assert, expect } from "kit"; ${PATH}
    expect(() => { path.to(""); }).toThrow();
    assert.throws(function () { path.to(""); });
    assert.rejects(async () => { path.to(""); });`,
  "not when a callback is passed": `
    class Path { constructor(private done?: () => void) {} next(done: () => void) { return new Path(done); } }
    new Path().next(console.log);`,
  "not another class": calling("next() { return new Step(); }", "class Step { take(): void {} }"),
  "not a method that changes its owner": calling("n = 0; next() { this.n++; return new Path(); }"),
  "not a method that logs": calling("next() { console.log(1); return new Path(); }"),
  "not a method that validates": calling("n = 0; next() { if (this.n) throw new Error(); return new Path(); }"),
  "not a method that changes a variable": calling("next() { count++; return new Path(); }", "let count = 0;"),
  "not an argument with an effect": calling(
    "constructor(private n?: number) {} next() { return new Path(queue.pop()); }",
    "const queue = [1];",
  ),
  "not an argument from an unseen function": calling(
    "constructor(private n?: number) {} next() { return new Path(send()); }",
    "declare function send(): number;",
  ),
  "not an argument from a getter with an effect": calling(
    "constructor(private n = 0) {} get id() { return this.n++; } next() { return new Path(this.id); }",
  ),
  "not a default parameter with an effect": calling("next(n = count++) { return new Path(); }", "let count = 0;"),
  "not a constructor that registers itself": calling(
    `constructor() { all.push(this); } ${NEXT}`,
    "const all: unknown[] = [];",
  ),
  "not a constructor that links itself to its parent": calling(
    "child?: Path; constructor(parent?: Path) { if (parent) parent.child = this; } next() { return new Path(this); }",
  ),
  "not a constructor that calls a setter": calling(
    `constructor() { this.n = 1; } set n(n: number) { console.log(n); } ${NEXT}`,
  ),
  "not a field that starts something": calling(`timer = start(); ${NEXT}`, "declare function start(): number;"),
  "not a base constructor with an effect": `
    class Base { constructor() { console.log(1); } }
    class Path extends Base { ${NEXT} }
    new Path().next();`,
  "not a library's base constructor": `import { Widget } from "kit";
    class Path extends Widget { ${NEXT} }
    new Path().next();`,
  "not when an override does more": `${calling(NEXT)}
    class Trail extends Path { next() { console.log(1); return this; } }`,
  "not a decorated method": calling(`@managed ${NEXT}`, 'import { managed } from "kit";'),
  "not a method without a body": "interface Path { next(): Path } declare const path: Path; path.next();",
  "not a static method": "class Path { static root() { return new Path(); } } Path.root();",
});
