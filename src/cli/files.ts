import fs from "node:fs";
import path from "node:path";
import { SetupError } from "../setup-error.js";
import { ts } from "../typescript.js";
import { relativePath } from "./terminal.js";

export const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs", ".vue", ".svelte"];

/** The code files that the paths name or hold, sorted. */
export function filesAt(paths: readonly string[]): string[] {
  const files = (paths.length > 0 ? paths : ["."]).flatMap((each) => {
    if (!fs.existsSync(each)) throw new SetupError(`No such file or folder: ${each}`);
    const full = path.resolve(each);
    return fs.statSync(full).isDirectory() ? ts.sys.readDirectory(full, EXTENSIONS, ["**/node_modules"]) : full;
  });
  return [...new Set(files.map((file) => path.resolve(file)))].sort();
}

/** Those of the files that their nearest `tsconfig.json`, or a project it refers to, includes. */
export function filesWithTypes(files: readonly string[]): string[] {
  const included = new Map<string, Set<string>>();
  const kept = files.filter((file) => {
    const config = ts.findConfigFile(path.dirname(file), (each) => ts.sys.fileExists(each));
    if (config && !included.has(config)) included.set(config, filesOfProject(config));
    return config !== undefined && included.get(config)?.has(file);
  });
  if (included.size === 0 && files.length > 0) {
    throw new SetupError("Found no tsconfig.json above these files, and the rules need their types.");
  }
  return kept;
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
