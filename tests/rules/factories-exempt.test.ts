import { testRule } from "../support/rule-tester.js";

const fault = (messageId: string) => (member: string) => ({ messageId, data: { type: "Shop", member: `${member}()` } });
const stored = fault("storedState");
const wrapped = fault("wrappedGetter");
const kept = fault("keptProduct");

const shop = (members: string) => `
  class Part { constructor(_spec?: unknown) {} fit(): this { return this; } }
  class Shop {
    private part = new Part();
    private spare?: Part;
    private parts: Part[] = [];
    private byName = new Map<string, Part>();
    private spec = { size: 1, part: new Part() };
    ${members}
  }`;

testRule("factories-exempt", {
  "not a part of what the method has just made": shop(`
    createPart() { this.spec = { size: 2, part: new Part() }; return this.spec.part; }`),
  "stored state: a field": {
    code: shop(`
      «createPart»() { return this.part; }
      /** @factory */ «favourite»() { return this.part; }
      «makePart» = () => this.spec.part;
      async «newPart»() { const part = this.part; return part; }`),
    errors: ["createPart", "favourite", "makePart", "newPart"].map(stored),
  },
  "stored state: a destructured field": {
    code: shop("«createPart»() { const { part } = this; return part; }"),
    errors: [stored("createPart")],
  },
  "stored state: a copy of a field": {
    code: shop(`
      «createList»() { return [...this.parts]; }
      «copyList»() { return this.parts.slice(); }
      «makeList»() { return Array.from(this.parts); }
      «copyIndex»() { return new Map(this.byName); }
      «cloneSpec»() { return { ...this.spec }; }
      «copySpec»() { return Object.assign({}, this.spec); }`),
    errors: ["createList", "copyList", "makeList", "copyIndex", "cloneSpec", "copySpec"].map(stored),
  },
  "not a copy of the whole receiver": shop(`
    clone() { const copy = new Shop(); copy.parts = [...this.parts]; return copy; }
    copy(): Shop { return Object.assign(new Shop(), this); }`),
  "not something made from a field": shop(`
    createPart() { return new Part(this.spec); }
    createCopies() { return this.parts.map((part) => new Part(part)); }
    createSpec(size: number) { return { ...this.spec, size }; }
    createLabel() { return \`\${this.spec.size}\`; }`),
  "not a plain query, a hidden method, a static or build": shop(`
    withdraw() { return this.part; }
    private createPart() { return this.part; }
    static one = new Part();
    static createOne() { return this.one; }
    build() { return (this.part = new Part()); }`),
  "wrapped getter": {
    code: shop(`
      «getSpec»() { return new Part(this.spec); }
      «getSize»() { return new Part({ size: this.spec.size * 2 }); }
      «getCount»() { const count = this.parts.length; return new Part(count); }`),
    errors: ["getSpec", "getSize", "getCount"].map(wrapped),
  },
  "not a getter with parameters, or one that wraps no state": shop(`
    getScaled(scale: number) { return new Part(this.spec.size * scale); }
    getBlank() { return new Part(0); }
    getHelper() { return new Part(this); }
    getaway() { return new Part(this.spec); }`),
  "kept product": {
    code: shop(`
      «createPart»() { const part = new Part(); this.parts.push(part); return part; }
      «register»(name: string) { const part = new Part().fit(); this.byName.set(name, part); return part; }
      «renew»() { this.part = new Part(); return this.part; }
      «replace»() { return (this.part = new Part()); }
      «append»() { const part = new Part(); this.parts = [...this.parts, part]; return part; }
      «enlist»() { const part = new Part(); this.keep(part); return part; }
      private keep(part: Part) { this.parts.push(part); }`),
    errors: ["createPart", "register", "renew", "replace", "append", "enlist"].map(kept),
  },
  "not a lazy getter": shop(`
    lazy() { return (this.spare ??= new Part()); }
    lazier() { if (!this.spare) this.spare = new Part(); return this.spare; }
    named(name: string) {
      let part = this.byName.get(name);
      if (!part) { part = new Part(); this.byName.set(name, part); }
      return part;
    }`),
  "not a product that is kept elsewhere, or only counted": shop(`
    createInto(list: Part[]) { const part = new Part(); list.push(part); return part; }
    createCounted() { const part = new Part(); this.spec.size += 1; return part; }`),
  "not a West method": shop(`/** @west callers share it */ createPart() { return this.part; }`),
  "not a value": `class Result { private errors = [new Error()]; copyErrors() { return [...this.errors]; } }`,
  "a name from the settings": {
    settings: { factories: ["spawn*"] },
    code: shop(`«spawnPart»() { return this.part; }`),
    errors: [stored("spawnPart")],
  },
  "overloads, once": {
    code: shop(`«createPart»(): Part; createPart(n: number): Part; createPart() { return this.part; }`),
    errors: [stored("createPart")],
  },
});
