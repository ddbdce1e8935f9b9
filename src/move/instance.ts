// The call of the new method must not fail where the statements did not. The receiver's type cannot promise that:
// parsed JSON has the type but no methods, and `table[key]` may be `undefined`.
import { type Access, accessOn, callOf, isAccess, lastNameOf } from "../analysis/compiler/access.js";
import { isLogical, testAround } from "../analysis/compiler/condition.js";
import { nameOf } from "../analysis/compiler/member.js";
import { hasModifier } from "../analysis/compiler/modifiers.js";
import type { Project } from "../analysis/compiler/project.js";
import { isMethod } from "../analysis/compiler/signature.js";
import { membersAt } from "../analysis/compiler/site.js";
import { declarationBehind, isReassigned, isSameReference, referencesTo } from "../analysis/compiler/symbols.js";
import {
  EQUALITY,
  hasOperator,
  isFallback,
  isFunctionValue,
  isNullish,
  isThisKeyword,
  siblingsOf,
  unwrap,
  wrapped,
} from "../analysis/compiler/syntax.js";
import { isAny, typeAt } from "../analysis/compiler/types.js";
import { throughConsts, valuesOf } from "../analysis/compiler/values.js";
import { findAll } from "../analysis/compiler/walk.js";
import { labelOfExpression } from "../analysis/model/label.js";
import { isReflectedOn } from "../analysis/uses/reflection.js";
import { isAssignedByName } from "../analysis/uses/uses.js";
import { ts } from "../typescript.js";
import { isOnReceiver } from "./actions.js";
import { decline, type Doubt } from "./decline.js";
import { isAlwaysReached, isConditional, mayExit, type Passage, statementAfter } from "./passage.js";

/** `uses` are the places in the passage that name the receiver. */
export function doubtsOnReceiver(project: Project, passage: Passage, uses: readonly ts.Expression[]): Doubt[] {
  const { receiver, nullChecks } = passage;
  const accesses = uses.flatMap((use) => accessOn(use) ?? []);
  const tested = uses.find((use) => accessOn(use)?.questionDotToken ?? isTestedForPresence(project, use));
  if (tested && !nullChecks) decline("nullish", tested.parent.getText());
  if (isMadeByNew(project, receiver)) return [];

  const label = `\`${labelOfExpression(receiver)}\``;
  const certain = [
    ...accesses.filter((use) => !isConditional(use, passage)),
    ...usesAround(project, receiver, passage),
  ];
  if (certain.length === 0 && !nullChecks) {
    return [{ reason: "untouched", detail: `Check that ${label} is never undefined there.` }];
  }
  // A method or an accessor is on the prototype, so code that already uses one needs a real instance.
  const needsClass = (use: Access): boolean =>
    membersAt(project, use).some((member) => ts.isAccessor(member) || (isMethod(member) && !!callOf(use)));
  const isInstance = certain.some(needsClass) || (accesses.some(needsClass) && !mayBeParsed(project, receiver));
  const detail = `Check that ${label} is always a real instance, and never parsed JSON or an object literal.`;
  return isInstance ? [] : [{ reason: "plainData", detail }];
}

/** `!cart`, `cart === null` or `cart ?? other`. */
function isTestedForPresence(project: Project, use: ts.Expression): boolean {
  const { parent } = wrapped(use);
  if (hasOperator(parent, ...EQUALITY)) return isNullish(parent.left) || isNullish(parent.right);
  const isOperand = isLogical(parent) || isFallback(parent) || ts.isPrefixUnaryExpression(parent);
  return isOperand || testAround(project, use) === use;
}

/** Whether the value is always the result of `new`. This follows locals, fields, and the parameters of one function. */
export function isMadeByNew(project: Project, value: ts.Expression, followsParameters = true): boolean {
  return valuesOf(project, value).every((each) => {
    const given = followsParameters ? argumentsGivenAs(project, each) : [];
    if (given.length > 0) return given.every((argument) => argument && isMadeByNew(project, argument, false));
    const source = isAccess(each) && isThisKeyword(each.expression) ? onlyValueOfField(project, each) : each;
    return !!source && ts.isNewExpression(source) && lastNameOf(source.expression) !== "Proxy";
  });
}

/** For a parameter of a function that is not exported, what each use of the function passes for it. */
function argumentsGivenAs(project: Project, name: ts.Node): (ts.Expression | undefined)[] {
  const parameter = declarationBehind(project, name);
  if (!parameter || !ts.isParameter(parameter) || isReassigned(project, parameter)) return [];
  const fn = parameter.parent;
  if (!ts.isFunctionDeclaration(fn) || hasModifier(fn, ts.SyntaxKind.ExportKeyword)) return [];
  return referencesTo(project, fn).map((use) => callOf(use)?.arguments[fn.parameters.indexOf(parameter)]);
}

/** The field's initializer, unless it may not have run yet, or `Object.assign(this, json)` or a write replaces it. */
function onlyValueOfField(project: Project, access: Access): ts.Expression | undefined {
  const [field] = membersAt(project, access);
  if (!field || !ts.isPropertyDeclaration(field) || ts.findAncestor(access, ts.isPropertyDeclaration)) return undefined;
  const isReplaced = isAssignedByName(project, nameOf(field)) || isReflectedOn(project, field, ["write"]);
  return isReplaced ? undefined : field.initializer;
}

/** A cast, an `any`, or a generic function such as `structuredClone` gave the value its type. */
function mayBeParsed(project: Project, value: ts.Expression): boolean {
  const source = throughConsts(project, value);
  if (ts.isAssertionExpression(source.parent) || isAny(typeAt(project, source))) return true;
  return ts.isCallExpression(source) && !!project.checker.getResolvedSignature(source)?.declaration?.typeParameters;
}

/** The accesses on the value that are sure to run before the statements, or straight after them. */
export function usesAround(project: Project, value: ts.Expression, passage: Passage): Access[] {
  const { first, last, branch, moved, actions } = passage;
  const declaration = declarationBehind(project, unwrap(value));
  if (declaration && isReassigned(project, declaration)) return [];
  // The next statement is sure to run only if these cannot leave, and act on nothing but the receiver.
  const goesOn = !branch && !moved.some(mayExit) && actions.every(isOnReceiver);
  const roots: ts.Node[] = [(goesOn && statementAfter(last)) || []].flat();
  for (let node: ts.Node = first; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isFunctionLike(node) && !isFunctionValue(node)) break;
    if (ts.isStatement(node)) roots.push(...siblingsOf(node).filter((each) => each.end <= node.pos));
    if (ts.isIfStatement(node) && node.expression.end <= first.pos) roots.push(node.expression);
  }
  const isOnValue = (use: Access): boolean => !use.questionDotToken && isSameReference(project, use.expression, value);
  return roots.flatMap((root) => findAll(root, isAccess).filter((use) => isOnValue(use) && isAlwaysReached(use, root)));
}
