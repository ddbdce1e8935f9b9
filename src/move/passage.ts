// Which statements move: those that hold an answer and its uses, or the whole rule that they are part of.
import { testAround } from "../analysis/compiler/condition.js";
import { mayStop } from "../analysis/compiler/control-flow.js";
import { declarationsOf } from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import { isVar, referencesTo } from "../analysis/compiler/reference.js";
import {
  enclosingFunction,
  hasModifier,
  hasOperator,
  isFunctionOrClass,
  isWritten,
  siblingsOf,
} from "../analysis/compiler/syntax.js";
import { contains, findAll } from "../analysis/compiler/walk.js";
import { messageAt } from "../analysis/model/message.js";
import { afterTrailingComments } from "../edits/lines.js";
import { ts } from "../typescript.js";
import { type Action, actionsIn, changesCollection, isGuard, isTell, mentions, tellIn, writesBack } from "./actions.js";
import { decline } from "./decline.js";

/** More than this, and a move would hand a class its caller's whole job. */
const MOST_LINES = 40;

/** A place where an object is asked something. */
export interface Ask {
  readonly site: ts.Node;
  /** The expression that becomes `this`. */
  readonly asked: ts.Expression;
  readonly name: string;
  /** The answer is a part or a collection of the object, which is reached into. */
  readonly isPart?: boolean;
}

interface Range {
  readonly first: ts.Statement;
  readonly last: ts.Statement;
}

/** Adjacent statements that a call replaces. */
export interface Passage extends Ask, Range {
  /** What goes into the method: the statements, or only the test of one whose branch stays. */
  readonly moved: readonly ts.Node[];
  /** Stays with the caller, who hands it in as a function. */
  readonly branch?: ts.Statement;
  readonly actions: readonly Action[];
  readonly isAsync: boolean;
}

