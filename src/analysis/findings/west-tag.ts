import { groupBy } from "../../collections.js";
import { ts } from "../../typescript.js";
import { type Access, isAccess } from "../compiler/access.js";
import { testAround } from "../compiler/condition.js";
import { baseMembersOf, overridesOf, ownerOrSubclassAround, withSubclasses } from "../compiler/heritage.js";
import { tagOf } from "../compiler/jsdoc.js";
import { declarationsOf, headOf, isOwner, type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { isAmbient, isPublic, isStatic } from "../compiler/modifiers.js";
import { membersIn, namedFunctionsIn, ownersIn } from "../compiler/nodes.js";
import type { Project } from "../compiler/project.js";
import { isField, overloadsOf } from "../compiler/signature.js";
import { isWritten } from "../compiler/syntax.js";
import { membersOf } from "../compiler/types.js";
import { isPlainSetter } from "../model/accessor.js";
import { isDeclaredWest, isWestOwner } from "../model/exemption.js";
import { isOwnClass, kindOfOwner } from "../model/receiver.js";
import { untaggedRoleOf } from "../model/role.js";
import { withTolerance } from "../model/tolerance.js";
import { usesOf } from "../uses/uses.js";
import { isAnemic } from "./anemic-class.js";
import { commandOffenceOf, type Returns } from "./declaration.js";

export interface WestTag {
  readonly tag: ts.JSDocTag;
  readonly subject: Member | Owner;
}

export interface TaggedOwner {
  readonly subject: Owner;
  /** How many of its members are tagged. */
  readonly count: number;
}

/** The file's `@west` tags, one for each tagged member, function, class or interface. */
export function westTagsIn(project: Project, file: ts.SourceFile): WestTag[] {
  if (!file.text.includes("@west")) return [];

  const seen = new Set<ts.Node>();
  return [...ownersIn(file), ...membersIn(file), ...namedFunctionsIn(file)].flatMap((subject) => {
    const head = isOwner(subject) ? headOf(subject) : subject;
    const tag = tagOf(head, "west");
    if (!tag || seen.has(head) || isAmbient(subject)) return [];
    for (const each of isOwner(subject) ? [head] : declarationsOf(project, subject)) seen.add(each);
    return { tag, subject };
  });
}

/** The file's classes and interfaces that have tagged members, and how many. */
export function taggedOwnersIn(project: Project, file: ts.SourceFile): TaggedOwner[] {
  const owners = westTagsIn(project, file).flatMap(({ subject }) => (isOwner(subject) ? [] : (ownerOf(subject) ?? [])));
  return groupBy(owners, (owner) => owner).map((group) => ({ subject: group[0], count: group.length }));
}

export function hasReason({ tag }: WestTag): boolean {
  return /[\p{L}\p{N}]/u.test(ts.getTextOfJSDocComment(tag.comment) ?? "");
}

/** Whether every report would be the same without the tag. */
export function exemptsNothing(tolerant: Project, { subject }: WestTag, returns: Returns): boolean {
  // A tag that `strict` would need stays, so it is judged with nothing tolerated.
  const project = withTolerance(tolerant, false);
  if (isOwner(subject)) {
    if (kindOfOwner(project, subject) === "unknown" || isAnemic(project, subject)) return false;
    return !membersOf(project, subject).some((member) => mayNeedTag(project, member, returns));
  }
  const isCovered =
    isWestOwner(ownerOf(subject)) || baseMembersOf(project, subject).some((base) => isDeclaredWest(project, base));
  return isCovered || !mayNeedTag(project, subject, returns);
}

/** Whether any rule could report the member, or an override of it, if it had no tag. */
function mayNeedTag(project: Project, member: Member, returns: Returns): boolean {
  return [...overloadsOf(declarationsOf(project, member)), ...overridesOf(project, member)].some((each) => {
    const role = untaggedRoleOf(project, each);
    const owner = ownerOf(each);
    // Whether `checkFunctions` is on cannot be seen from here.
    if (role === "unknown" || !owner || isStatic(each)) return role === "unknown" || role === "query";
    // A class with only fields is data, but its subclass may be an object.
    const kinds = withSubclasses(project, owner).map((each) => kindOfOwner(project, each));
    if (!kinds.includes("object")) return kinds.includes("unknown") || isWrittenOutside(project, each, owner);
    if (role === "command") {
      return isPublic(each) && (isPlainSetter(project, each) || commandOffenceOf(project, each, returns) !== undefined);
    }
    const canBeAsked = isPublic(each) || (!isField(each) && (nameOf(each).startsWith("_") || returns === "void"));
    return role === "query" && canBeAsked;
  });
}

/** In a class that has only fields, the tag matters to the rules on writes from outside. */
function isWrittenOutside(project: Project, field: Member, owner: Owner): boolean {
  const isWriteOrTest = (use: Access): boolean => isWritten(use) || !!testAround(project, use);
  const uses = isOwnClass(project, owner) ? usesOf(project, field).filter(isAccess) : [];
  return uses.some((use) => isWriteOrTest(use) && !ownerOrSubclassAround(project, use, owner));
}
