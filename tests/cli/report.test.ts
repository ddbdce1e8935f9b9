import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { stripVTControlCharacters } from "node:util";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import type { LintedFile } from "../../src/cli/lint.js";
import { locator } from "../../src/cli/report/location.js";
import type { Summary } from "../../src/cli/report/summary.js";
import { textOf } from "../../src/cli/report/text.js";
import { command } from "../support/command.js";
import { linkPackages, ROOT, scratchFolder, workspace } from "../support/workspace.js";

const ACCOUNT = `export class Account {
  limit = 0;
  private cents = 0;
  isOverdrawn() { return this.cents < -this.limit; }
  getBalance() { return this.cents; }
  freeze() { this.limit = this.getBalance(); }
}
`;

const BANK = {
  "model/account.ts": ACCOUNT,
  "app/bank.ts": `import type { Account } from "../model/account.js";
export function review(account: Account) {
  if (account.isOverdrawn()) account.freeze();
  const balance = account.getBalance();
  console.log(balance, account.getBalance());
}
`,
};

async function summaryIn(folder: string, ...paths: string[]): Promise<Summary> {
  const { status, stdout, stderr } = await command(folder, "report", "--format", "json", ...paths);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

describe("the measure", () => {
  const SHOP = `export class Till {
  total = 0;
  /** @west The driver polls it. */ status = 0;
  lines: string[] = [];
  open() {}
  count() { return this.total; }
  createTill() { return new Till(); }
  toString() { return "till"; }
  isBig(): this is { big: true } { return this.total > 9; }
  merge(other: Till) { this.open(); this.total = other.count(); }
  /** @west The driver polls it. */ poll() { return 1; }
}
class Base { size = 0; grow() {} }
/** @west A framework owns it. */
export class Legacy extends Base {}
export class Square { side = 1; area() { return 1; } }
export class Circle { radius = 1; area() { return 3; } }
`;
  // The code, then its commands, queries, uses of @west members and decisions.
  const CASES: [string, number, number, number, number][] = [
    ["till.open()", 1, 0, 0, 0],
    ["till.total = 1; till.total++", 2, 0, 0, 0],
    ["console.log(till.count(), till.total, till['total'])", 0, 3, 0, 0],
    ["const { total } = till; console.log(total)", 0, 1, 0, 0],
    ["till.count(); void till.total; till.open()", 1, 0, 0, 0],
    ["till.count().toFixed()", 0, 1, 0, 0],
    ["till.lines.push('tea')", 0, 1, 0, 0],
    ["console.log(till.createTill(), till.toString(), [1].length); till.open()", 1, 0, 0, 0],
    ["console.log(till.poll(), till.status); till.status = 1", 0, 0, 3, 0],
    ["legacy.size = legacy.size + 1", 0, 0, 2, 0],
    ["console.log(shape.area())", 0, 1, 0, 0],
    ["if (till.count() > 1 && till.count() < 9) till.open()", 1, 2, 0, 1],
    ["const n = till.count(); if (n > 1) till.open(); if (n > 2) till.open()", 2, 1, 0, 2],
    ["if (till.isBig()) console.log()", 0, 1, 0, 0],
  ];

  test("counts each kind of message", async () => {
    const files = CASES.map(([code], index) => [
      `case${index}/main.ts`,
      `import type { Till, Legacy, Square, Circle } from "../shop.js";
       export function run(till: Till, legacy: Legacy, shape: Square | Circle) { ${code}; }`,
    ]);
    const { folders, classes } = await summaryIn(workspace({ "shop.ts": SHOP, ...Object.fromEntries(files) }));
    const counted = CASES.map(([code], index) => {
      const folder = folders.find((each) => each.path === `case${index}`);
      return [code, folder?.commands, folder?.queries, folder?.west];
    });
    expect(counted).toEqual(CASES.map((each) => each.slice(0, 4)));
    // What `Till` sends to itself, in the root folder, is not counted.
    expect(folders).toHaveLength(CASES.length);
    expect(folders.find((each) => each.path === "case8")?.eastShare).toBeNull();
    const decided = classes.flatMap(({ asked }) => asked).filter(({ decisions }) => decisions > 0);
    expect(decided).toMatchObject([{ name: "count()", decisions: CASES.reduce((sum, each) => sum + each[4], 0) }]);
    expect(classes.map(({ name }) => name)).toEqual(["Base", "Circle", "Till"]);
  });

  test("tells setting from telling", async () => {
    const main = `export class Dial {
      mark = 0;
      private level = 0;
      setLevel(level: number) { this.level = level; }
      setLimit(limit: number) { this.level = Math.min(this.level, limit); }
    }
    export interface Knob { setAngle(angle: number): void; turn(by: number): void }
    export function run(dial: Dial, knob: Knob) { dial.mark = 1; dial.setLevel(1); dial.setLimit(1); knob.setAngle(1); knob.turn(1); }`;
    expect(await summaryIn(workspace({ "main.ts": main }))).toMatchObject({
      commands: 5,
      setters: 3,
      eastShare: 1,
      classes: [
        { name: "Dial", commands: 3, setters: 2 },
        { name: "Knob", commands: 2, setters: 1 },
      ],
    });
  });

  test("puts every east/ fixture above its west/", async () => {
    const copy = scratchFolder();
    fs.cpSync(path.join(ROOT, "fixtures"), copy, { recursive: true, filter: (file) => !file.endsWith(".test.ts") });
    const { folders } = await summaryIn(copy);
    const shareOf = (side: string) => {
      const within = folders.filter((each) => `${each.path}/`.startsWith(`${side}/`));
      const sum = (key: "commands" | "queries") => within.reduce((total, each) => total + each[key], 0);
      return sum("commands") / (sum("commands") + sum("queries"));
    };
    const names = fs.readdirSync(copy).filter((name) => fs.existsSync(path.join(copy, name, "west")));
    expect(names.length).toBeGreaterThan(10);
    for (const name of names) expect.soft(shareOf(`${name}/east`), name).toBeGreaterThan(shareOf(`${name}/west`));
  });

  test("counts a class once, though two programs hold it", async () => {
    const tsconfig = '{ "extends": "../tsconfig.json", "include": ["."] }';
    const user = { "bank.ts": BANK["app/bank.ts"], "tsconfig.json": tsconfig };
    const files = ["a", "b"].flatMap((app) => Object.entries(user).map(([name, text]) => [`${app}/${name}`, text]));
    const folder = workspace({ "model/account.ts": ACCOUNT, ...Object.fromEntries(files) });
    expect((await summaryIn(folder, "a", "b")).classes).toMatchObject([
      { file: "model/account.ts", commands: 2, queries: 6 },
    ]);
  });

  test("follows the project's settings, and takes only the reports from its preset", async () => {
    const config = `import east from "eslint-plugin-east";
      import parser from "@typescript-eslint/parser";
      export default [{ ...east.configs.gradual, files: ["**/*.ts"], settings: { east: { protocols: ["getBalance"] } },
        languageOptions: { parser, parserOptions: { projectService: true } } }];`;
    const folder = linkPackages(workspace({ ...BANK, "eslint.config.js": config }));
    const { commands, queries, rules } = await summaryIn(folder);
    expect({ commands, queries }).toEqual({ commands: 1, queries: 1 });
    expect(rules).toEqual({ "allow-self-query": 1, "no-getter-decisions": 1 });
  });
});

describe("JSON", () => {
  test("has the documented shape", async () => {
    const counts = { commands: 1, setters: 0, queries: 3, eastShare: 0.25, west: 0 };
    const place = (line: number, decides: boolean, source: string) => ({ file: "app/bank.ts", line, decides, source });
    const report = (line: number, column: number, rule: string) => {
      return { file: "app/bank.ts", line, column, rule, message: expect.stringContaining("`account`") };
    };
    const file = "model/account.ts";
    const balance = [
      place(4, false, "const balance = account.getBalance();"),
      place(5, false, "console.log(balance, account.getBalance());"),
    ];
    const overdrawn = [place(3, true, "if (account.isOverdrawn()) account.freeze();")];
    const asked = [
      { name: "getBalance()", file, line: 5, queries: 2, decisions: 0, places: balance },
      { name: "isOverdrawn()", file, line: 4, queries: 1, decisions: 1, places: overdrawn },
    ];
    expect(await summaryIn(workspace(BANK), "app")).toEqual({
      version: 1,
      ...counts,
      files: 1,
      rules: { "no-getter-decisions": 1, "no-west-assignment-of-call": 1 },
      leads: [
        {
          kind: "ask-then-tell",
          class: "Account",
          advice:
            "`account` is asked `isOverdrawn()` and then told `freeze()`. Give `Account` one method that does both, so that no caller can forget the test.",
          command: "npx eslint-plugin-east move app/bank.ts:3",
          paste: null,
          places: [{ file: "app/bank.ts", line: 3, source: overdrawn[0]!.source }],
        },
      ],
      folders: [{ path: "app", ...counts }],
      classes: [{ name: "Account", file, line: 1, ...counts, asked }],
      reports: [report(3, 7, "no-getter-decisions"), report(4, 19, "no-west-assignment-of-call")],
    });
  });

  test("is the same wherever the project is, and in whatever order the paths come", async () => {
    const first = (await command(workspace(BANK), "report", "--format=json", "app", "model")).stdout;
    expect(first).toContain('"eastShare": 0.25');
    expect((await command(workspace(BANK), "report", "--format=json", "model", "app")).stdout).toBe(first);
  });

  test("keeps the part of a long line that asks", async () => {
    const padding = "0, ".repeat(500);
    const main = `${ACCOUNT}console.log(${padding}new Account().getBalance(), ${padding});`;
    const { source } = (await summaryIn(workspace({ "main.ts": main }))).classes[0].asked[0].places[0];
    expect(source).toMatch(/^….{70,80}getBalance\(\).{60,70}…$/);
  });

  test.each([
    ["whole", "<template />\n<script>\nfirst();\nagain();\nagain();\n</script>", 5],
    ["rearranged", "<script setup>\nagain();\nagain();\n</script>\n<script>\nfirst();\n</script>", 3],
  ])("gives a component's own line when its script is %s", (_, text, line) => {
    const script = ts.createSourceFile(
      path.resolve("a.vue"),
      "\nfirst();\nagain();\nagain();\n",
      ts.ScriptTarget.Latest,
      true,
    );
    expect(locator([{ path: "a.vue", text } as LintedFile])(script.statements[2])).toEqual({ file: "a.vue", line });
  });
});

describe("text", () => {
  test("is the default", async () => {
    const { status, stdout } = await command(workspace(BANK), "report");
    expect(status).toBe(0);
    expect(stdout).toMatchInlineSnapshot(`
      "Worth doing first

       1. \`account\` is asked \`isOverdrawn()\` and then told \`freeze()\`. Give \`Account\` one method that does both, so that no caller can forget the test.
          app/bank.ts:3
          npx eslint-plugin-east move app/bank.ts:3

       2. No code outside \`Account\` or a subclass uses \`limit\`. Make it private, so that none starts to.
          model/account.ts:2
          npx eslint-plugin-east fix

      ████████░░░░░░░░░░░░░░░░░░░░░░  25% told, 0% set, 75% asked
      1 command and 3 queries in 2 files: 25.0% East

        told   set asked
           1     0     3  Account  model/account.ts:1

      5 reports
           2  public-methods-return-this
           1  allow-self-query
           1  no-getter-decisions
           1  no-west-assignment-of-call

      Next: run \`npx eslint-plugin-east move app/bank.ts:3\` to see the diff, and add --write to apply it.
      "
    `);
  });

  const NOTHING: Summary = {
    version: 1,
    commands: 0,
    setters: 0,
    queries: 0,
    eastShare: null,
    west: 0,
    files: 1,
    rules: {},
    leads: [],
    folders: [],
    classes: [],
    reports: [],
  };

  test("ends by saying so when there is nothing to do", () => {
    expect(textOf(NOTHING)).toMatch(/\nNothing to do\.\n$/);
  });

  test.each([false, true])("sends the terminal none of the source's control characters, with colour %s", (colour) => {
    const evil = "a\u001B]0;b\u0007\n";
    const counts = { commands: 2, setters: 1, queries: 1, eastShare: 2 / 3, west: 1 };
    const place = { file: evil, line: 1, source: evil, mark: [0, 1] as const };
    const lead = {
      kind: "decision" as const,
      class: evil,
      advice: `${evil}\`${evil}\``,
      command: evil,
      paste: null,
      places: [place],
    };
    const text = textOf(
      { ...NOTHING, ...counts, leads: [lead], classes: [{ name: evil, ...place, ...counts, asked: [] }] },
      { colour },
    );
    expect(text.includes("\u001B[1m")).toBe(colour);
    expect(stripVTControlCharacters(text).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
    expect(text).toContain("a\uFFFD]0;b\uFFFD\uFFFD");
    expect(text).toContain("33% told, 33% set, 33% asked");
  });

  test.skipIf(process.platform !== "linux")("has colour on a terminal, unless NO_COLOR is set", () => {
    const inTerminal = (env: object) =>
      spawnSync(
        "script",
        ["-qec", `"${process.execPath}" "${path.join(ROOT, "dist/cli/bin.js")}" report`, "/dev/null"],
        {
          cwd: workspace(BANK),
          env: { PATH: process.env.PATH, TERM: "xterm-256color", ...env },
          encoding: "utf8",
        },
      ).stdout;
    expect(inTerminal({})).toContain("\u001B[1mWorth doing first");
    expect(inTerminal({ NO_COLOR: "1" })).toContain("\u001B[KWorth doing first");
  });
});

describe("flags", () => {
  const SENDS = `${"account.freeze();".repeat(29)}${"console.log(account.limit);".repeat(71)}`;
  const AT_29 = { "main.ts": `${ACCOUNT}const account = new Account(); ${SENDS}` };

  test("--min-east passes at exactly the share", async () => {
    expect(await command(workspace(AT_29), "report", "--min-east", "29%")).toMatchObject({ status: 0, stderr: "" });
  });

  test("--min-east fails below it, and --output is still written", async () => {
    const folder = workspace(AT_29);
    expect(await command(folder, "report", "--min-east", "29.1", "--format", "json", "--output", "east.json")).toEqual({
      status: 1,
      stdout: "",
      stderr: "Wrote east.json.\nThe East share is 29.0%, below the minimum of 29.1%.\n",
    });
    expect(JSON.parse(fs.readFileSync(path.join(folder, "east.json"), "utf8")).eastShare).toBe(0.29);
  });

  test("--min-east passes, and says so, when there is nothing to measure", async () => {
    expect(await command(workspace({ "main.ts": "export const one = 1;" }), "report", "--min-east", "100")).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^No East share[^]*Nothing to do/),
      stderr: "There are no commands or queries to measure, so --min-east passes.\n",
    });
  });

  test("says which of the named files it leaves out, and nothing of those in a folder", async () => {
    const folder = workspace({ ...AT_29, "outside/script.ts": "export {};" });
    expect(await command(folder, "report", "main.ts", "outside/script.ts")).toEqual({
      status: 0,
      stdout: expect.stringContaining("in 1 file"),
      stderr: "Skipped outside/script.ts: it is ignored, has the rules off, or has no types.\n",
    });
    expect(await command(folder, "report", "main.ts", "outside")).toMatchObject({ status: 0, stderr: "" });
  });

  // The path is missing too, so each flag must have been refused before the lint began.
  test.each([
    ["--format=xml", "--format must be text, json or html"],
    ["--min-east=-1", "--min-east must be a percentage"],
    ["--min-east=100.1", "--min-east must be a percentage"],
    ["--output=.", "it is a folder"],
    ["--output=nowhere/east.html", 'Cannot write to "nowhere/east.html"'],
    ["--write", "Unknown option '--write'"],
    ["--format=json", "No such file or folder: missing"],
  ])("%s missing: one line, and status 2", async (flag, words) => {
    const { status, stdout, stderr } = await command(scratchFolder(), "report", flag, "missing");
    expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
    expect(stderr.trimEnd().split("\n")).toEqual([expect.stringContaining(words)]);
  });
});
