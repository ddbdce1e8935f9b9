// How the class's file can name what the moved statements name.
import { fileBehind } from "../analysis/compiler/importers.js";
import { isLibrary } from "../analysis/compiler/origin.js";
import type { Project } from "../analysis/compiler/project.js";
import { bindingOf, throughImports } from "../analysis/compiler/reference.js";
import { isAfterDot, isJavaScript } from "../analysis/compiler/syntax.js";
import { contains, isInside } from "../analysis/compiler/walk.js";
import { packageOf } from "../analysis/uses/world.js";
import { ts } from "../typescript.js";
import { decline } from "./decline.js";
import { checkNewImport, isInType, moduleBehind, moduleOf } from "./loading.js";

export const ANY_MEANING = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;

/** An import that the host's file needs. */
export interface Need {
  readonly name: string;
  /** The exported name, or `default`, or `*`. */
  readonly exported: string;
  readonly file: ts.SourceFile | undefined;
  /** How the host's or the caller's file spells the module, if either imports it. */
  readonly specifier: string | undefined;
  readonly isValue: boolean;
}

export interface Use {
  readonly name: string;
  /** As the caller's scope has it, so an import is not yet resolved. */
  readonly symbol: ts.Symbol;
  readonly isValue: boolean;
}

export function useOf(project: Project, name: ts.Identifier): Use {
  return { name: name.text, symbol: bindingOf(project, name) ?? decline("unimportable"), isValue: !isInType(name) };
}

/** How the host names a thing: by a name it has, which may be imported as a type only, or by a new import. */
export interface Reach {
  readonly name: string;
  readonly typeOnly?: ts.Declaration | undefined;
  readonly need?: Need;
}

export function reachOf(
  project: Project,
  { name, symbol, isValue }: Use,
  host: ts.ClassLikeDeclaration,
  caller: ts.SourceFile,
): Reach {
  const { checker } = project;
  const resolve = (each: ts.Symbol): ts.Symbol => checker.getExportSymbolOfSymbol(throughImports(project, each));
  const target = host.getSourceFile();
  const wanted = resolve(symbol);
  const meaning = isValue
    ? ts.SymbolFlags.Value
    : wanted.flags & ts.SymbolFlags.Type
      ? ts.SymbolFlags.Type
      : ANY_MEANING;
  const lookUp = (text: string): ts.Symbol | undefined =>
    checker.resolveName(text, host.members[0] ?? host, meaning | ts.SymbolFlags.Alias, false);
  for (const known of new Set([name, wanted.name])) {
    const found = lookUp(known);
    if (!found || resolve(found).declarations?.[0] !== wanted.declarations?.[0]) continue;
    const binding = isValue ? found.declarations?.[0] : undefined;
    // An import that has served only as a type is dropped by the compiler, until now.
    const statement = ts.findAncestor(binding, ts.isImportDeclaration);
    if (statement) {
      checkNewImport(project, target, statement.pos, moduleBehind(project, statement.moduleSpecifier), caller);
    }
    return { name: known, typeOnly: binding && ts.isTypeOnlyImportDeclaration(binding) ? binding : undefined };
  }
  const visible = lookUp(name);
  if (wanted.flags & ts.SymbolFlags.TypeParameter) decline("generic");
  // An import that hid a global would change what the file's own code means.
  const isTaken = visible?.declarations?.some((each) => each.getSourceFile() === target) ?? false;
  if (isTaken || (visible && new RegExp(`\\b${name.replaceAll("$", "\\$")}\\b`).test(target.text))) {
    decline("unimportable");
  }
  const canImport =
    ts.isExternalModule(target) &&
    packageOf(project, target) === packageOf(project, caller) &&
    (isValue || !isJavaScript(target));
  const need = canImport ? { name, isValue, ...exportOf(project, symbol, wanted) } : undefined;
  if (!need || need.file === target) decline("unimportable");
  const specifiers = target.statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => moduleSpecifier)
    .filter(ts.isStringLiteral);
  const own = specifiers.find((each) => need.file && fileBehind(project, each) === need.file);
  const module = moduleOf(project, need.file, need.specifier ?? "");
  // A package goes after the other packages.
  const above =
    need.specifier?.startsWith(".") === false ? specifiers.findLast(({ text }) => !text.startsWith(".")) : undefined;
  if (isValue) checkNewImport(project, target, own?.parent.pos ?? above?.parent.end ?? target.end, module, caller);
  return { name, need: { ...need, specifier: own?.text ?? need.specifier } };
}

function exportOf(
  project: Project,
  symbol: ts.Symbol,
  wanted: ts.Symbol,
): Pick<Need, "exported" | "file" | "specifier"> {
  const binding = symbol.declarations?.[0];
  const statement = binding && ts.findAncestor(binding, ts.isImportDeclaration);
  const specifier =
    statement && ts.isStringLiteral(statement.moduleSpecifier) && !statement.attributes
      ? statement.moduleSpecifier
      : undefined;
  const home = wanted.declarations?.[0]?.getSourceFile();
  const module =
    home && !isLibrary(project, home) && !home.isDeclarationFile
      ? project.checker.getSymbolAtLocation(home)
      : undefined;
  const exported =
    module && project.checker.getExportsOfModule(module).find((each) => throughImports(project, each) === wanted);
  // The file that declares it is less likely to lead back to the host than a barrel is.
  if (exported && (!specifier || specifier.text.startsWith("."))) {
    return {
      exported: exported.name,
      file: home,
      specifier: specifier && fileBehind(project, specifier) === home ? specifier.text : undefined,
    };
  }
  if (!binding || !specifier) decline("unimportable");
  const imported = ts.isImportSpecifier(binding)
    ? (binding.propertyName ?? binding.name).text
    : ts.isNamespaceImport(binding)
      ? "*"
      : "default";
  return { exported: imported, file: fileBehind(project, specifier), specifier: specifier.text };
}

/** The caller's imports that only the moved statements name. */
export function importsOnlyUsedBy(project: Project, names: readonly ts.Identifier[]): Set<ts.Declaration> {
  const bindings = new Set(names.flatMap((name) => useOf(project, name).symbol.declarations?.[0] ?? []));
  const isUnused = (binding: ts.Declaration): boolean => {
    const file = binding.getSourceFile();
    const name = ts.getNameOfDeclaration(binding);
    const isOther = (node: ts.Node): boolean =>
      ts.isIdentifier(node) &&
      node.text === name?.getText() &&
      !isInside(node, binding) &&
      !names.includes(node) &&
      !isAfterDot(node);
    return (
      file === names[0]?.getSourceFile() &&
      !!ts.findAncestor(binding, ts.isImportDeclaration) &&
      !contains(file, isOther)
    );
  };
  return new Set([...bindings].filter(isUnused));
}
