// Compiles a program again in memory, with some of its files edited.
import type { Project } from "../analysis/compiler/project.js";
import { noteEditedInMemory } from "../analysis/uses/disk.js";
import { ts } from "../typescript.js";

/** The text of each edited file, by its name in the program. `before` is as it was first read from disk. */
export type Texts = ReadonlyMap<string, { readonly before: string; readonly after: string }>;

/**
 * A program of typescript-eslint's native backend, TypeScript 7, lives in another process and cannot be copied. Its
 * `emit` is a getter that throws and is not enumerable, so listing the keys tells the two kinds apart.
 */
export function canCompileInMemory(program: ts.Program): boolean {
  return Object.keys(program).includes("emit");
}

/** The project as it would be with these texts. */
export function projectWith(project: Project, texts: Texts): Project {
  const isChanged = ([name, { after }]: [string, { after: string }]): boolean => {
    const file = project.program.getSourceFile(name);
    return !!file && file.text !== after;
  };
  if (![...texts].some(isChanged)) return project;
  const program = copyOf(project.program, texts);
  return { ...project, program, checker: program.getTypeChecker(), caches: new Map() };
}

/**
 * The program with these texts. Every other file is shared with `base`, so the copy has the text that was linted, saved
 * or not, and takes milliseconds to make. `parsed` replaces the file of its name, so that ESLint's map of nodes
 * stays valid.
 */
export function copyOf(base: ts.Program, texts: Texts, parsed?: ts.SourceFile): ts.Program {
  const options = base.getCompilerOptions();
  const disk = ts.createCompilerHost(options, true);
  const host: ts.CompilerHost & Pick<ts.WatchCompilerHost<ts.BuilderProgram>, "useSourceOfProjectReferenceRedirect"> = {
    ...disk,
    getCurrentDirectory: () => base.getCurrentDirectory(),
    // As in an editor's program, a referenced project is read from its sources and need not be built.
    useSourceOfProjectReferenceRedirect: () => true,
    getSourceFile(name, languageVersion, ...rest) {
      const known = base.getSourceFile(name);
      if (!known) return disk.getSourceFile(name, languageVersion, ...rest);
      // A file that was parsed alone does not know whether it is an ES module or CommonJS.
      if (name === parsed?.fileName) return Object.assign(parsed, { impliedNodeFormat: known.impliedNodeFormat });
      const text = texts.get(name)?.after ?? known.text;
      return text === known.text
        ? withoutRedirect(known)
        : noteEditedInMemory(ts.createSourceFile(name, text, languageVersion, true));
    },
  };
  const [rootNames, projectReferences] = [base.getRootFileNames(), base.getProjectReferences()];
  return ts.createProgram({ rootNames, options, host, projectReferences, oldProgram: base });
}

/**
 * Where a package is installed twice, TypeScript replaces the second file with a redirect to the first. A host may not
 * return a redirect, so this finds the original.
 */
function withoutRedirect(file: ts.SourceFile): ts.SourceFile {
  return (file as { redirectInfo?: { unredirected: ts.SourceFile } }).redirectInfo?.unredirected ?? file;
}
