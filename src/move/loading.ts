import { cached } from "../analysis/compiler/cache.js";
import { fileBehind } from "../analysis/compiler/importers.js";
import type { Project } from "../analysis/compiler/project.js";
import { findAll } from "../analysis/compiler/walk.js";
import { ts } from "../typescript.js";
import { decline } from "./decline.js";

/** Declines if `importer` would newly load a file that loads it in turn, or whose place in the order may matter. */
export function checkLoading(
  project: Project,
  importer: ts.SourceFile,
  imported: ts.SourceFile | undefined,
  caller: ts.SourceFile,
): void {
  if (!imported || filesLoadedBy(project, importer).includes(imported)) return;
  const loaded = allLoadedBy(project, imported);
  if (loaded.has(importer)) decline("cycle");
  const already = allLoadedBy(project, importer);
  const earlier = [...loaded].filter((file) => !already.has(file) && !file.isDeclarationFile);
  const setsUp = (statement: ts.Statement): boolean => ts.isImportDeclaration(statement) && !statement.importClause;
  if (earlier.some((file) => caller.statements.some(setsUp) || file.statements.some(ts.isExpressionStatement))) {
    decline("loadOrder");
  }
}

function allLoadedBy(project: Project, start: ts.SourceFile): Set<ts.SourceFile> {
  const loaded = new Set([start]);
  for (const file of loaded) filesLoadedBy(project, file).forEach((each) => loaded.add(each));
  return loaded;
}

/** The compiler drops an import whose names are used only as types, unless it is told to keep the syntax as it is. */
const filesLoadedBy = cached((project, file: ts.SourceFile): ts.SourceFile[] => {
  if (file.isDeclarationFile) return [];
  const { verbatimModuleSyntax } = project.program.getCompilerOptions();
  const values = new Set(
    findAll(file, ts.isIdentifier, ts.isImportDeclaration).flatMap((name) => (isInType(name) ? [] : name.text)),
  );
  const isKept = (statement: ts.ImportDeclaration): boolean =>
    !statement.importClause ||
    (!isTypeImport(statement) &&
      (!!verbatimModuleSyntax ||
        findAll(statement.importClause, ts.isIdentifier).some(({ text }) => values.has(text))));
  return file.statements.flatMap((statement) => {
    const loads = ts.isImportDeclaration(statement)
      ? isKept(statement)
      : ts.isExportDeclaration(statement) && !statement.isTypeOnly;
    const { moduleSpecifier } = statement as Partial<ts.ExportDeclaration>;
    return (loads && moduleSpecifier && fileBehind(project, moduleSpecifier)) || [];
  });
});

export function isTypeImport({ importClause }: ts.ImportDeclaration): boolean {
  return !!importClause && ts.isTypeOnlyImportDeclaration(importClause);
}

export function isInType(name: ts.Identifier): boolean {
  return !!ts.findAncestor(name, (node) => (ts.isStatement(node) ? "quit" : ts.isPartOfTypeNode(node)));
}
