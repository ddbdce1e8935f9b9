import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { withSubclasses, overridesOf } from "../compiler/heritage.js";
import { withAllImporters } from "../compiler/importers.js";
import { declarationsOf, isNominal, type Member, type Owner, ownerOf } from "../compiler/member.js";
import { callsIn } from "../compiler/nodes.js";
import { isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { membersOf } from "../compiler/types.js";
import { inferredAround } from "./inference.js";
import { isInvolved } from "./involvement.js";
import { hasLookalike, hasOwnLookalike, hasStandIn, type Suspicion } from "./lookalike.js";
import { copiedAround, keyedAround } from "./reflection.js";
import { survey } from "./survey.js";

/** A survey is as dear as type-checking, so it is made only where the files that can see a class have this few calls. */
const MOST_CALLS_SURVEYED = 200;

/** Whether another type may need the member, or reflection reach it. */
export function mayBeNeeded(project: Project, member: Member): boolean {
  const isNeeded = (): boolean => !canTrustSurvey(project, member) || isTied(project, member, "needed");
  return (hasLookalike(project, member) && isNeeded()) || isReflected(project, member);
}

const isOwnType: Suspicion = (project, type) => !isLibrary(project, type);
const isOwnInvolvedType: Suspicion = (project, type) => isOwnType(project, type) && isInvolved(project, type);

function canTrustSurvey(project: Project, member: Member): boolean {
  const owner = ownerOf(member);
  if (!owner || !isSurveyable(project, member.getSourceFile())) return false;
  const isFamilyInvolved = withSubclasses(project, owner).some((each) => isInvolved(project, each));
  return !hasOwnLookalike(project, member, isFamilyInvolved ? isOwnType : isOwnInvolvedType);
}

/** Whether another type with the member may be used as its class. */
export function mayBeImitated(project: Project, member: Member): boolean {
  if (!hasStandIn(project, member)) return false;
  return !isSurveyable(project, member.getSourceFile()) || isTied(project, member, "imitated");
}

/** The same for certain, whatever the survey costs. */
export function isImitated(project: Project, member: Member): boolean {
  return hasStandIn(project, member) && isTied(project, member, "imitated");
}

/** Whether a first private member would shut out something that is used as the class: `Object.freeze(cart)` too. */
export function mayNeedToStayStructural(project: Project, member: Member, owner: Owner): boolean {
  // A subclass that only overrides the member is still a twin of its base.
  if (membersOf(project, owner).some(isNominal) && overridesOf(project, member).length === 0) return false;
  return !isSurveyable(project, member.getSourceFile()) || isTied(project, member, "imitated");
}

function isTied(project: Project, member: Member, tie: "needed" | "imitated"): boolean {
  const tied = survey(project, member.getSourceFile())[tie];
  return declarationsOf(project, member).some((each) => tied.has(each));
}

const isSurveyable = cached((project, file: ts.SourceFile): boolean => {
  let calls = 0;
  for (const each of withAllImporters(project, file)) {
    calls += callsIn(each).length + 1;
    if (calls > MOST_CALLS_SURVEYED) return false;
  }
  return true;
});

/** Whether `keyof`, a spread, a computed key or their like reaches the member without naming it. */
function isReflected(project: Project, member: Member): boolean {
  const isOnPrototype = ts.isMethodDeclaration(member) || ts.isAccessor(member);
  return (isOnPrototype ? [keyedAround, inferredAround] : [keyedAround, copiedAround, inferredAround]).some(
    (reachedAround) => {
      const reached = reachedAround(project, member.getSourceFile());
      return declarationsOf(project, member).some((each) => reached.has(each));
    },
  );
}
