import path from "node:path";
import { ts } from "../../typescript.js";
import type { Need } from "../importable.js";

const SCRIPT_EXTENSION = /(?:\.d)?\.[cm]?[jt]sx?$/;

export const specifierOf = (statement: ts.ImportDeclaration): string =>
  (statement.moduleSpecifier as ts.StringLiteral).text;

export function specifierFor(
  need: Need,
  target: ts.SourceFile,
  caller: ts.SourceFile,
  examples: readonly ts.ImportDeclaration[],
  options: ts.CompilerOptions,
): string {
  if (need.specifier && !need.specifier.startsWith(".")) return need.specifier;
  const file = need.file?.fileName ?? path.resolve(caller.fileName, "..", need.specifier ?? "");
  const relative = path
    .relative(path.dirname(target.fileName), file)
    .replaceAll(path.sep, "/")
    .replace(/^(?!\.\.\/)/, "./");
  const example = examples
    .map(specifierOf)
    .find((each) => each.startsWith(".") && (SCRIPT_EXTENSION.test(each) || !/\.(?:json|css|vue|svelte)$/.test(each)));
  const written =
    example === undefined ? (isNodeModule(options) ? ".js" : "") : (SCRIPT_EXTENSION.exec(example)?.[0] ?? "");
  if (!written && /\w\/index\.[jt]sx?$/.test(relative)) return path.posix.dirname(relative);
  return relative.replace(SCRIPT_EXTENSION, (actual) => {
    if (written.includes("ts")) return actual;
    const flavour = /[cm]/.exec(actual)?.[0] ?? "";
    return written || flavour ? `.${flavour}js` : "";
  });
}

function isNodeModule({ module = ts.ModuleKind.None }: ts.CompilerOptions): boolean {
  return module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}
