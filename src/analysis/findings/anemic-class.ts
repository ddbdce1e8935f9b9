import { ts } from "../../typescript.js";
import { isLibrary } from "../compiler/library.js";
import { type Member, nameOf, type Owner } from "../compiler/member.js";
import { isAmbient, isDecorated, isPublic, isStatic } from "../compiler/modifiers.js";
import type { Project } from "../compiler/project.js";
import { isField } from "../compiler/signature.js";
import { membersOf } from "../compiler/types.js";
import { isPlainGetter, isPlainSetter } from "../model/accessor.js";
import { isProtocol } from "../model/exemption.js";
import { kindOfOwner } from "../model/receiver.js";

/** Two or more fields, a setter, and no public behaviour but plain getters and setters. */
export function isAnemic(project: Project, owner: Owner): boolean {
  if (!ts.isClassLike(owner) || isDecorated(owner) || isAmbient(owner)) return false;
  const hasSetter = owner.members.some((each) => isPublic(each) && !isStatic(each) && isPlainSetter(project, each));
  if (!hasSetter || kindOfOwner(project, owner) !== "object") return false;
  const members = membersOf(project, owner);
  const behaviour = members.filter((member) => !isField(member) && isPublic(member));
  const isPlain = (member: Member): boolean =>
    isProtocol(project, member) || isPlainGetter(project, member) || isPlainSetter(project, member);
  const isManagedByFramework = members.some((member) => isDecorated(member) || isLibrary(project, member));
  return new Set(members.filter(isField).map(nameOf)).size >= 2 && !isManagedByFramework && behaviour.every(isPlain);
}
