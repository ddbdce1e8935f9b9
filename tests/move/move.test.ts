import { describe, expect, it } from "vitest";
import { errorsIn, printedBy } from "../support/compiler.js";
import { applyFixes, config, lint, read } from "../support/lint.js";
import { moveOne } from "../support/move.js";
import { type Files, workspace } from "../support/workspace.js";

const TANK = `export class Tank {
  mode: "low" | "high" = "low";
  label: string | undefined;
  private litres = 0;

  isEmpty(): boolean {
    return this.litres === 0;
  }

  async isCold(): Promise<boolean> {
    return true;
  }

  getLitres(): number {
    return this.litres;
  }

  setLitres(litres: number): void {
    console.log("set", litres);
    this.litres = litres;
  }

  fill(): void {
    this.setLitres(9);
  }

  drain(): void {
    this.setLitres(0);
  }
}
`;

const PARTS = `export class Dial {
  show(value: unknown): void {
    console.log("dial", value);
  }
}
export class Dry extends Error {}
export const LIMIT = 3;
export default function note(text: string): void {
  console.log(text);
}
`;

function caller(body: string, imports = "") {
  return `${imports}import { Tank } from "./tank.js";\n\nexport async function run(tank: Tank, extra: number) {\n${body}\n}\nrun(new Tank(), 2).catch(() => console.log("threw"));\n`;
}

/** Moves, and checks that the program still compiles and prints the same. */
async function moved(files: Files, options = {}, compilerOptions = {}) {
  const folder = workspace({ "tank.ts": TANK, "parts.ts": PARTS, ...files }, compilerOptions);
  expect(errorsIn(folder)).toEqual([]);
  const before = await printedBy(folder);
  const outcome = moveOne(folder, options);
  expect(outcome).toHaveProperty("name");
  expect(errorsIn(folder)).toEqual([]);
  expect(await printedBy(folder)).toEqual(before);
  return { folder, ...outcome, main: read(folder, "main.ts"), tank: read(folder, "tank.ts") };
}

describe("shapes", () => {
  it("moves ask then tell, and writes the method after the last public one", async () => {
    const { main, tank } = await moved({ "main.ts": caller("  if (tank.isEmpty()) tank.fill();") });
    expect(main).toBe(caller("  tank.fillIfEmpty();"));
    expect(tank).toBe(
      TANK.replace(
        /\}\n$/,
        "\n  fillIfEmpty(): this {\n    if (this.isEmpty()) this.fill();\n    return this;\n  }\n}\n",
      ),
    );
  });

  it.each([
    ["if (!tank.isEmpty()) tank.drain();", "tank.drainUnlessEmpty();"],
    ["if (tank.isEmpty()) tank.fill(); else tank.drain();", "tank.fillOrDrain();"],
    ['switch (tank.mode) { case "low": tank.fill(); break; default: tank.drain(); }', "tank.fillOrDrain();"],
    ['if (tank.mode === "low") tank.mode = "high";', "tank.setModeIfLow();"],
    ["while (tank.isEmpty()) { tank.fill(); if (extra) break; }", "tank.fillWhileEmpty(extra);"],
    ["tank.isEmpty() && tank.fill();", "tank.fillIfEmpty();"],
    ["tank.isEmpty() || tank.drain();", "tank.drainUnlessEmpty();"],
    ['if (tank.isEmpty()) throw new Error("dry");', "tank.throwIfEmpty();"],
    ["const n = tank.getLitres(); tank.setLitres(n + extra);", "tank.addToLitres(extra);"],
    ["const empty = tank.isEmpty(); if (empty) tank.fill();", "tank.fillIfEmpty();"],
    ['const { mode } = tank; if (mode === "low") tank.fill();', "tank.fillIfNeeded();"],
    ["if (await tank.isCold()) tank.drain();", "await tank.drainIfCold();"],
    ["if (tank.isEmpty()) console.log(Object.keys({ tank, extra }));", "tank.logIfEmpty(extra);"],
    ["if (tank.isEmpty()) [1, 2].forEach((each) => { if (each > 1) return; tank.fill(); });", "tank.fillIfEmpty();"],
  ])("%s", async (before, after) => {
    expect((await moved({ "main.ts": caller(`  ${before}`) })).main).toBe(caller(`  ${after}`));
  });

  it("moves only the statements up to the last use", async () => {
    const { main } = await moved({
      "main.ts": caller("  console.log(1);\n  const n = tank.getLitres();\n  tank.setLitres(n + 1);\n  tank.drain();"),
    });
    expect(main).toBe(caller("  console.log(1);\n  tank.incrementLitres();\n  tank.drain();"));
  });

  it("moves a switch whose default never returns", async () => {
    const body = '  switch (tank.mode) { case "low": tank.fill(); break; case "high": break; default: unreachable(); }';
    const { main } = await moved({ "main.ts": caller(body, "function unreachable(): never { throw new Error(); }\n") });
    expect(main).toContain("tank.fillByMode(unreachable);");
  });

  it("keeps the braces of an else-if", async () => {
    const { main } = await moved({
      "main.ts": caller("  if (extra > 5) {\n    tank.drain();\n  } else if (tank.isEmpty()) {\n    tank.fill();\n  }"),
    });
    expect(main).toBe(caller("  if (extra > 5) {\n    tank.drain();\n  } else {\n    tank.fillIfEmpty();\n  }"));
  });

  it("returns nothing where commands do", async () => {
    const { tank } = await moved({ "main.ts": caller("  if (tank.isEmpty()) tank.fill();") }, { ending: "void" });
    expect(tank).toContain("  fillIfEmpty(): void {\n    if (this.isEmpty()) this.fill();\n  }\n");
  });

  it("does not resolve an async method to a thenable receiver", async () => {
    const thenable = TANK.replace("  fill()", "  then(): void {}\n\n  fill()");
    const { tank } = await moved({
      "tank.ts": thenable,
      "main.ts": caller("  if (await tank.isCold()) tank.drain();\n  console.log(1);"),
    });
    expect(tank).toContain("async drainIfCold(): Promise<void> {");
  });
});

