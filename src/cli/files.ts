// Finds the files that ESLint sees, and their configs.
import fs from "node:fs";
import path from "node:path";
import { ESLint, type Linter } from "eslint";
import { holds } from "../folders.js";
import { SetupError } from "../setup-error.js";
import { ts } from "../typescript.js";

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

export const EVERY_SCRIPT = { files: EXTENSIONS.map((extension) => `**/*${extension}`) };

/** A run without `cache` deletes the cache file, so it must not be given the project's own. */
export const ESLINT_OPTIONS = { cacheLocation: ".eslintcache-unused", warnIgnored: false };

/** The config of each file that the absolute paths name or hold and ESLint does not ignore. It is empty if there is none. */
export async function configsOf(paths: readonly string[]): Promise<Map<string, Linter.Config>> {
  // ESLint lists files only by linting them. This processor leaves it nothing to parse.
  const processor = { preprocess: () => [], postprocess: () => [] };
  const eslint = new ESLint({
    ...ESLINT_OPTIONS,
    errorOnUnmatchedPattern: false,
    overrideConfig: [EVERY_SCRIPT, { processor }],
  });
  const configs = new Map<string, Linter.Config>();
  const visit = async (entry: string): Promise<void> => {
    const isFolder = ts.sys.directoryExists(entry);
    const configFile = await configFileOf(eslint, isFolder ? path.join(entry, "file") : entry);
    if (configFile !== undefined) {
      await blaming(configFile, async () => {
        const files = isFolder ? (await eslint.lintFiles(entry)).map(({ filePath }) => filePath) : [entry];
        for (const file of files) {
          const config = (await eslint.calculateConfigForFile(file)) as Linter.Config | undefined;
          if (config) configs.set(file, config);
        }
      });
    } else if (!isFolder) configs.set(entry, {});
    else for (const each of entriesOf(entry)) await visit(each);
  };
  for (const each of paths) await visit(each);
  return configs;
}

/** ESLint 9 gives the working directory's config even for a file that lies outside it. */
export async function configFileOf(eslint: ESLint, file: string): Promise<string | undefined> {
  const configFile = await eslint.findConfigFile(file);
  return configFile !== undefined && holds(path.dirname(configFile), file) ? configFile : undefined;
}

async function blaming(configFile: string, work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (cause) {
    const { message = String(cause), syscall } = Object(cause) as Partial<NodeJS.ErrnoException>;
    const problem = syscall ? "ESLint cannot read a file" : `Cannot use ${path.basename(configFile)}`;
    throw new SetupError(`${problem}: ${message}`, { cause });
  }
}

/** ESLint refuses a folder that has no config, though a folder within may have one. Like ESLint, this enters no link. */
function entriesOf(folder: string): string[] {
  const folders = ts.sys
    .getDirectories(folder)
    .filter((name) => name !== "node_modules" && !name.startsWith("."))
    .map((name) => path.join(folder, name))
    .filter((each) => !fs.lstatSync(each).isSymbolicLink());
  const files = ts.sys.readDirectory(folder, EXTENSIONS, undefined, undefined, 1);
  return [...files.map((file) => path.resolve(file)), ...folders];
}
