import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export type Files = Record<string, string>;

export const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  lib: ["es2023", "esnext.disposable"],
  types: [],
  jsx: "preserve",
  skipLibCheck: true,
  allowUnreachableCode: false,
  rootDir: ".",
};

/** The DOM's types would take most of each test's time. */
const GLOBALS = "declare const console: { log(...values: unknown[]): void };\n";

export function writeFiles(folder: string, files: Record<string, string | Buffer>) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
}

/** A folder outside the checkout, removed after the test. */
export function scratchFolder() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "east-")));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A private package with a strict `tsconfig.json`. The files may replace either. */
export function workspace(files: Record<string, string | Buffer>, compilerOptions: object = {}) {
  const folder = scratchFolder();
  writeFiles(folder, {
    "package.json": '{ "private": true, "type": "module" }',
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions },
      exclude: ["outside", "node_modules"],
    }),
    "globals.d.ts": GLOBALS,
    ...files,
  });
  return folder;
}

/** Lets a real process in the folder import the built plugin, ESLint and typescript-eslint. */
export function linkPackages(folder: string) {
  fs.mkdirSync(path.join(folder, "node_modules"), { recursive: true });
  fs.symlinkSync(ROOT, path.join(folder, "node_modules/eslint-plugin-east"), "junction");
  for (const name of ["eslint", "typescript", "typescript-eslint", "@typescript-eslint"]) {
    fs.symlinkSync(path.join(ROOT, "node_modules", name), path.join(folder, "node_modules", name), "junction");
  }
  return folder;
}
