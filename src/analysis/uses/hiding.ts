// What stands between a member that only its own class uses and `private` or `protected`.
import { ts } from "../../typescript.js";
import { isInstanceOf, overridesOf, subclassAround, withSubclasses } from "../compiler/heritage.js";
import { declarationsOf, isField, type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { referencesOf } from "../compiler/references.js";
import { receiverOf, type Site } from "../compiler/site.js";
import { isAccess } from "../compiler/syntax.js";
import { typeAt } from "../compiler/types.js";
import { isInside } from "../compiler/walk.js";
import { isNamedAsKey, isSpelled, mayBeRenamed } from "./mentions.js";
import {
  hasNamesake,
  isDeclaredByLibrary,
  isNominalClass,
  mayFitLibraryType,
  mayFitOwnType,
  mayHaveStandIn,
  signaturesNamed,
} from "./namesakes.js";
import { isUsedPlainly, keepsItsType, riskOfDerivedTypes } from "./plain.js";
import { unseenUserOf } from "./reach.js";
import { copiedAround, hasGenericOverKeys, keyedAround } from "./reflection.js";
import { mayBeUsedUntyped, usesOf } from "./uses.js";

/** Whether code may use the member in a way that neither `usesOf` nor the compiler would show. */
export function mayBeUsedUnseen(project: Project, member: Member): boolean {
  if (mayBeUsedUntyped(project, member) || isNamedAsKey(project, member) || unseenUserOf(project, member)) return true;
  const [owner, file] = [ownerOf(member), member.getSourceFile()];
  if (owner && isUsedPlainly(project, owner)) return false;
  const members = [member, ...overridesOf(project, member)].flatMap((each) => declarationsOf(project, each));
  return [keyedAround, ...(isField(member) || ts.isPropertyDeclaration(member) ? [copiedAround] : [])].some((around) =>
    members.some((each) => around(project, file).has(each)),
  );
}

/** Whether another type may ask for the member, which only the compiler can rule out. */
export function mayBeNeeded(project: Project, member: Member, owner: Owner): boolean {
  if (keepsItsType(project, owner) && withSubclasses(project, owner).length === 1) return false;
  return (
    mayFitOwnType(project, member, owner) ||
    (!isUsedPlainly(project, owner) && mayFitLibraryType(project, member, owner))
  );
}

/** Why hiding the member is not known to compile. */
export function typeRiskOfHiding(project: Project, member: Member, owner: Owner): string | undefined {
  const classes = withSubclasses(project, owner);
  const isOnOwnKind = (use: Site): boolean => {
    const receiver = receiverOf(use);
    const within = isInside(use, owner) ? owner : subclassAround(project, use, owner);
    return (
      receiver.kind === ts.SyntaxKind.SuperKeyword ||
      (!!within && isInstanceOf(project, typeAt(project, receiver), within))
    );
  };
  const { declaration, composite } = project.program.getCompilerOptions();
  if ((declaration ?? composite) && classes.some(isAnonymous)) {
    return "An exported class without a name of its own cannot have it in a declaration file.";
  }
  if (!isUsedPlainly(project, owner) && !isUnknownElsewhere(project, member, owner)) {
    return riskOfDerivedTypes(project, owner);
  }
  // An override that stays public is another member to a union, and to a subclass that reads it from the base.
  const isOverridden = overridesOf(project, member).length > 0;
  const isOnUnion = (use: Site): boolean => typeAt(project, receiverOf(use)).getNonNullableType().isUnion();
  if (!usesOf(project, member).every((use) => isOnOwnKind(use) && !(isOverridden && isOnUnion(use)))) {
    return "It is also used on a value of another type, which may then be refused.";
  }
  if (isSpelled(project, nameOf(member))) return "A string or a type has its name, and may mean it.";
  if (signaturesNamed(project, nameOf(member)).length > 0 && !keepsItsType(project, owner)) {
    return "An interface with a member of this name may be given an instance.";
  }
  const isTwinOfBase = isOverridden && !keepsApart(project, member, owner);
  return isTwinOfBase || mayHaveStandIn(project, owner)
    ? "Any other type that stands in for this class will no longer fit it."
    : undefined;
}

/** Whether the class already shuts other types out, and nothing else has the name or can come by it. */
function isUnknownElsewhere(project: Project, member: Member, owner: Owner): boolean {
  return (
    isNominalClass(project, owner) &&
    !hasNamesake(project, member, owner) &&
    !hasGenericOverKeys(project) &&
    !isDeclaredByLibrary(project, member) &&
    !mayBeRenamed(project, nameOf(member))
  );
}

/** A subclass that only overrides the member can stand in for its base and the other way round, until it is hidden. */
function keepsApart(project: Project, member: Member, owner: Owner): boolean {
  const isNamed = (each: Owner | undefined): boolean =>
    !each ||
    !withSubclasses(project, owner).includes(each) ||
    (!isNominalClass(project, each) &&
      referencesOf(project, each).uses.some(({ parent }) => !ts.isNewExpression(parent) || !isAccess(parent.parent)));
  return !overridesOf(project, member).map(ownerOf).some(isNamed);
}

function isAnonymous(owner: Owner): boolean {
  return ts.isClassExpression(owner) || !(ts.isSourceFile(owner.parent) || ts.isModuleBlock(owner.parent));
}
