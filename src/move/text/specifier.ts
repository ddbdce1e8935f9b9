import path from "node:path";
import { pathFrom } from "../../folders.js";
import { ts } from "../../typescript.js";
import { importsIn, type NewImport, specifierOf } from "../importable.js";

type Options = ts.CompilerOptions;

const SCRIPT_EXTENSION = /(?:\.d)?\.[cm]?[jt]sx?$/;

/** The path by which `target` imports the module, with an extension if the imports around it have one. */
export function specifierFor(need: NewImport, target: ts.SourceFile, caller: ts.SourceFile, options: Options): string {
  if (need.specifier && !need.specifier.startsWith(".")) return need.specifier;
  const file = need.file?.fileName ?? path.resolve(caller.fileName, "..", need.specifier ?? "");
  const relative = pathFrom(path.dirname(target.fileName), file).replace(/^(?!\.\.\/)/, "./");
  const example = [...importsIn(target), ...importsIn(caller)]
    .map(specifierOf)
    .find((each) => each.startsWith(".") && !/\.(?:json|css|vue|svelte)$/.test(each));
  const fallback = isNodeModule(options) ? ".js" : "";
  const extension = example === undefined ? fallback : (SCRIPT_EXTENSION.exec(example)?.[0] ?? "");
  if (!extension && /\w\/index\.[jt]sx?$/.test(relative)) return path.posix.dirname(relative);
  return relative.replace(SCRIPT_EXTENSION, (actual) => {
    if (extension.includes("ts")) return actual;
    // An `.mts` or `.cts` file is always imported with its extension.
    const flavour = /[cm]/.exec(actual)?.[0] ?? "";
    return extension || flavour ? `.${flavour}js` : "";
  });
}

function isNodeModule({ module = ts.ModuleKind.None }: ts.CompilerOptions): boolean {
  return module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}
