import { declarationsOf, isField, isNominal, type Member, ownerOf } from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import { isJavaScript } from "../analysis/compiler/syntax.js";
import { typeAt } from "../analysis/compiler/types.js";
import type { Modifier } from "../analysis/findings/self-query.js";
import { typeRiskOfHiding } from "../analysis/uses/hiding.js";
import { unknownUserOf } from "../analysis/uses/outsiders.js";
import { ts } from "../typescript.js";
import { type Edit, forCompiler, insert, type Remedy, replace } from "./edit.js";
import { addTag } from "./tags.js";

/** The fix or suggestion for a report of `allow-self-query`. */
export function hide(project: Project, member: Member, modifier: Modifier): Remedy {
  const owner = ownerOf(member);
  const risk =
    owner && (uncheckedRiskOfHiding(project, member) ?? forCompiler(typeRiskOfHiding(project, member, owner)));
  return { edits: hidingEdits(project, member, modifier), risk };
}

/** Why hiding the member may do harm that the compiler would not show. */
export function uncheckedRiskOfHiding(project: Project, member: Member): string | undefined {
  if (isJavaScript(member)) return "Unchecked JavaScript may still use it.";
  const owner = ownerOf(member);
  if (owner && isPageObjectField(project, member)) {
    return "Tests use a page object's locators as they come to need them.";
  }
  return owner && unknownUserOf(project, member, owner);
}

function isPageObjectField(project: Project, member: Member): boolean {
  const symbol = isField(member) ? typeAt(project, member).getNonNullableType().getSymbol() : undefined;
  const isPlaywrights = symbol?.declarations?.some((each) => each.getSourceFile().fileName.includes("playwright"));
  return /^(?:(?:Frame)?Locator|Page)$/.test(symbol?.name ?? "") && !!isPlaywrights;
}

/** Makes a member private or protected, with its overloads or its other accessor. */
export function hidingEdits(project: Project, member: Member, modifier: Modifier): Edit[] {
  const declarations = declarationsOf(project, member).filter((each) => !isNominal(each));
  if (!isJavaScript(member)) return declarations.map((each) => withModifier(each, modifier));
  return (ts.isBinaryExpression(member) ? [member.parent] : declarations).map((each) => addTag(each, modifier));
}

function withModifier(member: Member, modifier: string): Edit {
  const written = ts.canHaveModifiers(member)
    ? member.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.PublicKeyword)
    : undefined;
  return written ? replace(written, modifier) : insert(member.getStart(), `${modifier} `);
}
