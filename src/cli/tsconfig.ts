import path from "node:path";
import { foldersFrom } from "../folders.js";
import { SetupError } from "../setup-error.js";
import { ts } from "../typescript.js";
import { relativePath } from "./terminal.js";

/** Those of the files that their nearest `tsconfig.json` or `jsconfig.json`, or a project it refers to, includes. */
export function filesWithTypes(files: readonly string[]): string[] {
  const included = new Map<string, Set<string>>();
  const kept = files.filter((file) => {
    const config = nearestConfig(path.dirname(file));
    if (config && !included.has(config)) included.set(config, filesOfProject(config));
    return config !== undefined && included.get(config)?.has(file);
  });
  if (included.size === 0 && files.length > 0) {
    throw new SetupError("Found no tsconfig.json or jsconfig.json above these files, and the rules need their types.");
  }
  return kept;
}

function nearestConfig(folder: string): string | undefined {
  return foldersFrom(folder)
    .flatMap((each) => [path.join(each, "tsconfig.json"), path.join(each, "jsconfig.json")])
    .find((file) => ts.sys.fileExists(file));
}

function filesOfProject(root: string): Set<string> {
  const files = new Set<string>();
  const configs = new Set([root]);
  for (const config of configs) {
    const refuse = ({ messageText }: ts.Diagnostic): never => {
      throw new SetupError(`Cannot use ${relativePath(config)}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
    };
    const parsed = ts.getParsedCommandLineOfConfigFile(config, undefined, {
      ...ts.sys,
      onUnRecoverableConfigFileDiagnostic: refuse,
    });
    const isAboutEmptiness = ({ code }: ts.Diagnostic): boolean => code === 18002 || code === 18003;
    if (parsed) {
      ts.getConfigFileParsingDiagnostics(parsed)
        .filter((each) => !isAboutEmptiness(each))
        .forEach(refuse);
    }
    parsed?.fileNames.forEach((file) => files.add(path.resolve(file)));
    parsed?.projectReferences?.forEach((reference) => configs.add(ts.resolveProjectReferencePath(reference)));
  }
  return files;
}
