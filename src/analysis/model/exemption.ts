// The members that may return a value: those tagged `@west`, and those whose signature something else dictates.
import type { ts } from "../../typescript.js";
import { baseMembersOf } from "../compiler/heritage.js";
import { tagOf } from "../compiler/jsdoc.js";
import { isLibrary } from "../compiler/library.js";
import { declarationsOf, headOf, type Member, memberTagOf, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { isDecorated, isPublic } from "../compiler/modifiers.js";
import { cached, type Project } from "../compiler/project.js";
import { isField } from "../compiler/signature.js";
import { instanceTypeOf, ownersOfType, partsOf, resultTypesOf, typeAt } from "../compiler/types.js";

/** Whether the class or interface is tagged `@west` as a whole. */
export function isWestOwner(owner: Owner | undefined): boolean {
  return owner !== undefined && tagOf(headOf(owner), "west") !== undefined;
}

/** Whether `@west` is on the member, on a member that it overrides, or on the owner of either. */
export function isDeclaredWest(project: Project, member: Member): boolean {
  return [member, ...baseMembersOf(project, member)].some(
    (each) => memberTagOf(project, each, "west") !== undefined || isWestOwner(ownerOf(each)),
  );
}

/** Whether the signature is dictated: `toString`, an iterator's `next`, a decorated method or a library's interface. */
export const isProtocol = cached((project, member: Member): boolean => {
  const owner = ownerOf(member);
  if (!owner) return false;
  const name = nameOf(member);
  // A base class calls a decorated or protected method itself, and so fixes its signature.
  const isHook = (base: Member): boolean =>
    !isField(base) && (isDecorated(base) || (isPublic(member) && !isPublic(base)));
  return (
    name === "" ||
    project.settings.isProtocolName(name) ||
    (["next", "return", "throw"].includes(name) && isIterator(project, owner)) ||
    (!isField(member) && declarationsOf(project, member).some(isDecorated)) ||
    baseMembersOf(project, member).some((each) => isLibrary(project, each) || isHook(each))
  );
});

function isIterator(project: Project, owner: Owner): boolean {
  const next = instanceTypeOf(project, owner).getProperty("next")?.valueDeclaration;
  return next !== undefined && resultTypesOf(project, next).every((type) => type.getProperty("done"));
}

/** Whether the receiver's class or interface is tagged `@west` as a whole. */
export function isOfTypeTaggedWest(project: Project, receiver: ts.Node): boolean {
  return partsOf(project, typeAt(project, receiver)).flatMap(ownersOfType).some(isWestOwner);
}
