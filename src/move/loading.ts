// Whether an import that comes or goes changes the order in which modules run.
import { cached } from "../analysis/compiler/cache.js";
import { fileBehind } from "../analysis/compiler/importers.js";
import { isAmbient, isDecorated, isStatic } from "../analysis/compiler/member.js";
import { isBuiltInNode, isLibrary } from "../analysis/compiler/origin.js";
import type { Project } from "../analysis/compiler/project.js";
import { bindingOf, isConst, makesContainer, referentOf } from "../analysis/compiler/reference.js";
import { isAccess, isAfterDot, isAssignment } from "../analysis/compiler/syntax.js";
import { contains, findAll, isInside } from "../analysis/compiler/walk.js";
import { ts } from "../typescript.js";
import { decline } from "./decline.js";

/** A source file of the project, or the name of a package. */
export type Module = ts.SourceFile | string;

export function moduleOf(project: Project, file: ts.SourceFile | undefined, specifier: string): Module {
  return file && !file.isDeclarationFile && !isLibrary(project, file) ? file : specifier;
}

export function moduleBehind(project: Project, specifier: ts.Expression): Module {
  return moduleOf(project, fileBehind(project, specifier), specifier.getText().slice(1, -1));
}

/** Declines unless `importer` can load the module at this position of its text, and nothing can tell. */
export function checkNewImport(
  project: Project,
  importer: ts.SourceFile,
  position: number,
  module: Module,
  caller: ts.SourceFile,
): void {
  if (importsOf(project, importer).some((each) => each.module === module)) return;
  if (allLoadedBy(project, [module]).has(importer)) decline("cycle");
  const setsUp = (statement: ts.Statement): boolean => ts.isImportDeclaration(statement) && !statement.importClause;
  if (shiftedBy(project, importer, position, module).length > 0 && caller.statements.some(setsUp)) decline("loadOrder");
}

/** Declines if the caller stops loading a module once the moved names are gone, and something can tell. */
export function checkLostImports(project: Project, names: readonly ts.Identifier[], caller: ts.SourceFile): void {
  for (const { module, statement, uses } of importsOf(project, caller)) {
    const isLost = uses.length > 0 && uses.every((use) => names.includes(use));
    if (isLost) shiftedBy(project, caller, statement.pos, module);
  }
}

/** The modules that run at another time, with or without this import. Declines unless they only declare things. */
function shiftedBy(project: Project, importer: ts.SourceFile, position: number, module: Module): Module[] {
  const earlier = importsOf(project, importer).filter(({ statement }) => statement.end <= position);
  const already = allLoadedBy(
    project,
    earlier.map((each) => each.module),
    importer,
  );
  const shifted = [...allLoadedBy(project, [module])].filter((each) => !already.has(each));
  if (!shifted.every((each) => onlyDeclares(project, each))) decline("loadOrder");
  return shifted;
}

/** Modules that `running` leads to are left out, as it is still waiting for its own imports. */
function allLoadedBy(project: Project, start: readonly Module[], running?: Module): Set<Module> {
  const loaded = new Set(start);
  for (const each of loaded) if (each !== running) importsOf(project, each).forEach(({ module }) => loaded.add(module));
  return loaded;
}

const onlyDeclares = cached((project, module: Module): boolean => {
  if (typeof module === "string") return module.startsWith("node:");
  const imported = importsOf(project, module).map((each) => each.module);
  const isDeferred = (node: ts.Node): boolean =>
    ts.isImportDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    (ts.isBlock(node) && ts.isFunctionLike(node.parent)) ||
    ts.isArrowFunction(node) ||
    (ts.isPropertyDeclaration(node) && !isStatic(node));
  // A cycle that is entered at another module runs in another order.
  return (
    !allLoadedBy(project, imported).has(module) && !contains(module, (node) => runsCode(project, node), isDeferred)
  );
});

