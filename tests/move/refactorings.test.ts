import { describe, expect, it } from "vitest";
import { REASONS } from "../../src/move/decline.js";
import { errorsIn, printedBy } from "../support/compiler.js";
import { read } from "../support/lint.js";
import { moveByCommand, moveOne } from "../support/move.js";
import { type Files, workspace } from "../support/workspace.js";

const BILL = `export enum Stage { Open, Paid, VOID }
export class Log {
  private readonly notes: string[] = [];
  add(note: string): void { this.notes.push(note); console.log(this.notes); }
  flush(): void { console.log("flush"); }
  async save(): Promise<void> { console.log("save"); }
  size(): number { return this.notes.length; }
  setLevel(level: number): void { console.log(level); }
}
export class Bill {
  readonly log = new Log();
  tip = 0;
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

const STREAM = `export class Stream {
  at = 0;
  open = true;
  next(): number { return this.at++; }
  peek(): number { return this.at; }
  skip(): void { this.at += 1; }
  close(): void { if (!this.open) return; this.open = false; }
}
export class Row { id = 0; }
`;

it.each([
  ["an answer that a command gives", "if (stream.next() > 0) stream.skip();"],
  [
    "writes to another object",
    "const id = stream.peek(); row.id = id; }\nfunction again(stream: Stream, row: Row) { const id = stream.peek(); row.id = id;",
  ],
  [
    "one step on a field that much code writes",
    "stream.at++; }\nfunction reset(s: Stream) { s.at = 0; s.at = 1; s.at = 2;",
  ],
  ["one step that the caller then tests", "stream.at++; if (stream.at > 3) return;"],
  ["some of a run of writes", "stream.open = true; if (stream.peek() > 9) stream.at = 0;"],
  ["a guard that the command already has", "if (stream.open) stream.close();"],
  ["an error that names its caller", 'if (stream.peek() > 9) throw new Error("load: too far");'],
])("there is no clear home for %s", (_, code) => {
  const main = `import { Row, Stream } from "./stream.js";\nfunction load(stream: Stream, row: Row) { stream.skip(); console.log(row);\n${code} }\nload(new Stream(), new Row());\n`;
  const folder = workspace({ "stream.ts": STREAM, "main.ts": main });
  expect(moveByCommand(folder)).toContain(REASONS.noHome);
  expect(read(folder, "main.ts")).toBe(main);
});

it("leaves a generated file alone", () => {
  const main =
    'import { Stream } from "./stream.js";\nconst stream = new Stream();\nif (stream.peek() > 9) stream.skip();\n';
  expect(moveByCommand(workspace({ "stream.ts": STREAM, "main.ts": main }))).toEqual(["Stream.skipIfNeeded()"]);
  expect(moveByCommand(workspace({ "stream.ts": `// @generated\n${STREAM}`, "main.ts": main }))).toEqual([
    REASONS.noHome,
  ]);
});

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
async function moved(files: Files, options: Parameters<typeof moveByCommand>[1] = {}) {
  const folder = workspace({ "bill.ts": BILL, "others.ts": OTHERS, ...files });
  expect(errorsIn(folder)).toEqual([]);
  const before = await printedBy(folder);
  const outcomes = moveByCommand(folder, options);
  expect(errorsIn(folder)).toEqual([]);
  expect(await printedBy(folder)).toEqual(before);
  const main = read(folder, "main.ts");
  if (!options.lines && main !== files["main.ts"]) {
    moveByCommand(folder, options);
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
    [[VOID, TWICE], "bill.checkStage();"],
    [[VOID, TWICE, "till.show(1);", PAY], `bill.checkStage(); till.show(1); ${PAY}`],
    [
      [VOID, 'if (cents < 0) throw new Error("less");', "bill.setSum(bill.getSum() - cents);"],
      "bill.subtractFromSum(cents);",
    ],
    [["if (bill.getStage() === Stage.Paid) return;", PAY], "bill.markPaidIfNeeded();"],
    [[TWICE, "bill.setStage(card.isValid() ? Stage.Paid : Stage.Open);"], "bill.markPaidOrOpen(card.isValid());"],
    [
      ['if (card.isValid() && bill.isEmpty()) bill.remind("pay now");'],
      'bill.remindIfNeeded(card.isValid(), "pay now");',
    ],
    [[VOID, 'if (card.isValid()) bill.print(); else bill.remind("");'], "bill.printOrRemind(card.isValid());"],
    [["bill.setSum(bill.getSum() + cents * 2);"], "bill.addToSum(cents * 2);"],
    [["bill.tip += 1;"], "bill.incrementTip();"],
    [["let sum = bill.getSum();", "const more = sum + cents;", "bill.setSum(more);"], "bill.addToSum(cents);"],
    [["bill.getLines().push(cents + 1);"], "bill.addLine(cents + 1);"],
    [["bill.getLines().push(cents);", "bill.tip += cents;"], "bill.addLine(cents);"],
    [['bill.log.add("a");', "bill.log.add(`b${cents}`);"], 'bill.addToLog("a"); bill.addToLog(`b${cents}`);'],
    [["bill.log.flush();"], "bill.flushLog();"],
    [['if (bill.log.size() < 2) bill.log.add("a b");'], 'bill.addIfNeeded("a b");'],
    [["const sum = bill.getSum();", "till.show(sum);"], "bill.showSumOn(till);"],
    [
      ["if (bill.isEmpty()) till.show(cents);", "if (bill.isEmpty()) till.show(cents);"],
      "bill.showIfEmpty(till, cents); bill.showIfEmpty(till, cents);",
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
    ["onlyGetter", ["console.log(bill.log.size());"]],
    ["leaves", ["if (bill.isEmpty()) return;", 'bill.remind("a");', "till.show(0);"]],
  ] as const)("%s: leaves %j", async (reason, lines) => {
    const files = running(...lines);
    expect(await moved(files)).toMatchObject({ outcomes: [REASONS[reason]], main: files["main.ts"], bill: BILL });
  });

  it("names the method after a function that is mostly the rule, and hides the accessors", async () => {
    const main = `${HEAD}  ${[VOID, TWICE, PAY].join("\n  ")}${TAIL}`.replaceAll("run(", "settleBill(");
    const { body, bill } = await moved({ "main.ts": main });
    expect(body).toBe("bill.settle();");
    expect(bill.match(/private \w+(?=\()/g)).toEqual(["private getStage", "private setStage"]);
  });

  it("keeps asking a second object in place if its answer has an effect", async () => {
    const { body } = await moved(running(TWICE, "bill.setStage(card.isAccepted() ? Stage.Paid : Stage.Open);"));
    expect(body).toBe("bill.markPaidOrOpen(card);");
  });

  it("stops a run at a disable comment", async () => {
    const silenced = `${TWICE} // eslint-disable-line east/no-getter-decisions`;
    expect((await moved(running(VOID, silenced, PAY))).body).toBe(`bill.throwIfVoid(); ${silenced} ${PAY}`);
  });

  it("takes along a constant that only the statements use", async () => {
    const { "main.ts": text } = running('if (bill.getSum() < LEAST) throw new Error("small");');
    const { main, bill } = await moved({ "main.ts": text.replace("function", "const LEAST = 5;\nfunction") });
    expect(main).not.toContain("LEAST");
    expect(bill).toContain("const LEAST = 5;\n\nexport class Bill");
  });

  it("leaves a part that much other code reaches into", async () => {
    const { outcomes } = await moved(running("bill.log.flush();", "console.log(bill.log.size());".repeat(9)));
    expect(outcomes).toEqual([REASONS.noHome, REASONS.onlyGetter]);
  });
});

