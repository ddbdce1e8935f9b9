// What a piece of code does: its writes and its calls. Each caller puts its own policy on top of this list.
import { ts } from "../../typescript.js";
import { callOf, callTaking, isAccess, lastNameOf } from "./access.js";
import type { Project } from "./project.js";
import { callsBuiltIn } from "./symbols.js";
import { isAssignment, isFunctionOrClass, isFunctionValue, isWritten, unwrap } from "./syntax.js";
import { findAll } from "./walk.js";

export const MUTATORS = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|set|delete|clear)$/;
const DATE_SETTERS = /^set(?:UTC)?(?:FullYear|Month|Date|Hours|Minutes|Seconds|Milliseconds|Time)$/;

/** `logEvent` and `addLog` are among them, but not `logIn`. */
const LOG_METHODS = /^[_#]?(?:log(?!\p{Ll}|In|Out|On|Off)|(?:add|append|write)(?:To)?Log|(?:debug|trace|info|warn)$)/u;

const CALLS_BACK_AT_ONCE =
  /^(?:forEach|each|map|flatMap|filter|find\w*|some|every|reduce\w*|from|sort|toSorted|replace(?:All)?)$/;
const CALLS_BACK_WHEN_SETTLED = /^(?:then|catch|finally)$/;

/** `target = value`, `target += value`, `target++`, `delete target` or `target(...values)`. */
export interface Operation {
  readonly kind: "write" | "call";
  readonly node: ts.Expression;
  readonly target: ts.Expression;
  readonly values: readonly ts.Expression[];
}

/** The operation that the node itself is. `[a, b] = pair` is two. */
export function operationsAt(node: ts.Node): Operation[] {
  if (ts.isCallExpression(node)) {
    return [{ kind: "call", node, target: unwrap(node.expression), values: node.arguments }];
  }
  if (isAssignment(node)) {
    const targets = findAll(node.left, isWrittenName, isAccess);
    return targets.map((target) => ({ kind: "write", node, target, values: [node.right] }));
  }
  if (ts.isDeleteExpression(node)) return [{ kind: "write", node, target: unwrap(node.expression), values: [] }];
  const isUnary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  return isUnary && isWritten(node.operand) ? [{ kind: "write", node, target: unwrap(node.operand), values: [] }] : [];
}

const isWrittenName = (node: ts.Node): node is ts.Expression =>
  (isAccess(node) || ts.isIdentifier(node)) && isWritten(node);

/** The operations under `root`, in source order. Those in callbacks count, unless the callback runs later. */
export function operationsIn(root: ts.Node): Operation[] {
  return findAll(root, ts.isExpression, (node) => node !== root && runsLater(node)).flatMap(operationsAt);
}

/** Whether the node is a callback that has run by the time its call returns, such as that of `forEach`, or an IIFE. */
export function runsAtOnce(node: ts.Node): boolean {
  return isCallbackOf(node, CALLS_BACK_AT_ONCE) || (isFunctionValue(node) && !!callOf(node));
}

/** Whether the node is a function or class that is only kept or handed on. A promise's handler is part of the work. */
export function runsLater(node: ts.Node): boolean {
  return isFunctionOrClass(node) && !runsAtOnce(node) && !isCallbackOf(node, CALLS_BACK_WHEN_SETTLED);
}

function isCallbackOf(node: ts.Node, names: RegExp): boolean {
  const call = isFunctionValue(node) && callTaking(node);
  return !!call && names.test(lastNameOf(call.expression));
}

/** The object that the operation changes: `cart` in `cart.total = 0`, and `lines` in `lines.push(line)`. */
export function objectChangedBy(project: Project, operation: Operation): ts.Expression | undefined {
  const { kind, node, target, values } = operation;
  if (!isAccess(target)) return undefined;
  if (kind === "write") return target.expression;
  const name = lastNameOf(target);
  if (name === "assign" && lastNameOf(target.expression) === "Object") return values[0];
  const isMutator = MUTATORS.test(name) || DATE_SETTERS.test(name);
  return isMutator && callsBuiltIn(project, node) ? target.expression : undefined;
}

/** `console.log(…)`, `this.logger.error(…)` or `game.log(…)`. */
export function isLogging({ kind, target }: Operation): boolean {
  const isLogger = isAccess(target) && /^[_#]?(?:log|console|\w*[lL]ogger)$/.test(lastNameOf(target.expression));
  return kind === "call" && (isLogger || LOG_METHODS.test(lastNameOf(target)));
}
