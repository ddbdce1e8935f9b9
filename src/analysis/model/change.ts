import { ts } from "../../typescript.js";
import { cached, recursive } from "../compiler/cache.js";
import { implementationOf, type Member, ownerOf } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { calleesOf, callsBuiltIn, declarationBehind, isConst } from "../compiler/reference.js";
import {
  type Access,
  callTaking,
  enclosingFunction,
  isAccess,
  isAssignment,
  isFunctionOrClass,
  isFunctionValue,
  isThisKeyword,
  isWritten,
  keyOf,
  lastNameOf,
  methodAccessOf,
  unwrap,
} from "../compiler/syntax.js";
import { walk } from "../compiler/walk.js";
import { onlyFillsCache } from "./cache-filling.js";

export const MUTATORS = /^(?:push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|add|set|delete|clear)$/;
const DATE_SETTERS = /^set(?:UTC)?(?:FullYear|Month|Date|Hours|Minutes|Seconds|Milliseconds|Time)$/;
const LOOKUPS = /^(?:get|at|find|findLast)$/;
const RUNS_CALLBACK = /^(?:forEach|map|flatMap|filter|find\w*|some|every|reduce\w*|from|then|catch|finally)$/;
const LOG_METHODS = /^[_#]?(?:log|debug|trace|info|warn)$/;
const LOGGERS = /^[_#]?(?:log|console|\w*[lL]ogger)$/;

/**
 * The field of `this` that an expression is reached from: `lines` for `this.lines[0].count`, also by way of a local.
 * The empty string stands for `this` itself, or a computed field.
 */
export function fieldBehind(project: Project, expression: ts.Expression): string | undefined {
  const seen = new Set<ts.Node>();
  let field = "";
  for (let node: ts.Expression | undefined = expression; node && !seen.has(node);) {
    seen.add(node);
    const inner = unwrap(node);
    if (isThisKeyword(inner)) return field;
    if (isAccess(inner)) field = keyOf(inner)?.text ?? "";
    const declaration = declarationBehind(project, inner);
    if (declaration && ts.isBindingElement(declaration)) field = keyOf(declaration)?.text ?? "";
    node = declaration
      ? sourceOf(declaration)
      : isAccess(inner) || callsBuiltIn(project, inner, LOOKUPS)
        ? inner.expression
        : undefined;
  }
  return undefined;
}

/** What a local `const` was taken from: its initializer, or the collection that it walks. */
function sourceOf(declaration: ts.Declaration): ts.Expression | undefined {
  const isRest = ts.isBindingElement(declaration) && declaration.dotDotDotToken;
  const variable = ts.isBindingElement(declaration) ? ts.walkUpBindingElementsAndPatterns(declaration) : declaration;
  if (isRest || !ts.isVariableDeclaration(variable) || !isConst(variable) || !enclosingFunction(variable)) {
    return undefined;
  }
  return ts.isForOfStatement(variable.parent.parent) ? variable.parent.parent.expression : variable.initializer;
}

/** The field that `node` itself changes, by writing or by a built-in mutator. */
export function fieldChangedBy(project: Project, node: ts.Node): string | undefined {
  if (isAccess(node)) return isWritten(node) ? fieldBehind(project, node) : undefined;
  const method = methodAccessOf(node);
  if (!method || !ts.isCallExpression(node)) return undefined;
  const name = lastNameOf(method);
  const isAssign = name === "assign" && lastNameOf(method.expression) === "Object";
  const target = isAssign ? node.arguments[0] : (MUTATORS.test(name) || DATE_SETTERS.test(name)) && method.expression;
  const field = target ? fieldBehind(project, target) : undefined;
  return field !== undefined && callsBuiltIn(project, node) ? field : undefined;
}

/** The methods, of the owner or of its fields, that `node` calls. */
export function ownCalleesOf(project: Project, node: ts.Node): Member[] {
  const method = methodAccessOf(node);
  if (!method || !ts.isCallExpression(node) || isLogging(method)) return [];
  return fieldBehind(project, method.expression) === undefined ? [] : calleesOf(project, node);
}

function isLogging(method: Access): boolean {
  return LOG_METHODS.test(lastNameOf(method)) || LOGGERS.test(lastNameOf(method.expression));
}

/** Visits what runs when `root` does: not a callback that is only kept or returned. */
function walkRunning(project: Project, root: ts.Node, visit: (node: ts.Node) => unknown): void {
  walk(root, (node) => {
    if (!isFunctionOrClass(node)) return visit(node);
    const call = isFunctionValue(node) && callTaking(node);
    return !!call && callsBuiltIn(project, call, RUNS_CALLBACK);
  });
}

const effectsOf = cached((project, member: Member): { changes: boolean; calls: ts.Node[] } => {
  const fn = ownerOf(member) && implementationOf(project, member);
  if (!fn) return { changes: false, calls: [] };
  const [writes, calls] = [new Map<ts.Node, string>(), [] as ts.Node[]];
  walkRunning(project, fn.body, (node) => {
    const field = fieldChangedBy(project, node);
    if (field !== undefined) writes.set(node, field);
    else if (ts.isCallExpression(node)) calls.push(node);
  });
  return { changes: writes.size > 0 && !onlyFillsCache(project, fn, writes), calls };
});

export const changesOwner: (project: Project, member: Member) => boolean = recursive(false, (project, member) => {
  const { changes, calls } = effectsOf(project, member);
  return changes || calls.some((call) => ownCalleesOf(project, call).some((callee) => changesOwner(project, callee)));
});

/** Whether the expression itself is a call or an assignment that changes the owner. */
export function isChange(project: Project, expression: ts.Expression): boolean {
  const inner = unwrap(expression);
  const isStep = ts.isPrefixUnaryExpression(inner) || ts.isPostfixUnaryExpression(inner);
  const written = isAssignment(inner)
    ? inner.left
    : isStep
      ? inner.operand
      : ts.isDeleteExpression(inner) && inner.expression;
  if (!written && !ts.isCallExpression(inner)) return false;
  return (
    fieldChangedBy(project, written ? unwrap(written) : inner) !== undefined ||
    ownCalleesOf(project, inner).some((callee) => changesOwner(project, callee))
  );
}
