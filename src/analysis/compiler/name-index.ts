import { ts } from "../../typescript.js";
import { append, cachedSyntax, type Question } from "./cache.js";
import { ownFilesOf } from "./origin.js";
import type { Project } from "./project.js";

export type Index<T> = ReadonlyMap<string, readonly T[]>;

/** Files the nodes of one file under their names, once. */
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

interface Joint<T> {
  readonly files: readonly ts.SourceFile[];
  readonly indexes: readonly Index<T>[];
  readonly byName: Map<string, T[]>;
}

/**
 * Looks a name up in the indexes of all the project's files. An editor's programs share their options, and with them
 * one joint index, so an edit costs only the file that changed. `indexIn` may ask what an import resolves to, but
 * nothing else of other files.
 */
export function acrossFiles<T>(
  indexIn: (file: ts.SourceFile, project: Project) => Index<T>,
): Question<string, readonly T[]> {
  const joints = new WeakMap<ts.CompilerOptions, Joint<T>>();

  function join(project: Project, files: readonly ts.SourceFile[], last: Joint<T> | undefined): Joint<T> {
    const known: Joint<T> =
      last && resolvesAlike(last.files, files) ? last : { files: [], indexes: [], byName: new Map() };
    const indexes = files.map((file, at) => (file === known.files[at] && known.indexes[at]) || indexIn(file, project));
    indexes.forEach((index, at) => index !== known.indexes[at] && refile(known.byName, known.indexes[at], index));
    return { files, indexes, byName: known.byName };
  }

  return (project, name) => {
    const [files, options] = [ownFilesOf(project), project.program.getCompilerOptions()];
    let joint = joints.get(options);
    if (joint?.files !== files) joints.set(options, (joint = join(project, files, joint)));
    return joint.byName.get(name) ?? [];
  };
}

/** Whether the two differ only inside modules, so that every import means the same file in both. */
function resolvesAlike(before: readonly ts.SourceFile[], after: readonly ts.SourceFile[]): boolean {
  const isModule = (file: ts.SourceFile): boolean => ts.isExternalModule(file) && !file.isDeclarationFile;
  return (
    before.length === after.length &&
    before.every((old, at) => {
      const file = after[at];
      return old === file || (old.fileName === file?.fileName && isModule(old) && isModule(file));
    })
  );
}

function refile<T>(byName: Map<string, T[]>, before: Index<T> | undefined, after: Index<T>): void {
  before?.forEach((list, name) => {
    // What one file gave for a name was added in one go, and so stands together.
    const all = byName.get(name) ?? [];
    if (all.length === list.length) byName.delete(name);
    else byName.set(name, all.toSpliced(all.indexOf(list[0] as T), list.length));
  });
  after.forEach((list, name) => list.forEach((each) => append(byName, name, each)));
}