describe("parameters", () => {
  it("hands over a local, importing its type", async () => {
    const body = "  const dial = new Dial();\n  const n = tank.getLitres();\n  dial.show(n);";
    const { main, tank } = await moved({ "main.ts": caller(body, 'import { Dial } from "./parts.js";\n') });
    expect(main).toContain("tank.showLitresOn(dial);");
    expect(tank).toMatch(/^import type \{ Dial \} from "\.\/parts\.js";\n\nexport class/);
    expect(tank).toContain("showLitresOn(dial: Dial): this {");
  });

  it("hands over fields under names that are free, and the caller for its public methods", async () => {
    const main = `import { Dial } from "./parts.js";
import { Tank } from "./tank.js";
export class Station {
  readonly #dial = new Dial();
  private readonly _default = 4;
  serve(tank: Tank, dial: string): void {
    if (tank.isEmpty()) { this.#dial.show(dial + this._default); this.close(); } else tank.drain();
  }
  close(): void { console.log("closed"); }
}
new Station().serve(new Tank(), "a");
`;
    const result = await moved({ "main.ts": main });
    expect(result.main).toContain("tank.serve(this.#dial, dial, this._default, this);");
    expect(result.tank).toContain("serve(dial2: Dial, dial: string, theDefault: number, station: Station): this {");
  });

  it.each([
    ["const step = 5;", "tank.setLitres(step)", "step: number"],
    ['const step = "high";', "tank.mode = step", 'step: "high"'],
    ["const step = extra ? 1 : undefined; if (!step) return;", "tank.setLitres(step)", "step: number"],
    ["const step = { by: [extra] };", "console.log(step)", "step: { by: number[]; }"],
    ["function step(n: number) { return n; }", "tank.setLitres(step(1))", "step: (n: number) => number"],
  ])("types the parameter for %s", async (declaration, use, parameter) => {
    expect((await moved({ "main.ts": caller(`  ${declaration}\n  if (tank.isEmpty()) ${use};`) })).tank).toContain(
      `(${parameter})`,
    );
  });

  it("imports a type that the caller never names", async () => {
    const make = 'import { Dial } from "./parts.js";\nexport const dials = () => [new Dial()];\n';
    const body = "  const all = dials();\n  if (tank.isEmpty()) all[0].show(1);";
    const { tank } = await moved({ "make.ts": make, "main.ts": caller(body, 'import { dials } from "./make.js";\n') });
    expect(tank).toContain('import type { Dial } from "./parts.js";');
    expect(tank).toContain("(all: Dial[])");
  });

  it("gives the caller's type parameter the class's name for it", async () => {
    const box =
      "export class Box<T> {\n  items: T[] = [];\n  isEmpty(): boolean { return true; }\n  put(item: T): void { this.items.push(item); }\n}\n";
    const main =
      'import type { Box } from "./tank.js";\nexport function seed<U>(box: Box<U>, item: U) {\n  if (box.isEmpty()) box.put(item);\n}\n';
    expect((await moved({ "tank.ts": box, "main.ts": main })).tank).toContain("seed(item: T): this");
  });
});

