// Chooses between the project's ESLint config and the commands' own.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ESLint, type Linter } from "eslint";
import { holds } from "../folders.js";
import east from "../index.js";
import { SetupError } from "../setup-error.js";
import { configFileOf, configsOf, EVERY_SCRIPT } from "./files.js";
import { installedParser } from "./parser.js";
import { printable, relativePath } from "./terminal.js";
import { filesWithTypes } from "./tsconfig.js";

/** The plugin's rules that are on for one file, by their ids there, with their options. */
export type EastRules = ReadonlyMap<string, { readonly name: string; readonly options: unknown }>;

export interface Setup {
  readonly files: ReadonlyMap<string, { readonly rules: EastRules; readonly parser: Linter.Parser | undefined }>;
  readonly options: ESLint.Options & { readonly overrideConfig: Linter.Config[] };
}

/** The project's own ESLint config if it gives these files the plugin, and otherwise the default. Its ignores hold either way. */
export async function setupFor(paths: readonly string[]): Promise<Setup> {
  const missing = paths.find((each) => !fs.existsSync(each));
  if (missing !== undefined) throw new SetupError(`No such file or folder: ${missing}`);
  const roots = (paths.length > 0 ? paths : ["."]).map((each) => path.resolve(each));
  const configs = [...(await configsOf(roots))].sort(([a], [b]) => (a < b ? -1 : 1));
  if (!configs.some(([, config]) => namespacesIn(config).length > 0)) {
    return defaultSetup(filesWithTypes(configs.map(([file]) => file)));
  }
  // A preset applies to every file, the config itself included, though ESLint may only ever be run on the typed ones.
  const typed = configs.filter(([, config]) => hasTypes(config));
  return { files: filesOf(typed.length > 0 ? typed : configs), options: { overrideConfig: [] } };
}

async function defaultSetup(files: readonly string[]): Promise<Setup> {
  // ESLint lints nothing above its working directory.
  const cwd = files.reduce(folderHolding, process.cwd());
  const { recommended } = east.configs;
  const config = {
    ...EVERY_SCRIPT,
    ...recommended,
    rules: { ...recommended.rules, "east/no-write-back": "error" },
    // The project service looks for no `tsconfig.json` above its root.
    languageOptions: {
      parser: installedParser(),
      parserOptions: { projectService: true, tsconfigRootDir: path.parse(cwd).root },
    },
  } satisfies Linter.Config;
  const configFile = files[0] && (await configFileOf(new ESLint(), files[0]));
  if (configFile && (await loadsPlugin(configFile))) {
    process.stderr.write(
      `${printable(relativePath(configFile))} loads the plugin, but its \`files\` cover none of these, ` +
        "so ESLint does not check them. Using the default rules.\n",
    );
  }
  return {
    files: filesOf(files.map((file) => [file, config])),
    options: { cwd, overrideConfigFile: true, overrideConfig: [config] },
  };
}

function filesOf(configs: readonly (readonly [string, Linter.Config])[]): Setup["files"] {
  const files = configs.map(([file, config]) => {
    const parser = config.languageOptions?.parser as Linter.Parser | undefined;
    return [file, { rules: eastRulesIn(config), parser }] as const;
  });
  return new Map(files.filter(([, { rules }]) => rules.size > 0));
}

/** ESLint shows a config only as it applies to a file. One in TypeScript needs ESLint's loader, so its text has to do. */
async function loadsPlugin(configFile: string): Promise<boolean> {
  if (configFile.endsWith("ts")) return fs.readFileSync(configFile, "utf8").includes(east.meta.name);
  const loaded = (await import(pathToFileURL(configFile).href)) as { default?: Promise<Linter.Config[]> };
  return [(await loaded.default) ?? []].flat().some((config) => namespacesIn(config).length > 0);
}

function folderHolding(folder: string, file: string): string {
  return holds(folder, file) ? folder : folderHolding(path.dirname(folder), file);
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
