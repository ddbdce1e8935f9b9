// Chooses between the project's ESLint configs and the commands' own.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { ESLint, Linter } from "eslint";
import { groupBy } from "../collections.js";
import { foldersFrom, holds } from "../folders.js";
import east from "../index.js";
import { SetupError } from "../setup-error.js";
import { configsOf, type Configured, EVERY_SCRIPT } from "./files.js";
import { installedParser } from "./parser.js";
import { relativePath, warn } from "./terminal.js";
import { filesWithTypes } from "./tsconfig.js";

/** The plugin's rules that are on for one file, by their ids there, with their options. */
export type EastRules = ReadonlyMap<string, { readonly name: string; readonly options: unknown }>;

/** One run of ESLint. */
export interface Run {
  readonly files: ReadonlyMap<string, { readonly rules: EastRules; readonly parser: Linter.Parser | undefined }>;
  readonly options: ESLint.Options & { readonly cwd: string; readonly overrideConfig: Linter.Config[] };
}

/**
 * The project's own configs if they give these files the plugin, and otherwise the default. Their ignores hold either
 * way.
 */
export async function runsFor(paths: readonly string[]): Promise<Run[]> {
  const missing = paths.find((each) => !fs.existsSync(each));
  if (missing !== undefined) throw new SetupError(`No such file or folder: ${missing}`);
  const roots = (paths.length > 0 ? paths : ["."]).map((each) => path.resolve(each));
  const all = await configsOf(roots);
  if (!all.some(({ config }) => namespacesIn(config).length > 0)) return [await defaultRun(filesWithTypes(all, roots))];
  // A preset applies to every file, the config itself included, though ESLint may only ever be run on the typed ones.
  const typed = all.filter(({ config }) => hasTypes(config));
  return groupBy(typed.length > 0 ? typed : all, ({ cwd }) => cwd).map((files) => ({
    files: filesOf(files),
    options: { cwd: files[0].cwd, overrideConfig: [] },
  }));
}

async function defaultRun(files: readonly Configured[]): Promise<Run> {
  // ESLint lints nothing above its working directory.
  const cwd =
    foldersFrom(process.cwd()).find((folder) => files.every(({ file }) => holds(folder, file))) ?? process.cwd();
  const { essential, recommended } = east.configs;
  const config = {
    ...EVERY_SCRIPT,
    ...recommended,
    rules: { ...essential.rules, ...recommended.rules },
    languageOptions: { parser: installedParser(), parserOptions: { projectService: true } },
  };
  const configFile = files[0]?.configFile;
  if (configFile && (await loadsPlugin(configFile))) {
    const problem = "loads the plugin, but its `files` cover none of these, so ESLint does not check them";
    warn(`${relativePath(configFile)} ${problem}. Using the default rules.`);
  }
  return {
    files: filesOf(files.map((each) => ({ ...each, config }))),
    options: { cwd, overrideConfigFile: true, overrideConfig: [config] },
  };
}

function filesOf(configured: readonly Configured[]): Run["files"] {
  const files = configured.map(({ file, config }) => {
    const parser = config.languageOptions?.parser as Linter.Parser | undefined;
    return [file, { rules: eastRulesIn(config), parser }] as const;
  });
  return new Map(files.filter(([, { rules }]) => rules.size > 0));
}

/**
 * ESLint shows a config only as it applies to a file. One in TypeScript needs ESLint's loader, so its text has to do.
 */
async function loadsPlugin(configFile: string): Promise<boolean> {
  if (configFile.endsWith("ts")) return fs.readFileSync(configFile, "utf8").includes(east.meta.name);
  const loaded = (await import(pathToFileURL(configFile).href)) as { default?: Promise<Linter.Config[]> };
  return [(await loaded.default) ?? []].flat().some((config) => namespacesIn(config).length > 0);
}

function hasTypes({ languageOptions }: Linter.Config): boolean {
  const options = (languageOptions?.parserOptions ?? {}) as Partial<Record<string, unknown>>;
  return ["project", "projectService", "programs"].some((key) => options[key]);
}

function namespacesIn({ plugins = {} }: Linter.Config): string[] {
  return Object.keys(plugins).filter((namespace) => plugins[namespace]?.meta?.name === east.meta.name);
}

function eastRulesIn(config: Linter.Config): EastRules {
  const rules = namespacesIn(config).flatMap((namespace) =>
    Object.keys(east.rules).flatMap((name) => {
      const [severity = 0, options] = [config.rules?.[`${namespace}/${name}`] as unknown].flat();
      return severity === 0 ? [] : [[`${namespace}/${name}`, { name, options }] as const];
    }),
  );
  return new Map(rules);
}
