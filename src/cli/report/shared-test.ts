// Tells when two places take the same decision.
import { isLogical } from "../../analysis/compiler/condition.js";
import type { Project } from "../../analysis/compiler/project.js";
import { declarationBehind } from "../../analysis/compiler/reference.js";
import {
  enclosingFunction,
  EQUALITY,
  hasOperator,
  isAccess,
  isAfterDot,
  isAssignment,
  isFallback,
  isFunctionOrClass,
  isNullish,
  isThisKeyword,
  wrapped,
} from "../../analysis/compiler/syntax.js";
import { casesOf, typeAt } from "../../analysis/compiler/types.js";
import { contains, findAll, isInside } from "../../analysis/compiler/walk.js";
import type { Ask } from "../../analysis/findings/decision.js";
import { labelsOf } from "../../analysis/model/label.js";
import { applyEdits, replace } from "../../edits/edit.js";
import { ts } from "../../typescript.js";

/**
 * The test as it is for `===` and `!==` alike, and whatever the caller calls its variables. `undefined` if sharing it
 * would gain nothing: the object is not told anything, has named the test already, and could not be given the branch.
 */
export function sharedTestOf(project: Project, ask: Ask): string | undefined {
  const { answer, node, tell } = ask;
  let test = node;
  while (isPartOfComparison(test.parent)) test = test.parent;
  const isBare = wrapped(node) === test;
  const isBoolean = casesOf(project, typeAt(project, test)).every((type) => type.flags & ts.TypeFlags.BooleanLike);
  const isSwitch = ts.isSwitchStatement(test.parent);
  const isPresence = isBare
    ? !isBoolean && !isSwitch
    : hasOperator(test, ...EQUALITY) && [test.left, test.right].some(isNullish);
  if (isPresence && !tell) return undefined;

  const asked = isAccess(answer.site) && node === answer.node ? answer.site : node;
  const isLeftOut = (each: ts.Node): each is ts.Node =>
    each === asked || (!isInside(asked, each) && isCallers(project, each));
  const name = asked === answer.site ? answer.name : labelsOf(project, answer).member;
  const edits = findAll(test, isLeftOut, isLeftOut).map((each) => replace(each, each === asked ? name : "…"));
  const isSpelledOut = (!isBare || isSwitch) && edits.length === 1;
  if (!tell && !isSpelledOut && !standsAlone(test)) return undefined;
  const text = applyEdits(test.getSourceFile().text, edits, test.getStart(), test.end);
  return text
    .replace(/\s+/g, " ")
    .replace(/[!=]==?/, "===")
    .replaceAll("'", '"')
    .replace(/^await /, "");
}

function isPartOfComparison(node: ts.Node): boolean {
  if (ts.isBinaryExpression(node)) return !isLogical(node) && !isFallback(node) && !isAssignment(node);
  return isAccess(node) || ts.isCallExpression(node) || ts.isNonNullExpression(node) || ts.isAwaitExpression(node);
}

/** A local or a field of the caller. */
function isCallers(project: Project, node: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(node)) return isThisKeyword(node.expression) || isCallers(project, node.expression);
  const declaration = ts.isIdentifier(node) && !isAfterDot(node) && declarationBehind(project, node);
  return !!declaration && !!enclosingFunction(declaration);
}

/** Whether the test is all of an `if` that control does not jump out of, other than by throwing. */
function standsAlone(test: ts.Node): boolean {
  const { parent } = ts.isPrefixUnaryExpression(test.parent) ? test.parent : test;
  const jumps = (node: ts.Node): boolean => ts.isReturnStatement(node) || ts.isBreakOrContinueStatement(node);
  return ts.isIfStatement(parent) && !contains(parent, jumps, isFunctionOrClass);
}
