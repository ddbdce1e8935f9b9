import { ts } from "../../typescript.js";
import type { Project } from "../compiler/project.js";
import { isThis, localBehind, symbolBehind, valuesOf } from "../compiler/reference.js";
import { resultsOf } from "../compiler/results.js";
import {
  hasOperator,
  isAccess,
  isAssignment,
  isFallback,
  isWritten,
  lastNameOf,
  unwrap,
  wrapped,
} from "../compiler/syntax.js";
import { contains, isInside } from "../compiler/walk.js";

const { SyntaxKind } = ts;

/** A change to a field of `this`, in a method or in a helper that it calls. */
export interface Write {
  readonly node: ts.Node;
  readonly field: string;
  readonly fn: ts.FunctionLikeDeclaration;
}

/** What is stored beside a cache, such as its key or a flag, is part of filling it. */
export function onlyFillsCache(
  project: Project,
  method: ts.FunctionLikeDeclaration,
  writes: readonly Write[],
): boolean {
  // What is added without being given is worked out, as a list that is filled on first use is.
  const isStore = ({ node }: Write): boolean => !!storedBy(node) && (!isAdding(node) || method.parameters.length === 0);
  return writes.every(isStore) && writes.some((write) => fillsCache(project, method, write, writes));
}

function isAdding(change: ts.Node): boolean {
  return ts.isCallExpression(change) && /^(?:push|add)$/.test(lastNameOf(change.expression));
}

function isLazyStore(change: ts.Node): boolean {
  return hasOperator(wrapped(change).parent, SyntaxKind.QuestionQuestionEqualsToken, SyntaxKind.BarBarEqualsToken);
}

/** What `change` stores, if it is `=`, `??=`, `||=` a map's `set`, `push` or `add`. */
function storedBy(change: ts.Node): ts.Expression | undefined {
  if (ts.isCallExpression(change) && isAdding(change)) return change.arguments[0];
  if (ts.isCallExpression(change)) return lastNameOf(change.expression) === "set" ? change.arguments[1] : undefined;
  const { parent } = wrapped(change);
  return isAssignment(parent) && (isLazyStore(change) || hasOperator(parent, SyntaxKind.EqualsToken))
    ? parent.right
    : undefined;
}

/** Whether a write stores something worked out that the method answers from, after a test that it is not there yet. */
function fillsCache(
  project: Project,
  method: ts.FunctionLikeDeclaration,
  { node, field, fn }: Write,
  writes: readonly Write[],
): boolean {
  const isRead = (each: ts.Node, fields: readonly string[]): boolean =>
    isAccess(each) && fields.includes(lastNameOf(each)) && isThis(project, each.expression) && !isWritten(each);
  const reads = (root: ts.Node, fields = [field]): boolean =>
    contains(root, (each) => {
      const local = localBehind(project, each);
      const values = local ? valuesOf(project, local) : [];
      return isRead(each, fields) || values.some((value) => contains(value, (part) => isRead(part, fields)));
    });
  const isReturned = [method, fn].some((each) =>
    resultsOf(each).some((result) => isInside(node, result) || reads(result)),
  );
  if (!isReturned && (fn === method || !resultsOf(method).length || !reads(method))) return false;
  if (isLazyStore(node)) return true;
  const stored = storedBy(node);
  if (!stored || isConstant(project, stored) || contains(stored, (each) => isRead(each, [field]))) return false;
  const asksFirst = (each: ts.Node): boolean => {
    const test = ts.isIfStatement(each)
      ? each.expression
      : ts.isConditionalExpression(each)
        ? each.condition
        : isFallback(each) && each.left;
    return (
      !!test &&
      (!isInside(test, fn) || test.end <= node.pos) &&
      reads(
        test,
        writes.map((write) => write.field),
      )
    );
  };
  return contains(fn, asksFirst) || contains(method, asksFirst);
}

/** A flag or a stage, which nobody would cache. */
function isConstant(project: Project, value: ts.Expression): boolean {
  const inner = unwrap(value);
  if (ts.isPropertyAccessExpression(inner)) {
    return ((symbolBehind(project, inner)?.flags ?? 0) & ts.SymbolFlags.EnumMember) !== 0;
  }
  return ts.isStringLiteral(inner) || inner.kind === SyntaxKind.TrueKeyword || inner.kind === SyntaxKind.FalseKeyword;
}
