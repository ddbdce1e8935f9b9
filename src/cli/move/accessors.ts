// After the moves, removes the accessors that nothing uses any more, and hides what only the class still uses.
import { baseMembersOf, overridesOf, ownerOrSubclassAround } from "../../analysis/compiler/heritage.js";
import { declarationsOf, type Member, nameOf, ownerOf } from "../../analysis/compiler/member.js";
import { isPublic } from "../../analysis/compiler/modifiers.js";
import { membersNamed } from "../../analysis/compiler/nodes.js";
import type { Project } from "../../analysis/compiler/project.js";
import { isField } from "../../analysis/compiler/signature.js";
import { isJavaScript } from "../../analysis/compiler/syntax.js";
import { modifierFor } from "../../analysis/findings/self-query.js";
import { isPlainSetter } from "../../analysis/model/accessor.js";
import { labelOfOwner } from "../../analysis/model/label.js";
import { roleOf } from "../../analysis/model/role.js";
import { mayBeRequiredByType, mayBeUsedUnseen } from "../../analysis/uses/hiding.js";
import { holdingFilesOf } from "../../analysis/uses/holders.js";
import { riskOfUnusedExport } from "../../analysis/uses/outsiders.js";
import { mayReach, reflectionsOfKind } from "../../analysis/uses/reflection.js";
import { stringsWith } from "../../analysis/uses/strings.js";
import { usesOf } from "../../analysis/uses/uses.js";
import { hide } from "../../edits/hide.js";
import { removeMember } from "../../edits/statements.js";
import type { Move } from "../../move/plan.js";
import type { Texts } from "../../trial/copy.js";
import { applyProposals, tryOut, withoutOverlaps } from "../../trial/trial.js";
import { ts } from "../../typescript.js";
import { editedProjects, obstacleToEditing, onlyFiles } from "../editing.js";
import { type MemberEdits, proposalOf } from "../fix/proposals.js";
import { optionsOf, projectsOf, type Workspace } from "../lint.js";

/** Repeats, since removing one member can leave another unused. */
export function tidyAccessors(workspace: Workspace, moves: readonly Move[], texts: Texts): Texts {
  const projects = projectsOf(workspace.files);
  const edited = editedProjects(texts);
  const names = new Set(moves.flatMap(({ used }) => used.map(qualifiedNameOf)));
  const isWanted = (member: Member): boolean =>
    names.has(qualifiedNameOf(member)) && !obstacleToEditing(member.getSourceFile(), workspace.editable);
  const members = projects.map(edited).flatMap((project) => {
    const namesakes = moves.flatMap(({ used }) => used.flatMap((each) => membersNamed(project, nameOf(each))));
    return [...new Set(namesakes)].filter(isWanted).map((member) => ({ project, member }));
  });
  const edits = members.flatMap(({ project, member }) => {
    // The class may be outside the paths that were linted.
    const linted =
      workspace.files.find(({ file }) => file.fileName === member.getSourceFile().fileName) ?? workspace.files[0];
    return editsFor(project, member, !!linted && !!optionsOf(linted, "allow-self-query")) ?? [];
  });
  const tried = withoutOverlaps(edits.map((each) => proposalOf([each])));
  const affected = members.flatMap(({ project, member }) => holdingFilesOf(project, member));
  const failures = tryOut(projects, tried, { texts, files: onlyFiles(projects, affected) });
  const passed = tried.filter((proposal) => !failures.has(proposal));
  return passed.length > 0 ? tidyAccessors(workspace, moves, applyProposals(texts, passed)) : texts;
}

function qualifiedNameOf(member: Member): string {
  return [member.getSourceFile().fileName, labelOfOwner(ownerOf(member)), nameOf(member)].join("\0");
}

/** Hides a getter or setter that only its class still uses, and removes one that nothing uses. */
function editsFor(project: Project, member: Member, mayHide: boolean): MemberEdits | undefined {
  const owner = ownerOf(member);
  const isAccessor = roleOf(project, member) === "query" || isPlainSetter(project, member);
  const isInherited = baseMembersOf(project, member).length + overridesOf(project, member).length > 0;
  if (!owner || !ts.isClassLike(owner) || !isPublic(member) || !isAccessor || isInherited) return undefined;
  const uses = usesOf(project, member);
  const isUsedOutside = uses.some((use) => !ownerOrSubclassAround(project, use, owner));
  if (isUsedOutside || mayBeUsedUnseen(project, member)) return undefined;
  const modifier = modifierFor(project, member, owner, uses);
  if (modifier) {
    const hidden = hide(project, member, modifier);
    return mayHide && !hidden.risk ? hidden : undefined;
  }
  // An optional member of another type, or a computed call, would go on compiling without it.
  const mayBeMissed =
    mayBeRequiredByType(project, member, owner) ||
    stringsWith(project, nameOf(member)).length > 0 ||
    reflectionsOfKind(project, "call").some((each) => mayReach(project, each, member, owner)) ||
    isJavaScript(member) ||
    riskOfUnusedExport(project, owner);
  if (uses.length > 0 || isField(member) || mayBeMissed) return undefined;
  return { member, edits: declarationsOf(project, member).map(removeMember), risk: undefined };
}
