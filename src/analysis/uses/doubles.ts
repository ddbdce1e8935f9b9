// Finds test doubles: values that are used as a class without being instances of it.
import { ts } from "../../typescript.js";
import { accessOn } from "../compiler/access.js";
import { isInstanceOf, withBaseClasses } from "../compiler/heritage.js";
import { type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { literalsWith, membersNamed, nodesIn } from "../compiler/nodes.js";
import { placeOf, relativeNameOf } from "../compiler/package.js";
import { cached, type Project } from "../compiler/project.js";
import { symbolBehind } from "../compiler/symbols.js";
import { isJavaScript, unwrap, wrapped } from "../compiler/syntax.js";
import { instanceTypeOf, isAny, ownersOfType, partsOf, typeAt } from "../compiler/types.js";
import { findUnseen } from "./disk.js";
import { holdingFilesOf } from "./holders.js";

/** The object literals that supply the member, since they are given as its owner or as a `Partial<>` of it. */
export function literalsSupplying(project: Project, member: Member): ts.ObjectLiteralExpression[] {
  const name = nameOf(member);
  return literalsWith(project, name).filter((literal) => {
    const expected = project.checker.getContextualType(literal);
    const types = expected ? partsOf(project, expected) : [];
    return types.some((type) => type.getProperty(name)?.declarations?.includes(member));
  });
}

/**
 * The file's casts, each with the type before and after. `(cart as any).total` is left out, as it passes nothing on.
 */
const castsIn = cached((project, file: ts.SourceFile) =>
  nodesIn<ts.AssertionExpression>(file, ts.SyntaxKind.AsExpression, ts.SyntaxKind.TypeAssertionExpression)
    .filter((node) => !accessOn(node) && !ts.isConstTypeReference(node.type) && !ts.isAsExpression(node.parent))
    .map((node) => {
      const written = typeAt(project, node);
      // `new Till(fake as any)` is taken for whatever the parameter is.
      const isLoose = isAny(written) || written.flags & ts.TypeFlags.Never;
      const to = (isLoose && project.checker.getContextualType(wrapped(node) as ts.Expression)) || written;
      return { node, from: typeAt(project, unwrap(node)), to };
    }),
);

/** Whether the class is itself passed off as something else: `new FakeCache() as unknown as Cache`. */
export const isCastToOtherType = cached((project, owner: Owner): boolean =>
  holdingFilesOf(project, owner)
    .flatMap((file) => castsIn(project, file))
    .some(({ from, to }) => isInstanceOf(project, from, owner) && !isInstanceOf(project, to, owner)),
);

/**
 * The place of a double of the class that has one of these members, and that the compiler would not ask for a new one.
 * Another class with the same member names is no double, unless it is passed off as this one.
 */
export function uncheckedDoubleOf(project: Project, owner: Owner, members: readonly Member[]): string | undefined {
  const names = members.map(nameOf);
  const isTakenForOwner = (type: ts.Type): boolean =>
    partsOf(project, type)
      .flatMap(ownersOfType)
      .some((each) => withBaseClasses(project, each).includes(owner));
  // A base class or an interface of the owner is only being narrowed.
  const isFake = (type: ts.Type): boolean =>
    !isInstanceOf(project, type, owner) &&
    !ownersOfType(type).some((each) => !ts.isClassLike(each) || withBaseClasses(project, owner).includes(each)) &&
    names.some((name) => type.getProperty(name));
  const casts = holdingFilesOf(project, owner)
    .flatMap((file) => castsIn(project, file))
    .filter(({ from, to }) => isTakenForOwner(to) && isFake(from));
  // `new Match({ state: "open" })` takes a `Partial<Match>` as its options.
  const literals = members
    .flatMap((each) => literalsSupplying(project, each))
    .filter(({ parent }) => !ts.isNewExpression(parent));
  const doubles = [
    ...casts.map(({ node }) => node),
    ...literals,
    ...replacementsOf(project, owner),
    ...ducksOf(project, owner, names),
  ];
  return placeOf(project, doubles) ?? unseenDoubleOf(project, owner, names);
}

/** Nothing stops JavaScript from passing another class that has the same members. */
function ducksOf(project: Project, owner: Owner, names: readonly string[]): Owner[] {
  const others = isJavaScript(owner)
    ? membersNamed(project, names[0] ?? "").flatMap((each) => ownerOf(each) ?? [])
    : [];
  const hasAll = (other: Owner): boolean => names.every((name) => instanceTypeOf(project, other).getProperty(name));
  return others.filter((other) => !withBaseClasses(project, other).includes(owner) && hasAll(other));
}

/** `{ provide: Cart, useValue: fake }` for an injector, and `{ Cart: class {} }` for `vi.mock`. */
function replacementsOf(project: Project, owner: Owner): ts.Node[] {
  const valuesUnder = (key: string): ts.Expression[] =>
    literalsWith(project, key)
      .flatMap(({ properties }) => properties.filter(ts.isPropertyAssignment))
      .flatMap((property) => (nameOf(property) === key ? property.initializer : []));
  const isOwner = (value: ts.Expression): boolean => symbolBehind(project, value)?.valueDeclaration === owner;
  const isMock = (value: ts.Node): boolean => ts.isClassExpression(value) || /\.fn\(/.test(value.getText());
  return [...valuesUnder("provide").filter(isOwner), ...valuesUnder(nameOf(owner)).filter(isMock)];
}

/** A file outside the program that names the class, and has a literal with one of the members. */
function unseenDoubleOf(project: Project, owner: Owner, names: readonly string[]): string | undefined {
  const file = owner.getSourceFile();
  const [double] = names.flatMap((name) => {
    const key = `[{,]\\s*(?:get |async )?${name.replace(/\W/g, ".")}\\s*`;
    // `{ isFull: () => true }` and `{ isFull: vi.fn() }` are doubles whatever else the file says.
    const asFunction = new RegExp(`${key}(?:\\([^()]*\\)\\s*\\{|:\\s*(?:async|function|\\(|\\w+\\.\\w+\\())`);
    const hasDouble = (text: string): boolean =>
      asFunction.test(text) || (text.includes(nameOf(owner)) && new RegExp(`${key}:`).test(text));
    return findUnseen(project, file, { word: name, kind: "members", test: hasDouble }) ?? [];
  });
  return double && relativeNameOf(project, file, double.path);
}
