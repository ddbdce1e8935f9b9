// A passage is the adjacent statements that one call replaces. This checks that control and variables stay inside it.
import { declarationsOf, nameOf } from "../analysis/compiler/member.js";
import { hasModifier } from "../analysis/compiler/modifiers.js";
import type { Project } from "../analysis/compiler/project.js";
import { declarationBehind, referencesTo } from "../analysis/compiler/symbols.js";
import { hasOperator, isFunctionOrClass, isNullish, siblingsOf, unwrap } from "../analysis/compiler/syntax.js";
import { contains, findAll } from "../analysis/compiler/walk.js";
import { ts } from "../typescript.js";
import { type Action, actionsIn, mentions, refersTo, soleActionOf } from "./actions.js";
import { decline } from "./decline.js";

export interface StatementRange {
  readonly first: ts.Statement;
  readonly last: ts.Statement;
}

/** Statements, and the object to move them into. */
export interface Selection extends StatementRange {
  /** The expression that becomes `this`. */
  readonly receiver: ts.Expression;
  /** Whether a person chose them. Their literals and their arithmetic then go into the method as they are. */
  readonly isPicked: boolean;
  /** Where the picked text starts. The comments above that stay with the caller. */
  readonly pickedFrom?: number;
}

export interface Passage extends Selection {
  /** What goes into the method: the statements, or only the test of an `if` whose branch stays. */
  readonly moved: readonly ts.Node[];
  /** The branch that stays with the caller, who passes it as a callback. */
  readonly branch?: ts.Statement;
  readonly actions: readonly Action[];
  readonly isAsync: boolean;
  /**
   * Set if the statements do nothing without the receiver. These tests of it go, and the call is `receiver?.name()`.
   */
  readonly nullChecks?: readonly ts.BinaryExpression[];
}

export function isWithin(node: ts.Node, { first, last }: StatementRange): boolean {
  return node.pos >= first.pos && node.end <= last.end && node.getSourceFile() === first.getSourceFile();
}

export function statementsIn(range: StatementRange): ts.Statement[] {
  return siblingsOf(range.first).filter(({ pos, end }) => pos >= range.first.pos && end <= range.last.end);
}

export function statementAfter(statement: ts.Statement): ts.Statement | undefined {
  return siblingsOf(statement).find((each) => each.pos >= statement.end);
}

export function findIn<T extends ts.Node>(
  { moved }: Passage,
  test: (node: ts.Node) => node is T,
  skip?: (node: ts.Node) => boolean,
): T[] {
  return moved.flatMap((each) => findAll(each, test, skip));
}

export function isAwait(node: ts.Node): node is ts.Node {
  return ts.isAwaitExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword;
}

export function passageOf(project: Project, selection: Selection): Passage {
  const { last, receiver } = selection;
  const moved = statementsIn(selection);
  // Where the statements end their function, a bare `return` skips only the rest of them.
  const endsFunction = ts.isFunctionLike(last.parent.parent) && !statementAfter(last);
  const mayReturn = endsFunction && (selection.isPicked || !!soleActionOf(project, last, receiver));
  for (const statement of moved) checkSelfContained(project, statement, selection, mayReturn);
  return {
    ...selection,
    moved,
    actions: moved.flatMap((each) => actionsIn(project, each, receiver)),
    isAsync: moved.some((each) => contains(each, isAwait, isFunctionOrClass)),
    nullChecks: nullChecksIn(project, selection),
  };
}

/** `if (film.getDirector() === director) …` as `film.ifDirectorIs(director, () => …)`. */
export function testOnlyOf(project: Project, statement: ts.Statement, receiver: ts.Expression): Passage {
  const isPlainIf = ts.isIfStatement(statement) && !statement.elseStatement && !ts.isIfStatement(statement.parent);
  if (!isPlainIf || !mentions(project, statement.expression, receiver)) decline("noHome");
  const selection = { first: statement, last: statement, receiver, isPicked: false };
  checkSelfContained(project, statement, selection);
  if (contains(statement, isAwait, isFunctionOrClass)) decline("awaited");
  const { expression, thenStatement: branch } = statement;
  return { ...selection, moved: [expression], branch, actions: [], isAsync: false };
}

/** Declines if control jumps out of the statement, or if what it declares is used after the range. */
function checkSelfContained(project: Project, statement: ts.Statement, range: Selection, mayReturn = false): void {
  const isJump = (node: ts.Node): node is ts.Node =>
    ts.isReturnStatement(node) ? !mayReturn || !!node.expression : jumpsOut(node, range);
  if (findAll(statement, isJump, isFunctionOrClass).length > 0) decline("leaves");
  // An export is used elsewhere, and `using` is disposed of at the end of the caller's block.
  const isUsing = ts.isVariableStatement(statement) && statement.declarationList.flags & ts.NodeFlags.Using;
  if (isUsing || hasModifier(statement, ts.SyntaxKind.ExportKeyword)) decline("usedLater");
  const isUsedOutside = (variable: ts.NamedDeclaration): boolean =>
    [...declarationsOf(project, variable), ...referencesTo(project, variable)].some((use) => !isWithin(use, range));
  const escaping = declaredIn(statement).find(isUsedOutside);
  if (escaping) decline("usedLater", nameOf(escaping));
}

