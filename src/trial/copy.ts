// Compiles a program again in memory, with some of its files edited.
import type { Project } from "../analysis/compiler/project.js";
import { noteEditedInMemory } from "../analysis/uses/disk.js";
import { ts } from "../typescript.js";

/** The text of each edited file, as it was read and as it is now, by the file's name in the program. */
export type Texts = ReadonlyMap<string, { readonly before: string; readonly after: string }>;

/** typescript-eslint's native backend gives a program that lives in another process, and cannot be copied. */
export function canCompileInMemory(program: ts.Program): boolean {
  return Object.keys(program).includes("emit");
}

/** The project as it would be with these texts. */
export function projectWith(project: Project, texts: Texts): Project {
  const isChanged = ([name, { after }]: [string, { after: string }]): boolean =>
    (project.program.getSourceFile(name)?.text ?? after) !== after;
  if (![...texts].some(isChanged)) return project;
  const program = copyOf(project.program, texts);
  return { ...project, program, checker: program.getTypeChecker(), caches: new Map() };
}

/**
 * The program with these texts, and with `parsed` in place of the file of its name. Every other file is shared with
 * `base`, so the copy shows what was linted, and takes milliseconds to make.
 */
export function copyOf(base: ts.Program, texts: Texts, parsed?: ts.SourceFile): ts.Program {
  const options = base.getCompilerOptions();
  const disk = ts.createCompilerHost(options, true);
  const host: ts.CompilerHost & Pick<ts.WatchCompilerHost<ts.BuilderProgram>, "useSourceOfProjectReferenceRedirect"> = {
    ...disk,
    getCurrentDirectory: () => base.getCurrentDirectory(),
    useSourceOfProjectReferenceRedirect: () => true,
    getSourceFile(name, languageVersion, ...rest) {
      const known = base.getSourceFile(name);
      if (!known) return disk.getSourceFile(name, languageVersion, ...rest);
      if (name === parsed?.fileName) return Object.assign(parsed, { impliedNodeFormat: known.impliedNodeFormat });
      const text = texts.get(name)?.after ?? known.text;
      return text === known.text
        ? asParsed(known)
        : noteEditedInMemory(ts.createSourceFile(name, text, languageVersion, true));
    },
  };
  const [rootNames, projectReferences] = [base.getRootFileNames(), base.getProjectReferences()];
  return ts.createProgram({ rootNames, options, host, projectReferences, oldProgram: base });
}

/** A package that is installed twice gets an alias of the first copy, which the compiler refuses to be given back. */
function asParsed(file: ts.SourceFile): ts.SourceFile {
  return (file as { redirectInfo?: { unredirected: ts.SourceFile } }).redirectInfo?.unredirected ?? file;
}