describe("imports", () => {
  const imports = 'import note, { Dial, Dry, LIMIT as MOST } from "./parts.js";\n';

  it("are added to the class's file and dropped from the caller's", async () => {
    const body = "  new Dial().show(0);\n  if (tank.getLitres() < MOST) { note(`low`); throw new Dry(); }";
    const { main, tank } = await moved({ "main.ts": caller(body, imports) }, {}, { noUnusedLocals: true });
    expect(main).toMatch(/^import \{ Dial \} from "\.\/parts\.js";\n/);
    expect(tank).toMatch(
      /^import \{ LIMIT as MOST, Dry \} from "\.\/parts\.js";\nimport note from "\.\/parts\.js";\n\nexport/,
    );
  });

  it("follow the target's quotes, extensions and inline types, from its own folder", async () => {
    const target = `import { type Dry, LIMIT } from '../parts';\nexport type Fault = [Dry, typeof LIMIT];\n${TANK}`;
    const main =
      'import type { Dial } from "./parts.js";\nimport type { Tank } from "./deep/tank.js";\nexport function run(tank: Tank, dial: Dial) {\n  if (tank.isEmpty()) dial.show(0);\n}\n';
    const { folder } = await moved(
      { "tank.ts": "export {};", "deep/tank.ts": target, "main.ts": main },
      {},
      { module: "preserve" },
    );
    expect(read(folder, "deep/tank.ts")).toMatch(/^import \{ type Dry, LIMIT, type Dial \} from '\.\.\/parts';\n/);
  });

  it.each([
    ["import type { Dry }", "import { Dry }"],
    ["import type { Dial, Dry }", "import { type Dial, Dry }"],
    ["import { type Dial, type Dry }", "import { type Dial, Dry }"],
  ])("make a value of %s, under the name that it has there", async (before, after) => {
    const main = caller("  if (tank.isEmpty()) throw new Empty();", 'import { Dry as Empty } from "./parts.js";\n');
    const { tank } = await moved({ "tank.ts": `${before} from "./parts.js";\n${TANK}`, "main.ts": main });
    expect(tank).toContain(`${after} from "./parts.js";\nexport class`);
    expect(tank).toContain("throw new Dry();");
  });

  it("go below a header", async () => {
    const main = caller("  if (tank.isEmpty()) throw new Dry();", 'import { Dry } from "./parts.js";\n');
    expect((await moved({ "tank.ts": `// Copyright 2026\n${TANK}`, "main.ts": main })).tank).toMatch(
      /^\/\/ Copyright 2026\nimport/,
    );
  });

  it("keep the files' spacing", async () => {
    const main = caller("  if (tank.isEmpty()) throw new Dry();", 'import {Dry} from "./parts.js";\n\n');
    const result = await moved({ "main.ts": main });
    expect(result.main).toBe(caller("  tank.throwIfEmpty();"));
    expect(result.tank).toMatch(/^import \{Dry\} from/);
  });

  it("go round a barrel that would lead back to the class", async () => {
    const index = 'export * from "./tank.js";\nexport * from "./parts.js";\n';
    const { tank } = await moved({
      "index.ts": index,
      "main.ts": caller("  if (tank.isEmpty()) throw new Dry();", 'import { Dry } from "./index.js";\n'),
    });
    expect(tank).toContain('import { Dry } from "./parts.js";');
  });
});

