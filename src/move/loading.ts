// Tells whether an import that comes or goes changes the order in which modules run.
import { mayBeVariable } from "../analysis/compiler/access.js";
import { fileBehind } from "../analysis/compiler/importers.js";
import { isBuiltInNode, isLibrary } from "../analysis/compiler/library.js";
import { isAmbient, isDecorated, isStatic } from "../analysis/compiler/modifiers.js";
import { runsLater } from "../analysis/compiler/operations.js";
import { relativeNameOf } from "../analysis/compiler/package.js";
import { cached, type Project } from "../analysis/compiler/project.js";
import { declarationBehind, referencesTo, referentOf } from "../analysis/compiler/symbols.js";
import { isPrimitive, typeAt } from "../analysis/compiler/types.js";
import { contains, findAll } from "../analysis/compiler/walk.js";
import { ts } from "../typescript.js";
import type { Doubt } from "./decline.js";
import { footprintOf } from "./footprint.js";

/** A source file of the project, or the name of a package. */
export type Module = ts.SourceFile | string;

export function moduleOf(project: Project, file: ts.SourceFile | undefined, specifier: string): Module {
  return file && !file.isDeclarationFile && !isLibrary(project, file) ? file : specifier;
}

export function moduleBehind(project: Project, specifier: ts.Expression): Module {
  return moduleOf(project, fileBehind(project, specifier), specifier.getText().slice(1, -1));
}

/** The doubts about loading the module at this position in the class's file, which `caller` loaded until now. */
export function doubtsOnNewImport(
  project: Project,
  importer: ts.SourceFile,
  position: number,
  module: Module,
  caller: ts.SourceFile,
): Doubt[] {
  if (importsOf(project, importer).some((each) => each.module === module)) return [];
  const start = `${labelOf(project, importer)} would import ${labelOf(project, module)}`;
  if (allLoadedBy(project, [module]).has(importer)) {
    return [{ reason: "loadOrder", detail: `${start}, which imports it back. Check that the program still starts.` }];
  }
  // The caller's `import "./polyfills.js"` may have to run first.
  const hasSetUp = caller.statements.some((each) => ts.isImportDeclaration(each) && !each.importClause);
  const moved = movedBy(project, importer, position, module).find((each) => hasSetUp || !onlyDeclares(project, each));
  if (!moved) return [];
  return [{ reason: "loadOrder", detail: `${start}. Check that ${labelOf(project, moved)} may run earlier.` }];
}

/** The same for the modules that the caller stops loading once these names have moved. */
export function doubtsOnLostImports(project: Project, names: readonly ts.Identifier[], caller: ts.SourceFile): Doubt[] {
  return importsOf(project, caller).flatMap(({ module, statement, uses }) => {
    const isLost = uses.length > 0 && uses.every((use) => names.includes(use));
    const moved =
      isLost && movedBy(project, caller, statement.pos, module).find((each) => !onlyDeclares(project, each));
    if (!moved) return [];
    const start = `${labelOf(project, caller)} would no longer import ${labelOf(project, module)}`;
    return { reason: "loadOrder", detail: `${start}. Check that ${labelOf(project, moved)} may run later.` };
  });
}

function labelOf(project: Project, module: Module): string {
  return typeof module === "string" ? `"${module}"` : relativeNameOf(project, module);
}

/** The modules that this import loads, and that the imports above it do not. */
function movedBy(project: Project, importer: ts.SourceFile, position: number, module: Module): Module[] {
  const above = importsOf(project, importer).filter(({ statement }) => statement.end <= position);
  const modulesAbove = above.map((each) => each.module);
  const loaded = allLoadedBy(project, modulesAbove, importer);
  return [...allLoadedBy(project, [module])].filter((each) => !loaded.has(each));
}

/** These modules, and all that they import. The imports of `running` are not followed, since it is still loading. */
function allLoadedBy(project: Project, start: readonly Module[], running?: Module): Set<Module> {
  const loaded = new Set(start);
  for (const each of loaded) if (each !== running) importsOf(project, each).forEach(({ module }) => loaded.add(module));
  return loaded;
}

/** Whether the module's top-level code has no side effects, so that it does not matter when it runs. */
const onlyDeclares = cached((project, module: Module): boolean => {
  if (typeof module === "string") return module.startsWith("node:");
  const imported = importsOf(project, module).map((each) => each.module);
  // A cycle that is entered at another module runs in another order.
  if (allLoadedBy(project, imported).has(module)) return false;
  const code = module.statements.flatMap((statement): readonly ts.Node[] => {
    if (!ts.isClassDeclaration(statement)) return [statement];
    return statement.members.filter((member) => isStatic(member) || ts.isClassStaticBlockDeclaration(member));
  });
  const { reads, writes, isOpaque, mayThrow } = footprintOf(project, code);
  const varies = (node: ts.Node): boolean => ts.isIdentifier(node) && dependsOnTime(project, node);
  const isInert = reads.size + writes.size === 0 && !isOpaque && !mayThrow;
  return isInert && !contains(module, ts.isDecorator) && !code.some((node) => contains(node, varies, runsLater));
});

/** The clock, a declared global such as `process`, or an object of another module, which may be filled in later. */
function dependsOnTime(project: Project, name: ts.Identifier): boolean {
  const variable = mayBeVariable(name) && !isInType(name) ? declarationBehind(project, name) : undefined;
  if (/^(?:Date|random|process)$/.test(name.text)) return true;
  if (!variable || !ts.isVariableDeclaration(variable) || isBuiltInNode(project, variable)) return false;
  const isImported = variable.getSourceFile() !== name.getSourceFile();
  return isAmbient(variable) || (isImported && !isPrimitive(typeAt(project, name)));
}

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
  return file.statements.flatMap((statement) => {
    const required = ts.isImportEqualsDeclaration(statement) ? statement.moduleReference : statement;
    const specifier = ts.isExternalModuleReference(required)
      ? required.expression
      : (statement as Partial<ts.ExportDeclaration>).moduleSpecifier;
    if (!specifier || (statement as Partial<ts.ExportDeclaration>).isTypeOnly) return [];
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const bindings = clause ? findAll(clause, isImportBinding) : [];
    const uses = bindings
      .flatMap((binding) => referencesTo(project, binding))
      .filter((name) => !isInType(name) || (emitDecoratorMetadata && isInMetadata(project, name)));
    const isKept = !clause || (!ts.isTypeOnlyImportDeclaration(clause) && (verbatimModuleSyntax || uses.length > 0));
    return isKept ? { module: moduleBehind(project, specifier), statement, uses } : [];
  });
});

function isImportBinding(node: ts.Node): node is ts.NamedDeclaration {
  return ts.isImportClause(node) || ts.isImportSpecifier(node) || ts.isNamespaceImport(node);
}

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
