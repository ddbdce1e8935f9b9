// Finds where a class, type, function or variable is named in the whole program.
import { ts } from "../../typescript.js";
import { append, cached } from "./cache.js";
import { declaresGlobals } from "./importers.js";
import { nameOf } from "./member.js";
import { acrossFiles, indexOf } from "./name-index.js";
import type { Project } from "./project.js";
import { referentOf } from "./reference.js";
import { isAfterDot } from "./syntax.js";
import { findAll } from "./walk.js";

/** The name in a default import is filed under `default` too. */
const identifiersIn = indexOf(
  (file) => findAll(file, ts.isIdentifier).filter((each) => !isAfterDot(each)),
  ({ text, parent }) => (ts.isImportClause(parent) ? [text, "default"] : text),
);

const identifiersNamed = acrossFiles(identifiersIn);

const byDeclaration = cached((project, identifiers: readonly ts.Identifier[]) => {
  const groups = new Map<ts.Node, ts.Identifier[]>();
  for (const identifier of identifiers) {
    for (const each of referentOf(project, identifier)?.declarations ?? []) append(groups, each, identifier);
  }
  return groups;
});

function isImportOrExport(node: ts.Node): node is ts.NamedDeclaration {
  return ts.isImportOrExportSpecifier(node) || ts.isImportClause(node) || ts.isExportAssignment(node);
}

export interface References {
  /** Neither the declaration's own name, nor imports and exports. Nor `module.name`, which names the module first. */
  readonly uses: readonly ts.Identifier[];
  /** The names by which other files can have it. */
  readonly exportedAs: readonly string[];
}

export const referencesOf = cached((project: Project, declaration: ts.Declaration): References => {
  const [file, own] = [declaration.getSourceFile(), nameOf(declaration)];
  const flags = ts.getCombinedModifierFlags(declaration);
  const isTopLevel = !ts.findAncestor(declaration.parent, (node) => ts.isBlock(node) || ts.isFunctionLike(node));
  const isShared = flags & ts.ModifierFlags.Export || (isTopLevel && declaresGlobals(file));
  const names = new Set([...(isShared && own ? [own] : []), ...(flags & ts.ModifierFlags.Default ? ["default"] : [])]);
  const found = new Set<ts.Identifier>();
  const gather = (identifiers: readonly ts.Identifier[] = []): void => {
    for (const each of byDeclaration(project, identifiers).get(declaration) ?? []) {
      if (isImportOrExport(each.parent)) {
        names.add(ts.isExportAssignment(each.parent) ? "default" : nameOf(each.parent));
      } else if (!isDeclaredName(each) && !isNamespace(each)) found.add(each);
    }
  };
  gather(identifiersIn(file).get(own));
  for (const name of names) gather(identifiersNamed(project, name));
  return { uses: [...found], exportedAs: [...names] };
});

/** The `Menu` of the type `Menu.Options`. */
function isNamespace(name: ts.Identifier): boolean {
  const { parent } = name;
  return ts.isQualifiedName(parent) && ts.isTypeReferenceNode(parent.parent) && parent.left === name;
}

function isDeclaredName(name: ts.Identifier): boolean {
  return (name.parent as ts.NamedDeclaration).name === name && !ts.isShorthandPropertyAssignment(name.parent);
}
