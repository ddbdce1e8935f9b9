// Which object statements belong to, if to any.
import { isField } from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import { callsBuiltIn, declarationBehind, isSameReference } from "../analysis/compiler/reference.js";
import {
  accessOn,
  callOf,
  isAccess,
  isFunctionOrClass,
  isWritten,
  lastNameOf,
  siblingsOf,
  unwrap,
} from "../analysis/compiler/syntax.js";
import { isContainer, isPrimitive, typeArgumentsOf, typeAt } from "../analysis/compiler/types.js";
import { findAll } from "../analysis/compiler/walk.js";
import { isPlainSetter } from "../analysis/model/accessor.js";
import { messageAt } from "../analysis/model/message.js";
import { hasEffect } from "../analysis/model/purity.js";
import { kindOf } from "../analysis/model/receiver.js";
import { ts } from "../typescript.js";
import { type Action, actionsIn, isGuard, isTell, mentions } from "./actions.js";
import type { Captures } from "./captures.js";
import { type Ask, findIn, type Passage } from "./passage.js";

/** A method that needs more than this is its caller's work under another name. */
const MOST_PARAMETERS = 4;

/** Of the objects that an `if` asks, the one that it tells something, or that is told something after it guards. */
export function withHome(project: Project, ask: Ask, statement: ts.Statement): Ask {
  if (!ts.isIfStatement(statement)) return ask;
  const region = isGuard(statement) ? siblingsOf(statement).filter((each) => each.pos >= statement.end) : [statement];
  const others = findAll(statement.expression, isAccess, isFunctionOrClass)
    .filter((site) => messageAt(project, site)?.role === "query")
    .map((site) => ({ site, asked: site.expression, name: lastNameOf(site) }));
  const isTold = ({ asked }: Ask): boolean =>
    region.some((each) => actionsIn(project, each, asked).some(({ steps }) => steps.length === 1));
  return [ask, ...others].find(isTold) ?? ask;
}

/** Whether the statements are the receiver's own business, and take no one else's along. */
export function hasClearHome(project: Project, passage: Passage, captures: Captures): boolean {
  if (handOffIn(project, passage)) return true;
  const stays = (node: ts.Node): boolean => captures.lifted.has(node);
  const tells = passage.actions.filter(isTell);
  const isTold = (node: ts.Node): boolean => tells.some((tell) => tell.node === node);
  if (tells.length === 0 && findIn(passage, ts.isThrowStatement).length === 0) return false;
  // The last `else if` of a decision about the receiver is not a rule by itself.
  const { parent } = passage.first;
  const isTail = ts.isIfStatement(parent) && parent.elseStatement === passage.first;
  if (isTail && mentions(project, parent.expression, passage.asked)) return false;
  if (captures.parameters.has("caller") || captures.parameters.size > MOST_PARAMETERS) return false;

  // A whole rule is worth keeping together, even if it has to ask a second object.
  const mayAsk = tells.length > 0 && passage.moved.some(isGuard);
  const isForeign = (node: ts.Node): node is ts.Node => {
    if (isTold(node) || stays(node)) return false;
    if (isAccess(node) && isWritten(node)) return !tells.some(({ target }) => target === node);
    if (!ts.isCallExpression(node)) return false;
    const { expression } = node;
    if (expression.getText().startsWith("console.")) return false;
    if (callsBuiltIn(project, node)) return hasEffect(project, node, passage.first);
    const isAsked = mentions(project, expression, passage.asked) || (mayAsk && isAccess(expression));
    return !isAsked || passage.actions.some((action) => action.node === node);
  };
  const isLookedInto = (reference: ts.Expression): boolean => !!accessOn(reference) && !isPassive(project, reference);
  return (
    findIn(passage, isForeign, (node) => stays(node) || ts.isThrowStatement(node)).length === 0 &&
    (mayAsk || ![...captures.parameters.values()].flat().some(isLookedInto))
  );
}

/** Data, a value, or a built-in collection of primitives, which any class may look into. */
function isPassive(project: Project, reference: ts.Expression): boolean {
  const type = typeAt(project, reference);
  if (isContainer(project, type)) return typeArgumentsOf(project, type).every(isPrimitive);
  return ["data", "value"].includes(kindOf(project, reference));
}

/** The command in `const litres = tank.getLitres(); dial.show(litres);`. */
export function handOffIn(
  project: Project,
  { first, moved, actions, asked, site, isAsync }: Passage,
): Action | undefined {
  const [action, other] = actions;
  if (!ts.isVariableStatement(first) || moved.length !== 2 || !action || other || isAsync) return undefined;
  const { node, target, values, field } = action;
  const [variable] = first.declarationList.declarations;
  const holdsAnswer = !!variable?.initializer && unwrap(variable.initializer) === (callOf(site) ?? site);
  const isHanded = (value: ts.Expression): boolean => declarationBehind(project, value) === variable;
  const isJustHanded = values.some(isHanded) && values.every((each) => isHanded(each) || ts.isLiteralExpression(each));
  if (!holdsAnswer || !isJustHanded || node.parent !== moved[1] || field !== undefined || !isAccess(target)) {
    return undefined;
  }
  const message = messageAt(project, target);
  const isCommand =
    message?.role === "command" && !message.members.some((each) => isField(each) || isPlainSetter(project, each));
  return isCommand && !isSameReference(project, target.expression, asked) ? action : undefined;
}
