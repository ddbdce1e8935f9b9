// Small questions about syntax. None of them needs the checker.
import { ts, tsutils } from "../../typescript.js";

const { SyntaxKind } = ts;

type Wrapper = ts.Expression & { readonly expression: ts.Expression };

const WRAPPERS = new Set([
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.NonNullExpression,
  SyntaxKind.AsExpression,
  SyntaxKind.SatisfiesExpression,
  SyntaxKind.TypeAssertionExpression,
  SyntaxKind.AwaitExpression,
]);

export const EQUALITY = [
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
] as const;

function isWrapper(node: ts.Node): node is Wrapper {
  return WRAPPERS.has(node.kind);
}

/** Looks inward through parentheses, `!`, casts and `await`. */
export function unwrap(expression: ts.Expression): ts.Expression {
  while (isWrapper(expression)) expression = expression.expression;
  return expression;
}

/** Looks outward through the same. */
export function wrapped(node: ts.Node): ts.Node {
  while (isWrapper(node.parent)) node = node.parent;
  return node;
}

export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> {
  return ts.isBinaryExpression(node) && tsutils.isAssignmentKind(node.operatorToken.kind);
}

/** Whether `node` is assigned to, incremented or deleted. */
export function isWritten(node: ts.Expression): boolean {
  return (tsutils.getAccessKind(node) & (tsutils.AccessKind.Write | tsutils.AccessKind.Delete)) !== 0;
}

export function hasOperator(node: ts.Node, ...operators: ts.BinaryOperator[]): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

/** `a ?? b` or `a || b`. */
export function isFallback(node: ts.Node): node is ts.BinaryExpression {
  return hasOperator(node, SyntaxKind.QuestionQuestionToken, SyntaxKind.BarBarToken);
}

export function isNullish(expression: ts.Expression): boolean {
  if (ts.isIdentifier(expression)) return expression.text === "undefined";
  return expression.kind === SyntaxKind.NullKeyword || ts.isVoidExpression(expression);
}

export function isThisKeyword(node: ts.Node): boolean {
  return node.kind === SyntaxKind.ThisKeyword || node.kind === SyntaxKind.SuperKeyword;
}

export function isFunctionValue(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

export function isFunctionOrClass(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isClassLike(node);
}

export function enclosingFunction(node: ts.Node): ts.SignatureDeclaration | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLike);
}

export function isJavaScript(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

/** The statements beside `statement`, itself included. */
export function siblingsOf(statement: ts.Statement): readonly ts.Statement[] {
  return tsutils.isBlockLike(statement.parent) ? statement.parent.statements : [statement];
}

/** The statements of a branch, with or without braces. */
export function statementsOf(branch: ts.Statement): readonly ts.Statement[] {
  return ts.isBlock(branch) ? branch.statements : [branch];
}

/** Whether a branch ends in `return`, `throw`, `break` or `continue`. */
export function leaves(branch: ts.Statement): boolean {
  const last = statementsOf(branch).at(-1);
  if (!last) return false;
  if (ts.isBlock(last)) return leaves(last);
  return ts.isReturnStatement(last) || ts.isThrowStatement(last) || ts.isBreakOrContinueStatement(last);
}

export function isJsx(node: ts.Node): boolean {
  return ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);
}

/** An order that does not depend on what was linted first. */
export function byPosition(a: ts.Node, b: ts.Node): number {
  const [one, other] = [a.getSourceFile().fileName, b.getSourceFile().fileName];
  return one === other ? a.pos - b.pos : one < other ? -1 : 1;
}

/** The number of the line on which the node starts, from 1. */
export function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

export function lastLineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.end).line + 1;
}