describe("when asked", () => {
  const files = running("if (bill.isEmpty()) till.show(0);");

  it("--all moves statements with no clear home", async () => {
    expect((await moved(files, { all: true })).body).toBe("bill.showIfEmpty(till);");
  });

  it("a named line keeps the caller's branch with the caller", async () => {
    const { body, bill } = await moved(files, { lines: [4] });
    expect(body).toBe("bill.ifEmpty(() => till.show(0));");
    expect(bill).toContain(
      "  ifEmpty(action: () => void): this {\n    if (this.isEmpty()) action();\n    return this;",
    );
  });

  it("leaves the name to the user where there is no good one", async () => {
    const { outcomes } = await moved(running("while (bill.getSum() < cents) bill.setSum(5);"), { all: true });
    expect(outcomes).toEqual([REASONS.noName]);
  });
});

describe("declines, also under --all", () => {
  function reasonFor(main: string, files: Files = {}, compilerOptions = {}) {
    const head = 'import { Bill } from "./bill.js";\n';
    const folder = workspace({ "bill.ts": BILL, "main.ts": head + main, ...files }, compilerOptions);
    expect(errorsIn(folder)).toEqual([]);
    return moveOne(folder);
  }

  it.each([
    ["awaited", "while (bill.isEmpty()) await bill.send();"],
    ["awaited", "while (await bill.isSent()) bill.print();"],
    ["awaited", "if (bill.isEmpty()) await bill.send();"],
    ["awaited", "if (await bill.isSent()) console.log(1); bill.print();"],
    ["awaited", "bill.print(); await bill.log.save();"],
    ["nullish", "if (isKnown && bill.isEmpty()) bill.print();"],
    ["nullish", "if (isKnown ? bill.isEmpty() : false) bill.print();"],
    ["plainData", "bill.tip += 1;"],
    ["plainData", 'bill.log.add("a");'],
    ["plainData", "if (isKnown) bill.print(); bill.tip += 1;"],
    ["plainData", "const copy = clone(bill); if (copy.tip > 0) copy.print();"],
    ["plainData", "const seen = new Proxy(bill, {}); seen.tip += 1;"],
    ["plainData", "let any = new Bill(); any = bill; any.tip += 1;"],
  ])("%s: %s", (reason, body) => {
    const main = `const clone = <T,>(value: T): T => ({ ...value });\nexport async function run(bill: Bill, isKnown: boolean) { ${body} }`;
    expect(reasonFor(main)).toEqual({ reason });
  });

  it.each([
    "export function run(bill: Bill) { bill.print(); bill.tip += 1; }",
    "export function run(bill: Bill) { bill.tip += 1; bill.print(); }",
    "export class Table { private readonly bill = new Bill(); run() { this.bill.tip += 1; } }",
    "function run(bill: Bill) { bill.tip += 1; }\nrun(new Bill());",
  ])("but knows an instance in %s", (main) => {
    expect(reasonFor(main)).toEqual({ name: "incrementTip" });
  });

  it("nullish: a field that is not set yet", () => {
    const main =
      "export class Table { a = this.run(false); private readonly bill = new Bill(); run(is: boolean) { if (is && this.bill.isEmpty()) this.bill.print(); } }";
    expect(reasonFor(main)).toEqual({ reason: "nullish" });
  });

  it("plainData: a function that is also passed on", () => {
    const main =
      "function run(bill: Bill) { bill.tip += 1; }\nrun(new Bill());\nexport const all = (bills: Bill[]) => bills.forEach(run);";
    expect(reasonFor(main)).toEqual({ reason: "plainData" });
  });

  const THROWS =
    'import { Late } from "./late.js";\nexport function run(bill: Bill) { if (bill.isEmpty()) throw new Late(); }';
  const LATE = "export class Late extends Error {}\n";

  it.each([
    `${LATE}export const id = Math.random();`,
    `${LATE}export class Count { static at = new Date(); }`,
    `import "./ids.js";\n${LATE}`,
    `import { next } from "./ids.js";\n${LATE}export const seen = next;`,
  ])("loadOrder: %s", (late) => {
    expect(reasonFor(THROWS, { "late.ts": late, "ids.ts": "export let next = 0;\nnext += 1;" })).toEqual({
      reason: "loadOrder",
    });
  });

  it("loadOrder: the caller would stop loading a module, which then runs later", () => {
    const bill = `import { Late } from "./late.js";\nexport const make = () => new Late();\n${BILL}`;
    expect(reasonFor(THROWS, { "late.ts": `${LATE}console.log(1);`, "bill.ts": bill })).toEqual({
      reason: "loadOrder",
    });
  });

  it("cycle: through decorator metadata", () => {
    const late =
      'import { Bill } from "./bill.js";\nconst mark: ClassDecorator = () => {};\n@mark export class Late { constructor(_?: Bill) {} }';
    const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
    expect(reasonFor(THROWS, { "late.ts": late }, options)).toEqual({ reason: "cycle" });
  });
});
