import { ts } from "../typescript.js";
import { cached, recursive } from "./cache.js";
import { implementationOf, isStatic, type Member, ownerOf } from "./member.js";
import type { Project } from "./project.js";
import {
  calleesOf,
  callsBuiltIn,
  declarationBehind,
  isConst,
  isThis,
  localBehind,
  referencesTo,
  valuesOf,
} from "./reference.js";
import {
  type Access,
  callTaking,
  contains,
  enclosingFunction,
  hasOperator,
  isAccess,
  isAssignment,
  isFallback,
  isFunctionOrClass,
  isFunctionValue,
  isThisKeyword,
  isWritten,
  keyOf,
  lastNameOf,
  methodAccessOf,
  resultsOf,
  unwrap,
  walk,
  wrapped,
} from "./syntax.js";

const { SyntaxKind } = ts;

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
  if (isRest || !ts.isVariableDeclaration(variable) || !isConst(variable) || !enclosingFunction(variable))
    return undefined;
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
  return field !== undefined && callsBuiltIn(project, node, /./) ? field : undefined;
}

/** The methods, of the owner or of its fields, that `node` calls. */
function ownCalleesOf(project: Project, node: ts.Node): Member[] {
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
  // What is stored beside a cache, such as its key or a flag, is part of filling it.
  const isMemo =
    [...writes.keys()].every(storedBy) && [...writes].some(([node, field]) => fillsCache(project, fn, node, field));
  return { changes: writes.size > 0 && !isMemo, calls };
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

function isLazyStore(change: ts.Node): boolean {
  return hasOperator(wrapped(change).parent, SyntaxKind.QuestionQuestionEqualsToken, SyntaxKind.BarBarEqualsToken);
}

/** What `change` stores, if it is `=`, `??=`, `||=` or a map's `set`. */
function storedBy(change: ts.Node): ts.Expression | undefined {
  if (ts.isCallExpression(change)) return lastNameOf(change.expression) === "set" ? change.arguments[1] : undefined;
  const { parent } = wrapped(change);
  return isAssignment(parent) && (isLazyStore(change) || hasOperator(parent, SyntaxKind.EqualsToken))
    ? parent.right
    : undefined;
}

/** Whether `change` only fills a field that the function found empty, and whose content it returns. */
function fillsCache(project: Project, fn: ts.FunctionLikeDeclaration, change: ts.Node, field: string): boolean {
  const isField = (node: ts.Node): boolean =>
    isAccess(node) && keyOf(node)?.text === field && isThis(project, node.expression);
  const reads = (root: ts.Node): boolean =>
    contains(root, (node) => {
      const local = localBehind(project, node);
      return local ? valuesOf(project, local).some((value) => contains(value, isField)) : isField(node);
    });
  if (!resultsOf(fn).some(reads)) return false;
  if (isLazyStore(change)) return true;
  const stored = storedBy(change);
  const asksFirst = (node: ts.Node): boolean => {
    const test = ts.isIfStatement(node)
      ? node.expression
      : ts.isConditionalExpression(node)
        ? node.condition
        : isFallback(node) && node.left;
    return !!test && test.end <= change.pos && reads(test);
  };
  return !!stored && !contains(stored, isField) && contains(fn, asksFirst);
}

/** Whether a method puts this local or parameter into its owner, itself or through another method. */
export const isStored: (project: Project, variable: ts.NamedDeclaration) => boolean = recursive(
  false,
  (project, variable) =>
    referencesTo(project, variable).some((reference) => {
      if (enclosingFunction(reference) !== enclosingFunction(variable)) return false;
      const holder = holderOf(reference);
      if (isAssignment(holder.parent)) {
        return holder.parent.right === holder && fieldChangedBy(project, unwrap(holder.parent.left)) !== undefined;
      }
      const call = callTaking(holder);
      if (!call) return false;
      if (fieldChangedBy(project, call) !== undefined) return lastNameOf(call.expression) !== "delete";
      const index = call.arguments.findIndex((argument) => argument === holder);
      return ownCalleesOf(project, call).some((callee) => {
        const parameter = !isStatic(callee) && implementationOf(project, callee)?.parameters[index];
        return !!parameter && isStored(project, parameter);
      });
    }),
);

/** The outermost array or object literal that has `node` in it, or `node` itself. */
function holderOf(node: ts.Node): ts.Node {
  const outer = wrapped(node);
  const { parent } = outer;
  if (ts.isArrayLiteralExpression(parent)) return holderOf(parent);
  return ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent) ? holderOf(parent.parent) : outer;
}
