// What `move` does with reports, where nobody has picked the statements.
import { describe, expect, it } from "vitest";
import { errorsIn, printedBy } from "../support/compiler.js";
import { read } from "../support/lint.js";
import { moveByCommand, type MoveFlags } from "../support/editing.js";
import { type Files, workspace } from "../support/workspace.js";

const BILL = `export enum Stage { Open, Paid, VOID }
export class Log {
  private readonly notes: string[] = [];
  add(note: string): void { this.notes.push(note); console.log(this.notes); }
  flush(): void { console.log("flush"); }
  async save(): Promise<void> { console.log("save"); }
  size(): number { return this.notes.length; }
  trace(...values: unknown[]): void { console.log(values); }
  setLevel(level: number): void { console.log(level); }
}
export class Bill {
  readonly log = new Log();
  tip = 0;
  signed = false;
  filed = false;
  private stage = Stage.Open;
  private sum = 0;
  private readonly lines: number[] = [];
  getStage(): Stage { return this.stage; }
  setStage(stage: Stage): void { this.stage = stage; }
  getSum(): number { return this.sum; }
  setSum(sum: number): void { this.sum = sum; }
  getLines(): number[] { return this.lines; }
  getPayer(): string { return "Ann"; }
  isEmpty(): boolean { return this.lines.length === 0; }
  async isSent(): Promise<boolean> { return false; }
  async send(): Promise<void> { console.log("send"); }
  remind(text: string): void { console.log(text); }
  print(): void { console.log(this.stage, this.sum, this.lines, this.tip); }
}
`;

const OTHERS = `export class Till {
  private shown = 0;
  show(cents: number): void { console.log("till", cents); }
  setShown(cents: number): void { this.shown = cents; console.log(this.shown); }
}
export class Card {
  private asked = 0;
  constructor(private readonly valid: boolean) {}
  isValid(): boolean { return this.valid; }
  isAccepted(): boolean { console.log("asked", ++this.asked); return this.valid; }
}
`;

const HEAD = `import { Bill, Stage } from "./bill.js";
import { Card, Till } from "./others.js";
function run(bill: Bill, card: Card, till: Till, cents: number): void {
`;

const TAIL = `
}
const one = new Bill();
for (const valid of [false, true, true]) {
  try { run(one, new Card(valid), new Till(), 3); } catch (error) { console.log(String(error)); }
  one.print();
}
`;

/** Runs the command, and checks that the program compiles, prints the same, and leaves a second run nothing to do. */
async function moved(files: Files, options: MoveFlags = {}) {
  const folder = workspace({ "bill.ts": BILL, "others.ts": OTHERS, ...files });
  expect(errorsIn(folder)).toEqual([]);
  const before = await printedBy(folder);
  const outcomes = await moveByCommand(folder, options);
  expect(errorsIn(folder)).toEqual([]);
  expect(await printedBy(folder)).toEqual(before);
  const main = read(folder, "main.ts");
  if (!options.at && main !== files["main.ts"]) {
    await moveByCommand(folder, options);
    expect(read(folder, "main.ts")).toBe(main);
  }
  const body = /void \{\n {2}(.*?)\n\}/s.exec(main)?.[1]?.replaceAll("\n  ", " ");
  return { outcomes, main, body, bill: read(folder, "bill.ts") };
}

const running = (...lines: string[]) => ({ "main.ts": `${HEAD}  ${lines.join("\n  ")}${TAIL}` });

const VOID = 'if (bill.getStage() === Stage.VOID) throw new Error("void");';
const TWICE = 'if (bill.getStage() === Stage.Paid) throw new Error("twice");';
const PAY = "bill.setStage(Stage.Paid);";

