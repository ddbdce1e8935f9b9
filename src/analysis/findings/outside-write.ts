import { ts, tsutils } from "../../typescript.js";
import { type Access, lastNameOf } from "../compiler/access.js";
import { realImplementationsOf } from "../compiler/heritage.js";
import { type Owner, ownerOf } from "../compiler/member.js";
import { membersNamed } from "../compiler/nodes.js";
import type { Project } from "../compiler/project.js";
import { membersAt } from "../compiler/site.js";
import { casesOf, ownersOfType, typeAt } from "../compiler/types.js";
import { isThis } from "../compiler/values.js";
import { isInside } from "../compiler/walk.js";
import { isDeclaredWest, isWestOwner } from "../model/exemption.js";
import { isFromLibrary } from "../model/message.js";
import { isOfEnclosingClass, isOwnClass, isOwnType, kindOfType, lookThrough } from "../model/receiver.js";

/**
 * The class whose field or setter this is, if the class is the project's and the write is from outside its hierarchy.
 * Values, options, records and libraries give `undefined`. With `orInterface`, an interface of such a class counts too.
 */
export function ownerWrittenBy(project: Project, write: Access, { orInterface = false } = {}): Owner | undefined {
  if (membersNamed(project, lastNameOf(write)).length === 0) return undefined;
  const receiver = write.expression;
  const type = typeAt(project, receiver);
  const owners = casesOf(project, type).map(
    (each) => tsutils.intersectionConstituents(each).flatMap((part) => ownersOfType(lookThrough(project, part)))[0],
  );
  const isClass = (owner: Owner): boolean => isOwnClass(project, owner) && !isWestOwner(owner);
  // An interface counts if a class of the project implements it, and the write is not inside such a class.
  const isContract = (owner: Owner): boolean => {
    const classes = realImplementationsOf(project, owner);
    const isInsideOne = classes.some((each) => isInside(write, each));
    return ts.isInterfaceDeclaration(owner) && isOwnType(project, owner) && classes.some(isClass) && !isInsideOne;
  };
  const members = membersAt(project, write);
  const isExempt =
    !owners.every((owner) => owner && (isClass(owner) || (orInterface && isContract(owner)))) ||
    kindOfType(project, type) === "value" ||
    members.length === 0 ||
    members.some((member) => isFromLibrary(project, member) || isDeclaredWest(project, member)) ||
    isThis(project, receiver) ||
    isOfEnclosingClass(project, receiver);
  if (isExempt) return undefined;
  return owners.length === 1 ? owners[0] : members[0] && ownerOf(members[0]);
}
