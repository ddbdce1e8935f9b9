import { cached, cachedSyntax } from "../analysis/compiler/cache.js";
import { declaresGlobals } from "../analysis/compiler/importers.js";
import { ownFilesOf } from "../analysis/compiler/origin.js";
import type { Project } from "../analysis/compiler/project.js";
import { noteDraft } from "../analysis/uses/disk.js";
import { ts } from "../typescript.js";

/** The new text of each changed file, by its name in the program. */
export type Texts = ReadonlyMap<string, { readonly before: string; readonly after: string }>;

/** A program as it would be with some files changed. Nothing is read again, so it shows what was linted. */
export function programWith(base: ts.Program, texts: Texts): ts.Program {
  const isCurrent = ([name, { after }]: [string, { after: string }]): boolean =>
    (base.getSourceFile(name)?.text ?? after) === after;
  return [...texts].every(isCurrent) ? base : copyOf(base, texts);
}

function copyOf(base: ts.Program, texts: Texts): ts.Program {
  const options = base.getCompilerOptions();
  const disk = ts.createCompilerHost(options, true);
  const host: ts.CompilerHost & Pick<ts.WatchCompilerHost<ts.BuilderProgram>, "useSourceOfProjectReferenceRedirect"> = {
    ...disk,
    useSourceOfProjectReferenceRedirect: () => true,
    getSourceFile(name, version, ...rest) {
      const known = base.getSourceFile(name);
      const text = texts.get(name)?.after;
      if (text !== undefined && text !== known?.text) {
        const last = drafts.get(name);
        if (last?.options === options && last.file.text === text) return last.file;
        const file = noteDraft(ts.createSourceFile(name, text, version, true));
        drafts.set(name, { options, file });
        return file;
      }
      // The compiler makes its own stand-ins for a package that is installed twice.
      return known && !base.isSourceFileFromExternalLibrary(known)
        ? known
        : (libraries.get(name) ?? remember(name, disk.getSourceFile(name, version, ...rest)));
    },
  };
  return ts.createProgram({
    rootNames: base.getRootFileNames(),
    options,
    host,
    projectReferences: base.getProjectReferences(),
  });
}

const drafts = new Map<string, { readonly options: ts.CompilerOptions; readonly file: ts.SourceFile }>();
const libraries = new Map<string, ts.SourceFile>();

function remember(name: string, file: ts.SourceFile | undefined): ts.SourceFile | undefined {
  if (file) libraries.set(name, file);
  return file;
}

/** The errors that the changed texts add to any of the projects. */
export function* errorsWith(
  projects: readonly Project[],
  texts: Texts,
  only?: ReadonlySet<string>,
): Generator<ts.Diagnostic> {
  for (const project of projects) yield* addedErrors(project, programWith(project.program, texts), only);
}

/** The first added error of each of the project's files, or of `only` those. */
export function* addedErrors(
  project: Project,
  after: ts.Program,
  only?: ReadonlySet<string>,
): Generator<ts.Diagnostic> {
  for (const file of after === project.program ? [] : ownFilesOf(project)) {
    if (only && !only.has(file.fileName)) continue;
    // A clash of globals shows in one file only once the other has been checked.
    const before = !only && declaresGlobals(file) ? () => checkedWhole(project) : () => project.program;
    const error = addedErrorIn(before, after, file.fileName);
    if (error) yield { ...error, file };
  }
}

const checkedWhole = cached((project): ts.Program => {
  const copy = copyOf(project.program, new Map());
  for (const { fileName } of ownFilesOf(project)) errorsIn(copy, fileName);
  return copy;
});

/** An error of a kind that the file has more of in `after`. Of several, one whose words are new. */
function addedErrorIn(before: () => ts.Program, after: ts.Program, name: string): ts.Diagnostic | undefined {
  const errors = errorsIn(after, name);
  const known = errors.length > 0 ? errorsIn(before(), name) : [];
  const count = (list: readonly ts.Diagnostic[], kind: unknown): number =>
    list.filter((each) => kindOf(each) === kind).length;
  const added = errors.filter((error) => count(errors, kindOf(error)) > count(known, kindOf(error)));
  return added.find((error) => !known.some((each) => textOf(each) === textOf(error))) ?? added[0];
}

const textOf = ({ messageText }: ts.Diagnostic): string => ts.flattenDiagnosticMessageText(messageText, " ");

/** Only a checker's first few unknown names get a "Did you mean", which has a code of its own. */
const kindOf = cachedSyntax(
  (error: ts.Diagnostic): string => /^Cannot find name '.*?'/.exec(textOf(error))?.[0] ?? String(error.code),
);

function errorsIn(program: ts.Program, name: string): ts.Diagnostic[] {
  const file = program.getSourceFile(name);
  if (!file) return [];
  const { declaration, composite } = program.getCompilerOptions();
  const ofDeclarations =
    (declaration ?? composite) && !file.isDeclarationFile ? program.getDeclarationDiagnostics(file) : [];
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file), ...ofDeclarations];
}