describe("by default", () => {
  it.each([
    [[VOID, TWICE, PAY], "bill.markPaid();"],
    [[VOID], "bill.throwIfVoid();"],
    [
      [VOID, 'if (cents < 0) throw new Error("less");', "bill.setSum(bill.getSum() - cents);"],
      "bill.subtractFromSum(cents);",
    ],
    [[TWICE, "bill.setStage(card.isValid() ? Stage.Paid : Stage.Open);"], "bill.markPaidOrOpen(card.isValid());"],
    [["bill.setSum(bill.getSum() + cents * 2);"], "bill.addToSum(cents * 2);"],
    [["bill.tip += 1;"], "bill.incrementTip();"],
    [["let sum = bill.getSum();", "const more = sum + cents;", "bill.setSum(more);"], "bill.addToSum(cents);"],
    [["bill.getLines().push(cents + 1);"], "bill.addLine(cents + 1);"],
    [["bill.getLines().push(cents);", "bill.tip += cents;"], "bill.addLine(cents);"],
    [['bill.log.add("a");', "bill.log.add(`b${cents}`);"], 'bill.addToLog("a"); bill.addToLog(`b${cents}`);'],
    [["bill.log.flush();"], "bill.flushLog();"],
    [["const sum = bill.getSum();", "till.show(sum);"], "bill.showSumOn(till);"],
    [
      ["if (bill.isEmpty()) till.show(cents);", "if (bill.isEmpty()) till.show(1);"],
      "bill.ifEmpty(() => till.show(cents)); bill.ifEmpty(() => till.show(1));",
    ],
    [
      ['if (bill.getPayer() === "Ann") till.show(1);', 'if (bill.getPayer() === "Bo") cents += 1;'],
      'bill.ifPayerIs("Ann", () => till.show(1)); bill.ifPayerIs("Bo", () => { cents += 1; });',
    ],
  ])("moves %j", async (lines, after) => {
    expect((await moved(running(...lines))).body).toBe(after);
  });

  it.each([
    ["noHome", ["if (bill.isEmpty()) till.show(0);"]],
    ["noHome", ['if (bill.isEmpty()) { bill.remind("a"); till.show(0); }']],
    ["noHome", ["const sum = bill.getSum();", "till.setShown(sum);"]],
    ["noHome", ["bill.log.setLevel(1);"]],
    ["noHome", ['bill.log.trace("a", cents * 2, cents * 3);']],
    ["noName", [VOID, TWICE]],
    ["noName", ["bill.signed = true;", "bill.filed = true;"]],
    ["noName", ["if (bill.getSum() < cents) bill.print();"]],
    ["onlyGetter", ["console.log(bill.log.size());"]],
    ["leaves", ["if (bill.isEmpty()) return;", 'bill.remind("a");', "till.show(0);"]],
  ] as const)("%s: leaves %j", async (reason, lines) => {
    const files = running(...lines);
    expect(await moved(files)).toMatchObject({ outcomes: [reason], main: files["main.ts"], bill: BILL });
  });

  it("names the method after a function that is mostly the rule, and removes the accessors", async () => {
    const main = `${HEAD}  ${[VOID, TWICE, PAY].join("\n  ")}${TAIL}`.replaceAll("run(", "settleBill(");
    const { body, bill } = await moved({ "main.ts": main });
    expect(body).toBe("bill.settle();");
    expect(bill).not.toMatch(/[gs]etStage/);
    expect(bill).toContain("this.stage = Stage.Paid;");
  });

  it("keeps asking a second object in place if its answer has an effect", async () => {
    const { body } = await moved(running(TWICE, "bill.setStage(card.isAccepted() ? Stage.Paid : Stage.Open);"));
    expect(body).toBe("bill.markPaidOrOpen(card);");
  });

  it("stops a run at a disable comment", async () => {
    const silenced = `${TWICE} // eslint-disable-line east/no-getter-decisions`;
    expect((await moved(running(VOID, silenced, PAY))).body).toBe(`bill.throwIfVoid(); ${silenced} ${PAY}`);
  });

  it("moves no test into a callback while its getter has other uses", async () => {
    const test = "if (bill.isEmpty()) till.show(0);";
    expect((await moved(running(test, test, "console.log(bill.isEmpty());"))).outcomes).toEqual(["noHome"]);
  });

  it("keeps a literal that the test repeats", async () => {
    const { bill } = await moved(running('if (bill.getPayer() === "A b") bill.remind("A b");'), { name: "nag" });
    expect(bill).toContain('nag(): void {\n    if (this.getPayer() === "A b") this.remind("A b");');
  });

  it("moves statements that use a module which is exported as a namespace", async () => {
    const { "main.ts": main } = running("bill.getLines().push(cents);", "bill.tip += shop.rates.TIP * cents;");
    const modules = { "rates.ts": "export const TIP = 2;", "shop.ts": 'export * as rates from "./rates.js";' };
    const { body } = await moved({ ...modules, "main.ts": `import * as shop from "./shop.js";\n${main}` });
    expect(body).toBe("bill.addLine(cents, shop.rates.TIP * cents);");
  });

  it("leaves a generated file alone", async () => {
    const files = { ...running(VOID), "bill.ts": `// @generated\n${BILL}` };
    expect((await moved(files)).outcomes).toEqual(["notEditable"]);
  });

  it("leaves a part that much other code reaches into", async () => {
    const { outcomes } = await moved(running("bill.log.flush();", "console.log(bill.log.size());".repeat(9)));
    expect(outcomes).toEqual(["noHome", "onlyGetter"]);
  });
});

