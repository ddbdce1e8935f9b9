// Without an ESLint config, the commands take the files that TypeScript would compile.
import path from "node:path";
import { groupBy } from "../collections.js";
import { foldersFrom, holds } from "../folders.js";
import { SetupError } from "../setup-error.js";
import { ts } from "../typescript.js";
import type { Configured } from "./files.js";
import { relativePath, warn } from "./terminal.js";

/** "No inputs were found" and "The files list is empty", which a config that only has references gives. */
const EMPTY_CONFIG_ERRORS = [18002, 18003];

/**
 * Those of the files that their nearest config, or a project that it refers to, compiles. `roots` were named by the
 * user.
 */
export function filesWithTypes(files: readonly Configured[], roots: readonly string[]): Configured[] {
  const groups = groupBy(files, ({ file }) => nearestConfig(file));
  if (groups.length > 0 && groups.every(([{ file }]) => !nearestConfig(file))) {
    throw new SetupError("Found no tsconfig.json or jsconfig.json above these files, and the rules need their types.");
  }
  return groups.flatMap((group) => {
    const config = nearestConfig(group[0].file);
    if (!config) return [];
    const compiled = filesOfProject(config);
    if (compiled instanceof Set) return group.filter(({ file }) => compiled.has(file));
    const folder = path.dirname(config);
    if (groups.length === 1 || roots.some((root) => holds(folder, root))) throw new SetupError(compiled);
    warn(`Skipped ${relativePath(folder)}. ${compiled}`);
    return [];
  });
}

function nearestConfig(file: string): string | undefined {
  return foldersFrom(path.dirname(file))
    .flatMap((each) => [path.join(each, "tsconfig.json"), path.join(each, "jsconfig.json")])
    .find((each) => ts.sys.fileExists(each));
}

/** The files, or why the config cannot be used. */
function filesOfProject(root: string): Set<string> | string {
  const files = new Set<string>();
  const configs = new Set([root]);
  for (const config of configs) {
    const errors: ts.Diagnostic[] = [];
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (error: ts.Diagnostic) => errors.push(error) };
    const parsed = ts.getParsedCommandLineOfConfigFile(config, undefined, host);
    if (parsed) errors.push(...ts.getConfigFileParsingDiagnostics(parsed));
    const error = errors.find(({ code }) => !EMPTY_CONFIG_ERRORS.includes(code));
    const problem = ts.flattenDiagnosticMessageText(error?.messageText, " ");
    if (error || !parsed) return `Cannot use ${relativePath(config)}: ${problem}`;
    withImports(parsed).forEach((file) => files.add(path.resolve(file)));
    parsed.projectReferences?.forEach((reference) => configs.add(ts.resolveProjectReferencePath(reference)));
  }
  return files;
}

/** `"files": ["src/main.ts"]` also compiles all that the file imports. */
function withImports({ fileNames, options }: ts.ParsedCommandLine): Set<string> {
  const files = new Set(fileNames);
  const cache = ts.createModuleResolutionCache(process.cwd(), (name) => name, options);
  for (const file of files) {
    for (const { fileName } of ts.preProcessFile(ts.sys.readFile(file) ?? "").importedFiles) {
      const imported = ts.resolveModuleName(fileName, file, options, ts.sys, cache).resolvedModule;
      const isCompiled =
        imported && !imported.isExternalLibraryImport && (options.allowJs || /ts/.test(imported.extension));
      if (isCompiled) files.add(imported.resolvedFileName);
    }
  }
  return files;
}
