// Moves that are possible, and that a reviewer would turn down however many places they served.
import { implementationOf, type Member, nameOf } from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import { calleesOf, isSameReference } from "../analysis/compiler/reference.js";
import { membersAt, type Site } from "../analysis/compiler/site.js";
import {
  type Access,
  accessOn,
  callOf,
  enclosingFunction,
  hasOperator,
  isAccess,
  isThisKeyword,
  isWritten,
  lastNameOf,
  siblingsOf,
} from "../analysis/compiler/syntax.js";
import { contains, findAll } from "../analysis/compiler/walk.js";
import { changesOwner } from "../analysis/model/change.js";
import { messageAt } from "../analysis/model/message.js";
import { kindOf } from "../analysis/model/receiver.js";
import { usesOf } from "../analysis/uses/uses.js";
import { isGenerated, isTestFile } from "../analysis/uses/world.js";
import { ts } from "../typescript.js";
import { type Action, actionsIn, changesCollection, isTell, mentions } from "./actions.js";
import { findIn, type Passage, siblingAfter } from "./passage.js";

/** A part that more code than this reaches into is the class's interface, and so is an event emitter. */
const MOST_OTHER_USES = 8;
const EVENT_METHODS = /^(?:emit|on|once|off|subscribe|dispatchEvent|(?:add|remove)(?:Event)?Listener)$/;
/** So is a field that more code than this writes. */
const MOST_WRITES = 3;

export function isNoGain(project: Project, passage: Passage, host: ts.Node): boolean {
  if ([passage.first, host].some((node) => isGenerated(node.getSourceFile()))) return true;
  return [addsMiddleman, consumes, setsOthers, wrapsOneStep, isFragment, repeatsGuard, namesCaller].some((test) =>
    test(project, passage),
  );
}

/** Whether the method would only stand beside a part that stays exposed, however many places it served. */
function addsMiddleman(project: Project, { actions }: Passage): boolean {
  return actions.some((tell) => {
    const [part, next] = tell.steps;
    if (!part || !next) return false;
    const isSlot = ts.isElementAccessExpression(next) && ts.isLiteralExpression(next.argumentExpression);
    const isSetter = tell.field !== undefined && (isSlot || !changesCollection(project, tell));
    const isOther = (use: Site): boolean =>
      isAccess(use) && isOutside(project, use) && lastNameOf(accessOn(callOf(use) ?? use) ?? use) !== lastNameOf(next);
    const isOpen = (member: Member): boolean => usesOf(project, member).filter(isOther).length > MOST_OTHER_USES;
    return isSetter || EVENT_METHODS.test(lastNameOf(next)) || membersAt(project, part).some(isOpen);
  });
}

/** The answer comes from a command, as a stream's next byte does, so the statements are about what was read. */
function consumes(project: Project, passage: Passage): boolean {
  return findIn(passage, isAccess).some((access) => {
    const message = isSameReference(project, access.expression, passage.asked) && messageAt(project, access);
    const isTold = passage.actions.some(({ target }) => target === access);
    return (
      message && !isTold && message.role === "query" && message.members.some((each) => changesOwner(project, each))
    );
  });
}

/** The class would fill in another object's fields. */
function setsOthers(_: Project, { actions }: Passage): boolean {
  return actions.some((action) => !isTell(action) && isAccess(action.target) && isWritten(action.target));
}

/** `cursor.index++`, where the field stays open to other writes, or the caller goes on to test it. */
function wrapsOneStep(project: Project, { actions: [action], first, last }: Passage): boolean {
  if (!action || action.node.parent !== first || first !== last || !isAccess(action.target)) return false;
  if (!isWritten(action.target) || hasOperator(action.node, ts.SyntaxKind.EqualsToken)) return false;
  const next = siblingAfter(last);
  const isForeignWrite = (use: Site): boolean => isAccess(use) && isWritten(use) && isOutside(project, use);
  return (
    (!!next && ts.isIfStatement(next) && mentions(project, next.expression, action.target)) ||
    membersAt(project, action.target).some(
      (field) => usesOf(project, field).filter(isForeignWrite).length > MOST_WRITES,
    )
  );
}

/** Writes to fields, beside a statement that writes more of them and stays. */
function isFragment(project: Project, { actions, first, last, asked }: Passage): boolean {
  const isWrite = (action: Action): boolean => isTell(action) && isWritten(action.target);
  const neighbours = siblingsOf(first).filter(({ pos, end }) => end === first.pos || pos === last.end);
  return actions.some(isWrite) && neighbours.some((each) => actionsIn(project, each, asked).some(isWrite));
}

function isOutside(project: Project, use: Access): boolean {
  return kindOf(project, use.expression) !== "self" && !isTestFile(project, use.getSourceFile());
}

/** The command opens with a test of the same field, so the guard can simply go. */
function repeatsGuard(project: Project, { actions: [action, other], first, name }: Passage): boolean {
  if (!action || other || !ts.isIfStatement(first) || !ts.isCallExpression(action.node)) return false;
  return calleesOf(project, action.node).some((callee) => {
    const body = implementationOf(project, callee)?.body;
    const opening = body && ts.isBlock(body) ? body.statements[0] : undefined;
    const isAsked = (node: ts.Node): boolean =>
      isAccess(node) && isThisKeyword(node.expression) && lastNameOf(node) === name;
    return !!opening && ts.isIfStatement(opening) && contains(opening.expression, isAsked);
  });
}

/** An error whose text names the calling function, as `"invSet: bad slot"` does, is that function's. */
function namesCaller(_: Project, passage: Passage): boolean {
  const fn = enclosingFunction(passage.first);
  const name = fn && nameOf(fn);
  const isText = (node: ts.Node): node is ts.LiteralLikeNode =>
    ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);
  const texts = findIn(passage, ts.isThrowStatement).flatMap((each) => findAll(each, isText));
  return !!name && texts.some(({ text }) => text.includes(`${name}:`) || text.includes(`${name}(`));
}
