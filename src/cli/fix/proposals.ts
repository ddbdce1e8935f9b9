// The edits of the `fix` command that are left to the compiler. A string in their place says why there are none.
import { overriddenBy, overridesOf } from "../../analysis/compiler/heritage.js";
import { declarationsOf, isPublic, type Member, nameOf, ownerOf, signatureOf } from "../../analysis/compiler/member.js";
import { membersNamed } from "../../analysis/compiler/nodes.js";
import { isLibrary } from "../../analysis/compiler/origin.js";
import type { Project } from "../../analysis/compiler/project.js";
import { instanceTypeOf, isThisType, resultTypesOf } from "../../analysis/compiler/types.js";
import { type Offence, offenceOf, type Returns } from "../../analysis/findings/declaration.js";
import type { Modifier } from "../../analysis/findings/self-query.js";
import { typeRiskOfHiding } from "../../analysis/uses/hiding.js";
import { literalsWith } from "../../analysis/uses/mentions.js";
import { mayBeHeldUnseen } from "../../analysis/uses/outsiders.js";
import { isUsedPlainly } from "../../analysis/uses/plain.js";
import { rewriteLiteral } from "../../edits/exits.js";
import { hidingEdits, uncheckedRiskOfHiding } from "../../edits/hide.js";
import { resultEdits, uncheckedRiskOfResult } from "../../edits/return-this.js";
import { ts } from "../../typescript.js";
import type { Proposal } from "./trial.js";

export function proposeHiding(project: Project, member: Member, modifier: Modifier): Proposal | string {
  const [owner, file] = [ownerOf(member), member.getSourceFile()];
  const isUnchecked =
    owner &&
    typeRiskOfHiding(project, member, owner) &&
    !isUsedPlainly(project, owner) &&
    mayBeHeldUnseen(project, file);
  return (
    uncheckedRiskOfHiding(project, member) ??
    (isUnchecked
      ? "A file that the compiler does not check may hold an instance."
      : [{ member, edits: hidingEdits(project, member, modifier) }])
  );
}

/** The methods that have to change with this one: those it overrides, those that override any of them, and doubles. */
export function changingWith(project: Project, member: Member, offence: Offence): Member[] {
  const members = new Set([member]);
  // To return less than its base does is a method's own business.
  for (const each of offence === "commandThatAnswers" ? [] : members) {
    for (const other of [...overriddenBy(project, each), ...overridesOf(project, each), ...doublesOf(project, each)]) {
      members.add(declarationsOf(project, other).find((first) => first.parent === other.parent) ?? other);
    }
  }
  const givesThis = (each: Member): boolean => !!ownerOf(each) && resultTypesOf(project, each).every(isThisType);
  return [...members].filter((each) => each === member || !givesThis(each));
}

/** The same method in a literal that is given as its owner, or in a class that fits it. */
function doublesOf(project: Project, member: Member): Member[] {
  const [{ checker }, owner, name] = [project, ownerOf(member), nameOf(member)];
  if (!owner) return [];
  const fits = (type: ts.Type): boolean => checker.isTypeAssignableTo(type, instanceTypeOf(project, owner));
  const isDouble = (literal: ts.ObjectLiteralExpression): boolean => {
    const expected = checker.getContextualType(literal)?.getNonNullableType().getProperty(name);
    return expected?.declarations?.includes(member) === true && !ts.isSatisfiesExpression(literal.parent);
  };
  const literals = literalsWith(project, name).filter(ts.isObjectLiteralExpression).filter(isDouble);
  const classes = ts.isClassLike(owner) ? [] : membersNamed(project, name).filter(ts.isClassElement).filter(isPublic);
  return [
    ...literals.flatMap(({ properties }) => properties.filter((each) => nameOf(each) === name && signatureOf(each))),
    ...classes.filter(({ parent }) => ts.isClassLike(parent) && fits(instanceTypeOf(project, parent))),
  ];
}

export function proposeResult(
  project: Project,
  members: readonly Member[],
  offence: Offence,
  returns: Returns,
): Proposal | string {
  const ending = returns === "void" ? "void" : "this";
  const proposal = [];
  for (const member of members) {
    if (isLibrary(project, member)) return "A library dictates its type.";
    const own = ownerOf(member) && member !== members[0] ? (offenceOf(project, member, returns) ?? offence) : offence;
    const risk = own === "query" ? "An override returns a value." : uncheckedRiskOfResult(project, member, own);
    if (risk) return risk;
    const edits = ownerOf(member) ? resultEdits(project, member, own, ending) : rewriteLiteral(project, member, ending);
    if (!edits) return "It, or a method that has to change with it, is not of a form that can be rewritten.";
    proposal.push({ member, edits });
  }
  return proposal;
}
