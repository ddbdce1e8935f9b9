// Tells the compile errors that an edit adds from those that the project already has.
import { ownFilesOf } from "../analysis/compiler/library.js";
import { cached, type Project } from "../analysis/compiler/project.js";
import { ts } from "../typescript.js";
import { copyOf, projectWith, type Texts } from "./copy.js";

export interface CompileError {
  readonly fileName: string;
  readonly line: number;
  readonly message: string;
  /** The message with the reasons that the compiler gives under it. */
  readonly details: string;
}

/** The first added error of each file in the projects, or of the `only` files. It is lazy. */
export function* errorsAddedBy(
  projects: readonly Project[],
  texts: Texts,
  only?: ReadonlySet<string>,
): Generator<CompileError> {
  for (const project of projects) {
    const names = only ?? ownFilesOf(project).map(({ fileName }) => fileName);
    const { program } = projectWith(project, texts);
    for (const fileName of program === project.program ? [] : names) {
      const errors = errorsIn(program, fileName);
      const added = errors.length > 0 && firstAdded(errors, knownErrorsIn(project, fileName));
      if (!added) continue;
      const details = ts.flattenDiagnosticMessageText(added.messageText, " ");
      yield { fileName, line: originalLineOf(added, texts), message: textOf(added), details };
    }
  }
}

/** Edits shift positions and change the types in a message, so errors are compared by how many there are of a kind. */
function firstAdded(errors: readonly ts.Diagnostic[], known: readonly ts.Diagnostic[]): ts.Diagnostic | undefined {
  const [kinds, knownKinds] = [errors.map(kindOfError), known.map(kindOfError)];
  const count = (list: readonly unknown[], kind: unknown): number => list.filter((each) => each === kind).length;
  const added = errors.filter((_, at) => count(kinds, kinds[at]) > count(knownKinds, kinds[at]));
  return added.find((error) => !known.some((each) => textOf(each) === textOf(error))) ?? added[0];
}

/**
 * An error's code. For an unknown name it is the name, since only the first few get "Did you mean" and its other code.
 */
function kindOfError(error: ts.Diagnostic): string | number {
  return /^Cannot find name '.*?'/.exec(textOf(error))?.[0] ?? error.code;
}

function textOf({ messageText }: ts.Diagnostic): string {
  return typeof messageText === "string" ? messageText : messageText.messageText;
}

/** The line as the user has it, before the edits above it added lines. */
function originalLineOf({ file, start = 0 }: ts.Diagnostic, texts: Texts): number {
  const line = file?.getLineAndCharacterOfPosition(start).line ?? 0;
  const { before = "", after = "" } = texts.get(file?.fileName ?? "") ?? {};
  const text = after.split("\n")[line];
  const index = before.split("\n").findLastIndex((each, at) => at <= line && each === text);
  return (index < 0 ? line : index) + 1;
}

const knownErrorsIn = cached((project, fileName: string): readonly ts.Diagnostic[] => {
  const file = project.program.getSourceFile(fileName);
  return errorsIn(!file || ts.isExternalModule(file) ? project.program : withScriptsChecked(project), fileName);
});

/** Where two scripts declare the same function, one file shows the clash only once the other has been checked. */
const withScriptsChecked = cached((project): ts.Program => {
  const copy = copyOf(project.program, new Map());
  for (const file of ownFilesOf(project)) if (!ts.isExternalModule(file)) errorsIn(copy, file.fileName);
  return copy;
});

function errorsIn(program: ts.Program, fileName: string): ts.Diagnostic[] {
  const file = program.getSourceFile(fileName);
  if (!file) return [];
  const { declaration, composite } = program.getCompilerOptions();
  const emitsDeclarations = (declaration ?? composite) && !file.isDeclarationFile;
  return [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
    ...(emitsDeclarations ? program.getDeclarationDiagnostics(file) : []),
  ];
}
