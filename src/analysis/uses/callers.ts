import { ts, tsutils } from "../../typescript.js";
import { isStatementLevel } from "../compiler/condition.js";
import { overridesOf } from "../compiler/heritage.js";
import {
  annotationOf,
  hasBody,
  isPublic,
  type Member,
  ownerOf,
  signatureOf,
  takesThisType,
} from "../compiler/member.js";
import { membersNamed } from "../compiler/nodes.js";
import { isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { calleesOf, callsBuiltIn } from "../compiler/reference.js";
import { resultsOf, returnedBy } from "../compiler/results.js";
import { receiverOf, type Site } from "../compiler/site.js";
import {
  accessOn,
  callOf,
  callTaking,
  enclosingFunction,
  hasOperator,
  isFallback,
  lastNameOf,
} from "../compiler/syntax.js";
import {
  awaitedCasesOf,
  casesOf,
  instanceTypeOf,
  isNullishType,
  isPrimitive,
  isThisType,
  ownersOfType,
  resultTypesOf,
  typeAt,
} from "../compiler/types.js";
import { literalsWith } from "./mentions.js";
import { isAssignedByName } from "./uses.js";

/** A `void` callback type does not promise that the result goes unread, but these built-ins do. */
const IGNORES_RESULT = /^(?:forEach|setTimeout|setInterval|queueMicrotask|requestAnimationFrame|addEventListener)$/;

/**
 * Whether anything can see what the site gives, at run time or in a type: it is not just a call that is ignored.
 * With `awaited`, only what the result resolves to is meant.
 */
export function isResultSeen(project: Project, site: ts.Node, { awaited = false } = {}): boolean {
  const call = callOf(site);
  if (call?.expression !== site) return true;
  return !isIgnored(project, awaited && ts.isAwaitExpression(call.parent) ? call.parent : call);
}

function isIgnored(project: Project, node: ts.Node): boolean {
  const { parent } = node;
  const isBranch =
    (ts.isConditionalExpression(parent) && parent.condition !== node) ||
    ((isFallback(parent) || hasOperator(parent, ts.SyntaxKind.AmpersandAmpersandToken)) && parent.right === node);
  if (isBranch || ts.isParenthesizedExpression(parent)) return isIgnored(project, parent);
  const taker = ts.isArrowFunction(parent) && !parent.type && !parent.modifiers && callTaking(parent);
  if (!taker) return isStatementLevel(node);
  // The project's own `forEach` may pass for the built-in.
  const name = lastNameOf(taker.expression);
  const isOwn =
    literalsWith(project, name).length + membersNamed(project, name).length > 0 || isAssignedByName(project, name);
  return !isOwn && callsBuiltIn(project, taker, IGNORES_RESULT);
}

/** Whether a caller would infer the same types if the method were annotated `this`, not with its class's name. */
export function survivesNarrowing(project: Project, use: Site, member: Member): boolean {
  const owner = ownerOf(member);
  const call = callOf(use);
  if (!owner || !call) return false;
  const receiver = typeAt(project, receiverOf(use));
  const isExact = (type: ts.Type): boolean => !type.isTypeParameter() && ownersOfType(type).includes(owner);
  // `super` has the base's type, but gives the subclass's `this`.
  const isSuper = receiverOf(use).kind === ts.SyntaxKind.SuperKeyword;
  if (!isSuper && tsutils.unionConstituents(receiver).every((type) => isNullishType(type) || isExact(type))) {
    return true;
  }
  let chain: ts.Node = call;
  for (let next = nextCallOn(chain); next && takesSame(project, next); next = nextCallOn(chain)) chain = next;
  const isReturned = chain === call && ts.isReturnStatement(call.parent) && enclosingFunction(call)?.type !== undefined;
  return isReturned || isIgnored(project, chain);
}

/** Whether a call accepts its arguments on every subclass. */
function takesSame(project: Project, call: ts.CallExpression): boolean {
  const callees = calleesOf(project, call);
  return (
    callees.length > 0 &&
    callees.every((each) => overridesOf(project, each).length === 0 && !takesThisType(each)) &&
    call.arguments.every((each) => casesOf(project, typeAt(project, each)).every(isPrimitive))
  );
}

function nextCallOn(node: ts.Node): ts.CallExpression | undefined {
  const access = accessOn(node);
  return access && callOf(access);
}

/** Whether every override already gives `this`, as it must once its base does. */
export function overridesGiveThis(project: Project, member: Member): boolean {
  return overridesOf(project, member).every((override) => resultTypesOf(project, override).every(isThisType));
}

/** Whether the annotation names the class with its own type parameters, and all that is returned has the type `this`. */
export function isThisInAllButName(project: Project, member: Member, fn: ts.FunctionLikeDeclaration): boolean {
  const owner = ownerOf(member);
  return (
    !!owner &&
    resultTypesOf(project, member).every((type) => type === instanceTypeOf(project, owner)) &&
    returnedBy(fn).every((result) => awaitedCasesOf(project, typeAt(project, result)).every(isThisType))
  );
}

/**
 * A method whose result this one returns can be fixed only after this one is. That takes a second run if it is in
 * another file, or if the line of such methods outlasts ESLint's ten passes.
 */
export function wouldNeedSecondRun(project: Project, fn: ts.FunctionLikeDeclaration): boolean {
  const handedOnBy = (each: ts.Node | undefined): Member[] =>
    (hasBody(each) ? resultsOf(each) : [])
      .filter(ts.isCallExpression)
      .flatMap((call) => calleesOf(project, call))
      .filter((callee) => !isLibrary(project, callee) && mayBeFixed(callee));
  return handedOnBy(fn).some(
    (callee) =>
      callee.getSourceFile() !== fn.getSourceFile() ||
      (isPublic(callee) && handedOnBy(signatureOf(callee)).some(isPublic)),
  );
}

function mayBeFixed(callee: Member): boolean {
  const annotation = annotationOf(callee);
  return (
    !!ownerOf(callee) && hasBody(signatureOf(callee)) && (!annotation || annotation.kind === ts.SyntaxKind.VoidKeyword)
  );
}
