import { format, type Options } from "prettier";
import { describe, expect, it } from "vitest";
import { errorsIn } from "../support/compiler.js";
import { applyFixes, config, fix, lint, read } from "../support/lint.js";
import { expectFixed, versionsOf, withIndex } from "../support/marked-edits.js";
import { workspace } from "../support/workspace.js";

const strict = config("strict");

const { before, after } = versionsOf(`
  export class Cart {
    «→private »items: string[] = [];
    add(item: string) {
      console.log("Title");
      «return →»this.items.push(item);«→
      return this;»
    }
    put(item: string) {
      if (item)« return → {
        »this.items.push(item);«→
        return this;
      }»
      «return →»this.items.unshift(item); // First.«→
      return this;»
    }
    keep = (item: string) => «→{
      »this.items.push(item)«→;
      return this;
    }»;
    show(): «void→this» {
      if (this.items.length === 0) return«→ this»;
      console.log("Title", this.items);
      // Done.«→
      return this;»
    }
    rest(): «void→this» {«→
      return this;
    »}
    tidy(): «Cart→this» {
      return this;
    }
  }
  const cart = new Cart();
  cart.add("a");
  cart.put("b");
  cart.keep("c");
  cart.show();
`);

const SUGGESTED = versionsOf(`
  export class Path {
    constructor(private readonly text = "Title") {}
    /**
     * Title.«
     * @west Old habit.→»
     */
    log(): this {
      return this;
    }
    to(item: string): Path {
      return new Path(this.text + item);
    }
  «  /** @west Old habit. */
  →»  async save(): Promise<this> {
      return this;
    }
  }
  export function walk() {
    «const→let» path = new Path();
    «→path = »path.to("Title");
  }
`);

const STYLES: [string, (text: string) => string][] = [
  ["nothing special", (text) => text],
  ["a BOM", (text) => `\uFEFF${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["tabs", (text) => text.replaceAll("  ", "\t")],
  ["four spaces", (text) => text.replaceAll("  ", "    ")],
  ["no semicolons", (text) => text.replaceAll(";", "")],
  ["non-ASCII characters", (text) => text.replaceAll("Title", "Größe 合計").replaceAll("item", "élément")],
  ["astral characters", (text) => text.replaceAll("Title", "🛒👩‍👩‍👧").replaceAll("item", "𠮷")],
  [
    "all at once",
    (text) =>
      `\uFEFF${text.replaceAll("  ", "\t").replaceAll(";", "").replaceAll("item", "𠮷").replaceAll("\n", "\r\n")}`,
  ],
];

describe.each(STYLES)("a file with %s", (_, styled) => {
  it("gets the same reports", () => {
    const reportsOn = (text: string) =>
      lint(workspace({ "main.ts": text }), strict).map(({ messageId, line, underlined }) => ({
        messageId,
        line,
        underlined,
      }));
    const inStyle = (name: string) => styled(name).replace("\uFEFF", "");
    const plain = reportsOn(before["main.ts"]!);

    expect(plain).toHaveLength(7);
    expect(reportsOn(styled(before["main.ts"]!))).toEqual(
      plain.map((each) => ({ ...each, underlined: inStyle(each.underlined) })),
    );
  });

  it("is fixed in its own style", () => {
    const folder = workspace(withIndex({ "main.ts": styled(before["main.ts"]!) }));

    fix(folder, strict);

    expect(read(folder, "main.ts")).toBe(styled(after["main.ts"]!));
    expect(errorsIn(folder)).toEqual([]);
    expect(fix(folder, strict)).toEqual([]);
  });

  it("gets suggestions in its own style", () => {
    const folder = workspace({ "main.ts": styled(SUGGESTED.before["main.ts"]!) });

    applyFixes(
      folder,
      "main.ts",
      lint(folder, strict).flatMap((message) => message.suggestions?.[0]?.fix ?? []),
    );

    expect(read(folder, "main.ts")).toBe(styled(SUGGESTED.after["main.ts"]!));
    expect(errorsIn(folder)).toEqual([]);
  });
});

describe("without semicolons", () => {
  it.each([
    ["a one-line body", "export class A { show() { console.log(1)«→; return this» } }"],
    ["a body that ends in a literal", "export class A { show() { const a = { b: 1 }«→; return this» } }"],
    [
      "a body that ends in a do loop",
      "export class A { show() { do { console.log(1) } while (false)«→; return this» } }",
    ],
    [
      "an increment after another statement",
      "export class A {\n  protected n = 0\n  add() {\n    const a = this.n\n    «return →»++this.n«→\n    return this»\n  }\n}\nnew A().add()",
    ],
    [
      "a generator after a field",
      "export class A {\n  protected n = 0;\n  «→private »*all() { yield 1 }\n  show(): this {\n    console.log(this.all())\n    return this\n  }\n}",
    ],
  ])("%s stays valid", (_, marked) => expectFixed(marked, strict));
});

describe("code that prettier formatted needs no reformatting", () => {
  const MEMBERS = {
    "a command": "add(n: number): void { if (!n) return; this.items.push(n); }",
    "an empty command": "add(n: number): void {}",
    "a command with only a comment": "add(n: number): void {\n// Nothing.\n}",
    "a leak in if and else": "add(n: number) { if (n) return this.items.push(n); else return this.items.unshift(n); }",
    "a leak in else if":
      "add(n: number) { if (n) return this.items.push(n); else if (n > 1) return this.items.unshift(n); }",
    "a leak in a case":
      "add(n: number) { switch (n) { case 1: return this.items.push(n); default: return this.items.unshift(n); } }",
    "a leak in a loop": "add(n: number) { for (const each of [n]) return this.items.push(each); }",
    "a leaked assignment": "add(n: number) { return (this.items[0] = n); }",
    "a leak in an arrow": "add = (n: number) => this.items.push(n);",
    "an assignment in an arrow": "add = (n: number) => (this.items[0] = n);",
    "a leak over several lines": `add(n: number) { return this.items.push(${"n * 1000000, ".repeat(9)}); }`,
    "a leak over several lines in an arrow": `add = (n: number) => this.items.push(${"n * 1000000, ".repeat(9)});`,
    "a leak over several lines in a branch": `add(n: number) { if (n) return this.items.push(${"n * 1000000, ".repeat(9)}); }`,
    "a leak on the line after its arrow": `add = (n: number) => this.items.push(${"n * 1000000, ".repeat(4)});`,
    "a literal over several lines in an arrow": `add = (n: number) => this.items.push(...[\n{\nn }].map((each) => { return each.n; }));`,
    "parameter properties on several lines": `constructor(readonly a = 1, public b = 2) {}\nadd(n: number) { console.log(this.a, this.b); }`,
  };
  const OPTIONS: Options[] = [{}, { semi: false, useTabs: true, endOfLine: "crlf" }];

  it.each(Object.entries(MEMBERS))("%s", async (_, members) => {
    for (const options of OPTIONS) {
      const pretty = (text: string) => format(text, { parser: "typescript", ...options });
      const code = `export class Cart { protected items: number[] = [];\n${members}\n}\nnew Cart().add(1);`;
      const folder = workspace({ "main.ts": await pretty(code) });

      expect(fix(folder, strict)).toEqual(["main.ts"]);

      expect(read(folder, "main.ts")).toBe(await pretty(read(folder, "main.ts")));
      expect(errorsIn(folder)).toEqual([]);
    }
  });
});
