// Which files import which.
import { append } from "../../collections.js";
import { ts } from "../../typescript.js";
import { lastNameOf } from "./access.js";
import { acrossFiles } from "./name-index.js";
import { nodesIn } from "./nodes.js";
import { cached, type Project } from "./project.js";

/** Whether a string is the path in an `import`, an `export … from`, an `import()` or a `require()`. */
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

/** The file that a module specifier resolves to. */
export function fileBehind(project: Project, specifier: ts.Expression): ts.SourceFile | undefined {
  return project.checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
}

function specifiersIn(file: ts.SourceFile): ts.StringLiteralLike[] {
  const { StringLiteral, NoSubstitutionTemplateLiteral } = ts.SyntaxKind;
  return nodesIn<ts.StringLiteralLike>(file, StringLiteral, NoSubstitutionTemplateLiteral).filter(isSpecifier);
}

/** The files and `declare module` blocks that the file imports. */
export const importedModulesIn = cached((project, file: ts.SourceFile): ts.Node[] =>
  specifiersIn(file).flatMap((specifier) => project.checker.getSymbolAtLocation(specifier)?.declarations ?? []),
);

const specifiersByPath = acrossFiles((file, project) => {
  const byPath = new Map<string, ts.StringLiteralLike[]>();
  for (const specifier of specifiersIn(file)) {
    const imported = fileBehind(project, specifier);
    if (imported) append(byPath, imported.fileName, specifier);
  }
  return byPath;
});

/** The module specifiers, anywhere in the project, that resolve to the file. */
export function specifiersOf(project: Project, file: ts.SourceFile): readonly ts.StringLiteralLike[] {
  return specifiersByPath(project, file.fileName);
}

export function importersOf(project: Project, file: ts.SourceFile): ts.SourceFile[] {
  return specifiersOf(project, file).map((specifier) => specifier.getSourceFile());
}

/** Whether other files see a top-level statement without importing it: it is in a script, or is `declare global`. */
export function isGlobal(statement: ts.Node): boolean {
  const isAugmentation =
    ts.isModuleDeclaration(statement) && (ts.isStringLiteral(statement.name) || statement.name.text === "global");
  return isAugmentation || !ts.isExternalModule(statement.getSourceFile());
}
