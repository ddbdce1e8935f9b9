// `move path:9-12 --name NAME`
import { describe, expect, it } from "vitest";
import { command } from "../support/command.js";
import { errorsIn, printedBy } from "../support/compiler.js";
import { moveByCommand, type MoveFlags } from "../support/editing.js";
import { read } from "../support/lint.js";
import { type Files, workspace } from "../support/workspace.js";

const TAB = `export class Tab {
  private total = 0;
  private note = "";

  getTotal(): number {
    return this.total;
  }

  setTotal(total: number): void {
    this.total = total;
  }

  setNote(note: string): void {
    this.note = note;
  }

  print(): void {
    console.log(this.total, this.note);
  }
}

export class Till {
  ring(): void {
    console.log("ring");
  }
}
`;

/** The first of these lines is line 4. */
const running = (...lines: string[]): Files => ({
  "tab.ts": TAB,
  "main.ts": `import { Tab, Till } from "./tab.js";

function run(tab: Tab, till: Till, cents: number): void {
  ${lines.join("\n  ")}
}
const one = new Tab();
run(one, new Till(), 3);
one.print();
`,
});

async function picked(files: Files, at: [number, number], flags: MoveFlags = {}) {
  const folder = workspace(files);
  const before = await printedBy(folder);
  const outcomes = await moveByCommand(folder, { at, name: "charge", ...flags });
  expect(errorsIn(folder)).toEqual([]);
  expect(await printedBy(folder)).toEqual(before);
  const body = /void \{\n {2}(.*?)\n\}/s.exec(read(folder, "main.ts"))?.[1]?.split("\n  ");
  return { outcomes, body, tab: read(folder, "tab.ts") };
}

it("takes locals and comments along, uses the fields, and removes the accessors that are left unused", async () => {
  const lines = [
    "// With the tip.",
    "const tip = cents / 10;",
    "tab.setTotal(tab.getTotal() + tip);",
    'tab.setNote("paid");',
  ];
  const { body, tab } = await picked(running(...lines, "till.ring();"), [4, 7]);
  expect(body).toEqual(["tab.charge(cents);", "till.ring();"]);
  expect(tab).toContain(`export class Tab {
  private total = 0;
  private note = "";

  print(): void {
    console.log(this.total, this.note);
  }

  charge(cents: number): void {
    // With the tip.
    const tip = cents / 10;
    this.total += tip;
    this.note = "paid";
  }
}`);
});

it("leaves a comment above the range with the call, but takes a directive along", async () => {
  const lines = ["// The guest has left.", "// @ts-expect-error It takes a string.", "tab.setNote(1);", "tab.print();"];
  const { body, tab } = await picked(running(...lines), [6, 7]);
  expect(body).toEqual(["// The guest has left.", "tab.charge();"]);
  expect(tab).toContain("charge(): void {\n    // @ts-expect-error It takes a string.\n");
});

describe("the method fits its class:", () => {
  const withMembers = (members: string, ...lines: string[]): Files => ({
    ...running(...lines),
    "tab.ts": TAB.replace("  }\n}\n", `  }\n\n  ${members}\n}\n`),
  });

  it("it goes above toJSON", async () => {
    const { tab } = await picked(withMembers("toJSON(): number { return 1; }", "tab.print();"), [4, 4]);
    expect(tab).toContain("    this.print();\n  }\n\n  toJSON()");
  });

  it("it returns nothing where only a few commands return `this`", async () => {
    const { tab } = await picked(withMembers("touch(): this { return this; }", "tab.print();"), [4, 4]);
    expect(tab).toContain("charge(): void");
  });

  it("it takes the fields of an object whose type has no name", async () => {
    const lines = ['const row = { note: "a", total: cents };', "tab.setNote(row.note);", "tab.setTotal(row.total);"];
    expect((await picked(running(...lines), [5, 6])).tab).toContain("charge(note: string, total: number)");
  });

  it("it takes one value for a choice between two of the caller's", async () => {
    const lines = ["const spare = cents * 2;", "tab.setTotal(cents || spare);", "tab.print();"];
    expect((await picked(running(...lines), [5, 6])).body?.[1]).toBe("tab.charge(cents || spare);");
  });

  it("it spells a narrowed type as the caller did", async () => {
    const lines = ["const box: Box | undefined = new Box();", "console.log(box);", "tab.print();"];
    const files = withMembers("", ...lines);
    files["tab.ts"] += "export class Box<T = string> { item?: T; }\n";
    files["main.ts"] = files["main.ts"]!.replace("{ Tab,", "{ Box, Tab,");
    expect((await picked(files, [5, 6])).tab).toContain("charge(box: Box)");
  });

  it("its own options are no test double", async () => {
    const lines = ['new Tab({ mood: "calm" });', "tab.print();", "console.log(tab.mood);"];
    const files = withMembers('mood = "";\n  constructor(_?: Partial<Tab>) {}', ...lines);
    expect((await picked(files, [5, 6])).outcomes).toEqual(["Tab.charge()"]);
  });
});

