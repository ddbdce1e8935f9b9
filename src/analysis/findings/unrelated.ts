// A test and a later command on the same object are not always one rule. This finds the pairs that are not.
import { ts, tsutils } from "../../typescript.js";
import { type Access, callOf, callTaking, isAccess } from "../compiler/access.js";
import { baseMembersOf, bodiesOf, overridesOf } from "../compiler/heritage.js";
import { type Member, nameOf } from "../compiler/member.js";
import { isAmbient } from "../compiler/modifiers.js";
import { isLogging, operationsAt } from "../compiler/operations.js";
import { cachedSyntax, type Project } from "../compiler/project.js";
import { isField } from "../compiler/signature.js";
import { membersAt } from "../compiler/site.js";
import { isSameReference } from "../compiler/symbols.js";
import { EQUALITY, hasOperator, isNullish, isThisKeyword, leaves, siblingsOf, wrapped } from "../compiler/syntax.js";
import { awaitedCasesOf, typeAt } from "../compiler/types.js";
import { contains, findAll } from "../compiler/walk.js";
import { changesOwner } from "../model/change.js";
import type { Answer } from "../model/destination.js";
import type { Message } from "../model/message.js";
import { looksIntoPart } from "./tested.js";

export const IDENTITY = /^_?(?:get)?(?:id|uuid|key)$/i;

/** These walk the object or wait for it. `if (cursor.hasNext()) cursor.next()` is how an iterator is meant to be used. */
const OBSERVES = /^(?:next|forEach|wait(?!\p{Ll}).*)$/u;
const READS_INPUT = /^(?:read|get|take)(?!\p{Ll})/u;

/** With more statements between a test and a command, no one method could take both. */
const MOST_WORK_BETWEEN = 2;

/** `answer` is the query in the test, and `tell` is the command that follows it on the same object. */
export function isUnrelated(project: Project, test: ts.Expression, answer: Answer, tell: Message): boolean {
  if (OBSERVES.test(tell.name) || onlyLendsId(answer) || isSuppliedByHost(project, tell)) return true;
  // `if (packet.readByte() > 0) packet.skip()` tests the input that it has just taken, and not the packet's state.
  if (READS_INPUT.test(answer.name) && answer.members.some((member) => changesOwner(project, member))) return true;
  const work = workBetween(test, tell.site);
  // The test controls all the work that follows it. It is the command's own only if both concern the same field.
  const isRemote = (): boolean => work > MOST_WORK_BETWEEN || (work > 0 && !mayShareState(project, answer, tell));
  if (isAfterGuard(test, tell.site)) {
    return isRemote() || breaksLoop(test) || onlyValidates(project, answer, tell) || isUnderOtherTest(tell, test);
  }
  // A write in the test's own branch always counts. In `for (…; i < shelf.size; …)`, the test only bounds the loop.
  return ts.isCallExpression(tell.node) && (isRemote() || ts.isForStatement(test.parent) || onlyGetsRefusal(tell.node));
}

/** Whether the node is in none of the test's branches, but follows an `if` that returns or throws. */
export function isAfterGuard(test: ts.Expression, node: ts.Node): boolean {
  return node.end > test.parent.end;
}

/** `if (shelf.isFull()) break;` steers the caller's own loop. */
function breaksLoop({ parent }: ts.Expression): boolean {
  return ts.isIfStatement(parent) && contains(parent.thenStatement, ts.isBreakStatement);
}

/**
 * Whether the command is on an interface in a module's `.d.ts` that no class implements, such as an editor's API. There
 * is no class to add a method to.
 */
function isSuppliedByHost(project: Project, { members: [member] }: Message): boolean {
  const isDeclaredOnly = ts.isInterfaceDeclaration(member.parent) && overridesOf(project, member).length === 0;
  const isInModule = ({ parent }: Member): boolean =>
    ts.isModuleBlock(parent.parent) || ts.isExternalModule(parent.getSourceFile());
  return isDeclaredOnly && [member, ...baseMembersOf(project, member)].filter(isInModule).some(isAmbient);
}

/** `if (!user.isNamed) return user.send("Choose a name first.");` */
function onlyGetsRefusal(call: ts.CallExpression): boolean {
  const isText = (value: ts.Node): boolean => ts.isStringLiteral(value) || ts.isTemplateLiteral(value);
  return ts.isReturnStatement(wrapped(call).parent) && call.arguments.some(isText);
}