describe("text", () => {
  it("takes comments along, and leaves a string's lines alone", async () => {
    const body =
      "  // apart\n\n  // top up\n  if (tank.isEmpty()) {\n    console.log(`a\n  b`); /* inner */\n  } // done";
    const { main, tank } = await moved({ "main.ts": caller(body) });
    expect(main).toBe(caller("  // apart\n\n  tank.logIfEmpty();"));
    expect(tank).toContain(
      "    // top up\n    if (this.isEmpty()) {\n      console.log(`a\n  b`); /* inner */\n    } // done\n    return this;",
    );
  });

  it("writes in the target's tabs, line ends and semicolons", async () => {
    const restyle = (text: string) => text.replaceAll("  ", "\t").replaceAll(";", "").replaceAll("\n", "\r\n");
    const { tank } = await moved({
      "tank.ts": restyle(TANK),
      "main.ts": caller("  if (tank.isEmpty()) {\n    console.log('🛢');\n    tank.fill();\n  }"),
    });
    expect(tank).toContain(
      restyle(
        "\n\n  fillIfEmpty(): this {\n    if (this.isEmpty()) {\n      console.log('🛢');\n      this.fill();\n    }\n    return this;\n  }\n}\n",
      ),
    );
  });

  it("leaves a directive, and the next line's guarding semicolon, where they are", async () => {
    const bare = (body: string) => caller(body).replaceAll(";\n", "\n");
    const { main } = await moved({
      "main.ts": bare("  /* eslint-disable no-console */\n  if (tank.isEmpty()) tank.fill()\n  ;[1].forEach(() => 0)"),
    });
    expect(main).toBe(bare("  /* eslint-disable no-console */\n  tank.fillIfEmpty()\n  ;[1].forEach(() => 0)"));
  });

  it("writes JSDoc types in JavaScript", () => {
    const main =
      "export class Tank {\n  isEmpty() {\n    return true;\n  }\n}\n/** @param {Tank} tank @param {number} n */\nexport function run(tank, n) {\n  if (tank.isEmpty()) console.log(n);\n}\n";
    const folder = workspace({ "main.js": main }, { allowJs: true, checkJs: true, noEmit: true });
    expect(moveOne(folder, {}, 0, "main.js")).toEqual({ name: "logIfEmpty" });
    expect(read(folder, "main.js")).toContain("  /**\n   * @param {number} n\n   */\n  logIfEmpty(n) {\n");
    expect(errorsIn(folder)).toEqual([]);
  });
});

describe("names", () => {
  it("reuses a method that differs only in names, and keeps the comments", async () => {
    const body =
      "  const n = tank.getLitres();\n  tank.setLitres(n + extra);\n  const more = extra * 2;\n  // again\n  const now = tank.getLitres();\n  tank.setLitres(now + more);";
    const { folder, tank } = await moved({ "main.ts": caller(body) });
    expect(moveOne(folder)).toEqual({ name: "addToLitres" });
    expect(read(folder, "tank.ts")).toBe(tank);
    expect(read(folder, "main.ts")).toContain("  // again\n  tank.addToLitres(more);");
  });

  it("reuses an inherited method, but not one that differs in a shorthand", async () => {
    const tank = `${TANK.replace("  fill()", "  top(b: number, a: number): void { if (this.isEmpty()) console.log({ a }, a); }\n  fill()")}export class Big extends Tank {}\n`;
    const main = (use: string) =>
      `import { Big } from "./tank.js";\nconst [big, a, b] = [new Big(), 1, 2];\nif (big.isEmpty()) ${use};\n`;
    expect(await moved({ "tank.ts": tank, "main.ts": main("console.log({ a }, b)") })).toMatchObject({
      name: "logIfEmpty",
    });
    const same = tank.replace("{ a }, a", "b, a");
    expect(await moved({ "tank.ts": same, "main.ts": main("console.log(a, b)") })).toMatchObject({
      name: "top",
      tank: same,
    });
  });

  it("does not reuse a method that a subclass overrides, nor take a subclass's name", async () => {
    const tank = `${TANK.replace("  fill()", "  top(): void { if (this.isEmpty()) this.fill(); }\n  fill()")}export class Odd extends Tank { override top() {} fillIfEmpty = 1; }\n`;
    expect(await moved({ "tank.ts": tank, "main.ts": caller("  if (tank.isEmpty()) tank.fill();") })).toMatchObject({
      name: "fillIfNeeded",
    });
  });
});

