import { describe, expect, it } from "vitest";
import { errorsIn, printedBy } from "../support/compiler.js";
import { applyFixes, config, lint, read } from "../support/lint.js";
import { moveByCommand, type MoveFlags } from "../support/editing.js";
import { rulesOf } from "../support/marks.js";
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

/** Without `allow-self-query`, the rest of the class stays as it is. */
const KEEPS_ACCESSORS = rulesOf({
  "no-getter-decisions": true,
  "no-west-assignment-of-call": true,
  "no-write-back": true,
});

function caller(body: string, imports = "") {
  return `${imports}import { Tank } from "./tank.js";\n\nexport async function run(tank: Tank, extra: number) {\n${body}\n}\nrun(new Tank(), 2).catch(() => console.log("threw"));\n`;
}

/** Moves what is reported or picked, and checks that the program still compiles and prints the same. */
async function moved(files: Files, flags: MoveFlags = {}, compilerOptions = {}) {
  const folder = workspace({ "tank.ts": TANK, "parts.ts": PARTS, ...files }, compilerOptions);
  expect(errorsIn(folder)).toEqual([]);
  const before = await printedBy(folder);
  const outcomes = await moveByCommand(folder, { all: true, config: KEEPS_ACCESSORS, ...flags });
  expect(outcomes).toContainEqual(expect.stringMatching(/\(\)$/));
  expect(errorsIn(folder)).toEqual([]);
  expect(await printedBy(folder)).toEqual(before);
  return { folder, outcomes, main: read(folder, "main.ts"), tank: read(folder, "tank.ts") };
}

describe("shapes", () => {
  it("moves ask then tell, and writes the method after the last public one", async () => {
    const { main, tank } = await moved({ "main.ts": caller("  if (tank.isEmpty()) tank.fill();") });
    expect(main).toBe(caller("  tank.fillIfEmpty();"));
    expect(tank).toBe(
      TANK.replace(/\}\n$/, "\n  fillIfEmpty(): void {\n    if (this.isEmpty()) this.fill();\n  }\n}\n"),
    );
  });

  it.each([
    ["if (!tank.isEmpty()) tank.drain();", "tank.drainUnlessEmpty();"],
    ['if (tank.isEmpty()) throw new Error("dry");', "tank.throwIfEmpty();"],
    ["const n = tank.getLitres(); tank.setLitres(n + extra);", "tank.addToLitres(extra);"],
    ["const empty = tank.isEmpty(); if (empty) tank.fill();", "tank.fillIfEmpty();"],
    ["if (await tank.isCold()) tank.drain();", "await tank.drainIfCold();"],
    ["if (tank.isEmpty()) console.log(Object.keys({ tank, extra }));", "tank.logIfEmpty(extra);"],
    [
      "const maybe = extra ? tank : null; if (maybe !== null && maybe.isEmpty()) maybe.fill();",
      "const maybe = extra ? tank : null; maybe?.fillIfEmpty();",
    ],
    [
      "const maybe = extra ? tank : null; if (maybe?.isEmpty()) maybe.fill();",
      "const maybe = extra ? tank : null; maybe?.fillIfEmpty();",
    ],
  ])("names and moves %s", async (before, after) => {
    expect((await moved({ "main.ts": caller(`  ${before}`) })).main).toBe(caller(`  ${after}`));
  });

  it.each([
    ["if (tank.isEmpty()) tank.fill(); else tank.drain();", ""],
    ['switch (tank.mode) { case "low": tank.fill(); break; default: tank.drain(); }', ""],
    ['if (tank.mode === "low") { tank.mode = "high"; } tank.drain();', "", " tank.drain();"],
    ["while (tank.isEmpty()) { tank.fill(); if (extra) break; }", "extra"],
    ["tank.isEmpty() || tank.drain();", ""],
    ['const { mode } = tank; if (mode === "low") tank.fill(); tank.drain();', "", " tank.drain();"],
  ])("asks for a name, and with one moves %s", async (before, values, rest = "") => {
    const files = { "main.ts": caller(`  ${before}`) };
    expect(await moveByCommand(workspace({ "tank.ts": TANK, ...files }), { all: true })).toEqual(["noName"]);
    expect((await moved(files, { name: "tend" })).main).toBe(caller(`  tank.tend(${values});${rest}`));
  });

  it("moves only the statements up to the last use", async () => {
    const { main } = await moved({
      "main.ts": caller("  console.log(1);\n  const n = tank.getLitres();\n  tank.setLitres(n + 1);\n  tank.drain();"),
    });
    expect(main).toBe(caller("  console.log(1);\n  tank.incrementLitres();\n  tank.drain();"));
  });

  it("keeps the braces of an else-if", async () => {
    const { main } = await moved({
      "main.ts": caller("  if (extra > 5) {\n    tank.drain();\n  } else if (tank.isEmpty()) {\n    tank.fill();\n  }"),
    });
    expect(main).toBe(caller("  if (extra > 5) {\n    tank.drain();\n  } else {\n    tank.fillIfEmpty();\n  }"));
  });

  it.each([
    ["the config asks for it", TANK, { config: config("strict") }],
    [
      "the class's other commands do",
      TANK.replace(/\): void \{(.*?)\n {2}\}/gs, "): this {$1\n    return this;\n  }"),
      {},
    ],
  ])("returns this where %s", async (_, text, flags) => {
    const { tank } = await moved({ "tank.ts": text, "main.ts": caller("  if (tank.isEmpty()) tank.fill();") }, flags);
    expect(tank).toContain("  fillIfEmpty(): this {\n    if (this.isEmpty()) this.fill();\n    return this;\n  }\n");
  });

  it("does not resolve an async method to a thenable receiver", async () => {
    const thenable = TANK.replace("  fill()", "  then(): void {}\n\n  fill()");
    const main = caller("  if (await tank.isCold()) tank.drain();\n  console.log(1);");
    const { tank } = await moved({ "tank.ts": thenable, "main.ts": main }, { config: config("strict") });
    expect(tank).toContain("async drainIfCold(): Promise<void> {");
  });
});

