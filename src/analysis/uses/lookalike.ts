// A lookalike is another type with the member, such that by names alone it or the class could be used as the other.
// Only a lookalike can need a member, or imitate it, and most members have none.
import type { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { withSubclasses, withBaseClasses } from "../compiler/heritage.js";
import { isNominal, isOwner, isStatic, type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { libraryMembersNamed, membersNamed } from "../compiler/nodes.js";
import type { Project } from "../compiler/project.js";
import { catalogueOf, fits, literalsWith, type Shape, type Shaped, shapeOf } from "./shape.js";

/** Which of the project's types count. */
export type Suspicion = (project: Project, type: Shaped) => boolean;

const EVERY_TYPE: Suspicion = () => true;

export function hasLookalike(project: Project, member: Member): boolean {
  return hasOwnLookalike(project, member, EVERY_TYPE) || hasLibraryLookalike(project, member);
}

export function hasOwnLookalike(project: Project, member: Member, suspicion: Suspicion): boolean {
  const family = familyShapesOf(project, member);
  const { all, structural } = declarersFor(project, suspicion)(project, nameOf(member));
  const { someFits, someTakes } = catalogueOf(project, family.some((each) => each.required) ? all : structural);
  const isStranger = strangerTo(project, member);
  return family.some((each) => someTakes(each, isStranger) || someFits(each, isStranger));
}

/** Whether a lookalike has all that the member's class requires. A literal with a spread may have anything. */
export function hasStandIn(project: Project, member: Member): boolean {
  const family = familyShapesOf(project, member).filter((each) => each.required);
  if (family.length === 0) return false;
  const { someFits } = catalogueOf(project, declarersFor(project, EVERY_TYPE)(project, nameOf(member)).all);
  const spread: Shape = { names: new Set(), required: [""] };
  return [spread, ...family].some((each) => someFits(each, strangerTo(project, member)));
}

function hasLibraryLookalike(project: Project, member: Member): boolean {
  const family = familyShapesOf(project, member);
  return libraryDeclarersOf(project, nameOf(member)).some((other) => {
    // What it declares itself rules out nearly all, before the checker has to resolve what it inherits.
    const isWanted = (each: ts.ClassElement | ts.TypeElement): boolean =>
      !isStatic(each) && nameOf(each) !== "" && !(each as ts.TypeElement).questionToken;
    const hasOwn = ({ names }: Shape): boolean =>
      other.members.every((each) => !isWanted(each) || names.has(nameOf(each)));
    return family.some((each) => hasOwn(each) && fits(each, shapeOf(project, other)));
  });
}

function familyShapesOf(project: Project, member: Member): Shape[] {
  const owner = ownerOf(member);
  return owner ? withSubclasses(project, owner).map((each) => shapeOf(project, each)) : [];
}

/** Tests that a type is neither a base nor a subclass of the member's class. */
function strangerTo(project: Project, member: Member): (type: Shaped) => boolean {
  const owner = ownerOf(member);
  const isKin = (a: Owner, b: Owner): boolean =>
    withBaseClasses(project, a).includes(b) || withBaseClasses(project, b).includes(a);
  return (type) => !(owner && isOwner(type) && isKin(type, owner));
}

function ownersOf(members: readonly Member[]): Owner[] {
  const shared = members.filter((member) => !isStatic(member) && !isNominal(member));
  return [...new Set(shared.flatMap((member) => ownerOf(member) ?? []))];
}

const declarersFor = cached((_, suspicion: Suspicion) =>
  cached((project, name: string): { all: Shaped[]; structural: Shaped[] } => {
    const declarers = [...ownersOf(membersNamed(project, name)), ...literalsWith(project, name)];
    const all = declarers.filter((each) => suspicion(project, each));
    return { all, structural: all.filter((each) => !isPlainlyNominal(project, each)) };
  }),
);

/** Its own members are enough to tell for most classes, which spares the checker. */
const isPlainlyNominal = cached(
  (_, type: Shaped): boolean => isOwner(type) && type.members.some((own) => isNominal(own) && !isStatic(own)),
);

const libraryDeclarersOf = cached((project, name: string): Owner[] => ownersOf(libraryMembersNamed(project, name)));
