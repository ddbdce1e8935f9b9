// Whether the call evaluates things when the statements did.
import { overridesOf } from "../analysis/compiler/heritage.js";
import { implementationOf, isAmbient, isDecorated, isField, type Member } from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import { declarationBehind, isConst, isVar, referencesTo } from "../analysis/compiler/reference.js";
import { resultsOf } from "../analysis/compiler/results.js";
import { membersAt } from "../analysis/compiler/site.js";
import {
  enclosingFunction,
  isAccess,
  isFunctionOrClass,
  isThisKeyword,
  isWritten,
  leaves,
  unwrap,
} from "../analysis/compiler/syntax.js";
import { isInside } from "../analysis/compiler/walk.js";
import { isPlainGetter } from "../analysis/model/accessor.js";
import { hasEffect, mayBeGetter } from "../analysis/model/purity.js";
import { ts } from "../typescript.js";
import { tellIn } from "./actions.js";
import type { Captures } from "./captures.js";
import { isConditional } from "./conditional.js";
import { decline } from "./decline.js";
import { isSetOnce } from "./instance.js";
import { isInType } from "./loading.js";
import { findIn, isAwait, isWithin, type Passage, siblingAfter } from "./passage.js";

/**
 * The receiver and the arguments are evaluated once, before the first statement. That is as good as evaluating them
 * where they stood only if they cannot have changed on the way.
 */
export function checkTiming(
  project: Project,
  passage: Passage,
  { receivers, parameters, lifted, names }: Captures,
): void {
  checkAwaits(project, passage);
  const named = [...parameters.values()].flat().filter((each) => !lifted.has(each));
  const [first] = receivers;
  const isOnlyUse =
    receivers.length === 1 &&
    first &&
    [...parameters.values()].flat().every((each) => lifted.has(each) && each.pos >= first.end) &&
    !isConditional(first, passage) &&
    ![...findIn(passage, isAccess), ...names.filter((name) => !isInType(name))].some((each) => each.end <= first.pos) &&
    !mayComeAfterEffect(project, first, passage);
  for (const reference of isOnlyUse ? [] : [...receivers, ...named]) {
    const steadiness = steadinessOf(project, reference, passage);
    if (steadiness === "unknown" || (steadiness === "changeable" && mayComeAfterEffect(project, reference, passage))) {
      decline("evaluatedEarly");
    }
  }
}

/** The caller awaits the method on every path, and other tasks run between its end and the next statement. */
function checkAwaits(project: Project, passage: Passage): void {
  if (!passage.isAsync) return;
  const awaits = findIn(passage, isAwait, isFunctionOrClass);
  const next = siblingAfter(passage.last);
  const actsOnAnswer =
    !tellIn(project, passage.last, passage.asked) && !!next && !!tellIn(project, next, passage.asked);
  // A command that is only forwarded gains too little to be worth the extra microtask.
  if (
    passage.isPart ||
    actsOnAnswer ||
    awaits.some((each) => isConditional(each, passage) || outermost(each, passage, isLoop))
  ) {
    decline("awaited");
  }
}

const isLoop = (node: ts.Node): boolean => ts.isIterationStatement(node, false);

/** The field that a read gives: its own, or that of a getter which only returns one. */
export function fieldsReadBy(project: Project, read: ts.Expression): readonly Member[] | undefined {
  const access = ts.isCallExpression(read) && read.arguments.length === 0 ? read.expression : read;
  if (!isAccess(access)) return undefined;
  const members = membersAt(project, access).filter((member) => !ts.isSetAccessor(member));
  if (members.some((member) => mayBeGetter(project, member))) return undefined;
  if (access === read && members.every(isField)) return members;
  const [getter, other] = members;
  const isPlain = getter && !other && isPlainGetter(project, getter) && (access === read) === ts.isAccessor(getter);
  const fn =
    isPlain && !isDecorated(getter) && overridesOf(project, getter).length === 0 && implementationOf(project, getter);
  const [result] = fn ? resultsOf(fn) : [];
  const fields = result && isAccess(result) ? membersAt(project, result) : [];
  return fields.length > 0 && fields.every(isField) ? fields : undefined;
}

