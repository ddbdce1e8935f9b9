import { ts } from "../../typescript.js";
import {
  isAmbient,
  isDecorated,
  isField,
  isPublic,
  isStatic,
  type Member,
  nameOf,
  type Owner,
} from "../compiler/member.js";
import { isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { membersOf } from "../compiler/types.js";
import { isPlainGetter, isPlainSetter } from "../model/accessor.js";
import { isProtocol } from "../model/exemption.js";
import { kindOfOwner } from "../model/receiver.js";

/** Two or more fields, a setter, and no public behaviour but plain getters and setters. */
export function isAnemic(project: Project, owner: Owner): boolean {
  if (!ts.isClassLike(owner) || isDecorated(owner) || isAmbient(owner)) return false;
  if (!owner.members.some((member) => isPublic(member) && !isStatic(member) && isPlainSetter(project, member))) {
    return false;
  }
  if (kindOfOwner(project, owner) !== "object") return false;
  const members = membersOf(project, owner);
  const behaviour = members.filter((member) => !isField(member) && isPublic(member));
  const isPlain = (member: Member): boolean =>
    isProtocol(project, member) || isPlainGetter(project, member) || isPlainSetter(project, member);
  return (
    new Set(members.filter(isField).map(nameOf)).size >= 2 &&
    !members.some((member) => isDecorated(member) || isLibrary(project, member)) &&
    behaviour.every(isPlain)
  );
}