describe("declines", () => {
  function reasonFor(files: Files, options = {}, name?: string) {
    const folder = workspace({ "tank.ts": TANK, "parts.ts": PARTS, ...files });
    expect(errorsIn(folder)).toEqual([]);
    return moveOne(folder, options, 0, name);
  }

  it.each([
    ["leaves", "if (tank.isEmpty()) return;"],
    ["leaves", "for (;;) { if (tank.isEmpty()) break; }"],
    ["leaves", "outer: for (const _ of [1]) { while (tank.isEmpty()) continue outer; }"],
    ["leaves", "function* each() { if (tank.isEmpty()) yield 1; }"],
    ["leaves", 'if (tank.isEmpty()) throw new Error("a"); else throw new Error("b");'],
    ["localWritten", "if (tank.isEmpty()) extra += 1;"],
    ["localWritten", "if (tank.isEmpty()) [extra] = [1];"],
    ["localWritten", "extra = tank.getLitres();"],
    ["usedLater", "if (tank.isEmpty()) { var hoisted = 1; } console.log(hoisted!);"],
    ["usedLater", 'const text = tank.isEmpty() ? "a" : "b"; console.log(text);'],
    ["evaluatedEarly", "const bump = () => { extra += 1; }; if (tank.isEmpty()) { bump(); tank.setLitres(extra); }"],
    ["evaluatedEarly", "if (tank.isEmpty()) Promise.resolve().then(() => console.log(extra)); extra = 7;"],
    ["evaluatedEarly", "const go = () => { if (tank.isEmpty()) console.log(late); }; const late = 1; go();"],
    ["evaluatedEarly", "const next = () => tank; if (next().isEmpty()) next().fill();"],
    [
      "evaluatedEarly",
      "const box = { tank }; const swap = () => { box.tank = new Tank(); }; if (box.tank.isEmpty()) { swap(); box.tank.fill(); }",
    ],
    ["narrowing", 'if (!tank.label) throw new Error("none"); console.log(tank.label.length);'],
    [
      "narrowing",
      'const a = extra ? "a" : undefined; if (tank.isEmpty() || !a) throw new Error(); console.log(a.length);',
    ],
    ["nullish", "const maybe = extra ? tank : undefined; if (maybe?.isEmpty()) maybe.fill();"],
    ["nullish", "const maybe = extra ? tank : undefined; if (maybe && maybe.isEmpty()) maybe.fill();"],
    ["nullish", "const first = [tank][extra]; if (extra === 0 && first.isEmpty()) first.fill();"],
    ["nullish", "const first = [tank][extra]; if (first?.isEmpty()) first?.fill();"],
    ["noStatement", "console.log([tank].filter((each) => each.isEmpty()));"],
    ["callerOnly", "if (tank.isEmpty()) console.log(arguments.length);"],
    ["callerOnly", "if (tank.isEmpty()) [1].forEach(function () { tank.fill(); });"],
    ["unimportable", "class Local extends Error {} if (tank.isEmpty()) throw new Local();"],
    ["generic", "const use = <T,>(item: T) => { if (tank.isEmpty()) console.log(item); };"],
    ["tooLong", `if (tank.isEmpty()) { ${"tank.fill();\n".repeat(40)} }`],
    ["evaluatedEarly", "const soon = Promise.resolve(tank); if ((await soon).isEmpty()) console.log(1);"],
    [
      "evaluatedEarly",
      "function* it() { extra += 1; yield 1; } const all = it(); if (tank.isEmpty()) { for (const _ of all); tank.setLitres(extra); }",
    ],
    ["evaluatedEarly", "let n: number; if (extra) n = 1; if (tank.isEmpty()) console.log(n!);"],
    ["unimportable", 'const all = []; if (tank.isEmpty()) all.push("a"); all.map((each) => each.length);'],
    ["standIn", "const fake: any = { isEmpty: () => true }; if (tank.isEmpty()) tank.fill();"],
    [
      "standIn",
      "const stub = <T,>(part: Partial<T>) => part as T; stub<Tank>({ isEmpty: () => true }); if (tank.isEmpty()) tank.fill();",
    ],
    ["standIn", "const fake = { isEmpty: () => true } as unknown as Tank; if (tank.isEmpty()) tank.fill();"],
    [
      "standIn",
      "const fake = { isEmpty: () => true }; const use = (_: Tank) => 0; use(fake as any); if (tank.isEmpty()) tank.fill();",
    ],
  ])("%s: %s", (reason, body) => {
    expect(reasonFor({ "main.ts": caller(`  ${body}`) })).toEqual({ reason });
  });

  const DOOR = "export class Door { isOpen() { return true; } shut() {} }\n";
  const ASK = "export function run(door: Door) { if (door.isOpen()) door.shut(); }\n";

  it.each([
    ["notClass", `interface Door { isOpen(): boolean; shut(): void }\n${ASK}`],
    [
      "notClass",
      `class A { a = 1; isOpen() { return true; } shut() {} }\nclass B { b = 1; isOpen() { return true; } shut() {} }\ntype Door = A | B;\n${ASK}`,
    ],
    ["standIn", `${DOOR}${ASK}run({ isOpen: () => true, shut() {} });`],
    ["standIn", `${DOOR}${ASK}export class Fake implements Door { isOpen() { return true; } shut() {} }`],
    [
      "evaluatedEarly",
      `${DOOR}declare const DEBUG: number;\ndeclare const door: Door;\nif (door.isOpen()) console.log(DEBUG);`,
    ],
    [
      "evaluatedEarly",
      `${DOOR}export class A { #n = 0; get n() { return this.#n; } go(door: Door) { if (door.isOpen()) console.log(this.n); } }\nclass B extends A { override get n() { return 1; } }`,
    ],
    [
      "callerOnly",
      `${DOOR}export class Hall { private n = 0; go(door: Door) { if (door.isOpen()) { const { n } = this; console.log(n); } } }`,
    ],
    [
      "callerOnly",
      `${DOOR}export class Hall { private constructor() {} go(door: Door) { if (door.isOpen()) console.log(new Hall()); } }`,
    ],
    [
      "generic",
      "class Door { isOpen() { return true; } link(_: this) {} }\nexport function run(a: Door, b: Door) { if (a.isOpen()) a.link(b); }",
    ],
    ["standIn", `${DOOR}${ASK}export const mocked = () => ({ Door: class { isOpen() { return false; } } });`],
    [
      "evaluatedEarly",
      `${DOOR}export class Hall { private n = 0; constructor(door: Door, later: unknown[]) { if (door.isOpen()) later.push(() => this.n); this.n = 4; } }`,
    ],
    [
      "tooManyParameters",
      `${DOOR}export function run(door: Door, [a, b, c, d, e, f, g]: number[]) { if (door.isOpen()) console.log(a, b, c, d, e, f, g); }`,
    ],
    [
      "callerOnly",
      `${DOOR}export class Hall { isCold() { return true; } go(door: Door) { if (door.isOpen() && this.isCold()) door.shut(); } }`,
    ],
    ["noSource", `declare class Door { isOpen(): boolean; shut(): void }\n${ASK}`],
    [
      "generic",
      "class Box<T> { isEmpty() { return true; } put(_: T) {} }\nexport function run(box: Box<string>) { if (box.isEmpty()) box.put(''); }",
    ],
    [
      "callerOnly",
      `${DOOR}export class Hall { go(door: Door) { if (door.isOpen()) this.chill(); } private chill() {} }`,
    ],
    [
      "localWritten",
      `${DOOR}export class Hall { cold = false; go(door: Door) { if (door.isOpen()) this.cold = true; } }`,
    ],
    [
      "evaluatedEarly",
      `${DOOR}export class Hall { n = 0; bump() { this.n++; } go(door: Door) { if (door.isOpen()) { this.bump(); console.log(this.n); } } }`,
    ],
  ])("%s: %s", (reason, main) => {
    expect(reasonFor({ "main.ts": main })).toEqual({ reason });
  });

  it("narrowing: a field that is known only outside the statements", () => {
    const folder = workspace({
      "tank.ts": TANK,
      "main.ts": caller("  if (tank.label) { if (tank.isEmpty()) console.log(tank.label.length); }"),
    });
    expect(moveOne(folder, {}, 1)).toEqual({ reason: "narrowing" });
  });

  it.each(["const fake = { isEmpty: yes } as Tank;", "run({ isEmpty: vi.fn() });"])(
    "standIn: in a file that the program lacks, %s",
    (double) => {
      expect(
        reasonFor({ "outside/a.test.ts": double, "main.ts": caller("  if (tank.isEmpty()) tank.fill();") }),
      ).toEqual({ reason: "standIn" });
    },
  );

  it("cycle: a value from a file that loads the class", () => {
    const parts =
      'import { Tank } from "./tank.js";\nexport const spare = new Tank();\nexport class Dry extends Error {}\n';
    const main = caller("  if (tank.isEmpty()) throw new Dry();", 'import { Dry } from "./parts.js";\n');
    expect(reasonFor({ "parts.ts": parts, "main.ts": main })).toEqual({ reason: "cycle" });
    const tank = `import { Dry } from "./parts.js";\nexport type Fault = Dry;\n${TANK}`;
    expect(reasonFor({ "parts.ts": parts, "main.ts": main, "tank.ts": tank })).toEqual({ reason: "cycle" });
  });

  it("loadOrder: a module that may rely on what the caller sets up", () => {
    const main = caller(
      "  if (tank.isEmpty()) throw new Dry();",
      'import "./setup.js";\nimport { Dry } from "./parts.js";\n',
    );
    expect(reasonFor({ "setup.ts": "export {};", "main.ts": main })).toEqual({ reason: "loadOrder" });
  });

  it("test: a test's own statements", () => {
    expect(reasonFor({ "a.test.ts": caller("  if (tank.isEmpty()) tank.fill();") }, {}, "a.test.ts")).toEqual({
      reason: "test",
    });
  });

  it("nameTaken: a name that is given", () => {
    expect(reasonFor({ "main.ts": caller("  if (tank.isEmpty()) tank.fill();") }, { name: "drain" })).toEqual({
      reason: "nameTaken",
    });
  });
});

