import path from "node:path";
import { ESLint, type Linter } from "eslint";
import east from "../index.js";
import { SetupError } from "../setup-error.js";
import { EXTENSIONS, filesWithTypes } from "./files.js";

const EVERY_FILE = { files: EXTENSIONS.map((extension) => `**/*${extension}`) };

/** The plugin's rules that are on for one file, by their ids there, with their options. */
export type EastRules = ReadonlyMap<string, { readonly name: string; readonly options: unknown }>;

export interface Setup {
  readonly files: ReadonlyMap<string, EastRules>;
  readonly options: ESLint.Options & { readonly overrideConfig: Linter.Config[] };
}

/** The project's own ESLint config if it loads the plugin, and otherwise `recommended`. Its ignores hold either way. */
export async function setupFor(candidates: readonly string[]): Promise<Setup> {
  const configs = await configsOf(candidates);
  if ([...configs.values()].some((config) => namespacesIn(config).length > 0)) {
    // A preset applies to every file, the config itself included, though ESLint may only ever be run on the typed ones.
    const typed = [...configs].filter(([, config]) => hasTypes(config));
    const files = (typed.length > 0 ? typed : [...configs]).map(
      ([file, config]) => [file, eastRulesIn(config)] as const,
    );
    return { files: new Map(files.filter(([, rules]) => rules.size > 0)), options: { overrideConfig: [EVERY_FILE] } };
  }
  const files = filesWithTypes([...configs.keys()]);
  // ESLint lints nothing above its working directory.
  const cwd = files.reduce(folderHolding, process.cwd());
  const parser = (await import("@typescript-eslint/parser")) as Linter.Parser;
  // The project service looks for no `tsconfig.json` above its root.
  const typed = {
    ...EVERY_FILE,
    languageOptions: { parser, parserOptions: { projectService: true, tsconfigRootDir: path.parse(cwd).root } },
  };
  const rules = eastRulesIn(east.configs.recommended);
  return {
    files: new Map(files.map((file) => [file, rules])),
    options: { cwd, overrideConfigFile: true, overrideConfig: [east.configs.recommended, typed] },
  };
}

/** The config of each file that is not ignored. */
export async function configsOf(files: readonly string[]): Promise<Map<string, Linter.Config>> {
  const probe = new ESLint({ overrideConfig: EVERY_FILE });
  const configs = new Map<string, Linter.Config>();
  for (const file of files) {
    const config = await configOf(probe, file);
    if (config) configs.set(file, config);
  }
  return configs;
}

function folderHolding(folder: string, file: string): string {
  const isAbove = path.relative(folder, file).startsWith(`..${path.sep}`);
  return isAbove ? folderHolding(path.dirname(folder), file) : folder;
}

/** `undefined` for a file that the config ignores. */
async function configOf(eslint: ESLint, file: string): Promise<Linter.Config | undefined> {
  const configFile = await eslint.findConfigFile(file);
  if (!configFile || folderHolding(path.dirname(configFile), file) !== path.dirname(configFile)) return {};
  try {
    return (await eslint.calculateConfigForFile(file)) as Linter.Config | undefined;
  } catch (cause) {
    throw new SetupError(
      `Cannot use ${path.basename(configFile)}: ${cause instanceof Error ? cause.message : String(cause)}`,
      { cause },
    );
  }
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