/** The variables, functions and classes that a statement declares for the code around it. */
export function declaredIn(statement: ts.Statement): ts.NamedDeclaration[] {
  if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) return [statement];
  return findAll(statement, (node) => ts.isVariableDeclaration(node) || ts.isBindingElement(node), ts.isExpression);
}

function jumpsOut(node: ts.Node, range: StatementRange): boolean {
  if (!ts.isBreakOrContinueStatement(node)) return ts.isYieldExpression(node);
  const target = ts.findAncestor(node, (each) => {
    if (node.label) return ts.isLabeledStatement(each) && each.label.text === node.label.text;
    return ts.isIterationStatement(each, false) || (ts.isBreakStatement(node) && ts.isSwitchStatement(each));
  });
  return !target || !isWithin(target, range);
}

/** The `&&` of each `if (draft && …)`, if every statement is such an `if`, or starts with `draft?.`. */
function nullChecksIn(project: Project, range: Selection): ts.BinaryExpression[] | undefined {
  const { receiver } = range;
  const checks: ts.BinaryExpression[] = [];
  for (const statement of statementsIn(range)) {
    const isPlainIf = ts.isIfStatement(statement) && !statement.elseStatement;
    if (!isPlainIf && !ts.isExpressionStatement(statement)) return undefined;
    let start = statement.expression;
    while (hasOperator(start, ts.SyntaxKind.AmpersandAmpersandToken)) start = start.left;
    if (ts.isBinaryExpression(start.parent) && isPresenceTest(project, start, receiver)) checks.push(start.parent);
    else if (!isOptionalChainOn(project, start, receiver)) return undefined;
  }
  return checks;
}

/** `draft`, `!!draft`, `draft !== null` or `draft != undefined`. */
export function isPresenceTest(project: Project, test: ts.Expression, receiver: ts.Expression): boolean {
  const { ExclamationEqualsToken, ExclamationEqualsEqualsToken } = ts.SyntaxKind;
  if (hasOperator(test, ExclamationEqualsToken, ExclamationEqualsEqualsToken)) {
    return isNullish(test.right) && refersTo(project, test.left, receiver);
  }
  return test.getText().replace(/^!!/, "") === unwrap(receiver).getText();
}

function isOptionalChainOn(project: Project, chain: ts.Expression, receiver: ts.Expression): boolean {
  if (!ts.isOptionalChain(chain)) return false;
  return refersTo(project, chain.expression, receiver)
    ? !ts.isNonNullExpression(chain) && !!chain.questionDotToken
    : isOptionalChainOn(project, chain.expression, receiver);
}

/** Whether there is a path through the statements that does not evaluate the node. */
export function isConditional(node: ts.Node, { moved }: Passage): boolean {
  const index = moved.findIndex((each) => node.end <= each.end);
  return moved.slice(0, index).some(mayExit) || !isAlwaysReached(node, moved[index] ?? node);
}

export function mayExit(root: ts.Node): boolean {
  return contains(root, (node) => ts.isThrowStatement(node) || ts.isReturnStatement(node), isFunctionOrClass);
}

export function isAlwaysReached(node: ts.Node, root: ts.Node): boolean {
  return !ts.findAncestor(node, (child) => (child === root ? "quit" : maySkip(child.parent, child)));
}

/** Whether `parent` can be evaluated without `child`, as `a && b` can without `b`. */
function maySkip(parent: ts.Node, child: ts.Node): boolean {
  if (ts.isStatement(child) || ts.isCaseBlock(child) || ts.isCatchClause(child)) return true;
  if (isFunctionOrClass(parent) || ts.isDoStatement(parent) || ts.isBindingElement(parent)) return true;
  if (ts.isForStatement(parent)) return parent.incrementor === child;
  if (ts.isConditionalExpression(parent)) return parent.condition !== child;
  if (ts.isOptionalChain(parent)) return parent.expression !== child;
  const shortCircuits = ts.isBinaryExpression(parent) && /^(?:&&|\|\||\?\?)/.test(parent.operatorToken.getText());
  return shortCircuits && parent.right === child;
}

/** Whether the node names a variable that the statements declare. */
export function isDeclaredIn(project: Project, node: ts.Node, range: StatementRange): boolean {
  const declaration = declarationBehind(project, node);
  return !!declaration && isWithin(declaration, range);
}
