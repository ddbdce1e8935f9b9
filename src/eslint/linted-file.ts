import type { TSESLint } from "@typescript-eslint/utils";
import { isLibrary, isOneFileStandIn } from "../analysis/compiler/origin.js";
import { type Project, projectOf } from "../analysis/compiler/project.js";
import { noteLinted } from "../analysis/uses/disk.js";
import { SetupError } from "../setup-error.js";
import type { ts } from "../typescript.js";

export type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

const noted = new WeakSet<object>();

/** The linted file and its project, unless the file is one that nothing is reported in. */
export function lintedFileOf(context: Context): { project: Project; file: ts.SourceFile } | undefined {
  const { sourceCode } = context;
  const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
  if (!program || !esTreeNodeToTSNodeMap) {
    // No config can give types to a block that a processor cut out of a file, or to a component without a script.
    const isEmpty = Array.isArray(sourceCode.ast.body) && sourceCode.ast.body.length === 0;
    if (isEmpty || context.filename !== context.physicalFilename) return undefined;
    throw new SetupError(`${context.id} needs type information, and ${whyUntyped(context)}`);
  }
  if (isOneFileStandIn(program)) return undefined;
  const project = projectOf(program, context.settings.east, context.cwd);
  const file =
    (esTreeNodeToTSNodeMap.get(sourceCode.ast) as ts.SourceFile | undefined) ?? program.getSourceFile(context.filename);
  if (!file || file.isDeclarationFile || isLibrary(project, file)) return undefined;
  if (!noted.has(sourceCode)) noteLinted(project, file, sourceCode.text);
  noted.add(sourceCode);
  return { project, file };
}

function whyUntyped({ filename, languageOptions, sourceCode }: Context): string {
  // Oxlint puts its name on its parser. Rslint shows none, where ESLint has one for all JavaScript.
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
