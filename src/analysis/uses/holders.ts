// Finds the names whose types can hold a class, and so the files that a change to the class can break.
//
//   export class Cart {}                                       the class itself
//   export const load = () => new Cart();                      holds it, since the result is inferred
//   export function pay(cart: Cart): void {}                   holds it
//   export function run(): void { pay(load()); }               does not, since the body cannot change the type
import { ts } from "../../typescript.js";
import { isAfterDot } from "../compiler/access.js";
import { isGlobal, specifiersOf } from "../compiler/importers.js";
import { ownFilesOf } from "../compiler/library.js";
import { nameOf } from "../compiler/member.js";
import { hasModifier } from "../compiler/modifiers.js";
import { indexPerFile } from "../compiler/name-index.js";
import { cached, type Project } from "../compiler/project.js";
import { returnedBy } from "../compiler/results.js";
import { isJavaScript } from "../compiler/syntax.js";
import { findAll, isInside } from "../compiler/walk.js";
import { sitesNamed } from "./uses.js";

/** A name whose type can hold the class. A `local` is a top-level declaration of the file, or an import. */
export interface Holder {
  readonly file: ts.SourceFile;
  readonly name: string;
  readonly kind: "local" | "export" | "global";
}

/** The holders of the top-level declaration around `node`, nearest first. It is lazy, since a hub has thousands. */
export function* holdersOf(project: Project, node: ts.Node): Generator<Holder> {
  const holders = new Set(declaredBy(node).map((holder) => intern(project, holder)));
  for (const holder of holders) {
    yield holder;
    for (const next of holdersAfter(project, holder)) holders.add(next);
  }
}

/** The names that import the holder, or whose types mention it. Many classes reach the same ones, so they are cached. */
const holdersAfter = cached((project, { file, name, kind }: Holder): Holder[] => {
  const next =
    kind === "export"
      ? specifiersOf(project, file).flatMap((specifier) => importedBy(specifier, name))
      : (mentionsIn(file).get(name) ?? []).filter((each) => !isKeptPrivate(project, each)).flatMap(declaredBy);
  return next.map((holder) => intern(project, holder));
});

const internedHolders = cached(() => new Map<string, Holder>());

/** Returns one object for all holders that are equal. */
function intern(project: Project, holder: Holder): Holder {
  const [known, key] = [internedHolders(project), `${holder.kind} ${holder.name} ${holder.file.fileName}`];
  if (!known.has(key)) known.set(key, holder);
  return known.get(key) ?? holder;
}

/** Whether another file can get at the class, or at an instance of it. */
export const isExposed = cached((project, owner: ts.Node): boolean => {
  for (const { kind } of holdersOf(project, owner)) if (kind !== "local") return true;
  return false;
});

/** The files that can get at the class, its own first. A file may come more than once. */
export function* filesHolding(project: Project, owner: ts.Node): Generator<ts.SourceFile> {
  yield owner.getSourceFile();
  for (const { file, kind } of holdersOf(project, owner)) {
    if (kind === "global") return yield* ownFilesOf(project);
    if (kind === "local") yield file;
  }
  if (isExposed(project, owner)) yield* scriptsWithTypeImports(project);
}

export const holdingFilesOf = cached((project, owner: ts.Node) => [...new Set(filesHolding(project, owner))]);

/** JavaScript imports types in comments, which the syntax tree leaves out. */
const scriptsWithTypeImports = cached((project) =>
  ownFilesOf(project).filter((file) => isJavaScript(file) && /@import|[{<]\s*import\(/.test(file.text)),
);

/** The names that the top-level statement around a node declares and exports. Each of `export { a, b }` is apart. */
function declaredBy(inner: ts.Node): Holder[] {
  const node = ts.findAncestor(inner, (each) => ts.isExportSpecifier(each) || ts.isSourceFile(each.parent)) ?? inner;
  const file = node.getSourceFile();
  if (isGlobal(node)) return [{ file, name: "", kind: "global" }];
  if (ts.isExportSpecifier(node)) return [{ file, name: node.name.text, kind: "export" }];
  const declarations = ts.isVariableStatement(node)
    ? findAll(node, (each) => ts.isVariableDeclaration(each) || ts.isBindingElement(each), ts.isExpression)
    : [node as ts.Declaration];
  const names = declarations.map(nameOf);
  const isDefault = ts.isExportAssignment(node) || hasModifier(node, ts.SyntaxKind.DefaultKeyword);
  const exported = isDefault ? ["default"] : hasModifier(node, ts.SyntaxKind.ExportKeyword) ? names : [];
  return [
    ...names.map((name) => ({ file, name, kind: "local" as const })),
    ...exported.map((name) => ({ file, name, kind: "export" as const })),
  ];
}

/** The names under which the import or re-export around `specifier` takes a module's export. */
function importedBy(specifier: ts.Node, exported: string): Holder[] {
  const { parent } = specifier;
  const file = specifier.getSourceFile();
  const namesIn = (list: ts.NamedImportBindings | ts.NamedExportBindings): string[] =>
    ts.isNamespaceImport(list) || ts.isNamespaceExport(list)
      ? [list.name.text]
      : list.elements.flatMap(({ name, propertyName = name }) => (propertyName.text === exported ? name.text : []));
  if (ts.isExportDeclaration(parent)) {
    const names = parent.exportClause ? namesIn(parent.exportClause) : [exported];
    return names.map((name) => ({ file, name, kind: "export" }));
  }
  // `import()` and `require()` take everything.
  if (!ts.isImportDeclaration(parent)) return declaredBy(specifier);
  const { name: defaultName, namedBindings } = parent.importClause ?? {};
  const names = namedBindings ? namesIn(namedBindings) : [];
  if (defaultName && exported === "default") names.push(defaultName.text);
  return names.map((name) => ({ file, name, kind: "local" }));
}

/** The names in a file that the types of its top-level declarations may depend on. */
const mentionsIn = indexPerFile(
  (file) =>
    file.statements
      .filter((statement) => !(statement as Partial<ts.ImportDeclaration>).moduleSpecifier)
      .flatMap((statement) => findAll(statement, ts.isIdentifier, isImplementationDetail))
      .filter((name) => !isAfterDot(name) && !isImplementationDetail(name)),
  ({ text }) => text,
);

/** Whether the name is in a private member that only bodies use. Tests get at such a member by `shop["cart"]`. */
function isKeptPrivate(project: Project, name: ts.Node): boolean {
  const member = ts.findAncestor(name, ts.isClassElement);
  if (!member?.name) return false;
  const isPrivate = ts.isPrivateIdentifier(member.name) || hasModifier(member, ts.SyntaxKind.PrivateKeyword);
  const leaks = (site: ts.Node): boolean =>
    isInside(site, member.parent) ? !ts.findAncestor(site, isImplementationDetail) : ts.isElementAccessExpression(site);
  return isPrivate && !sitesNamed(project, nameOf(member)).some(leaks);
}

/** Whether the node is code that no type in another file can depend on, such as the body of an annotated function. */
export function isImplementationDetail(node: ts.Node): boolean {
  const parent = node.parent as
    Partial<ts.FunctionDeclaration & Pick<ts.VariableDeclaration, "initializer">> | undefined;
  if (parent?.initializer === node) return !!parent.type;
  // JavaScript declares its fields by assigning them in any method.
  if (parent?.body !== node || !ts.isFunctionLike(node.parent) || isJavaScript(node)) return false;
  return !!parent.type || (!parent.asteriskToken && returnedBy(parent as ts.FunctionDeclaration).length === 0);
}
