// The moved statements name classes, functions and types. This finds or adds imports for them in the class's file.
import { fileBehind } from "../analysis/compiler/importers.js";
import { isLibrary } from "../analysis/compiler/library.js";
import type { Owner } from "../analysis/compiler/member.js";
import { packageOf } from "../analysis/compiler/package.js";
import type { Project } from "../analysis/compiler/project.js";
import { bindingOf, referencesTo, throughImports } from "../analysis/compiler/symbols.js";
import { isJavaScript } from "../analysis/compiler/syntax.js";
import { WORD } from "../analysis/uses/words.js";
import { ts } from "../typescript.js";
import { decline, type Doubt } from "./decline.js";
import { typeParameterNamesOf } from "./host.js";
import { doubtsOnNewImport, type Module, moduleBehind, moduleOf } from "./loading.js";

export const ANY_MEANING = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;

/** An import that a file needs. */
export interface NewImport {
  readonly name: string;
  /** The exported name, or `default`, or `*`. */
  readonly exported: string;
  readonly file: ts.SourceFile | undefined;
  /** How the host's or the caller's file spells the module, if either imports it. */
  readonly specifier: string | undefined;
  readonly isValue: boolean;
}

/** A name as the caller has it. If it is imported, `symbol` is the import. */
export interface CallersName {
  readonly name: string;
  readonly symbol: ts.Symbol;
  readonly isValue: boolean;
}

/** Finds names for what the statements use in the file of a class or interface, and collects the imports that takes. */
export class Importer {
  readonly imports = new Map<string, NewImport>();
  /** Bindings that the file imports as types only, and now needs as values. */
  readonly typesNeededAsValues = new Set<ts.Node>();
  readonly doubts: Doubt[] = [];
  private readonly target: ts.SourceFile;
  private readonly caller: ts.SourceFile;

  constructor(
    private readonly project: Project,
    private readonly owner: Owner,
    private readonly receiver: ts.Expression,
  ) {
    this.target = owner.getSourceFile();
    this.caller = receiver.getSourceFile();
  }

  nameFor(use: CallersName): string {
    const typeParameter = typeParameterNamesOf(this.project, this.receiver, this.owner).get(use.symbol);
    return typeParameter ?? this.existingNameFor(use) ?? this.addImport(use);
  }

  private resolve(symbol: ts.Symbol): ts.Symbol {
    return this.project.checker.getExportSymbolOfSymbol(throughImports(this.project, symbol));
  }

  private lookUp(name: string, isValue: boolean): ts.Symbol | undefined {
    const meaning = isValue ? ts.SymbolFlags.Value | ts.SymbolFlags.Alias : ANY_MEANING;
    return this.project.checker.resolveName(name, this.owner.members[0] ?? this.owner, meaning, false);
  }

  /** A global `type User = import("./users").User` is another symbol for the same type. */
  private meansSame(found: ts.Symbol, wanted: ts.Symbol, isValue: boolean): boolean {
    if (found.declarations?.[0] === wanted.declarations?.[0]) return true;
    const { checker } = this.project;
    const areTypes = !isValue && !!(found.flags & ts.SymbolFlags.Type) && !!(wanted.flags & ts.SymbolFlags.Type);
    return areTypes && checker.getDeclaredTypeOfSymbol(found) === checker.getDeclaredTypeOfSymbol(wanted);
  }

  private existingNameFor({ name, symbol, isValue }: CallersName): string | undefined {
    const wanted = this.resolve(symbol);
    for (const candidate of [name, wanted.name]) {
      const found = this.lookUp(candidate, isValue);
      if (!found || !this.meansSame(this.resolve(found), wanted, isValue)) continue;
      // The compiler drops an import that has served only as a type, until now.
      const binding = isValue ? found.declarations?.[0] : undefined;
      const statement = ts.findAncestor(binding, ts.isImportDeclaration);
      if (statement) this.loadAt(statement.pos, moduleBehind(this.project, statement.moduleSpecifier));
      if (binding && ts.isTypeOnlyImportDeclaration(binding)) this.typesNeededAsValues.add(binding);
      return candidate;
    }
    return undefined;
  }

