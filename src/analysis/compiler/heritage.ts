// Inheritance, in both directions: base types and overridden members, subclasses and overrides.
import { append } from "../../collections.js";
import { ts } from "../../typescript.js";
import type { Site } from "./access.js";
import { implementsTagTypesOf } from "./jsdoc.js";
import { ownFilesOf } from "./library.js";
import { declarationsOf, headOf, isOwner, type Member, nameOf, type Owner, ownerOf } from "./member.js";
import { isStatic } from "./modifiers.js";
import { membersNamed, ownersIn } from "./nodes.js";
import { isTestDouble } from "./package.js";
import { cached, type Project } from "./project.js";
import { type Implementation, implementationOf } from "./signature.js";
import { referentOf } from "./symbols.js";
import { isJavaScript } from "./syntax.js";
import { constraintOf, nonNullableTypeOf, ownersOfType, partsOf, typeAt } from "./types.js";

export interface Ancestor {
  readonly type: ts.Type;
  /** Reached by `extends` alone, with no `implements` on the way. */
  readonly extended: boolean;
}

const parentsOf = cached((project, owner: Owner): Ancestor[] => {
  if (ts.isTypeLiteralNode(owner)) return [];
  const merged = declarationsOf(project, owner).filter(isOwner);
  const written = merged.flatMap((each) => (ts.isTypeLiteralNode(each) ? [] : (each.heritageClauses ?? [])));
  const documented = isJavaScript(owner) ? implementsTagTypesOf(owner) : [];
  return [...written.flatMap((clause) => clause.types), ...documented].flatMap((node) => {
    const extended = ts.isHeritageClause(node.parent) && node.parent.token === ts.SyntaxKind.ExtendsKeyword;
    const type = (extended && ts.isClassLike(owner) && classNamedBy(project, node)) || typeAt(project, node);
    return partsOf(project, type).map((type) => ({ type, extended }));
  });
});

/** A base class without its type arguments. That is much cheaper than the type of the `extends` clause. */
function classNamedBy(project: Project, { expression }: ts.ExpressionWithTypeArguments): ts.Type | undefined {
  const symbol = ts.isIdentifier(expression) ? referentOf(project, expression) : undefined;
  return symbol && symbol.flags & ts.SymbolFlags.Class ? project.checker.getDeclaredTypeOfSymbol(symbol) : undefined;
}

/** Every type that the owner extends or implements, nearest first. */
export const ancestorsOf = cached((project, owner: Owner): Ancestor[] => {
  const ancestors = [...parentsOf(project, owner)];
  const seen = new Set([owner]);
  for (const { type, extended } of ancestors) {
    const [next] = ownersOfType(type);
    if (!next || seen.has(next)) continue;
    seen.add(next);
    for (const parent of parentsOf(project, next)) ancestors.push({ ...parent, extended: extended && parent.extended });
  }
  return ancestors;
});

/** The names of the owner, and of all that it extends or implements. */
export function namesOf(project: Project, owner: Owner): string[] {
  return [nameOf(headOf(owner)), ...ancestorsOf(project, owner).map(({ type }) => type.getSymbol()?.name ?? "")];
}

/** The owner and what it extends. */
export const withBaseClasses = cached((project, owner: Owner): Owner[] => [
  owner,
  ...ancestorsOf(project, owner).flatMap(({ type, extended }) => (extended ? ownersOfType(type) : [])),
]);

/** Whether every value of `type` is an instance of the class, or of a subclass. */
export function isInstanceOf(project: Project, type: ts.Type, owner: Owner): boolean {
  const whole = nonNullableTypeOf(project, constraintOf(project, type));
  const isInstance = (each: ts.Type): boolean =>
    partsOf(project, each).some((part) =>
      ownersOfType(part).some((own) => withBaseClasses(project, own).includes(owner)),
    );
  return whole.isUnion() ? whole.types.every(isInstance) : isInstance(whole);
}

/** The members of interfaces and base classes that this one implements or overrides. */
export const baseMembersOf = cached((project, member: Member): Member[] => {
  const owner = ownerOf(member);
  if (!owner) return [];
  return ancestorsOf(project, owner).flatMap(({ type, extended }) => {
    const side = isStatic(member) ? extended && staticSideOf(project, type) : type;
    return (side && side.getProperty(nameOf(member))?.declarations) || [];
  });
});

function staticSideOf({ checker }: Project, type: ts.Type): ts.Type | undefined {
  const symbol = type.getSymbol();
  return symbol && checker.getTypeOfSymbol(symbol);
}

/** By syntax alone. JavaScript may have an `@implements` tag in place of a clause. */
export function mayInherit(owner: Owner | undefined): boolean {
  return !!owner && !ts.isTypeLiteralNode(owner) && (owner.heritageClauses !== undefined || isJavaScript(owner));
}

const overridesNamed = cached((project, name: string) => {
  const overrides = new Map<Member, Member[]>();
  for (const member of membersNamed(project, name).filter((each) => mayInherit(ownerOf(each)))) {
    for (const base of baseMembersOf(project, member)) append(overrides, base, member);
  }
  return overrides;
});

/** The project's members that implement or override this one. */
export function overridesOf(project: Project, member: Member): readonly Member[] {
  return overridesNamed(project, nameOf(member)).get(member) ?? [];
}

/** The project's classes, by each class or interface that they extend or implement. */
const classesByAncestor = cached((project) => {
  const classes = new Map<Owner, ts.ClassLikeDeclaration[]>();
  for (const owner of ownFilesOf(project).flatMap(ownersIn).filter(ts.isClassLike)) {
    const ancestors = owner.heritageClauses
      ? ancestorsOf(project, owner).flatMap(({ type }) => ownersOfType(type))
      : [];
    for (const ancestor of new Set(ancestors)) append(classes, ancestor, owner);
  }
  return classes;
});

/** The project's classes that extend or implement the owner, at any depth. */
export function implementationsOf(project: Project, owner: Owner): readonly ts.ClassLikeDeclaration[] {
  return classesByAncestor(project).get(owner) ?? [];
}

/** The same without the doubles that tests make of it. */
export function realImplementationsOf(project: Project, owner: Owner): ts.ClassLikeDeclaration[] {
  return implementationsOf(project, owner).filter((each) => !isTestDouble(project, each, owner));
}

/** The functions that a call of the member may run: its own, and those of its overrides. */
export function bodiesOf(project: Project, member: Member): Implementation[] {
  return [member, ...overridesOf(project, member)].flatMap((each) => implementationOf(project, each) ?? []);
}

/** The class and its subclasses in the project. */
export const withSubclasses = cached((project, owner: Owner): Owner[] => [
  owner,
  ...implementationsOf(project, owner).filter((each) => withBaseClasses(project, each).includes(owner)),
]);

/** The class around a use, if that is the owner itself or one of its subclasses. */
export function ownerOrSubclassAround(project: Project, use: Site, owner: Owner): Owner | undefined {
  const isOwnerOrSubclass = (node: ts.Node): node is ts.ClassLikeDeclaration =>
    ts.isClassLike(node) && withBaseClasses(project, node).includes(owner);
  return ts.findAncestor(use, isOwnerOrSubclass);
}
