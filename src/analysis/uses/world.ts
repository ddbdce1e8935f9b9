import fs from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import { foldersFrom, hasAny, pathFrom } from "../../folders.js";
import { ts } from "../../typescript.js";
import { cached, cachedSyntax } from "../compiler/cache.js";
import type { Project } from "../compiler/project.js";
import { byPosition } from "../compiler/syntax.js";

type Manifest = Partial<Record<string, unknown>>;

const PUBLISHING_FIELDS = ["exports", "types", "typings", "module", "files", "peerDependencies"];

/** What is gone, closed to us or a link in a loop holds no code of the user's. */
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
  return (
    settings.closedWorld ?? (!program.getCompilerOptions().composite && !isPublished(project, packageOf(project, file)))
  );
}

/** Whether the file is a link, or in a linked folder, to a place outside its package, which others may link to as well. */
export const isShared = cached((project, file: ts.SourceFile): boolean => {
  const real = realPathOfFile(file);
  return real !== path.resolve(file.fileName) && !real.startsWith(realPathOf(packageOf(project, file)) + path.sep);
});

const isPublished = cached((_, root: string): boolean => {
  const manifest = manifestIn(root);
  if (!manifest) return true;
  const hasMain = "main" in manifest && (manifest.main !== "index.js" || hasAny(root, "index.js"));
  return (
    hasMain ||
    PUBLISHING_FIELDS.some((field) => field in manifest) ||
    hasAny(root, "ng-package.json") ||
    isWorkspaceMember(root)
  );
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
  const relative = pathFrom(packageOf(project, file), file.fileName);
  return /\.(?:test|spec)\.[^/]*$|(?:^|\/)(?:tests?|__tests__)\//.test(relative);
});

/** The first of the places, as `path:line` from its package. By position, since an editor's indexes are in no order. */
export function placeOf(project: Project, nodes: readonly ts.Node[]): string | undefined {
  const [node] = nodes.toSorted(byPosition);
  if (!node) return undefined;
  const file = node.getSourceFile();
  const name = pathFrom(packageOf(project, file), file.fileName);
  return `${name}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

/** By its header. */
export function isGenerated(file: ts.SourceFile): boolean {
  return /@generated|auto-?generated|do not (?:edit|modify)/i.test(file.text.slice(0, file.statements[0]?.getStart()));
}