/** `unknown` may have an effect, or may not be there yet. */
export function steadinessOf(
  project: Project,
  expression: ts.Expression,
  passage: Passage,
): "steady" | "changeable" | "unknown" {
  const node = unwrap(expression);
  if (isThisKeyword(node) || ts.isLiteralExpression(node)) return "steady";
  const access = ts.isCallExpression(node) ? node.expression : node;
  if (isAccess(access)) {
    const fields = fieldsReadBy(project, node);
    const key = ts.isElementAccessExpression(access) ? [access.argumentExpression] : [];
    const parts = [access.expression, ...key].map((part) => steadinessOf(project, part, passage));
    if (!fields || parts.includes("unknown")) return "unknown";
    // A callback may run after a field that is set only once has been set.
    const isSteady =
      fields.length > 0 &&
      !outermost(node, passage, isFunctionOrClass) &&
      fields.every((field) => isSetOnce(project, field, node));
    return isSteady && !parts.includes("changeable") ? "steady" : "changeable";
  }
  const declaration = declarationBehind(project, node);
  if (!declaration || isAmbient(declaration)) return "unknown";
  if (declaration.getSourceFile() !== node.getSourceFile()) return isConst(declaration) ? "steady" : "changeable";
  if (declaration.end > passage.first.pos && !ts.isFunctionDeclaration(declaration)) return "unknown";
  if (isUnassignedAt(node, declaration)) return "unknown";
  const writes = referencesTo(project, declaration).filter((each) => isWritten(each));
  const isOutOfTurn = (write: ts.Node): boolean =>
    enclosingFunction(write) !== enclosingFunction(node) || enclosingFunction(write) !== enclosingFunction(declaration);
  return writes.some(isOutOfTurn) || isVar(declaration) ? "changeable" : "steady";
}

/** `limit!` for a `let limit: number` that only some paths assign. */
function isUnassignedAt(reference: ts.Node, declaration: ts.Declaration): boolean {
  return (
    ts.isNonNullExpression(reference.parent) &&
    ts.isVariableDeclaration(declaration) &&
    !declaration.initializer &&
    !isConst(declaration)
  );
}

function outermost(start: ts.Node, passage: Passage, test: (node: ts.Node) => boolean): ts.Node | undefined {
  let found: ts.Node | undefined;
  for (let node = start; isWithin(node, passage) && !ts.isSourceFile(node); node = node.parent) {
    if (test(node)) found = node;
  }
  return found;
}

export function mayComeAfterEffect(project: Project, reference: ts.Node, passage: Passage): boolean {
  if (outermost(reference, passage, (node) => isFunctionOrClass(node) || ts.isBindingElement(node))) return true;
  const loop = outermost(reference, passage, isLoop);
  const isEarlier = (node: ts.Node): node is ts.Node => {
    // A write takes effect when its whole assignment has been evaluated, but `+=` runs a getter first.
    const isLate = ts.isExpression(node) && isWritten(node) && (!isAccess(node) || !!fieldsReadBy(project, node));
    const end = isLate ? node.parent.end : node.end;
    return (!!loop && isInside(node, loop)) || (end <= reference.pos && !isInOtherBranch(node, reference));
  };
  // Nothing comes after what is thrown, unless the statements catch it.
  const isLeft = (node: ts.Node): boolean =>
    ts.isThrowStatement(node) && !isInside(reference, node) && !outermost(node, passage, ts.isTryStatement);
  return findIn(passage, isEarlier, isLeft).some(
    (node) => !ts.isThrowStatement(node) && hasEffect(project, node, passage.first),
  );
}

function isInOtherBranch(earlier: ts.Node, later: ts.Node): boolean {
  const branch = ts.findAncestor(earlier, (node) => isInside(later, node.parent));
  const fork = branch?.parent;
  if (!branch || !fork) return false;
  if (ts.isCaseClause(branch)) return branch.statements.some(leaves);
  return (
    (ts.isIfStatement(fork) && fork.thenStatement === branch) ||
    (ts.isConditionalExpression(fork) && fork.whenTrue === branch)
  );
}
