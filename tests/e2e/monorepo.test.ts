import fs from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { read } from "../support/lint.js";
import { node } from "../support/process.js";
import { COMPILER_OPTIONS, type Files, linkPackages, scratchFolder, writeFiles } from "../support/workspace.js";
import { configFile, eslint, placesIn, TYPED } from "./eslint-process.js";

// Within its own package only `Account` asks `isOverdrawn()`. `Floor` is not exported, so there the fix is safe.
const ACCOUNT = `class Floor {
  cents(): number {
    return -100;
  }

  ifAbove(balance: number, action: () => void): void {
    if (this.cents() > balance) action();
  }
}

export class Account {
  private balance = 0;

  isOverdrawn(): boolean {
    return this.balance < 0;
  }

  freeze(): void {
    if (this.isOverdrawn()) new Floor().ifAbove(this.balance, () => {});
  }
}
`;

const review = (from: string) => `import type { Account } from "${from}";
import type { Clock } from "clock";

export function review(account: Account, clock: Clock): void {
  if (account.isOverdrawn()) account.freeze();
  if (clock.isLate()) clock.stop();
}
`;

interface Layout {
  readonly files: Files;
  /** From each link to what it points at. */
  readonly links: Files;
  /** Where an installed package really is. */
  readonly clock: string;
}

const STORED = "node_modules/.pnpm/clock@1.0.0/node_modules/clock";

const NPM: Layout = {
  files: { "package.json": '{ "private": true, "type": "module", "workspaces": ["packages/*"] }' },
  links: { "node_modules/@shop/bank": "packages/bank" },
  clock: "node_modules/clock",
};

const PNPM: Layout = {
  files: {
    "package.json": '{ "private": true, "type": "module" }',
    "pnpm-workspace.yaml": "packages:\n  - packages/*\n",
  },
  links: { "packages/app/node_modules/@shop/bank": "packages/bank", "packages/app/node_modules/clock": STORED },
  clock: STORED,
};

function tsconfig(options: object = {}, references?: object[]) {
  const compilerOptions = { ...COMPILER_OPTIONS, rootDir: "src", outDir: "dist", ...options };
  return JSON.stringify({ compilerOptions, include: ["src"], references });
}

const BUILT = { "packages/bank/package.json": '{ "type": "module", "exports": "./dist/account.js" }' };

/** The ways for `app` to get at `bank`. With sources, only being in a workspace shows that `bank` has users. */
const SOURCES = { "packages/app/src/review.ts": review("@shop/bank/src/account.js") };
const DECLARATIONS = { ...BUILT, "packages/bank/tsconfig.json": tsconfig({ declaration: true }) };
const REFERENCES = {
  ...BUILT,
  "packages/bank/tsconfig.json": tsconfig({ composite: true }),
  "packages/app/tsconfig.json": tsconfig({}, [{ path: "../bank" }]),
};

function monorepo({ files, links, clock }: Layout, sharing: Files, parserOptions: object) {
  const folder = linkPackages(scratchFolder());
  writeFiles(folder, {
    ...files,
    "eslint.config.js": configFile("recommended", parserOptions),
    [`${clock}/package.json`]: '{ "name": "clock", "types": "index.d.ts" }',
    [`${clock}/index.d.ts`]: "export class Clock { isLate(): boolean; stop(): void }",
    "packages/bank/package.json": '{ "name": "@shop/bank", "private": true, "type": "module" }',
    "packages/bank/tsconfig.json": tsconfig(),
    "packages/bank/src/account.ts": ACCOUNT,
    "packages/app/package.json": '{ "name": "@shop/app", "private": true, "type": "module" }',
    "packages/app/tsconfig.json": tsconfig(),
    "packages/app/src/review.ts": review("@shop/bank"),
    ...sharing,
  });
  for (const [link, target] of Object.entries(links)) {
    fs.mkdirSync(path.dirname(path.join(folder, link)), { recursive: true });
    fs.symlinkSync(path.join(folder, target), path.join(folder, link), "junction");
  }
  return folder;
}

function build(folder: string, ...packages: string[]) {
  const { status, stdout } = node(folder, ["node_modules/typescript/bin/tsc", "--build", ...packages]);
  expect(status, stdout).toBe(0);
}

describe("in a workspace, a sibling's class is an object and its members stay public", () => {
  it.each([
    ["npm, sources", NPM, SOURCES, TYPED.projectService, false],
    ["pnpm, sources", PNPM, SOURCES, TYPED.project, false],
    ["npm, built declarations", NPM, DECLARATIONS, TYPED.project, true],
    ["pnpm, built declarations", PNPM, DECLARATIONS, TYPED.projectService, true],
    ["npm, project references not yet built", NPM, REFERENCES, TYPED.projectService, false],
    ["pnpm, built project references", PNPM, REFERENCES, TYPED.project, true],
  ])("%s", (_name, layout, sharing, parserOptions, isBuilt) => {
    const folder = monorepo(layout, sharing, parserOptions);
    if (isBuilt) build(folder, "packages/bank");

    expect(placesIn(eslint(folder, ["--fix"]))).toEqual([
      "packages/app/src/review.ts:5 east/no-getter-decisions",
      "packages/bank/src/account.ts:14 east/public-methods-return-this",
    ]);
    expect(read(folder, "packages/bank/src/account.ts")).toBe(ACCOUNT.replace("cents(): number", "private $&"));
    build(folder, "packages/bank", "packages/app");
  });
});
