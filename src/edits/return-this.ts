// Changes what a method returns, and says when that may change what the program does.
import { overridesOf } from "../analysis/compiler/heritage.js";
import { isLibrary } from "../analysis/compiler/library.js";
import { declarationsOf, type Member, ownerOf } from "../analysis/compiler/member.js";
import { hasModifier, isPublic, isStatic } from "../analysis/compiler/modifiers.js";
import type { Project } from "../analysis/compiler/project.js";
import { returnsPromise } from "../analysis/compiler/promise.js";
import { resultsOf, returnedBy } from "../analysis/compiler/results.js";
import { annotationOf, hasBody, implementationOf, signatureOf } from "../analysis/compiler/signature.js";
import { calleesOf } from "../analysis/compiler/symbols.js";
import { unwrap } from "../analysis/compiler/syntax.js";
import { isThisType, resultTypesOf } from "../analysis/compiler/types.js";
import { findAll } from "../analysis/compiler/walk.js";
import type { Offence } from "../analysis/findings/declaration.js";
import { isChange } from "../analysis/model/change.js";
import { labelOfOwner } from "../analysis/model/label.js";
import { riskOfNewResult } from "../analysis/uses/callers.js";
import { reasonForExternalUse, reasonForUnseenUse, riskOfUnusedExport } from "../analysis/uses/outsiders.js";
import { usesOf } from "../analysis/uses/uses.js";
import { ts } from "../typescript.js";
import { type Edit, type Remedy, replace } from "./edit.js";
import { type ReturnKind, rewriteExits } from "./exits.js";

const USED = "Callers that use the result will need changing.";

/** The fix or suggestion for a report of `public-methods-return-this`. */
export function changeResult(
  project: Project,
  member: Member,
  offence: Offence,
  returnKind: ReturnKind,
): Remedy | undefined {
  const fn = implementationOf(project, member);
  const edits = fn && isRewritable(project, member, offence) && resultEdits(project, member, offence, returnKind);
  if (!edits || edits.length === 0) return undefined;
  const risk = riskOfResult(project, member, offence) ?? otherEditNeededBy(project, member, fn);
  return { member, edits, risk, needsAllUsers: offence === "commandThatAnswers" };
}

/** True for `add(job) { return this.jobs.push(job); }`. A method that returns anything else needs a new design. */
export function isRewritable(project: Project, member: Member, offence: Offence): boolean {
  const fn = implementationOf(project, member);
  if (isStatic(member) || offence === "query") return false;
  return offence !== "commandThatAnswers" || (!!fn && returnedBy(fn).every((each) => isChange(project, each)));
}

export function resultEdits(
  project: Project,
  member: Member,
  offence: Offence,
  returnKind: ReturnKind,
): Edit[] | undefined {
  return offence === "returnsOwnName" ? annotateThis(project, member) : rewriteExits(project, member, returnKind);
}

/** Why the edits may do harm that the compiler would not show. */
export function riskOfResult(project: Project, member: Member, offence: Offence): string | undefined {
  const owner = ownerOf(member);
  const changesValue = offence !== "returnsOwnName";
  return (
    (changesValue ? whyResultMayBeMeant(project, member, offence) : undefined) ??
    (owner && reasonForExternalUse(project, member)) ??
    (changesValue ? riskOfNewResult(project, member, offence === "commandThatAnswers") : undefined) ??
    (owner && (reasonForUnseenUse(project, member) ?? riskOfUnusedExport(project, owner)))
  );
}

/** Why the author may have meant the method to return what it does. */
function whyResultMayBeMeant(project: Project, member: Member, offence: Offence): string | undefined {
  const fn = implementationOf(project, member);
  // `add(job) { return this.jobs.push(job); }` returns a value by accident, unless an annotation says otherwise.
  const isLeak = offence === "commandThatAnswers";
  if (offence === "returnsReceiver" || (isLeak && declarationsOf(project, member).some(annotationOf))) return USED;
  if (!fn) return undefined;
  const results = returnedBy(fn).filter((each) => !/^(?:undefined|void 0|this)$/.test(each.getText()));
  // Making a method `async`, or awaiting what it returned, changes when things happen and what catches an error.
  const isSimplyAsync = hasModifier(fn, ts.SyntaxKind.AsyncKeyword) && results.length === 0;
  if (returnsPromise(project, member) && !isSimplyAsync) {
    return "Code that expects this very promise will need changing.";
  }
  if (!isLeak) return results.every((each) => ts.isCallExpression(unwrap(each))) ? undefined : USED;
  return usesOf(project, member).length > 0 ? undefined : "It has no callers yet, so the result may be meant.";
}

/** A rule edits one method at a time. The `fix` command makes the edits that need others. */
function otherEditNeededBy(project: Project, member: Member, fn: ts.FunctionLikeDeclaration): string | undefined {
  const returnsThis = (override: Member): boolean => resultTypesOf(project, override).every(isThisType);
  if (!overridesOf(project, member).every(returnsThis)) {
    return "Its overrides need the same change, which `npx eslint-plugin-east fix` makes.";
  }
  return wouldNeedSecondRun(project, fn) ? "The method whose result it returns has to change first." : undefined;
}

/**
 * In `save(): void { return this.store.flush(); }`, `flush` can be fixed only after `save` is. That takes a second run
 * of `--fix` if `flush` is in another file, or if the chain of such methods outlasts ESLint's ten passes.
 */
function wouldNeedSecondRun(project: Project, fn: ts.FunctionLikeDeclaration): boolean {
  const mayBeFixed = (callee: Member): boolean =>
    !isLibrary(project, callee) &&
    !!ownerOf(callee) &&
    hasBody(signatureOf(callee)) &&
    (annotationOf(callee)?.kind ?? ts.SyntaxKind.VoidKeyword) === ts.SyntaxKind.VoidKeyword;
  const delegatesOf = (each: ts.Node | undefined): Member[] =>
    (hasBody(each) ? resultsOf(each) : [])
      .filter(ts.isCallExpression)
      .flatMap((call) => calleesOf(project, call))
      .filter(mayBeFixed);
  const startsChain = (callee: Member): boolean => isPublic(callee) && delegatesOf(signatureOf(callee)).some(isPublic);
  return delegatesOf(fn).some((callee) => callee.getSourceFile() !== fn.getSourceFile() || startsChain(callee));
}

/** `add(): Cart` becomes `add(): this`. */
function annotateThis(project: Project, member: Member): Edit[] | undefined {
  const fn = implementationOf(project, member);
  if ((fn && ts.isFunctionExpression(fn)) || (ts.isPropertyDeclaration(member) && member.type)) return undefined;
  const namesOwnClass = (node: ts.Node): node is ts.TypeReferenceNode =>
    ts.isTypeReferenceNode(node) && node.typeName.getText() === labelOfOwner(ownerOf(member));
  const references = declarationsOf(project, member)
    .flatMap((each) => annotationOf(each) ?? [])
    .flatMap((annotation) => findAll(annotation, namesOwnClass, namesOwnClass));
  const isEditable = (reference: ts.Node): boolean =>
    reference.getSourceFile() === member.getSourceFile() && !/\/[/*]/.test(reference.getText());
  return references.every(isEditable) ? references.map((reference) => replace(reference, "this")) : undefined;
}
