// The host is the class that gets the new method.
import { implementationsOf, realImplementationsOf, withBaseClasses } from "../analysis/compiler/heritage.js";
import { isBuiltInNode, isLibrary } from "../analysis/compiler/library.js";
import { type Member, nameOf, type Owner } from "../analysis/compiler/member.js";
import { isAmbient, isOptional } from "../analysis/compiler/modifiers.js";
import { libraryMembersNamed, membersNamed } from "../analysis/compiler/nodes.js";
import type { Project } from "../analysis/compiler/project.js";
import { isMethod } from "../analysis/compiler/signature.js";
import { isJavaScript } from "../analysis/compiler/syntax.js";
import {
  casesOf,
  constraintOf,
  instanceTypeOf,
  ownersOfType,
  partsOf,
  typeArgumentsOf,
  typeAt,
} from "../analysis/compiler/types.js";
import { stringsWith } from "../analysis/uses/strings.js";
import { isAssignedByName } from "../analysis/uses/uses.js";
import { ts } from "../typescript.js";
import { decline } from "./decline.js";

export interface Host {
  readonly host: ts.ClassLikeDeclaration;
  /** The receiver's type, if that is an interface which only the host implements. It gets the method's signature. */
  readonly contract?: ts.InterfaceDeclaration;
}

/**
 * It declines unless the receiver's type leads to exactly one class, whose source is in the project. TypeScript
 * statements cannot go into a JavaScript class.
 */
export function hostOf(project: Project, receiver: ts.Expression): Host {
  const owners = commonOwnersOf(project, typeAt(project, receiver));
  const contract = owners.some(ts.isClassLike) ? undefined : owners.find(ts.isInterfaceDeclaration);
  const host =
    (contract ? onlyImplementationOf(project, contract) : owners.find(ts.isClassLike)) ?? decline("notClass");
  const isForeign = (owner: Owner): boolean => isAmbient(owner) || isLibrary(project, owner);
  if (isForeign(host) || (contract && isForeign(contract)) || (isJavaScript(host) && !isJavaScript(receiver))) {
    decline("noSource");
  }
  return { host, contract };
}

/** `Order` for `Order & Loaded`, and the nearest base class that they share for `ChatRoom | GameRoom`. */
function commonOwnersOf(project: Project, type: ts.Type): Owner[] {
  const [first = [], ...others] = casesOf(project, type).map((each) => partsOf(project, each).flatMap(ownersOfType));
  if (others.length === 0) return first;
  const classesOf = (owners: Owner[]): Owner[] =>
    owners.filter(ts.isClassLike).flatMap((owner) => withBaseClasses(project, owner));
  return classesOf(first).filter((base) => others.every((owners) => classesOf(owners).includes(base)));
}

/** Its subclasses do not count, since they inherit the method. Nor do test doubles, which the trial checks. */
function onlyImplementationOf(project: Project, contract: Owner): ts.ClassLikeDeclaration | undefined {
  const classes = realImplementationsOf(project, contract);
  const isTopmost = (owner: Owner): boolean =>
    !withBaseClasses(project, owner).some((base) => base !== owner && classes.some((each) => each === base));
  const [only, other] = classes.filter(isTopmost);
  return other ? undefined : only;
}

/** The host's names for the caller's type parameters, where the receiver passes them straight on, as `Box<T>` does. */
export function typeParameterNamesOf(project: Project, receiver: ts.Expression, host: Owner): Map<ts.Symbol, string> {
  const typeArguments = typeArgumentsOf(project, constraintOf(project, typeAt(project, receiver)));
  const parameters = ts.isTypeLiteralNode(host) ? [] : ts.getEffectiveTypeParameterDeclarations(host);
  const names = new Map<ts.Symbol, string>();
  parameters.forEach((parameter, index) => {
    const argument = typeArguments[index];
    if (argument?.isTypeParameter()) names.set(argument.symbol, nameOf(parameter));
  });
  return names;
}

/** Whether the host, or a class that extends or implements it, has a member of that name. Every object has `toString` and its like. */
export function hasMemberNamed(project: Project, host: Owner, name: string): boolean {
  const classes = [host, ...implementationsOf(project, host)];
  return name in {} || classes.some((each) => instanceTypeOf(project, each).getProperty(name));
}

/**
 * Whether a new method of this name could be called by accident, or overwritten. It goes by names alone, across the
 * project: `object.name = …`, `"name" in object`, an optional `name?()`, or a class expression that may be a mixin.
 */
export function isNameInUse(project: Project, host: Owner, name: string): boolean {
  const isInMixin = (member: Member): boolean => ts.isClassExpression(member.parent) && member.parent !== host;
  // Of a library's members, only an optional method counts as a hook, and none in `lib.*.d.ts` does.
  const isLibraryHook = (member: Member): boolean =>
    isOptional(member) && isMethod(member) && !isBuiltInNode(project, member);
  return (
    isAssignedByName(project, name) ||
    stringsWith(project, name).length > 0 ||
    membersNamed(project, name).some((member) => isOptional(member) || isInMixin(member)) ||
    libraryMembersNamed(project, name).some(isLibraryHook)
  );
}
