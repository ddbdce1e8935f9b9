// Decides whether statements move when nobody picked them. They must be the receiver's own business, and the new
// method must be worth having.
import { type Access, accessOn, callOf, isAccess, lastNameOf, type Site } from "../analysis/compiler/access.js";
import { type Operation, operationsAt } from "../analysis/compiler/operations.js";
import { isTestFile } from "../analysis/compiler/package.js";
import type { Project } from "../analysis/compiler/project.js";
import { membersAt } from "../analysis/compiler/site.js";
import { callsBuiltIn, declarationBehind } from "../analysis/compiler/symbols.js";
import { isJavaScript } from "../analysis/compiler/syntax.js";
import { isContainer, isPrimitive, typeArgumentsOf, typeAt } from "../analysis/compiler/types.js";
import { contains } from "../analysis/compiler/walk.js";
import type { MoveTarget } from "../analysis/findings/finding.js";
import { messageAt } from "../analysis/model/message.js";
import { isSideEffect } from "../analysis/model/purity.js";
import { kindOf } from "../analysis/model/receiver.js";
import { usesOf } from "../analysis/uses/uses.js";
import { ts } from "../typescript.js";
import { type Action, actionsIn, changesCollection, isGuard, isOnReceiver, mentions } from "./actions.js";
import type { Draft } from "./draft.js";
import { findIn, type Passage, type Selection, statementsIn } from "./passage.js";
import { longestRunAround } from "./run.js";
import type { Parameter } from "./text/signature.js";

/** A method that needs more than this is its caller's work under another name. */
const MOST_PARAMETERS = 4;

/** A longer parameter type is one that the caller only inferred, and would be unreadable in a signature. */
const LONGEST_TYPE = 60;

/** A part that outside code reaches into more often than this is meant to be public. So is an event emitter. */
const MOST_OTHER_USES = 8;
const EVENT_METHODS = /^(?:emit|on|once|off|subscribe|dispatchEvent|(?:add|remove)(?:Event)?Listener)$/;

/** Whether the statements change the receiver or throw because of its state, and touch no other object. */
export function hasClearHome(project: Project, { passage, captures }: Draft): boolean {
  const { first, receiver, moved, actions } = passage;
  if (handOffIn(project, passage)) return true;
  const own = actions.filter(isOnReceiver);
  if (own.length === 0 && findIn(passage, ts.isThrowStatement).length === 0) return false;
  // The last `else if` of a decision about the receiver is not a rule by itself.
  const isElseIf = ts.isIfStatement(first.parent) && first.parent.elseStatement === first;
  if (isElseIf && mentions(project, first.parent.expression, receiver)) return false;

  // Guards and their command are worth keeping together, even if they have to query a second object.
  const mayQueryOthers = own.length > 0 && moved.some(isGuard);
  // `console.log` and pure built-ins concern nobody. Writes and calls on any other object do.
  const concernsOthers = ({ kind, node, target }: Operation): boolean => {
    const action = actions.find((each) => each.node === node);
    if ((action && isOnReceiver(action)) || target.getText().startsWith("console.")) return false;
    if (kind === "write") return isAccess(target);
    if (callsBuiltIn(project, node)) return isSideEffect(project, node, first);
    return !!action || !(mentions(project, target, receiver) || (mayQueryOthers && isAccess(target)));
  };
  const isLeftOut = (node: ts.Node): boolean => captures.computed.has(node) || ts.isThrowStatement(node);
  const expressions = findIn(passage, ts.isExpression, isLeftOut).filter((node) => !isLeftOut(node));
  if (expressions.flatMap(operationsAt).some(concernsOthers)) return false;
  const isQueried = (argument: ts.Expression): boolean => !!accessOn(argument) && !isPassive(project, argument);
  return mayQueryOthers || ![...captures.parameters.values()].flat().some(isQueried);
}

/** The command in `const litres = tank.getLitres(); dial.show(litres);`, which only hands an answer to another object. */
export function handOffIn(project: Project, { first, moved, actions: [action, other] }: Passage): Action | undefined {
  if (!ts.isVariableStatement(first) || !action || other || moved.length !== 2) return undefined;
  const { node, target, values, field } = action;
  const [variable] = first.declarationList.declarations;
  const passesOnlyAnswer = values.length === 1 && values.every((each) => declarationBehind(project, each) === variable);
  if (node.parent !== moved[1] || !passesOnlyAnswer || field || isOnReceiver(action)) return undefined;
  return isAccess(target) && messageAt(project, target)?.role === "command" ? action : undefined;
}

/** Data, a value, a primitive or a collection of primitives, which any class may look into. */
function isPassive(project: Project, reference: ts.Expression): boolean {
  const type = typeAt(project, reference);
  if (isContainer(project, type)) return typeArgumentsOf(project, type).every(isPrimitive);
  return ["data", "value"].includes(kindOf(project, reference));
}

/** False for a method that a reviewer would turn down, however many places it served. */
export function isWorthHaving(project: Project, { passage, host, parameters, captures }: Draft): boolean {
  // `value2` is what is left when nothing gives a parameter its name, as with a rest argument.
  const isUnreadable = ({ name, type }: Parameter): boolean =>
    name === "value2" || type.length > LONGEST_TYPE || (type === "any" && !isJavaScript(host));
  if (parameters.length > MOST_PARAMETERS || parameters.some(isUnreadable)) return false;
  return !captures.parameters.has("caller") && !passage.actions.some((action) => onlyForwards(project, action));
}

/** `order.address.city = city` or `order.events.emit(…)`. The part stays public, so a method would hide nothing. */
function onlyForwards(project: Project, action: Action): boolean {
  const [part, next] = action.path;
  if (!part || !next) return false;
  const isFixedIndex = ts.isElementAccessExpression(next) && ts.isLiteralExpression(next.argumentExpression);
  const setsField = action.field !== undefined && (isFixedIndex || !changesCollection(project, action));
  const otherUses = outsideUsesOf(project, part).filter(
    (use) => lastNameOf(accessOn(callOf(use) ?? use) ?? use) !== lastNameOf(next),
  );
  return setsField || EVENT_METHODS.test(lastNameOf(next)) || otherUses.length > MOST_OTHER_USES;
}

/** Where other classes, but not tests, use the member that this site names. */
export function outsideUsesOf(project: Project, site: Site): Access[] {
  return membersAt(project, site)
    .flatMap((member) => usesOf(project, member).filter(isAccess))
    .filter((use) => kindOf(project, use.expression) !== "self" && !isTestFile(project, use.getSourceFile()));
}

/** A quick test that spares most reports the planning of a move: their statements do nothing to the receiver. */
export function mayHaveClearHome(project: Project, target: MoveTarget): boolean {
  const run = longestRunAround(project, target);
  const statements = run ? statementsIn(run) : [];
  const isHandOff = statements.length === 2 && statements.some(ts.isVariableStatement);
  const throws = statements.some((statement) => contains(statement, ts.isThrowStatement));
  return isHandOff || throws || (!!run && actsOnReceiver(project, run));
}

export function actsOnReceiver(project: Project, run: Selection): boolean {
  return statementsIn(run).some((statement) => actionsIn(project, statement, run.receiver).some(isOnReceiver));
}
