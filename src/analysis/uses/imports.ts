import { ts } from "../../typescript.js";
import { append, cached, cachedSyntax } from "../cache.js";
import { ownFilesOf, scriptsOf } from "../origin.js";
import { nodesIn } from "../outline.js";
import type { Project } from "../project.js";
import { lastNameOf } from "../syntax.js";

const specifiersIn = cachedSyntax((file: ts.SourceFile) =>
  nodesIn(file, ts.SyntaxKind.StringLiteral, ts.SyntaxKind.NoSubstitutionTemplateLiteral).filter(isSpecifier),
);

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

/** The file, and all that may see what it declares. */
export function* audienceOf(
  project: Project,
  file: ts.SourceFile,
  known?: ReadonlySet<ts.SourceFile>,
): Generator<ts.SourceFile> {
  const audience = new Set([file]);
  for (const each of audience) {
    if (known?.has(each)) continue;
    yield each;
    for (const importer of importersOf(project, each)) audience.add(importer);
  }
}

type Visitor = (project: Project, file: ts.SourceFile) => void;

const visitedBy = cached<Visitor, Set<ts.SourceFile>>(() => new Set());

/** Visits those files of the audience that this visitor has not been to before. */
export function visitAudience(project: Project, file: ts.SourceFile, visit: Visitor): void {
  const visited = visitedBy(project, visit);
  const unvisited = [...audienceOf(project, file, visited)];
  for (const each of unvisited) visit(project, each);
  for (const each of unvisited) visited.add(each);
}

/** `declare global` or `declare module "…"`. */
export function isAugmentation(node: ts.Node): boolean {
  return ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === "global");
}
