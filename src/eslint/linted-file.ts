import type { TSESLint } from "@typescript-eslint/utils";
import { isLibrary } from "../analysis/compiler/library.js";
import { type Project, projectOf } from "../analysis/compiler/project.js";
import { noteLinted } from "../analysis/uses/disk.js";
import { rememberFirstVersion } from "../analysis/uses/work-in-progress.js";
import type { Remedy } from "../edits/edit.js";
import { SetupError } from "../setup-error.js";
import { copyOf } from "../trial/copy.js";
import type { ts } from "../typescript.js";

export type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

/** What the rules share as they lint one file. Each adds its remedies, and the first to finish tries them all. */
interface OpenFile {
  readonly project: Project;
  readonly file: ts.SourceFile;
  readonly remedies: Remedy[];
  /** Set once the remedies have been tried. */
  risks?: ReadonlyMap<Remedy, string>;
}

const lintedFiles = new WeakMap<object, OpenFile | undefined>();

/** The linted file and its project, unless the file is one that nothing is reported in. */
export function lintedFileOf(context: Context): OpenFile | undefined {
  if (!lintedFiles.has(context.sourceCode)) lintedFiles.set(context.sourceCode, openFile(context));
  return lintedFiles.get(context.sourceCode);
}

function openFile(context: Context): OpenFile | undefined {
  const { sourceCode } = context;
  const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  if (!program || !esTreeNodeToTSNodeMap) {
    // No config can give types to a block that a processor cut out of a file, or to a component without a script.
    const isEmpty = Array.isArray(sourceCode.ast.body) && sourceCode.ast.body.length === 0;
    if (isEmpty || context.filename !== context.physicalFilename) return undefined;
    throw new SetupError(`${context.id} needs type information, and ${whyUntyped(context)}`);
  }
  const file =
    (esTreeNodeToTSNodeMap.get(sourceCode.ast) as ts.SourceFile | undefined) ?? program.getSourceFile(context.filename);
  const whole = file && wholeProgramOf(program, file);
  if (!file || !whole) return undefined;
  const project = projectOf(whole, context.settings.east, context.cwd);
  if (file.isDeclarationFile || isLibrary(project, file)) return undefined;
  // The search for uses on disk needs the unsaved text, and a member that is still being written gets no autofix.
  noteLinted(project, file, sourceCode.text);
  rememberFirstVersion(file);
  return { project, file, remedies: [] };
}

let lastProgram: WeakRef<ts.Program> | undefined;

/**
 * With `parserOptions.project`, typescript-eslint parses a file's later fix passes into a program of that file alone,
 * in which every import is `any`. A file's passes run back to back, so it is put into the last whole program. If that
 * is gone, the rules stay quiet.
 */
function wholeProgramOf(program: ts.Program, file: ts.SourceFile): ts.Program | undefined {
  const { noResolve, configFilePath } = program.getCompilerOptions();
  const isFileAlone = noResolve === true && configFilePath === undefined && program.getRootFileNames().length === 1;
  if (!isFileAlone) {
    lastProgram = new WeakRef(program);
    return program;
  }
  const whole = lastProgram?.deref();
  return whole?.getSourceFile(file.fileName) && copyOf(whole, new Map(), file);
}

/** The second half of the error for a file that has no type information. */
function whyUntyped({ filename, languageOptions, sourceCode }: Context): string {
  // Oxlint names its parser. ESLint always has a parser for a script, so a `Program` without one comes from Rslint.
  const parser = languageOptions.parser as { name?: unknown } | undefined;
  if (parser ? parser.name === "oxlint" : (sourceCode.ast.type as string) === "Program") {
    return (
      `${parser ? "Oxlint" : "Rslint"} gives plugins none. Run ESLint beside it for these rules alone. ` +
      "See node_modules/eslint-plugin-east/docs/recipes.md"
    );
  }
  return (
    `${filename} has none. Parse it with typescript-eslint and set ` +
    "`languageOptions.parserOptions.projectService` to true, or give such files the preset `east.configs.off`. " +
    "See https://typescript-eslint.io/getting-started/typed-linting"
  );
}
