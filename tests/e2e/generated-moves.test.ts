import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { errorsIn, printedBy } from "../support/compiler.js";
import { moveByCommand } from "../support/editing.js";
import { workspace } from "../support/workspace.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 25);

const TANK = `export class Log { add(note: unknown): void { console.log("log", note); } }
export class Tank {
  readonly log = new Log();
  spills = 0;
  private marks: number[] = [];
  getMarks(): number[] { return this.marks; }
  wipe(): number { console.log(this.marks); this.marks = []; return 1; }
  mode: "low" | "high" = "low";
  label: string | undefined;
  constructor(private readonly id: string, private litres: number) {}
  isEmpty(): boolean { return this.litres <= 0; }
  getLitres(): number { return this.litres; }
  takeOne(): boolean { this.litres -= 1; return this.litres > 0; }
  async isCold(): Promise<boolean> { return this.litres % 2 === 0; }
  setLitres(litres: number): void { console.log(this.id, "set", litres); this.litres = litres; }
  run(action: () => void): void { action(); }
}
`;

const PARTS = `export class Dry extends Error {}
export class Dial { show(value: unknown): void { console.log("dial", value); } }
export class Valve {
  constructor(private open: boolean) {}
  isOpen(): boolean { return this.open; }
  flip(): boolean { return (this.open = !this.open); }
}
export let ticks = 0;
export function tick(): number { return ++ticks; }
`;

const one = (...choices: string[]) => fc.constantFrom(...choices);
const fill = (template: fc.Arbitrary<string>, parts: Record<string, fc.Arbitrary<string>>) =>
  fc
    .tuple(template, fc.record(parts))
    .map(([text, values]) => text.replace(/\$([A-Z])/g, (whole, key) => values[key] ?? whole));

const value = one(
  "1",
  "extra",
  "count",
  "this.step",
  "this.fixed",
  "this.twice",
  "tick()",
  "ticks",
  "bump()",
  "shared",
  "list.length",
  "$R.wipe()",
  "(valve.isOpen() ? 1 : 2)",
  "(valve.flip() ? 1 : 2)",
  "extra * 2",
);
const effect = fill(
  one(
    ...[
      "$R.setLitres($V);",
      "$R.setLitres($V);",
      "dial.show($V);",
      "this.dial.show($V);",
      '$R.mode = "high";',
      '$R.label = "x";',
    ],
    ...[
      "count += 1;",
      "this.step += 1;",
      "bump();",
      "this.swap();",
      "list.push($V);",
      "await 0;",
      "return;",
      "throw new Dry();",
    ],
    ...[
      "later.push(() => console.log($V));",
      "$R.run(() => this.swap());",
      "console.log($R.label?.length);",
      "spare = other;",
    ],
  ),
  { V: value },
);
const effects = fc.array(effect, { minLength: 1, maxLength: 3 }).map((each) => each.join(" "));
const test = fill(
  one(
    "$R.isEmpty()",
    "!$R.isEmpty()",
    "$R.takeOne()",
    "$R.getLitres() > $V",
    "$V > 1 && $R.isEmpty()",
    "await $R.isCold()",
    "!$R.label",
    "valve.isOpen() && $R.isEmpty()",
    "$R.getLitres() > 1 && !valve.isOpen()",
    "$R.getLitres() === 2",
    "extra === 2 && maybe.isEmpty()",
    "parsed.spills === 0",
  ),
  { V: value },
);
const passage = fill(
  fill(
    one(
      ...[
        "if ($T) { $A }",
        "if ($T) { $A } else { $B }",
        "if (extra > 1) { $A } else if ($T) { $B }",
        "if ($T) throw new Dry();",
      ],
      ...[
        "{ const n = $R.getLitres(); $R.setLitres(n + $V); }",
        "{ const n = $R.getLitres(); if (n > 1) { $A } dial.show(n); }",
      ],
      ...[
        "if ($T) throw new Dry(); if ($U) throw new RangeError(); $R.setLitres($V);",
        "if ($T) throw new Dry(); { const m = $R.getLitres(); $R.setLitres(m - $V); }",
        "(() => { if ($R.isEmpty()) return; $R.setLitres($V); })();",
        "$R.setLitres($R.getLitres() + $V);",
        "$R.spills += $V; $R.getMarks().push($V);",
        "$R.getMarks().push($V);",
        "$R.log.add($V);",
        "parsed.spills += $V;",
        "if ($T) dial.show($V);",
      ],
      ...[
        "switch ($R.getLitres()) { case 0: { $A } case 2: { $B } }",
        "for (let i = 0; i < 2 && $R.takeOne(); i++) { $A }",
      ],
    ),
    { T: test, U: test, A: effects, B: effects, V: value },
  ),
  { R: one("tank", "tank", "this.tank", "this.own", "spare") },
);

