import { describe, expect, it } from "vitest";
import { config } from "../support/lint.js";
import { CHECKED_JS, expectSuggested, type Marked, offersAtTrap, offersFor } from "../support/marked-edits.js";

describe("factories-exempt", () => {
  const rule = config("factories-exempt");
  const THING = "class Thing { use() {} }\n";
  const makerWith = (member: string) =>
    `${THING}export class Maker {\n  protected things = [new Thing()];\n  ${member}\n}\n`;
  const ALL = "all() { return this.things; }";

  it.each([
    ["with its comment", `«/** @factory */\n  →»${ALL}`],
    ["from a line with the method", `«/** @factory */ →»${ALL}`],
    ["after a description", `/**\n   * All of them.«\n   * @factory→»\n   */\n  ${ALL}`],
    ["before another tag", `/**\n   * «@factory\n   * →»@deprecated\n   */\n  ${ALL}`],
    ["after another tag", `/**\n   * @deprecated«\n   * @factory→»\n   */\n  ${ALL}`],
  ])("removes a false tag %s", (_, member) => expectSuggested(makerWith(member), rule, "Remove `@factory`"));

  const KEPT =
    "make(): «Thing→this» {\n    const thing = new Thing();\n    this.things.push(thing);\n    return «thing→this»;\n  }";

  it.each<[string, Marked]>([
    ["a local", makerWith(KEPT)],
    [
      "an assignment",
      makerWith("make() {\n    «return (→»this.things[0] = new Thing()«)→»;«→\n    return this;»\n  }"),
    ],
    [
      "a field",
      makerWith("protected last?: Thing;\n  make() {\n    this.last = new Thing();\n    return «this.last→this»;\n  }"),
    ],
    ["a promise", makerWith(`async ${KEPT.replace("«Thing→this»", "Promise<«Thing→this»>")}`)],
    [
      "a local, in JavaScript",
      {
        ...CHECKED_JS,
        "maker.js": makerWith(`/** @returns {«Thing→this»} */\n  ${KEPT.replace(": «Thing→this»", "")}`).replace(
          "protected ",
          "",
        ),
      },
    ],
  ])("returns this in place of %s", (_, marked) => expectSuggested(marked, rule, "return `this`"));

  it("returns nothing under returns: void", () => {
    const member =
      "make(): «Thing→void» {\n    const thing = new Thing();\n    this.things.push(thing);\n«    return thing;\n→»  }";
    return expectSuggested(makerWith(member), config("kata"), "Keep the product and return nothing");
  });

  it("has no suggestion for a wrapped getter or a false name", () => {
    const members =
      "getCopy() { return new Maker(this.things); }\n  createAll() { return [...this.things]; }\n  constructor(_?: Thing[]) {}";
    expect(offersFor(makerWith(members), rule)).toEqual(["getCopy: report", "createAll: report"]);
  });
});

describe("no-discarded-result", () => {
  const rule = config("no-discarded-result");
  const PATH =
    "export class Path {\n  constructor(readonly text = '') {}\n  to(step: string): Path { return new Path(this.text + step); }\n}\n";

  it.each([
    ["a let", 'let path = new Path();\n«→path = »path.to("a");'],
    ["a const, which becomes let", '«const→let» path = new Path();\n«→path = »path.to("a").to("b");'],
    ["a parameter", 'function walk(path: Path) { if (path) «→path = »path.to("a"); }'],
    ["a field", 'class Walker { path = new Path(); walk() { «→this.path = »this.path.to("a"); } }'],
    ["a name in parentheses", 'let path = new Path();\n«→path = »(path as Path).to("a");'],
  ])("assigns the copy back to %s", (_, code) => expectSuggested(PATH + code, rule, "Assign the copy"));

  it("assigns the copy back in JavaScript", () => {
    const code = `export class Path { constructor(text = "") { this.text = text; } to(step = "") { return new Path(this.text + step); } }\n«const→let» path = new Path();\n«→path = »path.to("a");`;
    return expectSuggested({ ...CHECKED_JS, "path.js": code }, rule, "Assign the copy");
  });

  it.each([
    ["a return", 'function walk(path: Path) {\n«  path.to("a");\n→»  return path«→.to("a")».to("b");\n}'],
    ["a declaration", 'const path = new Path();\n«path.to("a");\n→»const end = path«→.to("a")».text;'],
    ["this", 'class Long extends Path { far() { «this.to("a"); →»return this«→.to("a")»; } }'],
    [
      "a statement after a comment",
      'const path = new Path();\n«path.to("a"); →»// First.\nconst end = path«→.to("a")»;',
    ],
  ])("chains into %s", (_, code) => expectSuggested(PATH + code, rule, "Use the copy"));

  it.each<[string, Marked]>([
    [
      "a readonly field",
      `${PATH}class Walker { readonly path = new Path(); walk() { «→this.path = »this.path.to("a"); } }`,
    ],
    ["a getter", `${PATH}const a = { get path() { return new Path(); } };\n«→a.path = »a.path.to("a");`],
    ["a subclass", `${PATH}class Long extends Path { far = 1; } let path = new Long();\n«→path = »path.to("a");`],
    [
      "an import",
      {
        "path.ts": `${PATH}export let path = new Path();`,
        "main.ts": 'import { path } from "./path.js";\n«→path = »path.to("a");',
      },
    ],
    ["a destructured const", `${PATH}const { path } = { path: new Path() };\n«→path = »path.to("a");`],
    [
      "a const that a closure relies on being narrowed",
      `${PATH}function a(b?: Path) { «const→let» path = b; if (!path) return; const c = () => path.text; «→path = »path.to("a"); }`,
    ],
  ])("does not offer what cannot compile for %s", (_, marked) => {
    expect(offersAtTrap(marked, rule)).toEqual(["to: report"]);
  });
});

describe("break-rules-sparingly removes a tag that exempts nothing", () => {
  const rule = config("break-rules-sparingly");
  const cartWith = (comment: string) => `export class Cart {\n  ${comment}clear() {}\n}\n`;

  it.each<[string, Marked]>([
    ["with its comment", cartWith("«/** @west Old habit. */\n  →»")],
    ["with a reason of several lines", cartWith("«/**\n   * @west Old\n   * habit.\n   */\n  →»")],
    ["after a description", cartWith("/** Empties it.« @west Old habit.→» */\n  ")],
    ["between tags", cartWith("/**\n   * @deprecated\n   * «@west Old habit.\n   * →»@see Cart\n   */\n  ")],
    ["with a link in its reason", cartWith("/**\n   * Empties it.«\n   *\n   * @west See {@link Cart}.→»\n   */\n  ")],
    ["beside another comment", cartWith("// Empties it.\n  «/** @west Old habit. */\n  →»")],
    ["from a class", `«/** @west Old habit. */\n→»${cartWith("")}`],
    ["in JavaScript", { ...CHECKED_JS, "cart.js": cartWith("«/** @west Old habit. */\n  →»") }],
  ])("%s", (_, marked) => expectSuggested(marked, rule, "Remove the tag"));
});
