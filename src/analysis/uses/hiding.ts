// Tells whether a member that only its own class names may still be needed from outside.
import { ts } from "../../typescript.js";
import { ancestorsOf, overridesOf, withSubclasses } from "../compiler/heritage.js";
import { declarationsOf, type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { literalsSupplying } from "./doubles.js";
import { reasonForUnseenUse } from "./outsiders.js";
import { isReflectedOn, type ReflectionKind } from "./reflection.js";
import { isNamedAsKey } from "./strings.js";
import { mayInterfaceNeed, mayLibraryNeed } from "./structural.js";
import { mayBeUsedUntyped } from "./uses.js";

/** Whether code may use the member in a way that neither `usesOf` nor the compiler would show. */
export function mayBeUsedUnseen(project: Project, member: Member): boolean {
  if (mayBeUsedUntyped(project, member) || isNamedAsKey(project, member) || reasonForUnseenUse(project, member)) {
    return true;
  }
  // A spread copies fields, but not methods or accessors.
  const kinds: ReflectionKind[] = ["call", "read", "reflect", ...(ts.isFunctionLike(member) ? [] : ["copy" as const])];
  return [member, ...overridesOf(project, member)]
    .flatMap((each) => declarationsOf(project, each))
    .some((each) => isReflectedOn(project, each, kinds));
}

/** Whether an interface or a library's type may require the member to be public, though no code reads it. */
export function mayBeRequiredByType(project: Project, member: Member, owner: Owner): boolean {
  // `class Sub extends Owner implements Sized` takes `size` from its base.
  const isImplemented = (each: Owner): boolean =>
    ancestorsOf(project, each).some(({ type, extended }) => !extended && type.getProperty(nameOf(member)));
  // `class Fake implements Owner` has to have it.
  const isCopied = (other: Member): boolean => !withSubclasses(project, owner).includes(ownerOf(other) ?? owner);
  return (
    withSubclasses(project, owner).some(isImplemented) ||
    overridesOf(project, member).some(isCopied) ||
    literalsSupplying(project, member).length > 0 ||
    mayInterfaceNeed(project, member, owner) ||
    mayLibraryNeed(project, member, owner)
  );
}
