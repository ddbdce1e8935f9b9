// Indexes nodes by name, in one file and across the project.
import { append } from "../../collections.js";
import { ts } from "../../typescript.js";
import { ownFilesOf } from "./library.js";
import { cachedSyntax, type Project } from "./project.js";

export type Index<T> = ReadonlyMap<string, readonly T[]>;

/** Makes a function that indexes a file's nodes by their names. Each file is indexed once. */
export function indexPerFile<T>(
  find: (file: ts.SourceFile) => readonly T[],
  namesOf: (node: T) => string | readonly string[],
): (file: ts.SourceFile) => Index<T> {
  return cachedSyntax((file: ts.SourceFile) => {
    const index = new Map<string, T[]>();
    for (const node of find(file)) {
      const names = namesOf(node);
      if (typeof names === "string") append(index, names, node);
      else names.forEach((name) => append(index, name, node));
    }
    return index;
  });
}

interface MergedIndex<T> {
  readonly files: readonly ts.SourceFile[];
  readonly indexes: Index<T>[];
  readonly byName: Map<string, T[]>;
}

/**
 * Makes a function that looks a name up in all the project's files. In an editor each keystroke makes a new program
 * with the same options object. So the merged index is kept under that object, and only the changed file is indexed
 * again. An unchanged file keeps its entries, so `indexIn` must not depend on what is inside other files.
 */
export function acrossFiles<T>(
  indexIn: (file: ts.SourceFile, project: Project) => Index<T>,
): (project: Project, name: string) => readonly T[] {
  const mergedIndexes = new WeakMap<ts.CompilerOptions, MergedIndex<T>>();

  return (project, name) => {
    const [files, options] = [ownFilesOf(project), project.program.getCompilerOptions()];
    let merged = mergedIndexes.get(options);
    // `ownFilesOf` returns the same array for as long as the program lasts.
    if (merged?.files === files) return merged.byName.get(name) ?? [];
    if (!merged || !resolvesAlike(merged.files, files)) merged = { files: [], indexes: [], byName: new Map() };
    for (const [at, file] of files.entries()) {
      if (file === merged.files[at]) continue;
      const index = indexIn(file, project);
      replaceEntries(merged.byName, merged.indexes[at], index);
      merged.indexes[at] = index;
    }
    mergedIndexes.set(options, { ...merged, files });
    return merged.byName.get(name) ?? [];
  };
}

/**
 * Whether every import means the same file in both lists. That holds if only modules were edited. A script or a
 * `.d.ts` may have gained a `declare module "x"`.
 */
function resolvesAlike(before: readonly ts.SourceFile[], after: readonly ts.SourceFile[]): boolean {
  const isModule = (file: ts.SourceFile): boolean => ts.isExternalModule(file) && !file.isDeclarationFile;
  const isSameFile = (old: ts.SourceFile, file?: ts.SourceFile): boolean =>
    old === file || (old.fileName === file?.fileName && isModule(old) && isModule(file));
  return before.length === after.length && before.every((old, at) => isSameFile(old, after[at]));
}

function replaceEntries<T>(byName: Map<string, T[]>, before: Index<T> | undefined, after: Index<T>): void {
  before?.forEach((list, name) => {
    // One file's entries for a name are adjacent, since they were added together.
    const all = byName.get(name) ?? [];
    if (all.length === list.length) byName.delete(name);
    else byName.set(name, all.toSpliced(all.indexOf(list[0] as T), list.length));
  });
  after.forEach((list, name) => list.forEach((each) => append(byName, name, each)));
}
