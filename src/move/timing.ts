import { isLogical } from "../analysis/compiler/condition.js";
import { overridesOf } from "../analysis/compiler/heritage.js";
import { isAmbient, isField, isNominal, isReadonly, type Member } from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import { declarationBehind, isConst, referencesTo, symbolBehind } from "../analysis/compiler/reference.js";
import { membersAt } from "../analysis/compiler/site.js";
import {
  enclosingFunction,
  isAccess,
  isFallback,
  isFunctionOrClass,
  isThisKeyword,
  isWritten,
  leaves,
  unwrap,
  wrapped,
} from "../analysis/compiler/syntax.js";
import { isInside } from "../analysis/compiler/walk.js";
import { isPlainGetter } from "../analysis/model/accessor.js";
import { hasEffect } from "../analysis/model/purity.js";
import { usesOf } from "../analysis/uses/uses.js";
import { ts, tsutils } from "../typescript.js";
import type { Captures } from "./captures.js";
import { decline } from "./decline.js";
import { findIn, isWithin, type Passage } from "./passage.js";

/**
 * The receiver and the arguments are evaluated once, before the first statement. That is as good as evaluating them
 * where they stood only if they cannot fail there, and cannot have changed on the way.
 */
export function checkTiming(project: Project, passage: Passage, { receivers, parameters }: Captures): void {
  const [first] = receivers;
  if (first && isConditional(first, passage) && !isSurelyThere(project, first)) decline("nullish");
  const isOnlyUse =
    receivers.length === 1 &&
    parameters.size === 0 &&
    first &&
    !isConditional(first, passage) &&
    !mayComeAfterEffect(project, first, passage);
  for (const reference of isOnlyUse ? [] : [receivers, ...parameters.values()].flat()) {
    const steadiness = steadinessOf(project, reference, passage);
    if (steadiness === "unknown" || (steadiness === "changeable" && mayComeAfterEffect(project, reference, passage))) {
      decline("evaluatedEarly");
    }
  }
}

/** Whether the statements can run without evaluating the node. */
function isConditional(node: ts.Node, passage: Passage): boolean {
  for (let child = node; isWithin(child.parent, passage) && child !== passage.first; child = child.parent) {
    const { parent } = child;
    if (ts.isStatement(child) || isFunctionOrClass(parent) || ts.isDoStatement(parent)) return true;
    if (ts.isConditionalExpression(parent) && parent.condition !== child) return true;
    if (ts.isOptionalChain(parent) && parent.expression !== child) return true;
    if ((isLogical(parent) || isFallback(parent)) && parent.right === child) return true;
  }
  return false;
}

/** Types can lie about `items[i]` or a variable that is set later, and the skipped test may be what guards that. */
function isSurelyThere(project: Project, receiver: ts.Expression): boolean {
  const isStrict = tsutils.isStrictCompilerOptionEnabled(project.program.getCompilerOptions(), "strictNullChecks");
  const isPlain =
    ts.isIdentifier(receiver) || (ts.isPropertyAccessExpression(receiver) && isThisKeyword(receiver.expression));
  const declaration =
    isStrict && isPlain && wrapped(receiver) === receiver
      ? symbolBehind(project, receiver)?.valueDeclaration
      : undefined;
  if (!declaration) return false;
  const { initializer } = declaration as Partial<ts.VariableDeclaration>;
  return (
    ts.isParameter(declaration) ||
    ts.isForOfStatement(declaration.parent.parent) ||
    (!!initializer && ts.isNewExpression(initializer))
  );
}

/** `unknown` may have an effect, or may not be there yet. */
function steadinessOf(
  project: Project,
  expression: ts.Expression,
  passage: Passage,
): "steady" | "changeable" | "unknown" {
  const node = unwrap(expression);
  if (isThisKeyword(node)) return "steady";
  if (isAccess(node)) {
    const members = membersAt(project, node).filter((member) => !ts.isSetAccessor(member));
    const key =
      ts.isElementAccessExpression(node) && !ts.isLiteralExpression(node.argumentExpression)
        ? [node.argumentExpression]
        : [];
    const parts = [node.expression, ...key].map((part) => steadinessOf(project, part, passage));
    if (
      parts.includes("unknown") ||
      !members.every(
        (member) => isField(member) || (isPlainGetter(project, member) && overridesOf(project, member).length === 0),
      )
    ) {
      return "unknown";
    }
    return parts.includes("changeable") ||
      members.length === 0 ||
      !members.every((member) => isSetOnce(project, member, passage))
      ? "changeable"
      : "steady";
  }
  const declaration = declarationBehind(project, node);
  if (!declaration || isAmbient(declaration)) return "unknown";
  if (declaration.getSourceFile() !== node.getSourceFile()) return isConst(declaration) ? "steady" : "changeable";
  if (declaration.end > passage.first.pos && !ts.isFunctionDeclaration(declaration)) return "unknown";
  if (isUnassignedAt(node, declaration)) return "unknown";
  const writes = referencesTo(project, declaration).filter((each) => isWritten(each));
  const isOutOfTurn = (write: ts.Node): boolean =>
    enclosingFunction(write) !== enclosingFunction(node) || enclosingFunction(write) !== enclosingFunction(declaration);
  return writes.some(isOutOfTurn) ? "changeable" : "steady";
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

/** An interface's `readonly` binds no class, and a constructor is still setting its fields. */
function isSetOnce(project: Project, member: Member, { first }: Passage): boolean {
  if (!isField(member) || ts.isPropertySignature(member) || ts.findAncestor(first, ts.isConstructorDeclaration)) {
    return false;
  }
  const isInConstructor = (use: ts.Node): boolean => enclosingFunction(use)?.kind === ts.SyntaxKind.Constructor;
  return (
    isReadonly(member) ||
    (isNominal(member) &&
      usesOf(project, member).every((use) => ts.isBindingElement(use) || !isWritten(use) || isInConstructor(use)))
  );
}

function mayComeAfterEffect(project: Project, reference: ts.Node, passage: Passage): boolean {
  const around = (test: (node: ts.Node) => boolean): ts.Node | undefined => {
    let outermost: ts.Node | undefined;
    for (let node = reference; isWithin(node, passage) && !ts.isSourceFile(node); node = node.parent) {
      if (test(node)) outermost = node;
    }
    return outermost;
  };
  if (around(isFunctionOrClass)) return true;
  const loop = around((node) => ts.isIterationStatement(node, false));
  const earlier = findIn(passage, (node): node is ts.Node => {
    // A write takes effect when its whole assignment has been evaluated.
    const end = ts.isExpression(node) && isWritten(node) ? node.parent.end : node.end;
    return end <= reference.pos ? !isInOtherBranch(node, reference) : !!loop && isInside(node, loop);
  });
  return earlier.some((node) => !ts.isThrowStatement(node) && hasEffect(project, node, passage.first));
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
