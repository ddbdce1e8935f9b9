// Finds the files that ESLint sees, and their configs.
import fs from "node:fs";
import path from "node:path";
import { ESLint, type Linter } from "eslint";
import { groupBy } from "../collections.js";
import { configFileAround, foldersFrom, holds, isWorktree } from "../folders.js";
import { SetupError } from "../setup-error.js";
import { ts } from "../typescript.js";
import { relativePath } from "./terminal.js";

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

export const EVERY_SCRIPT = { files: EXTENSIONS.map((extension) => `**/*${extension}`) };

/** A run without `cache` deletes the cache file, so it must not be given the project's own. */
export const ESLINT_OPTIONS = { cacheLocation: ".eslintcache-unused", warnIgnored: false };

export interface Configured {
  readonly file: string;
  /** Empty if there is no config file. */
  readonly config: Linter.Config;
  readonly configFile?: string;
  /** Where to run ESLint for this file. */
  readonly cwd: string;
}

/** The files that the absolute paths name or hold, and that ESLint does not ignore. */
export async function configsOf(paths: readonly string[]): Promise<Configured[]> {
  const found = new Map<string, Configured>();
  const linters = new Map<string, ESLint>();
  const ownConfig = configFileAround(process.cwd());
  const visit = async (entry: string): Promise<void> => {
    const isFolder = ts.sys.directoryExists(entry);
    const configFile = configFileAround(entry);
    if (configFile === undefined) {
      if (!isFolder) found.set(entry, { file: entry, config: {}, cwd: process.cwd() });
      for (const each of isFolder ? entriesOf(entry) : []) await visit(each);
      return;
    }
    // Where the working directory has no config, as at the top of many monorepos, ESLint runs in each package.
    const cwd = ownConfig && holds(path.dirname(ownConfig), entry) ? process.cwd() : path.dirname(configFile);
    const eslint = linters.get(cwd) ?? fileListerIn(cwd);
    linters.set(cwd, eslint);
    await blaming(configFile, async () => {
      const files = isFolder ? (await eslint.lintFiles(entry)).map(({ filePath }) => filePath) : [entry];
      for (const file of files.filter((each) => !isInOtherCheckout(each, entry))) {
        const config = (await eslint.calculateConfigForFile(file)) as Linter.Config | undefined;
        if (config) found.set(file, { file, config, configFile, cwd });
      }
    });
  };
  for (const each of paths) await visit(each);
  return [...found.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
}

/** A file whose own config cannot be loaded counts as ignored. Nobody named it, so that is no reason to stop. */
export async function notIgnoredAmong(files: readonly string[]): Promise<Set<string>> {
  const found: Configured[] = [];
  for (const group of groupBy(files, configFileAround)) {
    try {
      found.push(...(await configsOf(group)));
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
    }
  }
  return new Set(found.map(({ file }) => file));
}

/** ESLint lists files only by linting them. This processor leaves it nothing to parse. */
function fileListerIn(cwd: string): ESLint {
  const overrideConfig = [EVERY_SCRIPT, { processor: { preprocess: () => [], postprocess: () => [] } }];
  return new ESLint({ ...ESLINT_OPTIONS, cwd, errorOnUnmatchedPattern: false, overrideConfig });
}

async function blaming(configFile: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (cause) {
    const { message = String(cause), syscall } = Object(cause) as Partial<NodeJS.ErrnoException>;
    const problem = syscall ? "ESLint cannot read a file" : `Cannot use ${relativePath(configFile)}`;
    throw new SetupError(`${problem}: ${message}`, { cause });
  }
}

/**
 * ESLint refuses a folder that has no config, though a folder within may have one. Like ESLint, this enters no link.
 */
function entriesOf(folder: string): string[] {
  const folders = ts.sys
    .getDirectories(folder)
    .filter((name) => name !== "node_modules" && !name.startsWith("."))
    .map((name) => path.join(folder, name))
    .filter((each) => !fs.lstatSync(each).isSymbolicLink() && !isWorktree(each));
  const files = ts.sys.readDirectory(folder, EXTENSIONS, undefined, undefined, 1);
  return [...files.map((file) => path.resolve(file)), ...folders];
}

function isInOtherCheckout(file: string, root: string): boolean {
  return foldersFrom(path.dirname(file)).some((folder) => !holds(folder, root) && isWorktree(folder));
}