describe("as a suggestion", () => {
  const run = "export function run(tank: Tank) {\n  const n = tank.getLitres();\n  if (n < 1) tank.fill();\n}\n";

  it.each(["no-getter-decisions", "no-west-assignment-of-call"])(
    "%s offers it for a class in the same file",
    (rule) => {
      const folder = workspace({ "main.ts": TANK + run });
      const [suggestion] = lint(folder, config(rule))[0]!.suggestions!;
      expect(suggestion!.desc).toMatch(/^Move these statements into `Tank`, as `fillIfNeeded\(\)`\./);
      applyFixes(folder, "main.ts", [suggestion!.fix]);
      expect(read(folder, "main.ts")).toContain("{\n  tank.fillIfNeeded();\n}");
      expect(errorsIn(folder)).toEqual([]);
    },
  );

  it("returns nothing under kata", () => {
    const messages = lint(workspace({ "main.ts": TANK + run }), config("kata"));
    expect(messages.find(({ ruleId }) => ruleId === "east/no-getter-decisions")!.suggestions![0]!.fix.text).toContain(
      "fillIfNeeded(): void",
    );
  });

  it("is not offered without a clear home", () => {
    const main = `${TANK}export function run(tank: Tank, warn: () => void) {\n  if (tank.isEmpty()) warn();\n}\n`;
    const messages = lint(workspace({ "main.ts": main }), config("no-getter-decisions"));
    expect(messages.map(({ suggestions }) => suggestions)).toEqual([undefined]);
  });

  it("is not offered across files", () => {
    const folder = workspace({ "tank.ts": TANK, "main.ts": `import type { Tank } from "./tank.js";\n${run}` });
    expect(lint(folder, config("no-getter-decisions")).map(({ suggestions }) => suggestions)).toEqual([undefined]);
  });
});
