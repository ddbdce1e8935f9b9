import { overriddenBy, overridesOf, subclassAround } from "../../analysis/compiler/heritage.js";
import { declarationsOf, isField, isPublic, type Member, nameOf, ownerOf } from "../../analysis/compiler/member.js";
import type { Project } from "../../analysis/compiler/project.js";
import { modifierFor } from "../../analysis/findings/self-query.js";
import { mayBeNeeded, mayBeUsedUnseen } from "../../analysis/uses/hiding.js";
import { stringsWith } from "../../analysis/uses/strings.js";
import { usesOf } from "../../analysis/uses/uses.js";
import { hide } from "../../edits/hide.js";
import { removeMember } from "../../edits/statements.js";
import { projectWith, type Texts } from "../../trial/draft.js";
import { applyProposals, tryOut, withoutOverlaps } from "../../trial/trial.js";
import { ts } from "../../typescript.js";
import { type MemberEdits, proposalOf } from "./proposals.js";
import { mayReach, reflectionsOfKind } from "../../analysis/uses/reflection.js";

/**
 * Removes each picked method or accessor that nothing uses, and hides each member that only its class uses, as far as
 * the compiler accepts it. `pick` is given each project as it is with the edits so far.
 */
export function hideOrRemove(
  projects: readonly Project[],
  texts: Texts,
  pick: (project: Project) => readonly Member[],
): Texts {
  const edits = projects.flatMap((project) => {
    const draft = projectWith(project, texts);
    return pick(draft).flatMap((member) => editsFor(draft, member) ?? []);
  });
  const tried = withoutOverlaps(edits.map((each) => proposalOf([each])));
  const failures = tryOut(projects, tried, { texts });
  const passed = tried.filter((proposal) => !failures.has(proposal));
  return passed.length > 0 ? hideOrRemove(projects, applyProposals(texts, passed), pick) : texts;
}

function editsFor(project: Project, member: Member): MemberEdits | undefined {
  const owner = ownerOf(member);
  if (
    !owner ||
    !ts.isClassLike(owner) ||
    !isPublic(member) ||
    overriddenBy(project, member).length + overridesOf(project, member).length > 0
  ) {
    return undefined;
  }
  const uses = usesOf(project, member);
  if (!uses.every((use) => subclassAround(project, use, owner)) || mayBeUsedUnseen(project, member)) return undefined;
  const modifier = modifierFor(project, member, owner, uses);
  const hidden = hide(project, member, modifier ?? "private");
  if (hidden.risk) return undefined;
  if (modifier) return hidden;
  // An optional member of another type, or a computed name, would go on compiling without it.
  const mayBeMissed =
    mayBeNeeded(project, member, owner) ||
    stringsWith(project, nameOf(member)).length > 0 ||
    reflectionsOfKind(project, "call").some((each) => mayReach(project, each, member, owner));
  if (uses.length > 0 || isField(member) || mayBeMissed) return undefined;
  return { member, edits: declarationsOf(project, member).map(removeMember), risk: undefined };
}