  private addImport({ name, symbol, isValue }: CallersName): string {
    const { project, target, caller } = this;
    // An import that hid a global would change what the file's own code means.
    const isTaken = !!this.lookUp(name, isValue) && target.text.match(WORD)?.includes(name);
    const isSamePackage = packageOf(project, target) === packageOf(project, caller);
    const canImport = ts.isExternalModule(target) && isSamePackage && (isValue || !isJavaScript(target));
    const source = canImport && !isTaken ? sourceOfImport(project, symbol, this.resolve(symbol)) : undefined;
    if (!source || source.file === target) decline("unimportable", name);

    const imports = importsIn(target);
    const own = source.file && imports.find((each) => fileBehind(project, each.moduleSpecifier) === source.file);
    // A package goes after the other packages, and anything else last.
    const isPackage = source.specifier?.startsWith(".") === false;
    const above = isPackage ? imports.findLast((each) => !specifierOf(each).startsWith(".")) : undefined;
    const position = own?.pos ?? above?.end ?? target.end;
    if (isValue) this.loadAt(position, moduleOf(project, source.file, source.specifier ?? ""));
    const specifier = own ? specifierOf(own) : source.specifier;
    if (!this.imports.get(name)?.isValue) this.imports.set(name, { ...source, name, isValue, specifier });
    return name;
  }

  private loadAt(position: number, module: Module): void {
    this.doubts.push(...doubtsOnNewImport(this.project, this.target, position, module, this.caller));
  }
}

export function specifierOf(statement: ts.ImportDeclaration): string {
  return (statement.moduleSpecifier as ts.StringLiteral).text;
}

type Source = Pick<NewImport, "exported" | "file" | "specifier">;

/** Where to import a name from. `symbol` is the caller's binding, and `wanted` is what that resolves to. */
function sourceOfImport(project: Project, symbol: ts.Symbol, wanted: ts.Symbol): Source | undefined {
  const { checker } = project;
  const binding = symbol.declarations?.[0];
  const statement = ts.findAncestor(binding, ts.isImportDeclaration);
  const specifier = statement && specifierOf(statement);
  const file = statement && fileBehind(project, statement.moduleSpecifier);
  // The file that declares it is less likely than a barrel to import the class back.
  const home = wanted.declarations?.[0]?.getSourceFile();
  const module = home && !isLibrary(project, home) && !home.isDeclarationFile && checker.getSymbolAtLocation(home);
  const own = module && checker.getExportsOfModule(module).find((each) => throughImports(project, each) === wanted);
  if (own && specifier?.startsWith(".") !== false) {
    return { exported: own.name, file: home, specifier: file === home ? specifier : undefined };
  }
  if (!binding || !statement || statement.attributes) return undefined;
  if (ts.isImportSpecifier(binding)) return { exported: (binding.propertyName ?? binding.name).text, file, specifier };
  return { exported: ts.isNamespaceImport(binding) ? "*" : "default", file, specifier };
}

/** The imports of a file that nothing but these names refers to. */
export function importsOnlyUsedBy(project: Project, names: readonly ts.Identifier[]): Set<ts.Node> {
  const bindings = names.flatMap((name) => bindingOf(project, name)?.declarations?.[0] ?? []);
  const isUnused = (binding: ts.Declaration): boolean =>
    !!ts.findAncestor(binding, ts.isImportDeclaration) &&
    referencesTo(project, binding).every((use) => names.includes(use));
  return new Set(bindings.filter(isUnused));
}

export const importsIn = (file: ts.SourceFile): ts.ImportDeclaration[] =>
  file.statements.filter(ts.isImportDeclaration);
