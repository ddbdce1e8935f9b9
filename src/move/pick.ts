// Turns the text that a person selected into statements and their receiver. What is wrong with it is bad input.
import { accessOn, isAccess, nodeOf } from "../analysis/compiler/access.js";
import { isStatementLevel } from "../analysis/compiler/condition.js";
import { operationsIn } from "../analysis/compiler/operations.js";
import type { Project } from "../analysis/compiler/project.js";
import { isSameReference } from "../analysis/compiler/symbols.js";
import { enclosingFunction, isThisKeyword, statementsOf, unwrap, wrapped } from "../analysis/compiler/syntax.js";
import { findAll, isInside } from "../analysis/compiler/walk.js";
import { labelOfReceiver } from "../analysis/model/label.js";
import { SetupError } from "../setup-error.js";
import { ts, tsutils } from "../typescript.js";
import { attempt, Declined } from "./decline.js";
import { hostOf } from "./host.js";
import { isPresenceTest, type Selection, type StatementRange, statementsIn } from "./passage.js";

/** `into` is the receiver as the code spells it, or its last name: `this.tab` or `tab`. */
export function pick(project: Project, file: ts.SourceFile, text: ts.TextRange, into?: string): Selection {
  const range = statementsAt(file, text);
  if (!enclosingFunction(range.first)) throw new SetupError("The range is in no function. Select statements in one.");
  const receiver = receiverIn(project, range, into);
  // Of `if (tab) { … }`, the test stays with the caller.
  const { first, last } = range;
  const isWrapped = first === last && ts.isIfStatement(first) && !first.elseStatement;
  const inner =
    isWrapped && isPresenceTest(project, first.expression, receiver) ? statementsOf(first.thenStatement) : [];
  const chosen = { first: inner[0] ?? first, last: inner.at(-1) ?? last };
  return { ...chosen, receiver, isPicked: true, pickedFrom: text.pos };
}

function statementsAt(file: ts.SourceFile, { pos, end }: ts.TextRange): StatementRange {
  // The braces of an `if` or a function are no statement of their own.
  const isStatement = (node: ts.Node): boolean =>
    ts.isBlock(node) ? tsutils.isBlockLike(node.parent) : ts.isStatement(node);
  const isSelected = (node: ts.Node): node is ts.Statement =>
    isStatement(node) && node.getStart() >= pos && /^;?$/.test(file.text.slice(end, node.end));
  const statements = findAll(file, isSelected, (node) => isSelected(node) || node.end <= pos || node.pos >= end);
  const [first, last] = [statements[0], statements.at(-1)];
  const hasCode = (start: number, stop: number): boolean => {
    const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, file.text, undefined, start);
    return scanner.scan() !== ts.SyntaxKind.EndOfFileToken && scanner.getTokenStart() < stop;
  };
  if (!first && !hasCode(pos, end)) throw new SetupError("The range holds no statement.");
  if (!first || !last || first.pos > pos || first.parent !== last.parent || hasCode(last.end, end)) {
    throw new SetupError("The range cuts a statement. Select whole statements.");
  }
  return { first, last };
}

interface Candidate {
  readonly receiver: ts.Expression;
  readonly label: string;
  score: number;
}

/** The object whose members the statements use most. A write or a command counts for more than a read. */
function receiverIn(project: Project, range: StatementRange, into: string | undefined): ts.Expression {
  const statements = statementsIn(range);
  const isCandidate = (node: ts.Expression): boolean =>
    !isThisKeyword(unwrap(node)) && !(attempt(() => hostOf(project, node)) instanceof Declined);
  const targets = statements.flatMap(operationsIn).filter(({ node }) => isStatementLevel(wrapped(node)));
  const candidates: Candidate[] = [];
  for (const access of statements.flatMap((statement) => findAll(statement, isAccess))) {
    const receiver = access.expression;
    if (!isCandidate(receiver)) continue;
    let candidate = candidates.find((each) => isSameReference(project, each.receiver, receiver));
    if (!candidate) candidates.push((candidate = { receiver, label: labelOfReceiver(receiver), score: 0 }));
    // In `game.player.heal()`, `game` is only the way to `game.player`.
    const next = accessOn(nodeOf(access));
    if (next && isCandidate(next.expression)) continue;
    candidate.score += targets.some(({ target }) => isInside(access, target) && target.pos === access.pos) ? 3 : 1;
  }
  const list = candidates.map(({ label }) => label).join(", ");
  if (candidates.length === 0) throw new SetupError("The statements use no object whose class could take them.");
  const named = candidates.filter(({ label }) => label === into);
  const wanted = named.length > 0 ? named : candidates.filter(({ label }) => !into || label.endsWith(`.${into}`));
  const [best, second] = wanted.toSorted((a, b) => b.score - a.score);
  if (!best) throw new SetupError(`--into ${into} is not a receiver there. The candidates are ${list}.`);
  if (best.score === second?.score) throw new SetupError(`The receiver is unclear. Give --into with one of ${list}.`);
  return best.receiver;
}
