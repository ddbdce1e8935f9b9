import { cached } from "../compiler/cache.js";
import { overriddenBy } from "../compiler/heritage.js";
import {
  declarationsOf,
  headOf,
  isDecorated,
  isField,
  isPublic,
  type Member,
  memberTagOf,
  nameOf,
  type Owner,
  ownerOf,
  tagOf,
} from "../compiler/member.js";
import { isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { instanceTypeOf, resultTypesOf } from "../compiler/types.js";

export function isWestOwner(owner: Owner | undefined): boolean {
  return owner !== undefined && tagOf(headOf(owner), "west") !== undefined;
}

export function isDeclaredWest(project: Project, member: Member): boolean {
  return [member, ...overriddenBy(project, member)].some(
    (each) => memberTagOf(project, each, "west") !== undefined || isWestOwner(ownerOf(each)),
  );
}

/** A member whose shape the platform, a library, a framework or a protected hook demands. */
export const isProtocol = cached((project, member: Member): boolean => {
  const owner = ownerOf(member);
  if (!owner) return false;
  const name = nameOf(member);
  const isHook = (base: Member): boolean =>
    !isField(base) && (isDecorated(base) || (isPublic(member) && !isPublic(base)));
  return (
    name === "" ||
    project.settings.isProtocolName(name) ||
    (["next", "return", "throw"].includes(name) && isIterator(project, owner)) ||
    (!isField(member) && declarationsOf(project, member).some(isDecorated)) ||
    overriddenBy(project, member).some((each) => isLibrary(project, each) || isHook(each))
  );
});

function isIterator(project: Project, owner: Owner): boolean {
  const next = instanceTypeOf(project, owner).getProperty("next")?.valueDeclaration;
  return next !== undefined && resultTypesOf(project, next).every((type) => type.getProperty("done"));
}
