import { ts, tsutils } from "../../typescript.js";

const { SyntaxKind } = ts;

/** `object.name` or `object[key]`. */
export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** The `name` of `const { name } = object`, or of `({ name } = object)`. */
export type PatternElement = ts.BindingElement | ts.PropertyAssignment | ts.ShorthandPropertyAssignment;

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

export function isAccess(node: ts.Node): node is Access {
  return node.kind === SyntaxKind.PropertyAccessExpression || node.kind === SyntaxKind.ElementAccessExpression;
}

/** The node that holds the member's name, unless the key is computed from more than a string. */
export function keyOf(access: Access | PatternElement): ts.MemberName | ts.StringLiteralLike | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name;
  const key = ts.isElementAccessExpression(access)
    ? access.argumentExpression
    : ((access as Partial<ts.BindingElement>).propertyName ?? access.name);
  if (ts.isMemberName(key) && !isAccess(access)) return key;
  const inner = ts.isComputedPropertyName(key) ? unwrap(key.expression) : ts.isExpression(key) && unwrap(key);
  return inner && ts.isStringLiteralLike(inner) ? inner : undefined;
}

/** The `name` of `object.name`, which is no variable. */
export function isAfterDot(name: ts.Node): boolean {
  return ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
}

/** The access that `node` is the receiver of. */
export function accessOn(node: ts.Node): Access | undefined {
  const outer = wrapped(node);
  return isAccess(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** The call that `node` is the callee of. */
export function callOf(node: ts.Node): ts.CallExpression | undefined {
  const outer = wrapped(node);
  return ts.isCallExpression(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** The call that `node` is an argument of. */
export function callTaking(node: ts.Node): ts.CallExpression | undefined {
  const outer = wrapped(node);
  return ts.isCallExpression(outer.parent) && outer.parent.expression !== outer ? outer.parent : undefined;
}

/** The `object.name` of `object.name()`. */
export function methodAccessOf(node: ts.Node): Access | undefined {
  const callee = ts.isCallExpression(node) ? unwrap(node.expression) : undefined;
  return callee && isAccess(callee) ? callee : undefined;
}

/** The last name in `name` or `object.name`, and otherwise the empty string. */
export function lastNameOf(expression: ts.Expression): string {
  const inner = unwrap(expression);
  return (isAccess(inner) ? keyOf(inner)?.text : ts.isIdentifier(inner) ? inner.text : "") ?? "";
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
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

export function hasModifier(node: ts.Node, kind: ts.ModifierSyntaxKind): boolean {
  return ts.canHaveModifiers(node) && tsutils.includesModifier(node.modifiers, kind);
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
