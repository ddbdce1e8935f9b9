import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { errorsIn } from "../support/compiler.js";
import { copyOfFixtures, runFixtureTests } from "../support/fixture-copy.js";
import { config, lint, read } from "../support/lint.js";
import { command } from "../support/command.js";
import { linkPackages, scratchFolder, workspace, writeFiles } from "../support/workspace.js";

const ACCOUNT = `export class Account {
  private cents = 0;

  isOverdrawn(): boolean {
    return this.cents < 0;
  }

  freeze(): void {
    this.cents = 0;
  }
}
`;

const BANK = `import type { Account } from "./account.js";

export function run(account: Account, other: Account) {
  if (account.isOverdrawn()) account.freeze();
  if (other.isOverdrawn()) other.freeze();
  if (account.isOverdrawn()) return;
}
`;

const FILES = { "account.ts": ACCOUNT, "bank.ts": BANK };

function withConfig(files: object, ...entries: string[]) {
  const typed =
    '{ files: ["**/*.ts"], languageOptions: { parser: tseslint.parser, parserOptions: { projectService: true } } }';
  const text = `import east from "eslint-plugin-east";\nimport tseslint from "typescript-eslint";\nexport default [${[typed, ...entries].join(", ")}];\n`;
  return linkPackages(workspace({ ...files, "eslint.config.js": text }));
}

it("prints a diff that applies, changes nothing, and ends with the counts", async () => {
  const folder = workspace(FILES);
  const { status, stdout, stderr } = await command(folder, "move");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toContain(
    "bank.ts:4 moved to Account.freezeIfOverdrawn()\nbank.ts:5 moved to Account.freezeIfOverdrawn()\n\n",
  );
  expect(stdout).toMatch(
    /\n2 moved, 1 declined\n +1 {2}`return`, `break`, `continue` or `yield` leaves the statements\n$/,
  );
  expect(read(folder, "bank.ts")).toBe(BANK);
  execFileSync("git", ["apply"], { cwd: folder, input: stdout });
  expect(read(folder, "account.ts").match(/freezeIfOverdrawn/g)).toHaveLength(1);
  expect(read(folder, "bank.ts")).toContain("  account.freezeIfOverdrawn();\n  other.freezeIfOverdrawn();\n");
});

it.each(["--verbose", "bank.ts:6"])("gives a declined site for %s", async (argument) => {
  expect((await command(workspace(FILES), "move", argument)).stdout).toContain("bank.ts:6 declined: `return`");
});

it("takes only the report on a line, and not one whose branch the line is in", async () => {
  const bank = `import type { Account } from "./account.js";
export function run(account: Account, other: Account) {
  if (account.isOverdrawn()) {
    if (other.isOverdrawn()) other.freeze();
    return;
  }
}`;
  const { stdout } = await command(workspace({ ...FILES, "bank.ts": bank }), "move", "bank.ts:4");
  expect(stdout).toContain("1 moved, 0 declined");
});

it("moves one line under a given name, keeping BOM, line ends and mode", async () => {
  const saved = (text: string) => `\uFEFF${text.replaceAll("\n", "\r\n")}`;
  const folder = workspace({ "account.ts": saved(ACCOUNT), "bank.ts": saved(BANK) });
  fs.chmodSync(path.join(folder, "bank.ts"), 0o750);
  expect((await command(folder, "move", "bank.ts:5", "--name", "audit", "--write")).stdout).toContain(
    "1 moved, 0 declined",
  );
  expect(read(folder, "bank.ts")).toBe(
    saved(BANK.replace("if (other.isOverdrawn()) other.freeze();", "other.audit();")),
  );
  expect(read(folder, "account.ts")).toBe(
    saved(ACCOUNT.replace(/\}\n$/, "\n  audit(): void {\n    if (this.isOverdrawn()) this.freeze();\n  }\n}\n")),
  );
  expect(fs.statSync(path.join(folder, "bank.ts")).mode & 0o777).toBe(0o750);
});

it("follows the project's ignores, disable comments, options and settings", async () => {
  const disabled = BANK.replace("other.freeze();", "other.freeze(); // eslint-disable-line east/no-getter-decisions");
  const folder = withConfig(
    { ...FILES, "bank.ts": disabled, "old.ts": BANK },
    "east.configs.kata",
    '{ ignores: ["old.ts"] }',
  );
  expect((await command(folder, "move", "--write")).stdout).toContain("1 moved, 1 declined");
  expect(read(folder, "old.ts")).toBe(BANK);
  expect(read(folder, "account.ts")).toContain("freezeIfOverdrawn(): void");
  const values = withConfig(FILES, "east.configs.recommended", '{ settings: { east: { values: ["Account"] } } }');
  expect((await command(values, "move")).stdout).toBe("0 moved, 0 declined\n");
});

it("uses recommended where the config does not load the plugin, and keeps its ignores", async () => {
  const folder = workspace({
    ...FILES,
    "old.ts": BANK,
    "eslint.config.js": 'export default [{ ignores: ["old.ts"] }];',
  });
  expect((await command(folder, "move")).stdout).toContain("2 moved, 1 declined");
});

