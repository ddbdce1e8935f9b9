import { ts } from "../../typescript.js";
import { cached, cachedSyntax, type Question } from "./cache.js";
import { acrossFiles } from "./name-index.js";
import { nodesIn } from "./nodes.js";
import { isLibrary, ownFilesOf, scriptsOf } from "./origin.js";
import type { Project } from "./project.js";
import { lastNameOf } from "./syntax.js";

const specifiersIn = cachedSyntax((file: ts.SourceFile) =>
  nodesIn<ts.StringLiteralLike>(file, ts.SyntaxKind.StringLiteral, ts.SyntaxKind.NoSubstitutionTemplateLiteral).filter(
    isSpecifier,
  ),
);

export function isSpecifier({ parent }: ts.StringLiteralLike): boolean {
  if (ts.isCallExpression(parent)) {
    return parent.expression.kind === ts.SyntaxKind.ImportKeyword || lastNameOf(parent.expression) === "require";
  }
  return (
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    ts.isExternalModuleReference(parent) ||
    ts.isImportTypeNode(parent.parent)
  );
}

export function fileBehind(project: Project, specifier: ts.Expression): ts.SourceFile | undefined {
  return project.checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
}

const importersOfPath = acrossFiles((file, project) => {
  const imported = specifiersIn(file).flatMap((specifier) => fileBehind(project, specifier) ?? []);
  return new Map(imported.map(({ fileName }) => [fileName, [file]]));
});

export function importersOf(project: Project, file: ts.SourceFile): readonly ts.SourceFile[] {
  return importersOfPath(project, file.fileName);
}

const importsWhole = cachedSyntax((file: ts.SourceFile) =>
  specifiersIn(file).filter(({ parent }) => {
    if (ts.isImportDeclaration(parent)) {
      return parent.importClause?.namedBindings?.kind === ts.SyntaxKind.NamespaceImport;
    }
    return !ts.isExportDeclaration(parent) || parent.exportClause?.kind === ts.SyntaxKind.NamespaceExport;
  }),
);

/** The files whose exports are taken as one object, by `import *`, `import()` or `require`, or through one that is. */
export const filesImportedWhole = cached((project): ReadonlySet<ts.SourceFile> => {
  const behind = (specifier: ts.Expression): ts.SourceFile | [] => fileBehind(project, specifier) ?? [];
  const files = new Set(ownFilesOf(project).flatMap(importsWhole).flatMap(behind));
  for (const file of files) {
    if (!isLibrary(project, file)) {
      reExportsIn(file)
        .flatMap(behind)
        .forEach((each) => files.add(each));
    }
  }
  return files;
});

/** The specifiers of `export … from`, and of all imports where `export { name }` may pass one on. */
function reExportsIn(file: ts.SourceFile): ts.StringLiteralLike[] {
  const passesOn = file.statements.some((each) => ts.isExportDeclaration(each) && !each.moduleSpecifier);
  return specifiersIn(file).filter(({ parent }) => passesOn || ts.isExportDeclaration(parent));
}

/** The file, and all that may see what it declares, leaving out the `known` ones and those beyond them. */
export function* withAllImporters(
  project: Project,
  file: ts.SourceFile,
  known?: ReadonlySet<ts.SourceFile>,
): Generator<ts.SourceFile> {
  const seen = new Set<ts.SourceFile>();
  // JavaScript can import a type in any comment.
  const lists = new Set([[file], scriptsOf(project)] as (readonly ts.SourceFile[])[]);
  for (const list of lists) {
    for (const each of list) {
      if (seen.has(each) || known?.has(each)) continue;
      seen.add(each);
      yield each;
      lists.add(declaresGlobals(each) ? ownFilesOf(project) : importersOf(project, each));
    }
  }
}

/**
 * Gathers what `find` gives in a file and all that import it, reading no file twice. The set also holds what was gathered
 * for other files, so it can be asked only about what this one declares.
 */
export function acrossImporters<T>(
  find: (project: Project, file: ts.SourceFile) => readonly T[],
): Question<ts.SourceFile, ReadonlySet<T>> {
  const stateOf = cached(() => ({ found: new Set<T>(), read: new Set<ts.SourceFile>() }));
  return (project, file) => {
    const { found, read } = stateOf(project);
    if (read.has(file)) return found;
    const unread = [...withAllImporters(project, file, read)];
    for (const each of unread) find(project, each).forEach((item) => found.add(item));
    for (const each of unread) read.add(each);
    return found;
  };
}

/** A script does, and so does a module with `declare global` or `declare module "…"`. */
export function declaresGlobals(file: ts.SourceFile): boolean {
  const isAugmentation = ({ name }: ts.ModuleDeclaration): boolean =>
    ts.isStringLiteral(name) || name.text === "global";
  return (
    !ts.isExternalModule(file) ||
    nodesIn<ts.ModuleDeclaration>(file, ts.SyntaxKind.ModuleDeclaration).some(isAugmentation)
  );
}
