import { ts } from "../../typescript.js";
import { cached } from "../cache.js";
import { fileBehind } from "../imports.js";
import type { Project } from "../project.js";
import { findAll } from "../syntax.js";
import { decline } from "./decline.js";

/** Declines if `importer` would newly load a file that, in turn, loads it. */
export function checkCycle(project: Project, importer: ts.SourceFile, imported: ts.SourceFile | undefined): void {
  if (!imported || filesLoadedBy(project, importer).includes(imported)) return;
  const loaded = new Set([imported]);
  for (const file of loaded) filesLoadedBy(project, file).forEach((each) => loaded.add(each));
  if (loaded.has(importer)) decline("cycle");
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
