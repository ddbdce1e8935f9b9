import { isLogical } from "../../analysis/compiler/condition.js";
import {
  accessOn,
  callOf,
  isWritten,
  lastNameOf,
  methodAccessOf,
  statementsOf,
  unwrap,
  wrapped,
} from "../../analysis/compiler/syntax.js";
import { findAll, isInside } from "../../analysis/compiler/walk.js";
import { ts } from "../../typescript.js";
import type { Captures } from "../captures.js";
import { findIn, type Passage } from "../passage.js";

const LONGEST_NAME = 22;

const bare = (name: string): string => name.replace(/^[_#]+|[^\p{ID_Continue}$]/gu, "");
const capital = (name: string): string => bare(name).replace(/^./u, (first) => first.toUpperCase());

/** A name from the query and the command: `freezeIfOverdrawn`, `throwIfShipped`, `updateLitres`, `showLitresOn`. */
export function nameFor(passage: Passage, captures: Captures, isTaken: (name: string) => boolean): string {
  const [action, rest] = wordsFor(passage, captures);
  // What is sent or thrown tells two like decisions apart better than a number does.
  const details = captures.names.map((name) =>
    capital(lastNameOf(ts.findAncestor(name, (node) => !accessOn(node)) as ts.Expression)),
  );
  const names = ["", ...details.filter((detail) => !action.toLowerCase().includes(detail.toLowerCase()))].map(
    (detail) => action + detail + rest,
  );
  return names.find((name) => !isTaken(name)) ?? freeName(action + rest, isTaken);
}

function wordsFor(passage: Passage, captures: Captures): [action: string, rest: string] {
  const subject = capital(passage.answer.name.replace(/^_*(?:get|is)(?=\p{Lu})/u, ""));
  const fork = passage.statements.find((each) => forkOf(each) !== undefined);
  const { test, branches } = (fork && forkOf(fork)) ?? {};
  if (!test || !branches) return [nameForUse(passage, captures, subject), ""];
  const [action = "act", other] = branches.map((branch) => actionIn(branch, captures));
  const sense = senseOf(test, passage);
  if (sense === undefined) return action === "throw" ? ["check", subject] : [action, `By${subject}`];
  if (fork && ts.isIterationStatement(fork, false)) return [action, `${sense ? "While" : "Until"}${subject}`];
  const condition = `${sense ? "If" : "Unless"}${subject}`;
  const isShort = `${action}${condition}${other}`.length <= LONGEST_NAME;
  return [action, other && other !== action && isShort ? `${condition}Else${capital(other)}` : condition];
}

function forkOf(statement: ts.Statement): { test: ts.Expression; branches: ts.Node[] } | undefined {
  if (ts.isIfStatement(statement)) {
    return { test: statement.expression, branches: [statement.thenStatement, statement.elseStatement ?? []].flat() };
  }
  if (ts.isSwitchStatement(statement)) return { test: statement.expression, branches: [statement.caseBlock] };
  if (ts.isWhileStatement(statement) || ts.isDoStatement(statement)) {
    return { test: statement.expression, branches: [statement.statement] };
  }
  if (ts.isForStatement(statement)) {
    return statement.condition && { test: statement.condition, branches: [statement.statement] };
  }
  const expression = ts.isExpressionStatement(statement) ? unwrap(statement.expression) : undefined;
  if (expression && ts.isConditionalExpression(expression)) {
    return { test: expression.condition, branches: [expression.whenTrue, expression.whenFalse] };
  }
  return expression && isLogical(expression) ? { test: expression.left, branches: [expression.right] } : undefined;
}

/** Whether the first branch is for a true answer or a false one; `undefined` if the answer is compared or switched on. */
function senseOf(test: ts.Expression, { answer, first }: Passage): boolean | undefined {
  const holder = ts.isVariableStatement(first) ? first.declarationList.declarations[0]?.name.getText() : undefined;
  const start = holder ? findAll(test, ts.isIdentifier).find(({ text }) => text === holder) : answer.node;
  if (!start || !isInside(start, test) || ts.isSwitchStatement(test.parent)) return undefined;
  let sense =
    test.parent.kind !== ts.SyntaxKind.BinaryExpression ||
    (test.parent as ts.BinaryExpression).operatorToken.kind !== ts.SyntaxKind.BarBarToken;
  for (let node = wrapped(start); node !== test && isInside(node, test); node = wrapped(node.parent)) {
    if (ts.isPrefixUnaryExpression(node.parent) && node.parent.operator === ts.SyntaxKind.ExclamationToken) {
      sense = !sense;
    } else if (!isLogical(node.parent)) return undefined;
  }
  return sense;
}

/** What the receiver is told in a branch, or else what the branch does first. */
function actionIn(branch: ts.Node, { receivers }: Captures): string | undefined {
  const last = ts.isStatement(branch) ? statementsOf(branch).at(-1) : undefined;
  if (last && ts.isThrowStatement(last)) return "throw";
  const sent = receivers.filter((each) => isInside(each, branch)).flatMap((each) => accessOn(each) ?? []);
  const told = sent.find((access) => isWritten(access) || isWhole(callOf(access), branch));
  if (told) return isWritten(told) ? `set${capital(lastNameOf(told))}` : bare(lastNameOf(told));
  const call = findAll(branch, ts.isCallExpression).find((each) => isWhole(each, branch));
  return (call && bare(lastNameOf(call.expression))) || undefined;
}

function isWhole(call: ts.Node | undefined, branch?: ts.Node): boolean {
  return !!call && (wrapped(call) === branch || ts.isExpressionStatement(wrapped(call).parent));
}

function nameForUse(passage: Passage, captures: Captures, subject: string): string {
  const told = passage.last === passage.first ? undefined : actionIn(passage.last, captures);
  if (told === `set${subject}`) return `update${subject}`;
  const call = findIn(passage, ts.isCallExpression).findLast((each) => isWhole(each));
  const verb = told ?? ((call && bare(lastNameOf(call.expression))) || "use");
  const target = call && methodAccessOf(call)?.expression;
  if (target && captures.receivers.includes(target)) return `${verb}With${subject}`;
  const isHandedOver = !!target && [...captures.parameters.values()].flat().includes(target);
  return `${verb.endsWith(subject) ? verb : verb + subject}${isHandedOver ? "On" : ""}`;
}

/** The name itself, or with the first number that makes it free. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let number = 2; isTaken(free); number += 1) free = `${name}${number}`;
  return free;
}

export function isValidName(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name);
}

/** `this._mailer` becomes `mailer`, and the class `Teller` becomes `teller`. */
export function parameterNameFor(name: string): string {
  const lower = bare(name).replace(/^\p{Lu}(?!\p{Lu})/u, (first) => first.toLowerCase());
  const scanner = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, lower);
  const token = scanner.scan();
  const isReserved =
    (token >= ts.SyntaxKind.FirstReservedWord && token <= ts.SyntaxKind.LastFutureReservedWord) ||
    ["await", "arguments", "eval"].includes(lower);
  return isValidName(lower) && !isReserved ? lower : `the${capital(lower)}`;
}
