// Finds the statements that belong with a report: the whole rule or change that the reported one is part of.
import { isAccess } from "../analysis/compiler/access.js";
import { testAround } from "../analysis/compiler/condition.js";
import { cached, type Project } from "../analysis/compiler/project.js";
import { referencesTo } from "../analysis/compiler/symbols.js";
import { isFunctionOrClass, siblingsOf } from "../analysis/compiler/syntax.js";
import { findAll } from "../analysis/compiler/walk.js";
import type { MoveTarget } from "../analysis/findings/finding.js";
import { messageAt } from "../analysis/model/message.js";
import { afterTrailingComments } from "../edits/lines.js";
import { ts } from "../typescript.js";
import { actionsIn, changesCollection, isGuard, isOnReceiver, mentions, soleActionOf, writesBack } from "./actions.js";
import { attempt, decline, Declined } from "./decline.js";
import { declaredIn, type Selection, type StatementRange } from "./passage.js";

/** The ways to select statements for the report, longest first. */
export const runsAround = cached((project, target: MoveTarget): Selection[] => {
  const statement = statementOf(project, target);
  const receiver = toldReceiverOf(project, statement, target.receiver);
  const ranges = rangesAround(project, statement, receiver, target.last).map((range) => withUses(project, range));
  return ranges
    .filter(({ first, last }, at) => first !== ranges[at + 1]?.first || last !== ranges[at + 1]?.last)
    .map((range) => ({ ...range, receiver, isPicked: false }));
});

/** The statement around the reported access. */
export function statementOf(project: Project, { site, receiver, isPart }: MoveTarget): ts.Statement {
  const statement = ts.findAncestor(site, (node) => ts.isStatement(node) || isFunctionOrClass(node));
  if (isPart && !(statement && commandsPart(project, statement, site, receiver))) decline("onlyGetter");
  if (!statement || isFunctionOrClass(statement) || !ts.isStatement(statement) || ts.isExportAssignment(statement)) {
    decline("noStatement");
  }
  // `const label = cart.isFull() ? "a" : "b"` does not hold the answer, and its uses are the caller's own business.
  if (ts.isVariableStatement(statement) && testAround(project, site)) decline("usedLater");
  return statement;
}

/** `tab.log.add(note);` or `tab.lines.push(line);`, where `part` is `tab.log` or `tab.lines`. */
function commandsPart(project: Project, statement: ts.Node, part: ts.Node, receiver: ts.Expression): boolean {
  const action = soleActionOf(project, statement, receiver);
  if (!action?.path.some((step) => step === part)) return false;
  const command = action.path.at(-1);
  return changesCollection(project, action) || (!!command && !!messageAt(project, command));
}

/** Of the objects that an `if` asks, the one that is told something in it, or after it if it is a guard. */
function toldReceiverOf(project: Project, statement: ts.Statement, asked: ts.Expression): ts.Expression {
  if (!ts.isIfStatement(statement)) return asked;
  const region = isGuard(statement) ? siblingsOf(statement).filter((each) => each.pos >= statement.end) : [statement];
  const others = findAll(statement.expression, isAccess, isFunctionOrClass)
    .filter((site) => messageAt(project, site)?.role === "query")
    .map((site) => site.expression);
  const isTold = (object: ts.Expression): boolean =>
    region.some((each) => actionsIn(project, each, object).some(({ path }) => path.length === 1));
  return [asked, ...others].find(isTold) ?? asked;
}

/** The range, extended to the last use of the variables that it declares. */
function withUses(project: Project, { first, last }: StatementRange): StatementRange {
  let { end } = last;
  for (const statement of siblingsOf(first).filter((each) => each.pos >= first.pos)) {
    if (statement.pos >= end) break;
    last = statement;
    if (!ts.isVariableStatement(statement)) continue;
    const uses = declaredIn(statement).flatMap((each) => referencesTo(project, each));
    if (uses.length === 0) decline("noStatement");
    end = Math.max(end, ...uses.map((use) => use.end));
  }
  return { first, last };
}

/** Guards and the command after them, or adjacent changes to the receiver. A run of setters ends at `lastWrite`. */
function rangesAround(
  project: Project,
  statement: ts.Statement,
  receiver: ts.Expression,
  lastWrite: ts.Statement | undefined,
): StatementRange[] {
  const siblings = siblingsOf(statement);
  const extend = (from: ts.Statement, step: 1 | -1, belongs: (each: ts.Statement) => boolean): ts.Statement => {
    const next = siblings[siblings.indexOf(from) + step];
    return next && belongs(next) && !hasDirective(next) ? extend(next, step, belongs) : from;
  };
  const isOwnGuard = (each: ts.Statement): boolean => isGuard(each) && mentions(project, each.expression, receiver);
  const updates = (each: ts.Statement): boolean => {
    const action = soleActionOf(project, each, receiver);
    return !!action && (writesBack(project, action) || changesCollection(project, action));
  };
  const changes = (each: ts.Statement): boolean =>
    updates(each) || soleActionOf(project, each, receiver)?.field !== undefined;
  const onlyTells = (each: ts.Statement): boolean => {
    const actions = actionsIn(project, each, receiver);
    return actions.length > 0 && actions.every(isOnReceiver);
  };
  const alone = { first: statement, last: statement };
  const end = lastWrite ?? withUses(project, alone).last;

  // if (bill.isVoid()) throw …;   if (bill.isPaid()) throw …;   bill.setPaid(true);
  if (isGuard(end)) {
    // A variable between the guards and the command, such as `const due = bill.getDue();`, goes along.
    const prepares = (each: ts.Statement): boolean => ts.isVariableStatement(each) && mentions(project, each, receiver);
    const first = extend(statement, -1, isOwnGuard);
    const lastCheck = extend(end, 1, (each) => isGuard(each) || prepares(each));
    const command = extend(lastCheck, 1, (each) => each.pos === lastCheck.end && onlyTells(each));
    const withCommand = isGuard(command) ? [] : [{ first, last: extend(command, 1, changes) }];
    return [...withCommand, { first, last: extend(end, 1, isOwnGuard) }, alone];
  }
  if (!lastWrite && !updates(end)) return [alone];
  // Changes that stand together are one step, which is not to be moved in pieces.
  const run = { first: extend(statement, -1, changes), last: extend(end, 1, changes) };
  return [{ ...run, first: extend(run.first, -1, isOwnGuard) }, run];
}

function hasDirective({ pos, end, parent }: ts.Statement): boolean {
  const { text } = parent.getSourceFile();
  return /eslint-(?:disable|enable)/.test(text.slice(pos, afterTrailingComments(text, end)));
}

/** `undefined` if the report has no statements to move. */
export function longestRunAround(project: Project, target: MoveTarget): Selection | undefined {
  const runs = attempt(() => runsAround(project, target));
  return runs instanceof Declined ? undefined : runs[0];
}