function mainWith(passages: string[], isOneFile: boolean) {
  return `import { Dial, Dry, tick, ticks, Valve } from "./parts.js";
${isOneFile ? TANK : 'import { Tank } from "./tank.js";'}
let shared = 1;
const copyOf = <T,>(value: T): T => ({ ...value });
export class Station {
  private tank = new Tank("field", 0);
  private readonly own = new Tank("own", 2);
  private readonly dial = new Dial();
  private readonly fixed = 2;
  private step = 1;
  get twice(): number { console.log("twice"); return this.step * 2; }
  swap(): void { this.tank = new Tank("swapped", 3); this.step += 1; shared += 1; }
  async serve(tank: Tank, other: Tank, extra: number, later: (() => void)[]) {
    let count = 0;
    let spare = tank;
    const list: number[] = [];
    const dial = new Dial();
    const valve = new Valve(extra > 1);
    const maybe = ({ 2: other } as Record<number, Tank>)[extra];
    const parsed = copyOf(tank);
    const bump = () => (extra += 1);
    ${passages.join("\n    ")}
    count += 10;
    console.log(count, extra, list, ticks, tank.toString(), parsed.spills);
    console.log(tank, spare, this.tank, this.own);
  }
}
(async () => {
  const station = new Station();
  for (const litres of [0, 1, 2, 5]) {
    const later: (() => void)[] = [];
    await station.serve(new Tank("a", litres), new Tank("b", 1), litres, later).catch(() => console.log("threw"));
    later.forEach((each) => each());
  }
})();
`;
}

/** The first of the generated statements in `main.ts`. */
const firstLineOf = (main: string) => main.split("\n").findIndex((line) => line.includes("const bump")) + 2;

/** Makes moves in generated programs. Gives how often each outcome came. */
async function outcomesOf(move: (folder: string, main: string, count: number) => Promise<string[]>) {
  const counts: Record<string, number> = {};
  const programs = fc.array(passage, { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(programs, fc.boolean(), async (passages, isOneFile) => {
    const main = mainWith(passages, isOneFile);
    const folder = workspace({ "tank.ts": TANK, "parts.ts": PARTS, "main.ts": main }, { allowUnreachableCode: true });
    fc.pre(errorsIn(folder).length === 0);
    const printed = await printedBy(folder);
    for (const outcome of await move(folder, main, passages.length)) {
      const key = outcome.endsWith("()") ? "moved" : outcome;
      counts[key] = (counts[key] ?? 0) + 1;
    }
    expect(errorsIn(folder)).toEqual([]);
    expect(await printedBy(folder)).toEqual(printed);
    fs.rmSync(folder, { recursive: true });
  });
  await fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 20), numRuns: RUNS });
  if (process.env.FUZZ_RUNS) console.log({ programs: RUNS, ...counts });
  return counts;
}

describe("generated programs compile and print the same", { timeout: 3_600_000 }, () => {
  it("after their reports are moved", async () => {
    const counts = await outcomesOf(async (folder) => [
      ...(await moveByCommand(folder, { all: true })),
      ...(await moveByCommand(folder, { all: true, name: "moved" })),
    ]);
    expect(counts.moved).toBeGreaterThan(RUNS / 3);
    expect(Object.keys(counts)).toEqual(expect.arrayContaining(["evaluatedEarly", "plainData"]));
  });

  it("after a range of their lines is moved", async () => {
    const counts = await outcomesOf((folder, main, count) => {
      const at = [firstLineOf(main), firstLineOf(main) + Math.floor(count / 2)] as const;
      const into = /(?:this\.)?\b(?:tank|own|spare|parsed|maybe)(?=\.)/.exec(main.split("\n")[at[0] - 1]!)![0];
      return moveByCommand(folder, { at, into, name: "moved" });
    });
    expect(counts.moved).toBeGreaterThan(RUNS / 8);
  });
});
