// TypeScript's types are structural, so another type with a member of the same name may need it, or stand in for its
// class. This tells by names alone where that cannot be.
import { ts } from "../../typescript.js";
import { cached, cachedSyntax } from "../compiler/cache.js";
import { ancestorsOf, withBaseClasses, withSubclasses } from "../compiler/heritage.js";
import {
  annotationOf,
  isNominal,
  isOwner,
  isStatic,
  keepsOthersOut,
  type Member,
  nameOf,
  type Owner,
  ownerOf,
} from "../compiler/member.js";
import { libraryMembersNamed, membersNamed, nodesIn } from "../compiler/nodes.js";
import { isBuiltInNode, isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { isWritten } from "../compiler/syntax.js";
import { instanceTypeOf } from "../compiler/types.js";
import { exportsNamed, type Literal, literalsWith } from "./mentions.js";

/** Beyond this many namesakes, one is assumed to fit. It keeps the work linear in the number of classes. */
const MOST_COMPARED = 100;

/** All else in the project that has a member of this name, the class's own bases and subclasses aside. */
export function* othersWith(project: Project, owner: Owner, name: string): Generator<ts.Node> {
  for (const member of membersNamed(project, name)) {
    const other = ownerOf(member);
    const isRelated =
      other && (withBaseClasses(project, other).includes(owner) || withBaseClasses(project, owner).includes(other));
    if (other && (!isRelated || isStatic(member))) yield isStatic(member) ? member : other;
  }
  yield* literalsWith(project, name);
}

export function hasNamesake(project: Project, owner: Owner, name: string): boolean {
  return !othersWith(project, owner, name).next().done || exportsNamed(project, name).length > 0;
}

/** The interfaces and type literals of the project that declare the name. */
export const signaturesNamed = cached((project, name: string) =>
  membersNamed(project, name)
    .filter(ts.isTypeElement)
    .filter(({ parent }) => !ts.isClassLike(parent)),
);

export function isDeclaredByLibrary(project: Project, member: Member): boolean {
  return libraryMembersNamed(project, nameOf(member)).length > 0 || libraryKeysOf(project).has(nameOf(member));
}

const keysIn = cachedSyntax((file: ts.SourceFile): string[] =>
  nodesIn<ts.StringLiteral>(file, ts.SyntaxKind.StringLiteral).flatMap(({ parent, text }) =>
    ts.isLiteralTypeNode(parent) ? text : [],
  ),
);

/** The strings in libraries' types, of which a mapped type can make members. */
const libraryKeysOf = cached((project): Set<string> => {
  const files = project.program
    .getSourceFiles()
    .filter((file) => isLibrary(project, file) && !isBuiltInNode(project, file));
  return new Set(files.flatMap(keysIn));
});

const shapeOf = cached((project, owner: Owner) => {
  const properties = instanceTypeOf(project, owner).getProperties();
  return {
    names: new Set(properties.map(({ name }) => name)),
    required: properties.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name),
    isNominal: properties.some(({ declarations }) => declarations?.some(keepsOthersOut)),
  };
});

/** Whether a private member that the class itself declares keeps out all but its instances. A base's lets siblings in. */
export function isNominalClass(project: Project, owner: Owner): boolean {
  return instanceTypeOf(project, owner)
    .getProperties()
    .some(({ declarations }) => declarations?.some((each) => keepsOthersOut(each) && ownerOf(each) === owner));
}

/** Whether something else in the project may have all that the class requires. One name of its own alone says no. */
export const mayHaveStandIn = cached((project, owner: Owner): boolean => {
  return (
    !isNominalClass(project, owner) &&
    shapeOf(project, owner).required.every((name) => hasNamesake(project, owner, name))
  );
});

/** Whether the class, or a subclass, has at least this share of what the other type requires. */
function fits(project: Project, owner: Owner, other: Owner, share: number): boolean {
  return withSubclasses(project, owner).some((each) => {
    const { names } = shapeOf(project, each);
    const hasEnough = (wanted: readonly string[]): boolean =>
      wanted.filter((name) => names.has(name)).length >= wanted.length * share;
    // What it declares itself rules out nearly all, before the checker has to resolve what it inherits.
    return hasEnough(requiredIn(project, other)) && hasEnough(shapeOf(project, other).required);
  });
}

const requiredIn = cached((_, { members }: Owner): string[] =>
  [...members]
    .filter((each) => !isStatic(each) && !(each as ts.TypeElement).questionToken)
    .map(nameOf)
    .filter(Boolean),
);

/** Whether a type of the project's, or part of one as `Omit` leaves it, may be given an instance and ask for the member. */
export function mayFitOwnType(project: Project, member: Member, owner: Owner): boolean {
  const name = nameOf(member);
  const isInherited = (each: Owner): boolean =>
    ancestorsOf(project, each).some(({ type }) => {
      // A mapped type can make a member that nothing declares.
      const property = type.getProperty(name);
      const isOwn = (base: Member): boolean => withBaseClasses(project, ownerOf(base) ?? owner).includes(owner);
      return property && !(property.declarations?.length && property.declarations.every(isOwn));
    });
  if (withSubclasses(project, owner).some(isInherited)) return true;
  let count = 0;
  for (const other of othersWith(project, owner, name)) {
    if (++count > MOST_COMPARED) return true;
    if (!isOwner(other)) {
      if (ts.isObjectLiteralExpression(other) && isPatternOrPart(project, other, member)) return true;
    } else if (ts.isClassLike(other)) {
      const isSibling = withBaseClasses(project, other).some((base) => withBaseClasses(project, owner).includes(base));
      if ((isSibling || !shapeOf(project, other).isNominal) && fits(project, owner, other, 1)) return true;
    } else if (fits(project, owner, other, 0.5)) return true;
  }
  return false;
}

/** `({ size } = cart)`, or `{ size: 1 }` as a `Partial<Cart>`. */
function isPatternOrPart(project: Project, literal: Literal & ts.Expression, member: Member): boolean {
  const expected = project.checker.getContextualType(literal)?.getNonNullableType();
  const isPart = !!expected?.getProperty(nameOf(member))?.declarations?.includes(member);
  return isPart || isWritten(literal);
}

/** Whether a library's type may be given an instance and ask for the member. */
export function mayFitLibraryType(project: Project, member: Member, owner: Owner): boolean {
  return libraryMembersNamed(project, nameOf(member)).some((each) => mayTake(project, each, owner));
}

function mayTake(project: Project, declared: Member, owner: Owner): boolean {
  const other = ownerOf(declared);
  return !!other && !isStatic(declared) && !isNominal(declared) && fits(project, owner, other, 1);
}

/** Whether a library may expect a result by that name. The platform makes no partial types of its own. */
export function mayLibraryRead(project: Project, member: Member, owner: Owner | undefined): boolean {
  const mayRead = (each: Member): boolean =>
    !isVoid(each) &&
    !isNominal(each) &&
    (!owner || (!isBuiltInNode(project, each) && !ts.isClassLike(each.parent)) || mayTake(project, each, owner));
  return libraryKeysOf(project).has(nameOf(member)) || libraryMembersNamed(project, nameOf(member)).some(mayRead);
}

export function isVoid(member: Member): boolean {
  return annotationOf(member)?.kind === ts.SyntaxKind.VoidKeyword;
}