/** Whether the node itself does something, or reads what may change. */
function runsCode(project: Project, node: ts.Node): boolean {
  if (ts.isNewExpression(node)) {
    const isEmptyOrListed =
      node.arguments?.every((each) => ts.isArrayLiteralExpression(each) || ts.isLiteralExpression(each)) ?? true;
    return !makesContainer(project, node) || !isEmptyOrListed || node.expression.getText() === "Date";
  }
  if (isAccess(node)) return !((referentOf(project, node)?.flags ?? 0) & ts.SymbolFlags.EnumMember);
  if (ts.isIdentifier(node)) {
    const variable = isInType(node) ? undefined : referentOf(project, node)?.valueDeclaration;
    return (
      !!variable &&
      ts.isVariableDeclaration(variable) &&
      variable.name !== node &&
      (isAmbient(variable) ? !isBuiltInNode(project, variable) : !isConst(variable))
    );
  }
  return ts.isCallLikeExpression(node) || isDecorated(node) || isAssignment(node) || RUNNING.has(node.kind);
}

const RUNNING = new Set([
  ts.SyntaxKind.ExpressionStatement,
  ts.SyntaxKind.ThrowStatement,
  ts.SyntaxKind.AwaitExpression,
  ts.SyntaxKind.SpreadElement,
  ts.SyntaxKind.SpreadAssignment,
  ts.SyntaxKind.BindingElement,
  ts.SyntaxKind.PostfixUnaryExpression,
]);

interface Import {
  readonly module: Module;
  readonly statement: ts.Statement;
  /** Where its names are used as values. */
  readonly uses: readonly ts.Identifier[];
}

/** The compiler drops an import whose names are used only as types, unless it is told to keep the syntax as it is. */
const importsOf = cached((project, file: Module): Import[] => {
  if (typeof file === "string") return [];
  const { verbatimModuleSyntax, emitDecoratorMetadata } = project.program.getCompilerOptions();
  const names = findAll(
    file,
    ts.isIdentifier,
    (node) => ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node),
  );
  return file.statements.flatMap((statement) => {
    const required = ts.isImportEqualsDeclaration(statement) ? statement.moduleReference : statement;
    const specifier = ts.isExternalModuleReference(required)
      ? required.expression
      : (statement as Partial<ts.ExportDeclaration>).moduleSpecifier;
    if (!specifier || (statement as Partial<ts.ExportDeclaration>).isTypeOnly) return [];
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const bound = new Set(clause && findAll(clause, ts.isIdentifier).map(({ text }) => text));
    const uses = names.filter(
      (name) =>
        bound.has(name.text) &&
        !isAfterDot(name) &&
        bindingOf(project, name)?.declarations?.some((each) => isInside(each, statement)) !== false &&
        (!isInType(name) || (emitDecoratorMetadata && isInMetadata(project, name))),
    );
    const isKept = !clause || (!ts.isTypeOnlyImportDeclaration(clause) && (verbatimModuleSyntax || uses.length > 0));
    return isKept ? { module: moduleBehind(project, specifier), statement, uses } : [];
  });
});

/** `emitDecoratorMetadata` makes values of the classes in a decorated signature. */
function isInMetadata(project: Project, name: ts.Identifier): boolean {
  const member = ts.findAncestor(name, (node) => (ts.isBlock(node) ? "quit" : ts.isClassElement(node)));
  const isEmitted =
    !!member &&
    (contains(member, ts.isDecorator) || (ts.isConstructorDeclaration(member) && isDecorated(member.parent)));
  return isEmitted && ((referentOf(project, name)?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
}

export function isTypeImport({ importClause }: ts.ImportDeclaration): boolean {
  return !!importClause && ts.isTypeOnlyImportDeclaration(importClause);
}

export function isInType(name: ts.Identifier): boolean {
  return !!ts.findAncestor(name, (node) => (ts.isStatement(node) ? "quit" : ts.isPartOfTypeNode(node)));
}
