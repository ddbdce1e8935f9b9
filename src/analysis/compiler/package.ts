// Tells about the package that a file is in: where it starts, and whether others import it.
import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import { foldersFrom, hasAny, pathFrom } from "../../folders.js";
import { ts } from "../../typescript.js";
import { cached, cachedSyntax, type Project } from "./project.js";
import { byPosition, lineOf } from "./syntax.js";

type Manifest = Partial<Record<string, unknown>>;

const PUBLISHING_FIELDS = ["exports", "types", "typings", "module", "files", "peerDependencies"];

/**
 * Returns `undefined` for a file that is gone, forbidden or a circular link. Such a file holds no code of the user's.
 */
export function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (["ENOENT", "ENOTDIR", "EACCES", "EPERM", "ELOOP", "ENAMETOOLONG"].includes(code)) return undefined;
    throw error;
  }
}

export function realPathOf(file: string): string {
  return unlessUnreadable(() => fs.realpathSync.native(file)) ?? path.resolve(file);
}

export const realPathOfFile = cachedSyntax((file: ts.SourceFile) => realPathOf(file.fileName));

const packageAround = cached((project, start: string): string => {
  // A `package.json` that only sets `type` marks a folder's module format, not a package.
  const found = foldersFrom(start).find((folder) => hasAny(folder, "package.json") && !isFormatMarker(folder));
  const { configFilePath } = project.program.getCompilerOptions();
  return found ?? (typeof configFilePath === "string" ? path.resolve(configFilePath, "..") : start);
});

function isFormatMarker(folder: string): boolean {
  return Object.keys(manifestIn(folder) ?? {}).join() === "type" && !hasAny(folder, "tsconfig.json");
}

/** The folder of the nearest `package.json`, or else of the `tsconfig.json`. */
export const packageOf = cached((project, file: ts.SourceFile): string =>
  packageAround(project, path.resolve(file.fileName, "..")),
);

/** `undefined` if it cannot be parsed. */
export function manifestIn(folder: string): Manifest | undefined {
  const file = path.join(folder, "package.json");
  try {
    return { ...(JSON.parse(ts.sys.readFile(file) ?? "{}") as Manifest) };
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Whether every user of the file's exports is in its package. */
export function isClosedWorld(project: Project, file: ts.SourceFile): boolean {
  const { settings, program } = project;
  if (settings.closedWorld !== undefined) return settings.closedWorld;
  return !program.getCompilerOptions().composite && !isPublished(project, packageOf(project, file));
}

/**
 * Whether the file is a link, or in a linked folder, to a place outside its package, which others may link to as well.
 */
export const isShared = cached((project, file: ts.SourceFile): boolean => {
  const real = realPathOfFile(file);
  return real !== path.resolve(file.fileName) && !real.startsWith(realPathOf(packageOf(project, file)) + path.sep);
});

/** Whether `package.json` or the workspace suggests that other packages import this one. */
const isPublished = cached((project, root: string): boolean => {
  const manifest = manifestIn(root);
  if (!manifest) return true;
  // `npm init` gives every package `"main": "index.js"`, so that counts only if the file is there or will be built.
  const isBuiltHere = path.resolve(project.program.getCompilerOptions().outDir ?? "/") === root;
  const hasExports = (name: string): boolean => /^export\b/m.test(ts.sys.readFile(path.join(root, name)) ?? "");
  const hasIndex = isBuiltHere || hasAny(root, "index.js") || ["index.ts", "index.tsx"].some(hasExports);
  const hasMain = "main" in manifest && (manifest.main !== "index.js" || hasIndex);
  const hasEntry = hasMain || PUBLISHING_FIELDS.some((field) => field in manifest);
  return hasEntry || hasAny(root, "ng-package.json") || isWorkspaceMember(root);
});

function isWorkspaceMember(root: string): boolean {
  return foldersFrom(root)
    .slice(1)
    .some((folder) => {
      if (hasAny(folder, "pnpm-workspace.yaml", "lerna.json", "rush.json")) return true;
      const { workspaces } = manifestIn(folder) ?? {};
      const globs: unknown = Array.isArray(workspaces) ? workspaces : (workspaces as Manifest | undefined)?.packages;
      const member = pathFrom(folder, root);
      const matches = (glob: unknown): boolean =>
        typeof glob === "string" && /^[^!]/.test(glob) && picomatch.isMatch(member, glob.replace(/\/$/, ""));
      return Array.isArray(globs) && globs.some(matches);
    });
}

export const isTestFile = cached((project, file: ts.SourceFile): boolean => {
  if (!/test|spec/.test(file.fileName)) return false;
  // The path is taken from the package, so that a checkout inside a folder named `test` is not all tests.
  const relative = relativeNameOf(project, file);
  return /\.(?:test|spec)\.[^/]*$|(?:^|\/)(?:tests?|__tests__)\//.test(relative);
});

/** The path of a file, by default `file` itself, from the package around `file`. */
export function relativeNameOf(project: Project, file: ts.SourceFile, fileName = file.fileName): string {
  return pathFrom(packageOf(project, file), fileName);
}

/** `path:line` of the first of the nodes, for a message. They are sorted, so that the message is always the same. */
export function placeOf(project: Project, nodes: readonly ts.Node[]): string | undefined {
  const [node] = nodes.toSorted(byPosition);
  if (!node) return undefined;
  const file = node.getSourceFile();
  return `${relativeNameOf(project, file)}:${lineOf(node)}`;
}

const GENERATED = /@generated|auto-?generated|do not edit|do not modify this file|generated.*do not modify/is;

/** Whether the comments above the file's first statement say that it is generated. */
export function isGenerated(file: ts.SourceFile): boolean {
  return GENERATED.test(file.text.slice(0, file.statements[0]?.getStart()));
}

/** Whether an implementation or a subclass is in the tests, while what it stands for is not. */
export function isTestDouble(project: Project, double: ts.Node, original: ts.Node): boolean {
  return isTestFile(project, double.getSourceFile()) && !isTestFile(project, original.getSourceFile());
}