it.each([
  ["moves", "await null;", "Tab.charge()"],
  ["does not move", "tab.print();", "awaited"],
])("%s an `await` in a branch after `%s`", async (_, first, outcome) => {
  const files = running("void (async () => {", first, "if (cents) await null;", "tab.print();", "})();");
  const folder = workspace(files);
  expect(await moveByCommand(folder, { at: [5, 7], name: "charge" })).toEqual([outcome]);
  expect(errorsIn(folder)).toEqual([]);
});

it("keeps an accessor that is used elsewhere, and calls one that is overridden", async () => {
  const files = running("tab.setTotal(tab.getTotal() + cents);", "console.log(tab.getTotal());");
  const capped = "export class Capped extends Tab { override setTotal(): void {} }";
  const { tab } = await picked({ ...files, "tab.ts": TAB + capped }, [4, 4]);
  expect(tab).toContain("this.setTotal(this.total + cents);");
  expect(tab).toContain("\n  getTotal(): number");
});

it("moves statements that no rule reports, and their copies", async () => {
  const lines = [
    "tab.print();",
    "tab.print();",
    "till.ring();",
    "const other = tab;",
    "other.print();",
    "other.print();",
  ];
  const { body } = await picked(running(...lines), [4, 5]);
  expect(body).toEqual(["tab.charge();", "till.ring();", "const other = tab;", "other.charge();"]);
});

it("takes the object that the statements use most, or the one that --into names", async () => {
  const files = running("tab.print();", "till.ring();", "tab.print();");
  expect((await picked(files, [4, 6])).body).toEqual(["tab.charge(till);"]);
  expect((await picked(files, [4, 6], { into: "till" })).body).toEqual(["till.charge(tab);"]);
});

it("takes an eslint-disable block along", async () => {
  const lines = ["/* eslint-disable no-console */", "tab.print();", "/* eslint-enable no-console */", "till.ring();"];
  const { tab } = await picked(running(...lines), [5, 5]);
  expect(tab).toContain("/* eslint-disable no-console */\n    this.print();\n    /* eslint-enable no-console */");
});

it("gives an interface with one implementation the method too", async () => {
  const tab = `export interface Tab {\n  print(): void;\n}\n${TAB.replace("class Tab", "class BarTab implements Tab")}`;
  const main = running("tab.print();", "console.log(cents);")["main.ts"]!.replace("{ Tab,", "{ BarTab, type Tab,");
  const result = await picked({ "tab.ts": tab, "main.ts": main.replace("new Tab", "new BarTab") }, [4, 5]);
  expect(result.outcomes).toEqual(["BarTab.charge()"]);
  expect(result.tab).toContain("export interface Tab {\n  print(): void;\n  charge(cents: number): void;\n}");
});

describe("the class that gets the method", () => {
  const withType = (type: string, ...declarations: string[]): Files => {
    const files = running("tab.print();", "console.log(cents);");
    const main = files["main.ts"]!.replace("tab: Tab", `tab: ${type}`).replace("new Tab()", "new BarTab()");
    return { ...files, "main.ts": main.replace("\n\n", `\n${declarations.join(" ")}\n`) };
  };
  const BAR = "class BarTab extends Tab { seats = 1; }";

  it("is the class in an intersection", async () => {
    expect((await picked(withType("Tab & { seats: number }", BAR), [4, 5])).outcomes).toEqual(["Tab.charge()"]);
  });

  it("is the base class that the members of a union share", async () => {
    const files = withType("BarTab | RoomTab", BAR, "class RoomTab extends Tab { room = 2; }");
    expect((await picked(files, [4, 5])).outcomes).toEqual(["Tab.charge()"]);
  });
});