const named: typeof moved = (files, flags, options) => moved(files, { name: "tend", ...flags }, options);

describe("parameters", () => {
  it("hands over a local, importing its type", async () => {
    const body = "  const dial = new Dial();\n  const n = tank.getLitres();\n  dial.show(n);";
    const { main, tank } = await named({ "main.ts": caller(body, 'import { Dial } from "./parts.js";\n') });
    expect(main).toContain("tank.tend(dial);");
    expect(tank).toMatch(/^import type \{ Dial \} from "\.\/parts\.js";\n\nexport class/);
    expect(tank).toContain("tend(dial: Dial): void {");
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
    const result = await named({ "main.ts": main });
    expect(result.main).toContain("tank.tend(this.#dial, dial, this._default, this);");
    expect(result.tank).toContain("tend(dial2: Dial, dial: string, theDefault: number, station: Station): void {");
  });

  it.each([
    ["const step = 5;", "tank.setLitres(step)", "step: number"],
    ['const step = "high";', "tank.mode = step", 'step: "high"'],
    ["const step = extra ? 1 : undefined; if (!step) return;", "tank.setLitres(step)", "step: number"],
    ["const step = { by: [extra] };", "console.log(step)", "step: { by: number[]; }"],
    ["function step(n: number) { return n; }", "tank.setLitres(step(1))", "step: (n: number) => number"],
  ])("types the parameter for %s", async (declaration, use, parameter) => {
    expect((await named({ "main.ts": caller(`  ${declaration}\n  if (tank.isEmpty()) ${use};`) })).tank).toContain(
      `(${parameter})`,
    );
  });

  it("imports a type that the caller never names", async () => {
    const make = 'import { Dial } from "./parts.js";\nexport const dials = () => [new Dial()];\n';
    const body = "  const all = dials();\n  if (tank.isEmpty()) all[0].show(1);";
    const { tank } = await named({ "make.ts": make, "main.ts": caller(body, 'import { dials } from "./make.js";\n') });
    expect(tank).toContain('import type { Dial } from "./parts.js";');
    expect(tank).toContain("(all: Dial[])");
  });

  it("gives the caller's type parameter the class's name for it", async () => {
    const box =
      "export class Box<T> {\n  items: T[] = [];\n  isEmpty(): boolean { return true; }\n  put(item: T): void { this.items.push(item); }\n}\n";
    const main =
      'import type { Box } from "./tank.js";\nexport function seed<U>(box: Box<U>, item: U) {\n  if (box.isEmpty()) box.put(item);\n}\n';
    expect((await named({ "tank.ts": box, "main.ts": main })).tank).toContain("tend(item: T): void");
  });
});