it("finds the tsconfig.json above the working directory", async () => {
  const folder = workspace({ "src/account.ts": ACCOUNT, "src/bank.ts": BANK });
  expect((await command(path.join(folder, "src"), "move")).stdout).toContain("2 moved, 1 declined");
});

it("does not edit a class in an ignored file", async () => {
  const folder = workspace({ ...FILES, "eslint.config.js": 'export default [{ ignores: ["account.ts"] }];' });
  expect((await command(folder, "move")).stdout).toMatch(
    /0 moved, 3 declined\n +2 {2}a file that would have to change is ignored/,
  );
});

it("avoids the name of a subclass's member in a file that the program lacks", async () => {
  const joint =
    'import { Account } from "../account.js";\nexport class Joint extends Account { freezeIfOverdrawn() {} }\n';
  expect((await command(workspace({ ...FILES, "outside/joint.ts": joint }), "move")).stdout).toContain(
    "2  no name is plainly right",
  );
});

it("ends, and moves, where scripts declare the same function", async () => {
  const script = "function show() {}\n";
  const door =
    "class Door { isOpen() { return true; } shut() {} }\nconst door = new Door();\nif (door.isOpen()) door.shut();\nunknown();\n";
  const folder = workspace({ "a.ts": script, "b.ts": door + script, "c.ts": script }, { module: "preserve" });
  expect((await command(folder, "move")).stdout).toContain("1 moved, 0 declined");
});

it("moves in a project that already has many unknown names", async () => {
  const typos = `export const total = 1;\n${Array.from({ length: 12 }, (_, at) => `totl${at % 10};\n`).join("")}`;
  const bank = `${BANK}const balance = 1;\nconsole.log(balance, balanse);\n`;
  const folder = workspace({ ...FILES, "a.ts": typos, "bank.ts": bank });
  expect((await command(folder, "move")).stdout).toContain("2 moved, 1 declined");
});

it("drops a move that breaks a file it does not edit, and keeps the others", async () => {
  const door =
    "export class Door { isOpen() { return true; } shut() {} }\nexport const run = (door: Door) => { if (door.isOpen()) door.shut(); };\n";
  const table =
    'import type { Account } from "./account.js";\nexport const labels: Record<keyof Account, number> = { isOverdrawn: 1, freeze: 2 };\n';
  const folder = workspace({ ...FILES, "door.ts": door, "table.ts": table });
  expect((await command(folder, "move", "--write")).stdout).toMatch(
    /1 moved, 3 declined\n +2 {2}the result would not type-check/,
  );
  expect(errorsIn(folder)).toEqual([]);
});

it("leaves the west fixtures passing their tests, with fewer reports", async () => {
  const folder = copyOfFixtures();
  const before = lint(folder, config("recommended")).length;
  expect((await command(folder, "move", "--write")).status).toBe(0);
  expect(errorsIn(folder)).toEqual([]);
  expect(lint(folder, config("recommended")).length).toBeLessThan(before);
  const { passed, failed } = runFixtureTests(folder);
  expect(failed).toEqual([]);
  expect(passed.length).toBeGreaterThan(50);
});

describe("bad input gets one line and exit 2", () => {
  it.each([
    [["mvoe"], 'Unknown command "mvoe"'],
    [["move", "--wirte"], "--wirte"],
    [["move", "--name"], "--name"],
    [["move", "--name", "a b"], "--name must be a method's name"],
    [["move", "--name", "audit"], "--name is for a single site"],
    [["move", "--interactive"], "--interactive needs a terminal"],
    [["move", "nowhere.ts"], "No such file or folder: nowhere.ts"],
    [["move", "bank.ts:1"], "Nothing that can be moved is reported at bank.ts:1"],
  ])("%j", async (args, message) => {
    const { status, stdout, stderr } = await command(workspace(FILES), ...args);
    expect({ status, stdout, lines: stderr.trimEnd().split("\n") }).toEqual({
      status: 2,
      stdout: "",
      lines: [expect.stringContaining(message)],
    });
  });

  it("no tsconfig.json", async () => {
    const folder = scratchFolder();
    writeFiles(folder, FILES);
    expect(await command(folder, "move")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^.*no tsconfig\.json.*\n$/),
    });
  });

  it("a wrong setting", async () => {
    const folder = withConfig(FILES, "east.configs.recommended", "{ settings: { east: { vaules: [] } } }");
    expect(await command(folder, "move")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^.*settings\.east\.vaules.*\n$/),
    });
  });

  it("a file that is not UTF-8", async () => {
    const latin1 = Buffer.from(`// café\n${ACCOUNT}`, "latin1");
    const folder = workspace({ ...FILES, "account.ts": latin1 });
    expect(await command(folder, "move", "--write")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("account.ts is not UTF-8"),
    });
    expect([fs.readFileSync(path.join(folder, "account.ts")), read(folder, "bank.ts")]).toEqual([latin1, BANK]);
  });
});

it("answers --help and --version", async () => {
  expect(await command(".", "move", "--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--write") });
  expect((await command(".", "--version")).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
});
