import { testRule } from "../support/rule-tester.js";

const report = (messageId: string) => (type: string, member: string) => ({ messageId, data: { type, member } });
const query = report("query");
const returnsVoid = report("returnsVoid");
const returnsOwnName = report("returnsOwnName");
const returnsReceiver = report("returnsReceiver");
const answers = (type: string, member: string, ending = "`this`") => ({
  messageId: "commandThatAnswers",
  data: { type, member, ending },
});
const functionQuery = (member: string) => ({ messageId: "functionQuery", data: { member } });

testRule("public-methods-return-this", {
  "returns this: not where `this` could not be written": {
    options: { returns: "this" },
    code: `
      interface Path { child(name: string): Path }
      class Root implements Path { child(): Path { return new Root(); } }
      class Cursor<T> { private last?: T; map<U>(_: (item: T) => U): Cursor<U> { return this as unknown as Cursor<U>; } }`,
  },
  "commands: not a cache that is filled along with its flag": {
    options: { report: "commands" },
    code: `
      class Index {
        private sizes: Record<string, number> = {};
        private seen: Record<string, boolean> = {};
        size(key: string) { const hit = this.sizes[key]; if (hit) return hit; this.sizes[key] = key.length; this.seen[key] = true; return key.length; }
      }`,
  },
  "commands, setters, fields, statics and functions": `
    class Lamp {
      watts = 40;
      on(): void {}
      off(): this { return this; }
      set level(watts: number) { this.watts = watts; }
      static count(): number { return 1; }
    }
    function count(): number { return 1; }`,
  "false factories, which have their own rule": `
    class Bulb { glow(): void {} }
    class Lamp { private bulb = new Bulb(); createBulb(): Bulb { return this.bulb; } }`,
  "a method and an accessor": {
    code: `class Lamp { «isOn»() { return true; } get «watts»() { return 40; } set watts(_: number) {} }`,
    errors: [query("Lamp", "isOn()"), query("Lamp", "watts")],
  },
  "a getter written after its setter": {
    code: `class Lamp { set watts(_: number) {} get «watts»() { return 40; } }`,
    errors: [query("Lamp", "watts")],
  },
  "a command that also answers": {
    code: `class Lamp { private lit = false; «toggle»() { return (this.lit = !this.lit); } }`,
    errors: [answers("Lamp", "toggle()")],
  },
  "overloads, once": {
    code: `
      class Lamp { «read»(): number; read(unit: string): string; read(unit?: string): string | number { return unit ?? 1; } }
      interface Bulb { «read»(): number; read(unit: string): string }`,
    errors: [query("Lamp", "read()"), query("Bulb", "read()")],
  },
  "the interface or base class, and not its implementations": {
    code: `
      interface Lit { «isOn»(): boolean }
      abstract class Lamp implements Lit { abstract isOn(): boolean; «watts»() { return 40; } }
      class Torch extends Lamp { isOn() { return true; } watts() { return 2; } }
      interface Dimmed extends Lit { isOn(): false }`,
    errors: [query("Lit", "isOn()"), query("Lamp", "watts()")],
  },
  "an override that makes a protected query public": `
    class Lamp { protected watts() { return 40; } }
    class Torch extends Lamp { watts() { return 2; } }`,
  "an implementation that answers where its interface asks for nothing": {
    code: `
      interface Sink { put(line: string): void }
      class Buffer implements Sink { private lines: string[] = []; «put»(line: string) { return this.lines.push(line); } }`,
    errors: [answers("Buffer", "put()")],
  },
  "aliases, class expressions and quoted names": {
    code: `
      type Lit = { «isOn»: () => boolean };
      const Lamp = class { «"is-on"»() { return true; } };
      export default class { «isOn»() { return true; } }`,
    errors: [query("Lit", "isOn()"), query("Lamp", "is-on()"), query("export default class", "isOn()")],
  },
  "returns this: void commands and the class's own name": {
    options: { returns: "this" },
    code: `
      class Lamp {
        «on»(): void {}
        async «warm»() {}
        «off»(): Lamp { return this; }
        dim(): this { return this; }
        flash() { return this; }
      }
      interface Bulb { «glow»(): void; «fade»(): Bulb }`,
    errors: [
      returnsVoid("Lamp", "on()"),
      returnsVoid("Lamp", "warm()"),
      returnsOwnName("Lamp", "off()"),
      returnsVoid("Bulb", "glow()"),
      returnsOwnName("Bulb", "fade()"),
    ],
  },
  "returns this: what cannot return this": {
    options: { returns: "this" },
    code: `
      import { Widget } from "kit";
      class Lamp extends Widget {
        hide(): void {}
        set level(_: number) {}
        blow(): never { throw new Error("blown"); }
        check(value: unknown): asserts value {}
        watch(listener: () => void): () => void { return listener; }
        [Symbol.dispose](): void {}
        private cool(): void {}
      }`,
  },
  "returns void": {
    options: { returns: "void" },
    code: `
      class Lamp {
        private n = 0;
        on(): void {}
        «off»(): this { return this; }
        async «dim»(): Promise<Lamp> { return this; }
        «count»() { return ++this.n; }
        spare() { return new Lamp(); }
      }`,
    errors: [returnsReceiver("Lamp", "off()"), returnsReceiver("Lamp", "dim()"), answers("Lamp", "count()", "nothing")],
  },
  "report commands": {
    options: { report: "commands" },
    code: `class Lamp { private n = 0; peek() { return this.n; } «count»() { return ++this.n; } }`,
    errors: [answers("Lamp", "count()")],
  },
  "report commands: an implementation whose interface dictates the answer": {
    options: { report: "commands" },
    code: `
      interface Source { take(): number }
      class Counter implements Source { private n = 0; take() { return ++this.n; } }`,
  },
  checkFunctions: {
    options: { checkFunctions: true },
    code: `
      class Lamp { static «count»() { return 1; } static create() { return new Lamp(); } private static max() { return 1; } on() {} }
      function «twice»(n: number) { return n * 2; }
      const «half» = (n: number) => n / 2;
      function isText(value: unknown): value is string { return true; }
      function spare() { return new Lamp(); }
      function show(): void { [1].map((n) => n); }
      /** @west arithmetic */
      function third(n: number) { return n / 3; }`,
    errors: [functionQuery("count()"), functionQuery("twice()"), functionQuery("half()")],
  },
});
