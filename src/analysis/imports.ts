import { ts } from "../typescript.js";
import { append, cached, cachedSyntax } from "./cache.js";
import { ownFilesOf, scriptsOf } from "./origin.js";
import type { Project } from "./project.js";
import { findAll, lastNameOf } from "./syntax.js";

const specifiersIn = cachedSyntax((file: ts.SourceFile) => findAll(file, isSpecifier));

function isSpecifier(node: ts.Node): node is ts.StringLiteralLike {
  if (!ts.isStringLiteralLike(node)) return false;
  const { parent } = node;
  if (ts.isCallExpression(parent))
    return parent.expression.kind === ts.SyntaxKind.ImportKeyword || lastNameOf(parent.expression) === "require";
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

const importersByFile = cached((project) => {
  const importers = new Map<ts.SourceFile, ts.SourceFile[]>();
  for (const file of ownFilesOf(project)) {
    for (const specifier of specifiersIn(file)) {
      const imported = fileBehind(project, specifier);
      if (imported) append(importers, imported, file);
    }
  }
  return importers;
});

/** The files that may see what this one declares, one step away. JavaScript can import a type in any comment. */
export function importersOf(project: Project, file: ts.SourceFile): readonly ts.SourceFile[] {
  if (!ts.isExternalModule(file) || file.statements.some(isAugmentation)) return ownFilesOf(project);
  return [...(importersByFile(project).get(file) ?? []), ...scriptsOf(project)];
}

/** `declare global` or `declare module "…"`. */
export function isAugmentation(node: ts.Node): boolean {
  return ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === "global");
}