describe("the method's parameters", () => {
  const RATE = "export class Rate { base = 2; extra = 3; }\nexport const round = (n: number): number => n;\n";
  const withRate = (...lines: string[]): Files => {
    const files = running("const rate = new Rate();", ...lines);
    const main = files["main.ts"]!.replace("\n\n", '\nimport { Rate, round } from "./rate.js";\n');
    return { ...files, "rate.ts": RATE, "main.ts": main };
  };

  it("take one value that is read from another object, or else that object", async () => {
    expect((await picked(withRate("tab.setTotal(rate.base);"), [5, 5])).body).toContain("tab.charge(rate.base);");
    const { body, tab } = await picked(withRate("tab.setTotal(round(rate.base) + rate.extra);"), [5, 5]);
    expect(body).toContain("tab.charge(rate);");
    expect(tab).toContain('import { round, type Rate } from "./rate.js";');
  });

  it("take an amount that the caller computes", async () => {
    const { body, tab } = await picked(withRate("tab.setTotal(tab.getTotal() + rate.base * cents);"), [5, 5]);
    expect(body).toContain("tab.charge(rate.base * cents);");
    expect(tab).toContain("charge(amount: number): void {\n    this.total += amount;");
  });

  it("are typed by a global alias that the class's file already uses", async () => {
    const globals = 'type Rate = import("./rate.js").Rate;';
    const files = { ...withRate("tab.setTotal(rate.base + rate.extra);"), "aliases.d.ts": globals };
    const { tab } = await picked({ ...files, "tab.ts": `${TAB}export type Rates = Rate[];\n` }, [5, 5]);
    expect(tab).toContain("charge(rate: Rate)");
    expect(tab).not.toContain("import");
  });
});

describe("the command", () => {
  const FILES = running(
    "if (cents > 0) {",
    "  tab.print();",
    "  till.ring();",
    "}",
    "tab.setTotal(cents); tab.print();",
  );

  it("moves an editor's selection, which ends on the given line", async () => {
    const saved = Object.entries(FILES).map(([name, text]) => [name, `\uFEFF${text.replaceAll("\n", "\r\n")}`]);
    const folder = workspace(Object.fromEntries(saved));
    const flags = ["--selection", "tab.print();\n    till.ring();", "--into", "tab", "--name", "close", "--write"];
    expect((await command(folder, "move", "main.ts:6", ...flags)).stdout).toContain("1 moved, 0 declined");
    expect(read(folder, "main.ts")).toContain("{\r\n    tab.close(till);\r\n  }");
  });

  it("moves the line if the selection is empty", async () => {
    const { stdout } = await command(workspace(FILES), "move", "main.ts:8", "--selection", "", "--name", "close");
    expect(stdout).toContain("+  tab.close(cents);");
  });

  it.each([
    [["main.ts:4-5"], "The range cuts a statement."],
    [["main.ts:6-8"], "The range cuts a statement."],
    [["main.ts:11-12"], "The range is in no function."],
    [["main.ts:2-2"], "The range holds no statement."],
    [["main.ts:5-99"], "5-99 is no range in main.ts"],
    [["main.ts:5-6"], "The receiver is unclear. Give --into with one of tab, till."],
    [["main.ts:5-6", "--into", "bar"], "The candidates are tab, till."],
    [["main.ts:5-5", "main.ts:6-6"], "Give one range"],
    [["main.ts:5", "--selection", "tab.close();"], "The selection is not at line 5."],
  ])("refuses %j in one line", async (args, message) => {
    const { status, stderr } = await command(workspace(FILES), "move", ...args, "--name", "close");
    expect({ status, lines: stderr.trimEnd().split("\n") }).toEqual({
      status: 2,
      lines: [expect.stringContaining(message)],
    });
  });
});
