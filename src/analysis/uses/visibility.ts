import { ts } from "../../typescript.js";
import { withSubclasses, overridesOf } from "../compiler/heritage.js";
import { declarationsOf, isDecorated, type Member, memberTagOf, ownerOf } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { isMentionedUnseen } from "./disk.js";
import { isExposed } from "./exposure.js";
import { mayBeNeeded } from "./tie.js";
import { EVERY_SITE, isNamedLoosely } from "./uses.js";
import { isClosedWorld } from "./world.js";

/** Whether neither another package nor a framework can use the member. The cheap half of `isEveryUseVisible`. */
export function isOutOfReach(project: Project, member: Member): boolean {
  const owner = ownerOf(member);
  if (!owner || !ts.isClassLike(owner) || isDecorated(owner)) return false;
  if (declarationsOf(project, member).some((each) => ownerOf(each) !== owner || isDecorated(each))) return false;
  if (memberTagOf(project, member, "public")) return false;
  return isClosedWorld(project, member.getSourceFile()) || !isExposed(project, member);
}

/** Whether `usesOf` gives all that depends on the member. */
export function isEveryUseVisible(project: Project, member: Member, concern = EVERY_SITE): boolean {
  const owner = ownerOf(member);
  return (
    owner !== undefined &&
    isOutOfReach(project, member) &&
    ![...withSubclasses(project, owner), ...overridesOf(project, member)].some(isDecorated) &&
    !isNamedLoosely(project, member, concern) &&
    !isMentionedUnseen(project, member) &&
    [member, ...overridesOf(project, member)].every((each) => !mayBeNeeded(project, each))
  );
}