describe("when asked", () => {
  const files = running("if (bill.isEmpty()) till.show(0);");

  it("--all moves statements with no clear home", async () => {
    expect((await moved(files, { all: true })).body).toBe("bill.showIfEmpty(till);");
  });

  it("a named line keeps the caller's branch with the caller", async () => {
    const { body, bill } = await moved(files, { at: 4 });
    expect(body).toBe("bill.ifEmpty(() => till.show(0));");
    expect(bill).toContain("  ifEmpty(action: () => void): void {\n    if (this.isEmpty()) action();");
  });

  it("a line of any statement in a run finds that run", async () => {
    expect((await moved(running(VOID, TWICE, PAY), { at: 6 })).body).toBe("bill.markPaid();");
  });

  it("a run of setters moves like any other report", async () => {
    const { body, bill } = await moved(running(PAY, "bill.setSum(cents);"), { at: 4, name: "pay" });
    expect(body).toBe("bill.pay(cents);");
    expect(bill).toContain("pay(cents: number): void {\n    this.stage = Stage.Paid;\n    this.sum = cents;\n  }");
  });
});

describe("the receiver is known to be an instance", () => {
  it.each([
    ["after a call on it", "export function run(bill: Bill) { bill.print(); bill.tip += 1; }"],
    ["before a call on it", "export function run(bill: Bill) { bill.tip += 1; bill.print(); }"],
    [
      "in a field that is given `new`",
      "export class Table { private readonly bill = new Bill(); run() { this.bill.tip += 1; } }",
    ],
    ["in a function that is only given `new`", "function run(bill: Bill) { bill.tip += 1; }\nrun(new Bill());"],
    [
      "beside a class with the same names",
      "export class Chit { tip = 0; print() {} }\nexport function run(bill: Bill) { bill.print(); bill.tip += 1; }",
    ],
  ])("%s", async (_, main) => {
    const folder = workspace({ "bill.ts": BILL, "main.ts": `import { Bill } from "./bill.js";\n${main}` });
    expect(await moveByCommand(folder)).toEqual(["Bill.incrementTip()"]);
  });
});

it.each([
  ["cities", "addCity"],
  ["warehouses", "addWarehouse"],
  ["people", "addPerson"],
])("adding to %s is %s", async (plural, name) => {
  const main = `class Region { #all: string[] = []; get ${plural}() { return this.#all; } print(): void {} }
    export function run(region: Region, it: string) { region.${plural}.push(it); }`;
  expect(await moveByCommand(workspace({ "main.ts": main }))).toEqual([`Region.${name}()`]);
});
