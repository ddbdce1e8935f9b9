import { ts } from "../typescript.js";
import { append, cached, cachedSyntax } from "./cache.js";
import { ownFilesOf } from "./origin.js";
import type { Project } from "./project.js";
import { findAll, isJavaScript, lastNameOf } from "./syntax.js";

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

/** JavaScript can import a type in any comment. */
const scriptsOf = cached((project) => ownFilesOf(project).filter(isJavaScript));

/** The files that may see what this one declares, one step away. */
export function importersOf(project: Project, file: ts.SourceFile): readonly ts.SourceFile[] {
  const augments = (node: ts.Node): boolean =>
    ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === "global");
  if (!ts.isExternalModule(file) || file.statements.some(augments)) return ownFilesOf(project);
  return [...(importersByFile(project).get(file) ?? []), ...scriptsOf(project)];
}
