import fs from "node:fs";
import path from "node:path";

/** The folder, and each above it. */
export function foldersFrom(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersFrom(parent)];
}

export function hasAny(folder: string, ...names: readonly string[]): boolean {
  return names.some((name) => fs.existsSync(path.join(folder, name)));
}

/** Whether the path is the folder, or lies under it. */
export function holds(folder: string, file: string): boolean {
  return path.relative(folder, file).split(path.sep)[0] !== "..";
}

/** A relative path, with `/` on every system. */
export function pathFrom(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, "/");
}

export const ESLINT_CONFIGS = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);

/** The nearest ESLint config at or above the path. */
export function configFileAround(start: string): string | undefined {
  const candidates = foldersFrom(start).flatMap((folder) => ESLINT_CONFIGS.map((name) => path.join(folder, name)));
  return candidates.find((file) => fs.existsSync(file));
}

/** Whether the folder is a second checkout, made by `git worktree add`. A submodule's `.git` points elsewhere. */
export function isWorktree(folder: string): boolean {
  const marker = path.join(folder, ".git");
  return (
    fs.existsSync(marker) && fs.statSync(marker).isFile() && /[\\/]worktrees[\\/]/.test(fs.readFileSync(marker, "utf8"))
  );
}
