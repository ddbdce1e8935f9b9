import { declarationsOf, type Member, type Owner, ownerOf } from "../analysis/compiler/member.js";
import { isNominal } from "../analysis/compiler/modifiers.js";
import type { Project } from "../analysis/compiler/project.js";
import { isField } from "../analysis/compiler/signature.js";
import { isJavaScript } from "../analysis/compiler/syntax.js";
import { membersOf, typeAt } from "../analysis/compiler/types.js";
import type { Modifier } from "../analysis/findings/self-query.js";
import { isExposed } from "../analysis/uses/holders.js";
import { isHeldUnseen, riskOfUnusedExport } from "../analysis/uses/outsiders.js";
import { ts } from "../typescript.js";
import { type Edit, insert, type Remedy, replace } from "./edit.js";
import { addTag } from "./tags.js";

/** Makes a member private or protected, with its overloads or its other accessor. */
export function hide(project: Project, member: Member, modifier: Modifier): Remedy {
  const owner = ownerOf(member);
  const declarations = declarationsOf(project, member).filter((each) => !isNominal(each));
  // JavaScript declares a field by a statement, `this.size = 0`, and has JSDoc tags in place of modifiers.
  const edits = isJavaScript(member)
    ? (ts.isBinaryExpression(member) ? [member.parent] : declarations).map((each) => addTag(each, modifier))
    : declarations.map((each) => withModifier(each, modifier));
  const risk = owner && riskOfHiding(project, member, owner);
  return { member, edits, risk, needsAllUsers: !owner || isExposed(project, owner) };
}

function riskOfHiding(project: Project, member: Member, owner: Owner): string | undefined {
  if (isJavaScript(member)) return "Unchecked JavaScript may still use it.";
  if (isPageObjectField(project, member)) return "Tests use a page object's locators as they come to need them.";
  // The first private member shuts out test doubles and copies, such as those of Vue's `reactive`.
  if (!membersOf(project, owner).some(isNominal) && isHeldUnseen(project, owner)) {
    return "A template or a file outside the program uses its class, and cannot be checked.";
  }
  return riskOfUnusedExport(project, owner);
}

function isPageObjectField(project: Project, member: Member): boolean {
  const symbol = isField(member) ? typeAt(project, member).getNonNullableType().getSymbol() : undefined;
  const isPlaywrights = symbol?.declarations?.some((each) => each.getSourceFile().fileName.includes("playwright"));
  return /^(?:(?:Frame)?Locator|Page)$/.test(symbol?.name ?? "") && !!isPlaywrights;
}

function withModifier(member: Member, modifier: string): Edit {
  const written = ts.canHaveModifiers(member)
    ? member.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.PublicKeyword)
    : undefined;
  return written ? replace(written, modifier) : insert(member.getStart(), `${modifier} `);
}
