import { ts } from "../../typescript.js";
import { testAround } from "../compiler/condition.js";
import { overriddenBy, overridesOf, subclassAround, withSubclasses } from "../compiler/heritage.js";
import {
  declarationsOf,
  headOf,
  isAmbient,
  isField,
  isOwner,
  isPublic,
  isStatic,
  type Member,
  nameOf,
  overloadsOf,
  type Owner,
  ownerOf,
  tagOf,
} from "../compiler/member.js";
import { membersIn, namedFunctionsIn, ownersIn } from "../compiler/nodes.js";
import type { Project } from "../compiler/project.js";
import { isAccess, isWritten } from "../compiler/syntax.js";
import { membersOf } from "../compiler/types.js";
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
export function taggedOwnersIn(project: Project, file: ts.SourceFile): { owner: Owner; count: number }[] {
  const counts = new Map<Owner, number>();
  for (const { subject } of westTagsIn(project, file)) {
    const owner = isOwner(subject) ? undefined : ownerOf(subject);
    if (owner) counts.set(owner, (counts.get(owner) ?? 0) + 1);
  }
  return [...counts].map(([owner, count]) => ({ owner, count }));
}

export function hasReason({ tag }: WestTag): boolean {
  return /[\p{L}\p{N}]/u.test(ts.getTextOfJSDocComment(tag.comment) ?? "");
}

/** Whether every report would be the same without the tag. */
export function exemptsNothing(tolerant: Project, { subject }: WestTag, returns: Returns): boolean {
  // A tag that `strict` needs is not needless.
  const project = withTolerance(tolerant, false);
  if (isOwner(subject)) {
    if (kindOfOwner(project, subject) === "unknown" || isAnemic(project, subject)) return false;
    return !membersOf(project, subject).some((member) => mayNeedTag(project, member, returns));
  }
  const isCovered =
    isWestOwner(ownerOf(subject)) || overriddenBy(project, subject).some((base) => isDeclaredWest(project, base));
  return isCovered || !mayNeedTag(project, subject, returns);
}

function mayNeedTag(project: Project, member: Member, returns: Returns): boolean {
  return [...overloadsOf(declarationsOf(project, member)), ...overridesOf(project, member)].some((each) => {
    const role = untaggedRoleOf(project, each);
    const owner = ownerOf(each);
    // Whether `checkFunctions` is on cannot be seen from here.
    if (role === "unknown" || !owner || isStatic(each)) return role === "unknown" || role === "query";
    // A class with only fields is data, but its subclass may be an object.
    const kinds = withSubclasses(project, owner).map((each) => kindOfOwner(project, each));
    if (!kinds.includes("object")) return kinds.includes("unknown") || isWrittenBack(project, each);
    if (role === "command") return isPublic(each) && commandOffenceOf(project, each, returns) !== undefined;
    const canBeAsked = isPublic(each) || (!isField(each) && (nameOf(each).startsWith("_") || returns === "void"));
    return role === "query" && canBeAsked;
  });
}

/** A field of a class that has nothing else matters only to `no-write-back`. */
function isWrittenBack(project: Project, field: Member): boolean {
  return usesOf(project, field).some((use) => {
    const found = isAccess(use) && (isWritten(use) || !!testAround(project, use));
    const owner = ownerOf(field);
    return found && !!owner && isOwnClass(project, owner) && !subclassAround(project, use, owner);
  });
}
