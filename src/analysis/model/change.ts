import { ts } from "../../typescript.js";
import { cached, recursive } from "../compiler/cache.js";
import { type Implementation, implementationOf, isPublic, type Member, ownerOf } from "../compiler/member.js";
import { isBuiltIn } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { calleesOf, callsBuiltIn, declarationBehind, isConst, symbolBehind } from "../compiler/reference.js";
import { membersAt } from "../compiler/site.js";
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
import { onlyFillsCache, type Write } from "./cache-filling.js";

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
  if (isAccess(node)) return isWritten(node) && !isScratch(project, node) ? fieldBehind(project, node) : undefined;
  const method = methodAccessOf(node);
  if (!method || !ts.isCallExpression(node)) return undefined;
  const name = lastNameOf(method);
  const isAssign = name === "assign" && lastNameOf(method.expression) === "Object";
  const target = isAssign ? node.arguments[0] : (MUTATORS.test(name) || DATE_SETTERS.test(name)) && method.expression;
  const field = target ? fieldBehind(project, target) : undefined;
  return field !== undefined && callsBuiltIn(project, node) ? field : undefined;
}

/** A regular expression's `lastIndex` is an argument of the search that follows. */
function isScratch(project: Project, access: Access): boolean {
  return lastNameOf(access) === "lastIndex" && isBuiltIn(project, symbolBehind(project, access));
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

/** Whether a function runs as part of the code around it, and is not only kept or returned. */
export function runsInPlace(project: Project, fn: ts.Node): boolean {
  const call = isFunctionValue(fn) && callTaking(fn);
  return !!call && callsBuiltIn(project, call, RUNS_CALLBACK);
}

const stepsOf = cached((project, fn: Implementation): { writes: Write[]; calls: ts.CallExpression[] } => {
  const [writes, calls] = [[] as Write[], [] as ts.CallExpression[]];
  walk(fn.body, (node) => {
    if (isFunctionOrClass(node)) return runsInPlace(project, node);
    const field = fieldChangedBy(project, node);
    if (field !== undefined) writes.push({ node, field, fn });
    else if (ts.isCallExpression(node)) calls.push(node);
    return true;
  });
  return { writes, calls };
});

/** The non-public method of its own that a call runs. */
function helperOf(project: Project, call: ts.CallExpression): Implementation | undefined {
  const method = methodAccessOf(call);
  const [member] = method && isThisKeyword(method.expression) ? membersAt(project, method) : [];
  return member && !isPublic(member) ? implementationOf(project, member) : undefined;
}

const effectsOf = cached((project, member: Member): { changes: boolean; calls: ts.Node[] } => {
  const fn = ownerOf(member) && implementationOf(project, member);
  if (!fn) return { changes: false, calls: [] };
  const own = stepsOf(project, fn);
  // A cache may be filled by the method and its helpers between them.
  const helpers = new Set(own.calls.flatMap((call) => helperOf(project, call) ?? []));
  const all = [...helpers.add(fn)].map((each) => stepsOf(project, each));
  if (
    onlyFillsCache(
      project,
      fn,
      all.flatMap(({ writes }) => writes),
    )
  ) {
    const isFurther = (call: ts.CallExpression): boolean => !own.calls.includes(call) || !helperOf(project, call);
    return { changes: false, calls: all.flatMap(({ calls }) => calls).filter(isFurther) };
  }
  return { changes: own.writes.length > 0 && !onlyFillsCache(project, fn, own.writes), calls: own.calls };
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
