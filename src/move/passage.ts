import { mayStop } from "../analysis/compiler/control-flow.js";
import type { Project } from "../analysis/compiler/project.js";
import { referencesTo } from "../analysis/compiler/reference.js";
import { enclosingFunction, hasModifier, isFunctionOrClass, siblingsOf } from "../analysis/compiler/syntax.js";
import { contains, findAll } from "../analysis/compiler/walk.js";
import type { Answer } from "../analysis/model/destination.js";
import { askedIn } from "../analysis/model/message.js";
import { ts } from "../typescript.js";
import { decline } from "./decline.js";

/** More than this, and a move would hand a class its caller's whole job. */
const MOST_LINES = 40;

/** The fewest adjacent statements that hold an answer and its uses. */
export interface Passage {
  readonly answer: Answer;
  /** The expression that becomes `this`. */
  readonly asked: ts.Expression;
  readonly statements: readonly ts.Statement[];
  readonly first: ts.Statement;
  readonly last: ts.Statement;
  readonly isAsync: boolean;
}

export function isWithin(node: ts.Node, { first, last }: Pick<Passage, "first" | "last">): boolean {
  return node.pos >= first.pos && node.end <= last.end && node.getSourceFile() === first.getSourceFile();
}

export function findIn<T extends ts.Node>(passage: Passage, test: (node: ts.Node) => node is T): T[] {
  return passage.statements.flatMap((statement) => findAll(statement, test));
}

export function passageOf(project: Project, answer: Answer): Passage {
  const first = ts.findAncestor(answer.site, (node) => ts.isStatement(node) || isFunctionOrClass(node));
  const asked = askedIn(answer);
  if (!first || !asked || isFunctionOrClass(first) || !ts.isStatement(first) || ts.isExportAssignment(first)) {
    decline("noStatement");
  }
  if (contains(asked, ts.isAwaitExpression)) decline("evaluatedEarly");
  const statements = ts.isVariableStatement(first) ? statementsUsing(project, first, answer) : [first];
  const last = statements.at(-1) ?? first;
  const has = (test: (node: ts.Node) => boolean): boolean =>
    statements.some((each) => contains(each, test, isFunctionOrClass));
  if (has((node) => jumpsOut(node, { first, last })) || statements.some((each) => mayStop(project, each))) {
    decline("leaves");
  }
  if (statements.some((each) => declaresForOthers(project, each, { first, last }))) decline("usedLater");
  if (first.getSourceFile().text.slice(first.getStart(), last.end).split("\n").length > MOST_LINES) decline("tooLong");
  const isAsync = has((node) => ts.isAwaitExpression(node) || node.kind === ts.SyntaxKind.AwaitKeyword);
  return { answer, asked, statements, first, last, isAsync };
}

function statementsUsing(project: Project, first: ts.VariableStatement, answer: Answer): ts.Statement[] {
  // A `const` given a decision's outcome does not hold the answer, and its uses are the caller's own business.
  if (answer.destination.kind !== "assignment") decline("usedLater");
  const uses = variablesOf(answer.destination.target).flatMap((each) => referencesTo(project, each));
  if (uses.length === 0) decline("noStatement");
  const end = Math.max(...uses.map((use) => use.end));
  return siblingsOf(first).filter((each) => each.pos >= first.pos && each.pos < end);
}

function variablesOf(root: ts.Node): ts.NamedDeclaration[] {
  return findAll(root, (node) => ts.isVariableDeclaration(node) || ts.isBindingElement(node), ts.isExpression);
}

function jumpsOut(node: ts.Node, range: Pick<Passage, "first" | "last">): boolean {
  if (ts.isReturnStatement(node) || ts.isYieldExpression(node)) return true;
  if (!ts.isBreakOrContinueStatement(node)) return false;
  const target = ts.findAncestor(node, (each) => {
    if (node.label) return ts.isLabeledStatement(each) && each.label.text === node.label.text;
    return ts.isIterationStatement(each, false) || (ts.isBreakStatement(node) && ts.isSwitchStatement(each));
  });
  return !target || !isWithin(target, range);
}

function declaresForOthers(project: Project, statement: ts.Statement, range: Pick<Passage, "first" | "last">): boolean {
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
  return declared.some((each) => referencesTo(project, each).some((use) => !isWithin(use, range)));
}
