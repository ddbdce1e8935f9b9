// Which object statements belong to, if to any.
import { isField } from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import { callsBuiltIn, declarationBehind, isSameReference } from "../analysis/compiler/reference.js";
import {
  accessOn,
  callOf,
  isAccess,
  isFunctionOrClass,
  lastNameOf,
  siblingsOf,
  unwrap,
} from "../analysis/compiler/syntax.js";
import { isCallable, typeAt } from "../analysis/compiler/types.js";
import { findAll } from "../analysis/compiler/walk.js";
import { isPlainSetter } from "../analysis/model/accessor.js";
import { messageAt } from "../analysis/model/message.js";
import { kindOf } from "../analysis/model/receiver.js";
import { ts } from "../typescript.js";
import { type Action, actionsIn, isGuard } from "./actions.js";
import type { Captures } from "./captures.js";
import { type Ask, findIn, isWithin, type Passage } from "./passage.js";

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
  const isLifted = (node: ts.Node): boolean => !!ts.findAncestor(node, (each) => captures.lifted.has(each));
  const actions = passage.actions.filter((action) => !isLifted(action.node) && !isOwnLocal(project, passage, action));
  const tells = actions.filter(({ steps }) => steps.length > 0);
  const throws = findIn(passage, ts.isThrowStatement);
  const isLogged = ({ node, target }: Action): boolean =>
    callsBuiltIn(project, node) || isAccess(target)
      ? isAccess(target) && lastNameOf(target.expression) === "console"
      : false;
  if (tells.length + throws.length === 0 || !actions.every((each) => tells.includes(each) || isLogged(each)))
    return false;

  // A whole rule is worth keeping together, even if it has to ask a second object.
  const mayAsk = tells.length > 0 && passage.moved.some(isGuard);
  const isUsed = (reference: ts.Expression): boolean =>
    !!callOf(reference) || (!!accessOn(reference) && !mayAsk && !isPassive(project, reference));
  const isThrown = (node: ts.Node): boolean => !!ts.findAncestor(node, ts.isThrowStatement);
  const isForeignCall = (name: ts.Identifier): boolean => {
    const call = callOf(accessOn(name) ?? name);
    return !!call && !isThrown(call) && name.text !== "console" && !callsBuiltIn(project, call);
  };
  return (
    !captures.parameters.has("caller") &&
    captures.parameters.size <= MOST_PARAMETERS &&
    ![...captures.parameters.values()].flat().some(isUsed) &&
    !captures.names.some(isForeignCall)
  );
}

function isOwnLocal(project: Project, passage: Passage, { target, field }: Action): boolean {
  const declaration = field !== undefined && declarationBehind(project, target);
  return !!declaration && isWithin(declaration, passage);
}

/** Data, a value or a built-in collection, which any class may look into. */
function isPassive(project: Project, reference: ts.Expression): boolean {
  const type = typeAt(project, reference);
  const isCollection = /^(?:Readonly)?(?:Array|Map|Set|Date)$/.test(type.getSymbol()?.name ?? "");
  return isCollection || (["data", "value"].includes(kindOf(project, reference)) && !isCallable(project, type));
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
  if (!holdsAnswer || !isJustHanded || node.parent !== moved[1] || field !== undefined || !isAccess(target))
    return undefined;
  const message = messageAt(project, target);
  const isCommand =
    message?.role === "command" && !message.members.some((each) => isField(each) || isPlainSetter(project, each));
  return isCommand && !isSameReference(project, target.expression, asked) ? action : undefined;
}
