// Tells the project's own code from that of libraries.
import { dirname } from "node:path";
import { holds, isWorktree } from "../../folders.js";
import { ts } from "../../typescript.js";
import { cached, type Project, type Question } from "./project.js";

/** `listed` files are the project's own, but named in `settings.east.libraries`. */
type Origin = "built-in" | "installed" | "listed" | "project";

const originOf = cached((project, file: ts.SourceFile): Origin => {
  const { program, settings } = project;
  // The compiler follows the links to workspace packages itself, unless it is told not to.
  const { preserveSymlinks } = program.getCompilerOptions();
  const path = (preserveSymlinks ? ts.sys.realpath?.(file.fileName) : undefined) ?? file.fileName;
  if (file.isDeclarationFile && /\/lib\.[^/]*$/.test(path) && program.isSourceFileDefaultLibrary(file)) {
    return "built-in";
  }
  if (/[\\/]node_modules[\\/]/.test(path) || isInOtherWorktree(project, dirname(path))) return "installed";
  return settings.isLibraryFile(path) ? "listed" : "project";
});

/** A `tsconfig.json` that includes everything also includes a git worktree inside its folder. */
const isInOtherWorktree: Question<string, boolean> = cached((project, folder) => {
  const { configFilePath } = project.program.getCompilerOptions();
  if (typeof configFilePath !== "string" || folder === dirname(folder) || holds(folder, configFilePath)) return false;
  return isWorktree(folder) || isInOtherWorktree(project, dirname(folder));
});

/** Whether the node is outside the code that the user can change: built in, installed, or listed in the settings. */
export function isLibrary(project: Project, node: ts.Node): boolean {
  return originOf(project, node.getSourceFile()) !== "project";
}

/** Whether the node is in one of TypeScript's own `lib.*.d.ts` files. */
export function isBuiltInNode(project: Project, node: ts.Node): boolean {
  return originOf(project, node.getSourceFile()) === "built-in";
}

/** Declared by TypeScript's own libs. */
export function isBuiltIn(project: Project, symbol: ts.Symbol | undefined): symbol is ts.Symbol {
  return symbol?.declarations?.some((each) => isBuiltInNode(project, each)) ?? false;
}

/** The files that can declare or use the project's members. */
export const ownFilesOf = cached((project): ts.SourceFile[] =>
  project.program.getSourceFiles().filter((file) => ["project", "listed"].includes(originOf(project, file))),
);
