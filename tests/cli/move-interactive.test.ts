import { spawn, spawnSync } from "node:child_process";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { read } from "../support/lint.js";
import { ROOT, workspace } from "../support/workspace.js";

const PTY = "import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])) % 256)";
const hasPty = spawnSync("python3", ["-c", "import os, pty; os.waitstatus_to_exitcode"]).status === 0;

const TANK = `export class Tank {
  private litres = 0;
  getLitres(): number { return this.litres; }
  isEmpty(): boolean { return this.litres === 0; }
  isFull(): boolean { return this.litres > 9; }
  fill(): void { this.litres += 1; }
}
`;

const MAIN = `import type { Tank } from "./tank.js";
export function run(tank: Tank) {
  if (tank.isEmpty()) tank.fill();
  if (tank.isFull()) console.log("full");
  while (tank.getLitres() < 3) tank.fill();
  if (!tank.isFull()) tank.fill();
  if (tank.isEmpty()) throw new Error("dry");
}
`;

/** Runs the command in a pseudo-terminal, and types one of the keys at each question. */
async function session(keys: string[]) {
  const folder = workspace({ "tank.ts": TANK, "main.ts": MAIN });
  const args = ["-c", PTY, process.execPath, path.join(ROOT, "dist/cli/bin.js"), "move", "--interactive"];
  const child = spawn("python3", args, { cwd: folder, env: { PATH: process.env.PATH, TERM: "xterm-256color" } });
  onTestFinished(() => void child.kill());
  let screen = "";
  const mainAtEachQuestion: string[] = [];
  child.stdout.on("data", (chunk) => {
    screen += String(chunk);
    if (!/(?:\]\? |Name: )$/.test(screen)) return;
    child.stdin.write(keys[mainAtEachQuestion.push(read(folder, "main.ts")) - 1] ?? "\x03");
  });
  const status = await new Promise((resolve) => child.on("close", resolve));
  expect(mainAtEachQuestion).toEqual(keys.map(() => MAIN));
  return { status, screen, main: read(folder, "main.ts"), tank: read(folder, "tank.ts") };
}

it("accepts, skips, renames and quits, and writes at the end", async ({ skip }) => {
  skip(!hasPty, "A pseudo-terminal needs python3 with its pty module.");
  const keys = ["?", "y", "n", "y", "a b", "r", "fill", "r", "prime", "y", "q"];
  const { status, screen, main, tank } = await session(keys.map((key) => `${key}\n`));
  expect(status).toBe(0);
  expect(screen).toContain("\x1B[32m+  tank.fillIfEmpty();");
  expect(screen).toContain("main.ts:4 Move to Tank.logIfFull()");
  expect(screen).toContain("Not renamed: it is not a method's name.");
  expect(screen).toContain("Not renamed: the class already has a member of that name.");
  expect(screen).toContain("2 moved, 3 declined");
  expect(main).toBe(MAIN.replace(/if .*fill\(\);/, "tank.fillIfEmpty();").replace(/while .*/, "tank.prime();"));
  expect(tank).toContain("  prime(): void {");
});

it("writes nothing after Ctrl-C", async ({ skip }) => {
  skip(!hasPty, "A pseudo-terminal needs python3 with its pty module.");
  const { status, main, tank } = await session(["y\n", "\x03"]);
  expect(status).not.toBe(0);
  expect([main, tank]).toEqual([MAIN, TANK]);
});