export function isWithin(node: ts.Node, { first, last }: Range): boolean {
  return node.pos >= first.pos && node.end <= last.end && node.getSourceFile() === first.getSourceFile();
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

export function statementOf(project: Project, { site, asked, isPart }: Ask): ts.Statement {
  const statement = ts.findAncestor(site, (node) => ts.isStatement(node) || isFunctionOrClass(node));
  const tell = isPart && statement && tellIn(project, statement, asked);
  const command = tell && tell.steps.some((step) => step === site) && tell.steps.at(-1);
  if (isPart && !(command && (changesCollection(project, tell) || messageAt(project, command)))) decline("onlyGetter");
  if (!statement || isFunctionOrClass(statement) || !ts.isStatement(statement) || ts.isExportAssignment(statement)) {
    decline("noStatement");
  }
  if (contains(asked, ts.isAwaitExpression)) decline("evaluatedEarly");
  // A `const` given a decision's outcome does not hold the answer, and its uses are the caller's own business.
  if (ts.isVariableStatement(statement) && testAround(project, site)) decline("usedLater");
  return statement;
}

/** The statements of the range, and those after it up to the last use of what they declare. */
function withUses(project: Project, { first, last }: Range): ts.Statement[] {
  const statements: ts.Statement[] = [];
  let { end } = last;
  for (const statement of siblingsOf(first).filter((each) => each.pos >= first.pos)) {
    if (statement.pos >= end) break;
    statements.push(statement);
    if (!ts.isVariableStatement(statement)) continue;
    const uses = variablesOf(statement).flatMap((each) => referencesTo(project, each));
    if (uses.length === 0) decline("noStatement");
    end = Math.max(end, ...uses.map((use) => use.end));
  }
  return statements;
}

/**
 * What could move with the statement, longest first: a run of guards and the command after it, or a run of changes to
 * the receiver's state.
 */
export function rangesAround(project: Project, statement: ts.Statement, asked: ts.Expression): Range[] {
  const siblings = siblingsOf(statement);
  const own = withUses(project, { first: statement, last: statement }).at(-1) ?? statement;
  const tells = (each: ts.Statement): Action | undefined => tellIn(project, each, asked);
  const asks = (each: ts.Statement): boolean => mentions(project, isGuard(each) ? each.expression : each, asked);
  const updates = (each: ts.Statement): boolean => {
    const action = tells(each);
    return !!action && (writesBack(project, action) || changesCollection(project, action));
  };
  const onlyTells = (each: ts.Statement): boolean => {
    const actions = actionsIn(project, each, asked);
    return actions.length > 0 && actions.every(isTell);
  };
  const reach = (from: ts.Statement, step: 1 | -1, test: (each: ts.Statement) => boolean): ts.Statement => {
    const next = siblings[siblings.indexOf(from) + step];
    return next && test(next) && !isSilenced(next) ? reach(next, step, test) : from;
  };
  const isOwnGuard = (each: ts.Statement): boolean => isGuard(each) && asks(each);
  const alone = { first: statement, last: statement };
  if (isGuard(own)) {
    const first = reach(statement, -1, isOwnGuard);
    const checked = reach(own, 1, (each) => isGuard(each) || (ts.isVariableStatement(each) && asks(each)));
    const told = reach(checked, 1, (each) => each.pos === checked.end && onlyTells(each));
    const last = reach(told, 1, (each) => updates(each) || tells(each)?.field !== undefined);
    const whole = told === checked && isGuard(checked) ? [] : [{ first, last }];
    return [...whole, { first, last: reach(own, 1, isOwnGuard) }, alone];
  }
  if (!updates(own)) return [alone];
  const [first, last] = [reach(statement, -1, updates), reach(own, 1, updates)];
  // Changes that stand together are one step, which is not to be moved in pieces.
  return [
    { first: reach(first, -1, isOwnGuard), last },
    { first, last },
  ];
}

function isSilenced({ pos, end, parent }: ts.Statement): boolean {
  const { text } = parent.getSourceFile();
  return text.slice(pos, afterTrailingComments(text, end)).includes("eslint-disable");
}

export function passageOf(project: Project, ask: Ask, wanted: Range): Passage {
  const moved = withUses(project, wanted);
  const range = { first: wanted.first, last: moved.at(-1) ?? wanted.last };
  const actions = moved.flatMap((each) => actionsIn(project, each, ask.asked));
  // Where the statements end their function, a guard's `return` skips only the rest of them.
  const endsFunction = isFunctionOrClass(range.last.parent.parent ?? range.last) && !siblingAfter(range.last);
  const mayReturn = endsFunction && !!tellIn(project, range.last, ask.asked);
  const leaves = (each: ts.Statement): boolean =>
    !(mayReturn && isGuard(each) && !contains(each, ts.isYieldExpression)) && leavesRange(project, each, range);
  if (moved.some(leaves)) decline("leaves");
  if (moved.some((each) => declaresForOthers(project, each, range))) decline("usedLater");
  const text = range.first.getSourceFile().text.slice(range.first.getStart(), range.last.end);
  if (text.split("\n").length > MOST_LINES) decline("tooLong");
  return {
    ...ask,
    ...range,
    moved,
    actions,
    isAsync: moved.some((each) => contains(each, isAwait, isFunctionOrClass)),
  };
}

export function siblingAfter(statement: ts.Statement): ts.Statement | undefined {
  return siblingsOf(statement).find((each) => each.pos >= statement.end);
}

/** `if (film.getDirector() === director) …` as `film.ifDirectorIs(director, () => …)`. */
export function testOnlyOf(project: Project, ask: Ask, statement: ts.Statement): Passage {
  const isPlainIf = ts.isIfStatement(statement) && !statement.elseStatement && !ts.isIfStatement(statement.parent);
  if (!isPlainIf || ask.site.end > statement.expression.end) decline("noHome");
  const branch = statement.thenStatement;
  const range = { first: statement, last: statement };
  if (leavesRange(project, branch, range) || contains(statement, isAwait, isFunctionOrClass)) decline("leaves");
  if (contains(statement.expression, ts.isYieldExpression)) decline("leaves");
  if (declaresForOthers(project, branch, range)) decline("usedLater");
  // The compiler does not follow an assignment out of a function.
  const assigns = (node: ts.Node): boolean =>
    ts.isIdentifier(node) && isWritten(node) && !hasOperator(node.parent, ts.SyntaxKind.PlusEqualsToken);
  if (contains(branch, assigns, ts.isPostfixUnaryExpression)) decline("localWritten");
  return { ...ask, ...range, moved: [statement.expression], branch, actions: [], isAsync: false };
}

function leavesRange(project: Project, statement: ts.Statement, range: Range): boolean {
  return contains(statement, (node) => jumpsOut(node, range), isFunctionOrClass) || mayStop(project, statement);
}

function variablesOf(root: ts.Node): ts.NamedDeclaration[] {
  return findAll(root, (node) => ts.isVariableDeclaration(node) || ts.isBindingElement(node), ts.isExpression);
}

function jumpsOut(node: ts.Node, range: Range): boolean {
  if (ts.isReturnStatement(node) || ts.isYieldExpression(node)) return true;
  if (!ts.isBreakOrContinueStatement(node)) return false;
  const target = ts.findAncestor(node, (each) => {
    if (node.label) return ts.isLabeledStatement(each) && each.label.text === node.label.text;
    return ts.isIterationStatement(each, false) || (ts.isBreakStatement(node) && ts.isSwitchStatement(each));
  });
  return !target || !isWithin(target, range);
}

function declaresForOthers(project: Project, statement: ts.Statement, range: Range): boolean {
  // An export is used elsewhere, and `using` is disposed of at the end of the caller's block.
  const isUsing = ts.isVariableStatement(statement) && statement.declarationList.flags & ts.NodeFlags.Using;
  const isExported = hasModifier(statement, ts.SyntaxKind.ExportKeyword);
  if (isUsing || isExported || ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return true;
  if (
    ts.isInterfaceDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement) ||
    ts.isModuleDeclaration(statement)
  ) {
    return true;
  }
  const isNamed =
    ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement) || ts.isEnumDeclaration(statement);
  const declared = isNamed
    ? [statement]
    : variablesOf(statement).filter((each) => enclosingFunction(each) === enclosingFunction(statement));
  const isRedeclared = (each: ts.Declaration): boolean => isVar(each) && declarationsOf(project, each).length > 1;
  return declared.some(
    (each) => isRedeclared(each) || referencesTo(project, each).some((use) => !isWithin(use, range)),
  );
}