/** How many statements run between the test and the node, other than guards, declarations and logging. */
export function workBetween(test: ts.Expression, node: ts.Node): number {
  if (node.pos < test.end) return 0;
  const before = workIn(node.parent).filter(({ pos, end }) => pos >= test.end && end <= node.pos);
  return before.length + workBetween(test, node.parent);
}

/** Cached, so that each of many guards in a row does not read all the others. */
const workIn = cachedSyntax((block: ts.Node): ts.Statement[] => {
  const isPreparation = (statement: ts.Statement): boolean =>
    ts.isVariableStatement(statement) ||
    (ts.isIfStatement(statement) && leaves(statement.thenStatement)) ||
    (ts.isExpressionStatement(statement) && operationsAt(statement.expression).some(isLogging));
  return tsutils.isBlockLike(block) ? block.statements.filter((statement) => !isPreparation(statement)) : [];
});

/** True also if the body of either cannot be seen. */
function mayShareState(project: Project, answer: Message, tell: Message): boolean {
  const [asked, told] = [namesUsedBy(project, answer.members, 2), namesUsedBy(project, tell.members, 2)];
  return [...asked, ...told].includes(undefined) || asked.some((name) => told.includes(name));
}

/** The members' own names, and those that their bodies use on `this`. `undefined` stands for a body that is missing. */
function namesUsedBy(project: Project, members: readonly Member[], depth: number): (string | undefined)[] {
  return members.flatMap((member) => {
    if (isField(member) || depth === 0) return nameOf(member);
    const bodies = bodiesOf(project, member);
    const own = bodies.flatMap((fn) => findAll(fn, isAccess)).filter(({ expression }) => isThisKeyword(expression));
    const used = own.flatMap((access) => namesUsedBy(project, membersAt(project, access), depth - 1));
    return [bodies.length > 0 ? nameOf(member) : undefined, ...used];
  });
}

/** `due.has(match.id)` and `match.id === wanted` tell which object it is, and nothing about its state. */
function onlyLendsId({ name, node }: Answer): boolean {
  const { parent } = wrapped(node);
  const isCompared = hasOperator(parent, ...EQUALITY) && !isNullish(parent.right);
  return IDENTITY.test(name) && (isCompared || !!callTaking(node) || ts.isElementAccessExpression(parent));
}

/**
 * After `if (!card.canPlay()) return;`, the write in `if (cost > 0) card.cost = cost;` follows from the second test.
 */
function isUnderOtherTest({ site }: Message, test: ts.Expression): boolean {
  const isOtherTest = (node: ts.Node): boolean => ts.isIfStatement(node) && !node.elseStatement;
  return !!ts.findAncestor(site, (node) => (node.pos <= test.pos ? "quit" : isOtherTest(node)));
}

/**
 * `const cost = shop.priceOf(cart); if (cost > limit) return; shop.open();` checks a result computed from arguments.
 * That has a bearing on the command only if it is a yes or no, or if the command is given the same argument.
 */
function onlyValidates(project: Project, { node }: Answer, tell: Message): boolean {
  if (!ts.isCallExpression(node) || node.arguments.length === 0) return false;
  const given = ts.isCallExpression(tell.node) ? tell.node.arguments : [];
  const isStored = ts.isVariableDeclaration(wrapped(node).parent);
  const isBoolean = awaitedCasesOf(project, typeAt(project, node)).some(
    ({ flags }) => flags & ts.TypeFlags.BooleanLike,
  );
  const sharesArgument = node.arguments.some((asked) => given.some((each) => isSameReference(project, asked, each)));
  return looksIntoPart(project, node) || (isStored && !isBoolean && !sharesArgument);
}

/** In `{ purse.coins += 3; match.log("stole"); }`, the branch is the caller's own rule, and `match` only logs it. */
export function onlyTakesNote(access: Access): boolean {
  const call = callOf(access);
  const isOneOfSeveral = !!call && ts.isExpressionStatement(call.parent) && siblingsOf(call.parent).length > 1;
  return isOneOfSeveral && operationsAt(call).some(isLogging);
}
