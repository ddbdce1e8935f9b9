// Changes a method's result together with all that has to change with it.
import { baseMembersOf, overridesOf } from "../../analysis/compiler/heritage.js";
import { isLibrary } from "../../analysis/compiler/library.js";
import { declarationsOf, type Member, nameOf, ownerOf } from "../../analysis/compiler/member.js";
import { isPublic } from "../../analysis/compiler/modifiers.js";
import { membersNamed } from "../../analysis/compiler/nodes.js";
import type { Project } from "../../analysis/compiler/project.js";
import { signatureOf } from "../../analysis/compiler/signature.js";
import { instanceTypeOf, isThisType, resultTypesOf } from "../../analysis/compiler/types.js";
import { type Offence, offenceOf, type Returns } from "../../analysis/findings/declaration.js";
import { literalsSupplying } from "../../analysis/uses/doubles.js";
import { append } from "../../collections.js";
import type { Edit, Remedy } from "../../edits/edit.js";
import { rewriteLiteral } from "../../edits/exits.js";
import { resultEdits, riskOfResult } from "../../edits/return-this.js";
import type { Proposal } from "../../trial/trial.js";
import { ts } from "../../typescript.js";

/** The edits of the `fix` command to one or more members. It proposes nothing if one of them has a risk. */
export type MemberEdits = Pick<Remedy, "member" | "edits" | "risk">;

export function proposalOf(parts: readonly MemberEdits[]): Proposal {
  const edits = new Map<ts.SourceFile, Edit[]>();
  for (const part of parts) part.edits.forEach((edit) => append(edits, part.member.getSourceFile(), edit));
  return { name: parts[0] ? nameOf(parts[0].member) : "", edits };
}

export function changeResults(project: Project, method: Member, offence: Offence, returns: Returns): MemberEdits[] {
  const returnKind = returns === "void" ? "void" : "this";
  // A method may return less than its base does, so a dropped result is its own business.
  const members = offence === "commandThatAnswers" ? [method] : familyOf(project, method);
  return members.map((member) => {
    if (isLibrary(project, member)) return { member, edits: [], risk: "A library dictates its type." };
    const own = ownerOf(member) && member !== method ? (offenceOf(project, member, returns) ?? offence) : offence;
    if (own === "query") return { member, edits: [], risk: "An override returns a value." };
    const edits = ownerOf(member)
      ? resultEdits(project, member, own, returnKind)
      : rewriteLiteral(project, member, returnKind);
    const obstacle = edits ? undefined : "It, or a method that has to change with it, cannot be rewritten.";
    return { member, edits: edits ?? [], risk: riskOfResult(project, member, own) ?? obstacle };
  });
}

/** The method, those that it overrides, those that override any of them, and their test doubles. */
function familyOf(project: Project, method: Member): Member[] {
  const members = new Set([method]);
  for (const each of members) {
    for (const other of [...baseMembersOf(project, each), ...overridesOf(project, each), ...doublesOf(project, each)]) {
      members.add(declarationsOf(project, other).find((first) => first.parent === other.parent) ?? other);
    }
  }
  const returnsThis = (each: Member): boolean => !!ownerOf(each) && resultTypesOf(project, each).every(isThisType);
  return [...members].filter((each) => each === method || !returnsThis(each));
}

/** The same method in a literal that is given as its owner, or in a class that fits its interface. */
function doublesOf(project: Project, member: Member): Member[] {
  const [{ checker }, owner, name] = [project, ownerOf(member), nameOf(member)];
  if (!owner) return [];
  const fits = (type: ts.Type): boolean => checker.isTypeAssignableTo(type, instanceTypeOf(project, owner));
  const literals = literalsSupplying(project, member).filter(({ parent }) => !ts.isSatisfiesExpression(parent));
  const classes = ts.isClassLike(owner) ? [] : membersNamed(project, name).filter(ts.isClassElement).filter(isPublic);
  return [
    ...literals.flatMap(({ properties }) => properties.filter((each) => nameOf(each) === name && signatureOf(each))),
    ...classes.filter(({ parent }) => ts.isClassLike(parent) && fits(instanceTypeOf(project, parent))),
  ];
}
