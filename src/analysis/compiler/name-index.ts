// Indexes nodes by name, in one file and across the project.
import { append } from "../../collections.js";
import { ts } from "../../typescript.js";
import { ownFilesOf } from "./library.js";
import { cachedSyntax, type Project, type Question } from "./project.js";

export type Index<T> = ReadonlyMap<string, readonly T[]>;

/** Makes a function that indexes a file's nodes by their names. Each file is indexed once. */
export function indexOf<T>(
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
  readonly indexes: readonly Index<T>[];
  readonly byName: Map<string, T[]>;
}

/**
 * Makes a function that looks a name up in all the project's files. In an editor each keystroke makes a new program
 * with the same options object. So the merged index is kept under that object, and only the changed file is merged again.
 * For this to hold, `indexIn` may resolve imports, but must not look inside other files.
 */
export function acrossFiles<T>(
  indexIn: (file: ts.SourceFile, project: Project) => Index<T>,
): Question<string, readonly T[]> {
  const mergedIndexes = new WeakMap<ts.CompilerOptions, MergedIndex<T>>();

  function merge(project: Project, files: readonly ts.SourceFile[], last: MergedIndex<T> | undefined): MergedIndex<T> {
    const known: MergedIndex<T> =
      last && resolvesAlike(last.files, files) ? last : { files: [], indexes: [], byName: new Map() };
    const indexes = files.map((file, at) => (file === known.files[at] && known.indexes[at]) || indexIn(file, project));
    indexes.forEach(
      (index, at) => index !== known.indexes[at] && replaceEntries(known.byName, known.indexes[at], index),
    );
    return { files, indexes, byName: known.byName };
  }

  return (project, name) => {
    const [files, options] = [ownFilesOf(project), project.program.getCompilerOptions()];
    let merged = mergedIndexes.get(options);
    if (merged?.files !== files) mergedIndexes.set(options, (merged = merge(project, files, merged)));
    return merged.byName.get(name) ?? [];
  };
}

/** Whether the two differ only inside modules, so that every import means the same file in both. */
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
