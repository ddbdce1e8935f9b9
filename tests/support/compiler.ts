import { createRequire } from "node:module";
import path from "node:path";
import { format } from "node:util";
import vm from "node:vm";
import { ts } from "../../src/typescript.js";

const parsed = new Map<string, ts.SourceFile>();

/** The folder's program as it is on disk. TypeScript's own libs are parsed once for all tests of a file. */
export function programIn(folder: string) {
  const file = path.join(folder, "tsconfig.json");
  const config = ts.parseJsonConfigFileContent(
    ts.readConfigFile(file, ts.sys.readFile).config,
    ts.sys,
    folder,
    {},
    file,
  );
  const host = ts.createCompilerHost(config.options, true);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (name.startsWith(folder)) return getSourceFile(name, ...rest);
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, ...rest)!);
    return parsed.get(name);
  };
  return ts.createProgram(config.fileNames, config.options, host);
}

export function errorsIn(folder: string) {
  return ts.getPreEmitDiagnostics(programIn(folder)).map(({ file, start = 0, messageText }) => {
    const place = file ? `${path.basename(file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1} ` : "";
    return place + ts.flattenDiagnosticMessageText(messageText, " ");
  });
}

function sourceOf(file: string) {
  return [file.replace(/(\.js)?$/, ".ts"), file].find((each) => ts.sys.fileExists(each)) ?? file;
}

/** What `main.ts` prints. It runs as CommonJS, so it cannot use top-level `await`. */
export async function printedBy(folder: string) {
  const lines: string[] = [];
  const modules = new Map<string, object>();
  const load = (file: string): object => {
    const known = modules.get(file);
    if (known) return known;
    const exports = {};
    modules.set(file, exports);
    const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
    const { outputText } = ts.transpileModule(ts.sys.readFile(file)!, { compilerOptions });
    const require = (name: string) =>
      name.startsWith(".") ? load(sourceOf(path.resolve(file, "..", name))) : createRequire(file)(name);
    const console = { log: (...values: unknown[]) => lines.push(format(...values)) };
    vm.compileFunction(outputText, ["exports", "require", "console"])(exports, require, console);
    return exports;
  };
  load(sourceOf(path.join(folder, "main.js")));
  await new Promise((resolve) => setImmediate(resolve));
  return lines;
}
