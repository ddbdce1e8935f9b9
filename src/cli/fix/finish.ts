import { overriddenBy, overridesOf, subclassAround } from "../../analysis/compiler/heritage.js";
import { declarationsOf, isField, isPublic, type Member, nameOf, ownerOf } from "../../analysis/compiler/member.js";
import type { Project } from "../../analysis/compiler/project.js";
import { modifierFor } from "../../analysis/findings/self-query.js";
import { mayBeNeeded, mayBeUsedUnseen } from "../../analysis/uses/hiding.js";
import { isSpelled } from "../../analysis/uses/mentions.js";
import { isDeclaredByLibrary } from "../../analysis/uses/namesakes.js";
import { isUsedPlainly } from "../../analysis/uses/plain.js";
import { dispatchOn } from "../../analysis/uses/dispatch.js";
import { usesOf } from "../../analysis/uses/uses.js";
import { removeMember } from "../../edits/statements.js";
import { ts } from "../../typescript.js";
import type { Texts } from "../draft.js";
import { proposeHiding } from "./proposals.js";
import { draftOf, type Proposal, tryOut } from "./trial.js";

/**
 * Removes each picked method or accessor that nothing uses, and hides each member that only its class uses, as far as
 * the compiler accepts it. `pick` is given each project as it is with the edits so far.
 */
export function hideOrRemove(
  projects: readonly Project[],
  texts: Texts,
  pick: (project: Project) => readonly Member[],
): Texts {
  const proposals = projects.flatMap((project) => {
    const draft = draftOf(project, texts);
    return pick(draft).map((member) => proposalFor(draft, member));
  });
  const trial = tryOut(
    projects,
    texts,
    proposals.filter((each) => each !== undefined),
  );
  return trial.kept.length > 0 ? hideOrRemove(projects, trial.texts, pick) : texts;
}

function proposalFor(project: Project, member: Member): Proposal | undefined {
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
  const hidden = proposeHiding(project, member, modifier ?? "private");
  if (typeof hidden === "string") return undefined;
  if (modifier) return hidden;
  // An optional member of another type, or a computed name, would go on compiling without it.
  const mayBeMissed =
    mayBeNeeded(project, member, owner) ||
    isSpelled(project, nameOf(member)) ||
    dispatchOn(project, owner) !== undefined ||
    (isDeclaredByLibrary(project, member) && !isUsedPlainly(project, owner));
  if (uses.length > 0 || isField(member) || mayBeMissed) return undefined;
  return [{ member, edits: declarationsOf(project, member).map(removeMember) }];
}