describe("imports", () => {
  const imports = 'import note, { Dial, Dry, LIMIT as MOST } from "./parts.js";\n';

  it("are added to the class's file and dropped from the caller's", async () => {
    const body = "  new Dial().show(0);\n  if (tank.getLitres() < MOST) { note(`low`); throw new Dry(); }";
    const { main, tank } = await named({ "main.ts": caller(body, imports) }, {}, { noUnusedLocals: true });
    expect(main).toMatch(/^import \{ Dial \} from "\.\/parts\.js";\n/);
    expect(tank).toMatch(
      /^import \{ LIMIT as MOST, Dry \} from "\.\/parts\.js";\nimport note from "\.\/parts\.js";\n\nexport/,
    );
  });

  it("follow the target's quotes, extensions and inline types, from its own folder", async () => {
    const target = `import { type Dry, LIMIT } from '../parts';\nexport type Fault = [Dry, typeof LIMIT];\n${TANK}`;
    const main =
      'import type { Dial } from "./parts.js";\nimport type { Tank } from "./deep/tank.js";\nexport function run(tank: Tank, dial: Dial) {\n  if (tank.isEmpty()) dial.show(0);\n}\n';
    const { folder } = await named(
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
    const { tank } = await named({ "tank.ts": `${before} from "./parts.js";\n${TANK}`, "main.ts": main });
    expect(tank).toContain(`${after} from "./parts.js";\nexport class`);
    expect(tank).toContain("throw new Dry();");
  });

  it("go below a header", async () => {
    const main = caller("  if (tank.isEmpty()) throw new Dry();", 'import { Dry } from "./parts.js";\n');
    expect((await named({ "tank.ts": `// Copyright 2026\n${TANK}`, "main.ts": main })).tank).toMatch(
      /^\/\/ Copyright 2026\nimport/,
    );
  });

  it("keep the files' spacing", async () => {
    const main = caller("  if (tank.isEmpty()) throw new Dry();", 'import {Dry} from "./parts.js";\n\n');
    const result = await named({ "main.ts": main });
    expect(result.main).toBe(caller("  tank.tend();"));
    expect(result.tank).toMatch(/^import \{Dry\} from/);
  });

  it("go round a barrel that would lead back to the class", async () => {
    const index = 'export * from "./tank.js";\nexport * from "./parts.js";\n';
    const { tank } = await named({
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
    const { main, tank } = await named({ "main.ts": caller(body) });
    expect(main).toBe(caller("  // apart\n\n  tank.tend();"));
    expect(tank).toContain(
      "    // top up\n    if (this.isEmpty()) {\n      console.log(`a\n  b`); /* inner */\n    } // done",
    );
  });

  it("writes in the target's tabs, line ends and semicolons", async () => {
    const restyle = (text: string) => text.replaceAll("  ", "\t").replaceAll(";", "").replaceAll("\n", "\r\n");
    const { tank } = await named({
      "tank.ts": restyle(TANK),
      "main.ts": caller("  if (tank.isEmpty()) {\n    console.log('🛢');\n    tank.fill();\n  }"),
    });
    expect(tank).toContain(
      restyle(
        "\n\n  tend(): void {\n    if (this.isEmpty()) {\n      console.log('🛢');\n      this.fill();\n    }\n  }\n}\n",
      ),
    );
  });

  it("leaves a directive, and the next line's guarding semicolon, where they are", async () => {
    const bare = (body: string) => caller(body).replaceAll(";\n", "\n");
    const before = bare(
      "  /* eslint-disable no-console */\n  if (tank.isEmpty()) tank.fill()\n  ;[1].forEach(() => 0)",
    );
    const { main } = await named({ "main.ts": before }, { force: true });
    expect(main).toBe(bare("  /* eslint-disable no-console */\n  tank.tend()\n  ;[1].forEach(() => 0)"));
  });

  it("writes JSDoc types in JavaScript", async () => {
    const main =
      "export class Tank {\n  isEmpty() {\n    return true;\n  }\n}\n/** @param {Tank} tank @param {number} n */\nexport function run(tank, n) {\n  if (tank.isEmpty()) console.log(n);\n}\n";
    const folder = workspace({ "main.js": main }, { allowJs: true, checkJs: true, noEmit: true });
    expect(await moveByCommand(folder, { name: "tend", config: KEEPS_ACCESSORS })).toEqual(["Tank.tend()"]);
    expect(read(folder, "main.js")).toContain("  /**\n   * @param {number} n\n   */\n  tend(n) {\n");
    expect(errorsIn(folder)).toEqual([]);
  });
});

describe("names", () => {
  it("gives copies the same call, whatever their variables are called, and keeps their comments", async () => {
    const body =
      "  const n = tank.getLitres();\n  tank.setLitres(n + extra);\n  const more = extra * 2;\n  // again\n  const now = tank.getLitres();\n  tank.setLitres(now + more);";
    const { main, tank } = await moved({ "main.ts": caller(body) });
    expect(tank.match(/addToLitres/g)).toHaveLength(1);
    expect(main).toContain("  // again\n  tank.addToLitres(more);");
  });

  it("reuses an inherited method, but not one that differs in a shorthand", async () => {
    const tank = `${TANK.replace("  fill()", "  top(b: number, a: number): void { if (this.isEmpty()) console.log({ a }, a); }\n  fill()")}export class Big extends Tank {}\n`;
    const main = (use: string) =>
      `import { Big } from "./tank.js";\nconst [big, a, b] = [new Big(), 1, 2];\nif (big.isEmpty()) ${use};\n`;
    expect(await moved({ "tank.ts": tank, "main.ts": main("console.log({ a }, b)") })).toMatchObject({
      outcomes: ["Big.logIfEmpty()"],
    });
    const same = tank.replace("{ a }, a", "b, a");
    expect(await moved({ "tank.ts": same, "main.ts": main("console.log(a, b)") })).toMatchObject({
      outcomes: ["Big.top()"],
      tank: same,
    });
  });

  it("does not reuse a method that a subclass overrides, nor take a subclass's name", async () => {
    const tank = `${TANK.replace("  fill()", "  top(): void { if (this.isEmpty()) this.fill(); }\n  fill()")}export class Odd extends Tank { override top() {} fillIfEmpty = 1; }\n`;
    const folder = workspace({ "tank.ts": tank, "main.ts": caller("  if (tank.isEmpty()) tank.fill();") });
    expect(await moveByCommand(folder)).toEqual(["noName"]);
  });
});

describe("declines", () => {
  /** It must leave the files as they were. */
  async function reasonFor(files: Files, flags: MoveFlags = {}) {
    const folder = workspace({ "tank.ts": TANK, "parts.ts": PARTS, ...files });
    expect(errorsIn(folder)).toEqual([]);
    const [reason] = await moveByCommand(folder, { all: true, name: "tend", config: KEEPS_ACCESSORS, ...flags });
    for (const [name, text] of Object.entries(files)) expect(read(folder, name)).toBe(text);
    return reason;
  }

  const DOOR = "export class Door { isOpen() { return true; } shut() {} }\n";
  const ASK = "export function run(door: Door) { if (door.isOpen()) door.shut(); }\n";
  const hall = (members: string) => `${DOOR}export class Hall { ${members} }`;

  it.each([
    ["leaves", "if (tank.isEmpty()) return;"],
    ["leaves", "for (;;) { if (tank.isEmpty()) break; }"],
    ["leaves", "outer: for (const _ of [1]) { while (tank.isEmpty()) continue outer; }"],
    ["leaves", "function* each() { if (tank.isEmpty()) yield 1; }"],
    ["localWritten", "if (tank.isEmpty()) extra += 1;"],
    ["localWritten", "if (tank.isEmpty()) [extra] = [1];"],
    ["localWritten", "extra = tank.getLitres();"],
    ["usedLater", "if (tank.isEmpty()) { var hoisted = 1; } console.log(hoisted!);"],
    ["usedLater", 'const text = tank.isEmpty() ? "a" : "b"; console.log(text);'],
    ["evaluatedEarly", "const bump = () => { extra += 1; }; if (tank.isEmpty()) { bump(); tank.setLitres(extra); }"],
    [
      "evaluatedEarly",
      "const box = { tank }; const swap = () => { box.tank = new Tank(); }; if (box.tank.isEmpty()) { swap(); box.tank.fill(); }",
    ],
    ["awaited", "const soon = Promise.resolve(tank); if ((await soon).isEmpty()) console.log(1);"],
    ["awaited", "while (tank.isEmpty()) await tank.isCold();"],
    ["awaited", "if (tank.isEmpty()) await tank.isCold();"],
    ["awaited", "if (await tank.isCold()) console.log(1); tank.fill();"],
    ["nullish", "const maybe = extra ? tank : undefined; if (maybe?.isEmpty()) maybe.fill(); else console.log(0);"],
    ["noStatement", "console.log([tank].filter((each) => each.isEmpty()));"],
    ["callerOnly", "if (tank.isEmpty()) console.log(arguments.length);"],
    ["callerOnly", "if (tank.isEmpty()) [1].forEach(function () { tank.fill(); });"],
    ["unimportable", "class Local extends Error {} if (tank.isEmpty()) throw new Local();"],
    ["unimportable", "const use = <T,>(item: T) => { if (tank.isEmpty()) console.log(item); };"],
    ["tooLong", `if (tank.isEmpty()) { ${"tank.fill();\n".repeat(40)} }`],
    ["splitsDirective", "if (tank.isEmpty()) { /* eslint-disable no-console */ tank.fill(); }"],
    ["compileError", 'tank.fill(); if (!tank.label) throw new Error("none"); console.log(tank.label.length);'],
    [
      "compileError",
      "if (tank.isEmpty()) tank.fill(); const all: Record<keyof Tank, 1> = { mode: 1, label: 1, isEmpty: 1, isCold: 1, getLitres: 1, setLitres: 1, fill: 1, drain: 1 };",
    ],
  ])("also under --force, %s: %s", async (reason, body) => {
    expect(await reasonFor({ "main.ts": caller(`  ${body}`) }, { force: true })).toBe(reason);
  });

  it.each([
    ["notClass", `interface Door { isOpen(): boolean; shut(): void }\n${ASK}`],
    [
      "notClass",
      `class A { a = 1; isOpen() { return true; } shut() {} }\nclass B { b = 1; isOpen() { return true; } shut() {} }\ntype Door = A | B;\n${ASK}`,
    ],
    ["noSource", `declare class Door { isOpen(): boolean; shut(): void }\n${ASK}`],
    ["compileError", `${DOOR}${ASK}run({ isOpen: () => true, shut() {} });`],
    ["compileError", `${DOOR}${ASK}export class Fake implements Door { isOpen() { return true; } shut() {} }`],
    ["callerOnly", hall("go(door: Door) { if (door.isOpen()) { door.shut(); this.chill(); } } private chill() {}")],
    ["localWritten", hall("cold = false; go(door: Door) { if (door.isOpen()) { door.shut(); this.cold = true; } }")],
    [
      "evaluatedEarly",
      hall("n = 0; bump() { this.n++; } go(door: Door) { if (door.isOpen()) { this.bump(); console.log(this.n); } }"),
    ],
  ])("also under --force, %s: %s", async (reason, main) => {
    expect(await reasonFor({ "main.ts": main }, { force: true })).toBe(reason);
  });

  it("test: a test's own statements", async () => {
    expect(await reasonFor({ "main.test.ts": caller("  if (tank.isEmpty()) tank.fill();") })).toBe("test");
  });

  it("nameTaken: a name that is given", async () => {
    expect(await reasonFor({ "main.ts": caller("  if (tank.isEmpty()) tank.fill();") }, { name: "drain" })).toBe(
      "nameTaken",
    );
  });

  describe("a doubt, until --force", () => {
    async function doubtOf(files: Files, compilerOptions = {}) {
      const folder = workspace({ "tank.ts": TANK, "parts.ts": PARTS, ...files }, compilerOptions);
      const [reason] = await moveByCommand(folder, { name: "tend" });
      expect(read(folder, "main.ts")).toBe(files["main.ts"]);
      expect(await moveByCommand(folder, { name: "tend", force: true })).toEqual(["Tank.tend()"]);
      return reason;
    }

    const FILL = "if (tank.isEmpty()) tank.fill();";

    it.each([
      ["untouched", "if (extra === 0 && tank.isEmpty()) tank.fill();"],
      ["plainData", 'if (tank.mode === "low") tank.mode = "high";'],
      ["plainData", 'const copy = (<T,>(it: T): T => ({ ...it }))(tank); if (copy.mode === "low") copy.fill();'],
      [
        "evaluationOrder",
        "const read = [() => extra][0]!; if (tank.isEmpty()) { tank.fill(); [1].forEach(read); tank.setLitres(extra); } function later() { extra++; }",
      ],
      ["testDouble", `const fake = { isEmpty: () => true } as unknown as Tank; ${FILL}`],
      ["testDouble", `const fake = { isEmpty: () => true }; const use = (_: Tank) => 0; use(fake as any); ${FILL}`],
      ["testDouble", `const stub = <T,>(part: Partial<T>) => part as T; stub<Tank>({ isEmpty: () => true }); ${FILL}`],
      ["testDouble", `const mocked = () => ({ Tank: class { isEmpty() { return false; } } }); ${FILL}`],
      ["disabledRules", `/* eslint-disable no-console */\n${FILL}`],
    ])("%s: %s", async (reason, body) => {
      expect(await doubtOf({ "main.ts": caller(`  ${body}`) })).toBe(reason);
    });

    it.each(["const fake = { isEmpty: yes } as Tank;", "run({ isEmpty: vi.fn() });"])(
      "testDouble: in a file that the program lacks, %s",
      async (double) => {
        expect(await doubtOf({ "outside/a.test.ts": double, "main.ts": caller(`  ${FILL}`) })).toBe("testDouble");
      },
    );

    const THROWS = caller("  if (tank.isEmpty()) throw new Late();", 'import { Late } from "./late.js";\n');
    const LATE = "export class Late extends Error {}\n";

    it.each([
      `${LATE}export const id = Math.random();`,
      `${LATE}export class Count { static at = new Date(); }`,
      `import "./ids.js";\n${LATE}`,
      `import { next } from "./ids.js";\n${LATE}export const seen = next;`,
      `import { Tank } from "./tank.js";\n${LATE}export const make = () => new Tank();`,
    ])("loadOrder: the class would import %s", async (late) => {
      expect(await doubtOf({ "main.ts": THROWS, "late.ts": late, "ids.ts": "export let next = 0;\nnext += 1;" })).toBe(
        "loadOrder",
      );
    });

    it("loadOrder: a module that may rely on what the caller sets up", async () => {
      expect(await doubtOf({ "main.ts": `import "./parts.js";\n${THROWS}`, "late.ts": LATE })).toBe("loadOrder");
    });

    it("loadOrder: the caller would stop loading a module, which then runs later", async () => {
      const tank = `import { Late } from "./late.js";\nexport const make = () => new Late();\n${TANK}`;
      expect(await doubtOf({ "main.ts": THROWS, "late.ts": `${LATE}console.log(1);`, "tank.ts": tank })).toBe(
        "loadOrder",
      );
    });

    it("loadOrder: a cycle through decorator metadata", async () => {
      const late =
        'import { Tank } from "./tank.js";\nconst mark: ClassDecorator = () => {};\n@mark export class Late { constructor(_?: Tank) {} }';
      const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
      expect(await doubtOf({ "main.ts": THROWS, "late.ts": late }, options)).toBe("loadOrder");
    });
  });
});

describe("as a suggestion", () => {
  const run = "export function run(tank: Tank) {\n  const isDry = tank.isEmpty();\n  if (isDry) tank.fill();\n}\n";

  it.each(["no-getter-decisions", "no-west-assignment-of-call"])(
    "%s offers it for a class in the same file",
    (rule) => {
      const folder = workspace({ "main.ts": TANK + run });
      const [suggestion] = lint(folder, config(rule))[0]!.suggestions!;
      expect(suggestion!.desc).toBe("Move into `Tank.fillIfEmpty()`");
      applyFixes(folder, "main.ts", [suggestion!.fix]);
      expect(read(folder, "main.ts")).toContain("{\n  tank.fillIfEmpty();\n}");
      expect(errorsIn(folder)).toEqual([]);
    },
  );

  it("returns nothing under kata", () => {
    const messages = lint(workspace({ "main.ts": TANK + run }), config("kata"));
    expect(messages.find(({ ruleId }) => ruleId === "east/no-getter-decisions")!.suggestions![0]!.fix.text).toContain(
      "fillIfEmpty(): void",
    );
  });

  it("is not offered if it would not compile", () => {
    const table =
      "export const all: Record<keyof Tank, 1> = { mode: 1, label: 1, isEmpty: 1, isCold: 1, getLitres: 1, setLitres: 1, fill: 1, drain: 1 };";
    const messages = lint(workspace({ "main.ts": TANK + run + table }), config("no-getter-decisions"));
    expect(messages.map(({ suggestions }) => suggestions)).toEqual([undefined]);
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
