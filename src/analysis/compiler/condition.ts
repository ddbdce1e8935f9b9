// Tells whether an expression is tested as a condition, and whether its value is thrown away.
import { ts } from "../../typescript.js";
import { callTaking, lastNameOf } from "./access.js";
import { isEachBlock } from "./markup.js";
import type { Project } from "./project.js";
import { enclosingFunction, hasOperator, isJsx, wrapped } from "./syntax.js";
import { awaitedCasesOf, casesOf, declaredResultOf, isVoidLike } from "./types.js";
import { contains } from "./walk.js";

const { SyntaxKind } = ts;

const TAKES_PREDICATE = /^(?:filter|some|every|find(?!\p{Ll}).*)$/u;

/** The condition that `node` is part of: of an `if`, a loop, a `switch`, `? :` or `&&`, or of `filter` and its like. */
export function testAround(project: Project, node: ts.Node): ts.Expression | undefined {
  for (let child = node; !ts.isSourceFile(child); child = child.parent) {
    if (ts.isExpression(child) && isTest(project, child)) return child;
    if (ts.isFunctionLike(child.parent) || ts.isClassLike(child.parent) || ts.isStatement(child.parent)) break;
  }
  return undefined;
}

function isTest(project: Project, node: ts.Expression): boolean {
  const { parent } = node;
  switch (parent.kind) {
    case SyntaxKind.IfStatement:
    case SyntaxKind.WhileStatement:
    case SyntaxKind.DoStatement:
    case SyntaxKind.SwitchStatement:
    case SyntaxKind.CaseClause:
      return true;
    case SyntaxKind.ForStatement:
    case SyntaxKind.ConditionalExpression:
      return (parent as ts.ForStatement | ts.ConditionalExpression).condition === node;
    case SyntaxKind.ArrowFunction:
    case SyntaxKind.ReturnStatement:
      return isPredicate(enclosingFunction(node));
    default:
      return isLogical(parent) && parent.left === node && !isEachBlock(parent) && guards(project, parent);
  }
}

function isPredicate(fn: ts.Node | undefined): boolean {
  const call = fn && callTaking(fn);
  return !!call && TAKES_PREDICATE.test(lastNameOf(call.expression));
}

export function isLogical(node: ts.Node): node is ts.BinaryExpression {
  return hasOperator(node, SyntaxKind.AmpersandAmpersandToken, SyntaxKind.BarBarToken);
}

/** Whether `a && b` is there to run or render `b`, and not for its value. */
function guards(project: Project, logical: ts.BinaryExpression): boolean {
  let whole = wrapped(logical);
  while (isLogical(whole.parent) && whole.parent.right === whole) whole = wrapped(whole.parent);
  if (isLogical(whole.parent)) return false;
  return isDropped(project, whole) || contains(logical.right, isJsx);
}

/** Whether the language itself throws the value of `node` away. */
export function isStatementLevel(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isForStatement(parent)) return parent.condition !== node;
  if (hasOperator(parent, SyntaxKind.CommaToken)) return parent.left === node || isStatementLevel(wrapped(parent));
  return ts.isExpressionStatement(parent) || ts.isVoidExpression(parent);
}

/** Like `isStatementLevel`, and also true for the body of an arrow function whose type returns `void`. */
export function isDropped(project: Project, node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isArrowFunction(parent)) return isStatementLevel(node);
  if (parent.type) return awaitedCasesOf(project, declaredResultOf(project, parent)).every(isVoidLike);
  const expected = project.checker.getContextualType(parent);
  if (!expected) return false;
  const ignores = ts.TypeFlags.Void | ts.TypeFlags.Any | ts.TypeFlags.Unknown;
  return casesOf(project, expected)
    .flatMap((type) => type.getCallSignatures())
    .every((signature) => awaitedCasesOf(project, signature.getReturnType()).some((type) => type.flags & ignores));
}
