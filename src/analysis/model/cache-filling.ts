import { ts } from "../../typescript.js";
import type { Project } from "../compiler/project.js";
import { isThis, localBehind, valuesOf } from "../compiler/reference.js";
import { resultsOf } from "../compiler/results.js";
import { hasOperator, isAccess, isAssignment, isFallback, keyOf, lastNameOf, wrapped } from "../compiler/syntax.js";
import { contains } from "../compiler/walk.js";

const { SyntaxKind } = ts;

/** `writes` has the field that each change is to. What is stored beside a cache, such as its key, is part of filling it. */
export function onlyFillsCache(
  project: Project,
  fn: ts.FunctionLikeDeclaration,
  writes: ReadonlyMap<ts.Node, string>,
): boolean {
  return (
    [...writes.keys()].every(storedBy) && [...writes].some(([node, field]) => fillsCache(project, fn, node, field))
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
