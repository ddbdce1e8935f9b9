// What statements do: the calls and writes whose value nothing takes.
import { isLogical } from "../analysis/compiler/condition.js";
import type { Project } from "../analysis/compiler/project.js";
import { callsBuiltIn, isSameReference } from "../analysis/compiler/reference.js";
import { type Access, isAccess, isAssignment, lastNameOf, statementsOf, unwrap } from "../analysis/compiler/syntax.js";
import { contains, findAll } from "../analysis/compiler/walk.js";
import { MUTATORS } from "../analysis/model/change.js";
import { ts } from "../typescript.js";

export interface Action {
  readonly node: ts.Expression;
  /** What is called or written. */
  readonly target: ts.Expression;
  /** The arguments, or the value that is written. */
  readonly values: readonly ts.Expression[];
  /** What a write or a setter sets: `sum` for `tab.sum = 0`, and `Sum` for `tab.setSum(0)`. */
  readonly field: string | undefined;
  /** The accesses that lead from the receiver to the target. None, if the action is not on the receiver. */
  readonly steps: readonly Access[];
}

export function actionsIn(project: Project, root: ts.Node, receiver: ts.Expression): Action[] {
  return findAll(root, ts.isExpressionStatement)
    .flatMap(({ expression }) => branchesOf(expression))
    .map((node) => {
      const [target, values] = partsOf(node);
      const name = lastNameOf(target);
      const field = ts.isCallExpression(node) ? /^set(\p{Lu}.*)/u.exec(values.length === 1 ? name : "")?.[1] : name;
      return { node, target, values, field, steps: stepsTo(project, target, receiver) };
    });
}

function branchesOf(expression: ts.Expression): ts.Expression[] {
  const node = unwrap(expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(branchesOf);
  return ts.isVoidExpression(node) ? branchesOf(node.expression) : isLogical(node) ? branchesOf(node.right) : [node];
}

function partsOf(node: ts.Expression): [target: ts.Expression, values: readonly ts.Expression[]] {
  if (ts.isCallExpression(node)) return [unwrap(node.expression), node.arguments];
  if (isAssignment(node)) return [unwrap(node.left), [node.right]];
  return [ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) ? unwrap(node.operand) : node, []];
}

function stepsTo(project: Project, target: ts.Expression, receiver: ts.Expression): Access[] {
  const steps: Access[] = [];
  for (let node = target; isAccess(node) || ts.isCallExpression(node); node = unwrap(node.expression)) {
    if (!isAccess(node)) continue;
    steps.unshift(node);
    if (isSameReference(project, node.expression, receiver)) return steps;
  }
  return [];
}

export function isTell({ steps }: Action): boolean {
  return steps.length > 0;
}

/** The statement's action, if it is nothing but one action on the receiver. */
export function tellIn(project: Project, statement: ts.Node, receiver: ts.Expression): Action | undefined {
  if (!ts.isExpressionStatement(statement)) return undefined;
  const [action] = actionsIn(project, statement, receiver);
  return action?.node === unwrap(statement.expression) && isTell(action) ? action : undefined;
}

export function mentions(project: Project, root: ts.Node, receiver: ts.Expression): boolean {
  const { kind } = unwrap(receiver);
  return contains(root, (node) => node.kind === kind && isSameReference(project, node as ts.Expression, receiver));
}

/** `tab.setSum(tab.getSum() + cents)` or `tab.sum += cents`. */
export function writesBack(project: Project, { node, field, steps: [step, next], values }: Action): boolean {
  if (!field || !step || next) return false;
  const isPlain =
    ts.isCallExpression(node) || (isAssignment(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken);
  return !isPlain || values.some((value) => mentions(project, value, step.expression));
}

/** `tab.getLines().push(line)` or `tab.lines[0] = line`. */
export function changesCollection(project: Project, { node, target, steps, field }: Action): boolean {
  const isIndexed = !ts.isCallExpression(node) && (field === "length" || ts.isElementAccessExpression(target));
  return steps.length === 2 && (isIndexed || callsBuiltIn(project, node, MUTATORS));
}

/** An `if` that only throws, or only returns. */
export function isGuard(statement: ts.Node): statement is ts.IfStatement {
  if (!ts.isIfStatement(statement) || statement.elseStatement) return false;
  const [only, more] = statementsOf(statement.thenStatement);
  return !!only && !more && (ts.isThrowStatement(only) || (ts.isReturnStatement(only) && !only.expression));
}
