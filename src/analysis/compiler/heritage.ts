import { ts } from "../../typescript.js";
import { append, cached } from "./cache.js";
import {
  declarationsOf,
  headOf,
  implementsTagTypesOf,
  isOwner,
  isStatic,
  type Member,
  nameOf,
  type Owner,
  ownerOf,
} from "./member.js";
import { membersNamed, ownersIn } from "./nodes.js";
import { ownFilesOf } from "./origin.js";
import type { Project } from "./project.js";
import { referentOf } from "./reference.js";
import type { Site } from "./site.js";
import { isJavaScript } from "./syntax.js";
import { constraintOf, ownersOfType, partsOf, presentTypeOf, typeAt } from "./types.js";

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

/** A base class without its type arguments, which spares the checker its constructors. */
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
  const whole = presentTypeOf(project, constraintOf(project, type));
  const isInstance = (each: ts.Type): boolean =>
    partsOf(project, each).some((part) =>
      ownersOfType(part).some((own) => withBaseClasses(project, own).includes(owner)),
    );
  return whole.isUnion() ? whole.types.every(isInstance) : isInstance(whole);
}

/** The members of interfaces and base classes that this one implements or overrides. */
export const overriddenBy = cached((project, member: Member): Member[] => {
  const owner = ownerOf(member);
  if (!owner) return [];
  return ancestorsOf(project, owner).flatMap(({ type, extended }) => {
    const holder = isStatic(member) ? extended && staticSideOf(project, type) : type;
    return (holder && holder.getProperty(nameOf(member))?.declarations) || [];
  });
});

function staticSideOf({ checker }: Project, type: ts.Type): ts.Type | undefined {
  const symbol = type.getSymbol();
  return symbol && checker.getTypeOfSymbol(symbol);
}

export function mayInherit(owner: Owner | undefined): boolean {
  return !!owner && !ts.isTypeLiteralNode(owner) && (owner.heritageClauses !== undefined || isJavaScript(owner));
}

const overridesNamed = cached((project, name: string) => {
  const overrides = new Map<Member, Member[]>();
  for (const member of membersNamed(project, name).filter((each) => mayInherit(ownerOf(each)))) {
    for (const base of overriddenBy(project, member)) append(overrides, base, member);
  }
  return overrides;
});

/** The project's members that implement or override this one. */
export function overridesOf(project: Project, member: Member): readonly Member[] {
  return overridesNamed(project, nameOf(member)).get(member) ?? [];
}

const subclassesByBase = cached((project) => {
  const subclasses = new Map<Owner, Owner[]>();
  for (const owner of ownFilesOf(project).flatMap((file) => ownersIn(file))) {
    if (ts.isClassLike(owner) && owner.heritageClauses) {
      withBaseClasses(project, owner)
        .slice(1)
        .forEach((base) => append(subclasses, base, owner));
    }
  }
  return subclasses;
});

/** The class and its subclasses in the project. */
export function withSubclasses(project: Project, owner: Owner): Owner[] {
  return [owner, ...(subclassesByBase(project).get(owner) ?? [])];
}

/** The class around a use, if it is the owner or a subclass. */
export function subclassAround(project: Project, use: Site, owner: Owner): Owner | undefined {
  return ts.findAncestor(
    use,
    (node): node is ts.ClassLikeDeclaration => ts.isClassLike(node) && withBaseClasses(project, node).includes(owner),
  );
}
