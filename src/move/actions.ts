// An action is a write or a call that stands as a statement. The receiver is the object that gets the new method.
import { type Access, isAccess, mayBeVariable, lastNameOf } from "../analysis/compiler/access.js";
import { isLogical } from "../analysis/compiler/condition.js";
import { MUTATORS, type Operation, operationsAt } from "../analysis/compiler/operations.js";
import type { Project } from "../analysis/compiler/project.js";
import { callsBuiltIn, declarationBehind, isSameReference } from "../analysis/compiler/symbols.js";
import { enclosingFunction, hasOperator, statementsOf, unwrap } from "../analysis/compiler/syntax.js";
import { contains, findAll } from "../analysis/compiler/walk.js";
import { ts } from "../typescript.js";

export interface Action extends Operation {
  /** What a write or a setter sets: `sum` for `tab.sum = 0`, and `Sum` for `tab.setSum(0)`. */
  readonly field: string | undefined;
  /** `tab.log` and `tab.log.add` for `tab.log.add(note)`. Empty if the action does not start from the receiver. */
  readonly path: readonly Access[];
}

export function actionsIn(project: Project, root: ts.Node, receiver: ts.Expression): Action[] {
  return findAll(root, ts.isExpressionStatement)
    .flatMap(({ expression }) => branchesOf(expression))
    .flatMap(operationsAt)
    .map((operation) => {
      const { kind, target, values } = operation;
      const name = lastNameOf(target);
      const setterField = values.length === 1 ? /^set(\p{Lu}.*)/u.exec(name)?.[1] : undefined;
      return { ...operation, field: kind === "write" ? name : setterField, path: pathTo(project, target, receiver) };
    });
}

/** `b()` and `c()` in `a ? b() : c()`, and `b()` in `a && b()`. */
function branchesOf(expression: ts.Expression): ts.Expression[] {
  const node = unwrap(expression);
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(branchesOf);
  if (ts.isVoidExpression(node)) return branchesOf(node.expression);
  return isLogical(node) ? branchesOf(node.right) : [node];
}

function pathTo(project: Project, target: ts.Expression, receiver: ts.Expression): Access[] {
  const path: Access[] = [];
  for (let node = target; isAccess(node) || ts.isCallExpression(node); node = unwrap(node.expression)) {
    if (!isAccess(node)) continue;
    path.unshift(node);
    if (isSameReference(project, node.expression, receiver)) return path;
  }
  return [];
}

export function isOnReceiver({ path }: Action): boolean {
  return path.length > 0;
}

/** The statement's action, if the statement is nothing but one action on the receiver. */
export function soleActionOf(project: Project, statement: ts.Node, receiver: ts.Expression): Action | undefined {
  if (!ts.isExpressionStatement(statement)) return undefined;
  const [action] = actionsIn(project, statement, receiver);
  return action?.node === unwrap(statement.expression) && isOnReceiver(action) ? action : undefined;
}

/** Whether the node is the same variable or path as `reference`. */
export function refersTo(project: Project, node: ts.Node, reference: ts.Expression): node is ts.Expression {
  const inner = unwrap(reference);
  if (node === inner) return true;
  return node.kind === inner.kind && mayBeVariable(node) && isSameReference(project, node as ts.Expression, inner);
}

export function mentions(project: Project, root: ts.Node, reference: ts.Expression): boolean {
  return contains(root, (node) => refersTo(project, node, reference));
}

/** `tab.setSum(tab.getSum() + cents)` or `tab.sum += cents`. */
export function writesBack(project: Project, { kind, node, field, path: [step, next], values }: Action): boolean {
  if (!field || !step || next) return false;
  const isCompound = kind === "write" && !hasOperator(node, ts.SyntaxKind.EqualsToken);
  return isCompound || values.some((value) => mentions(project, value, step.expression));
}

/** `tab.getLines().push(line)` or `tab.lines[0] = line`. */
export function changesCollection(project: Project, { kind, node, target, path, field }: Action): boolean {
  const isIndexed = kind === "write" && (field === "length" || ts.isElementAccessExpression(target));
  return path.length === 2 && (isIndexed || callsBuiltIn(project, node, MUTATORS));
}

/** An `if` that only throws, or only returns. */
export function isGuard(statement: ts.Node): statement is ts.IfStatement {
  if (!ts.isIfStatement(statement) || statement.elseStatement) return false;
  const [only, more] = statementsOf(statement.thenStatement);
  return !!only && !more && (ts.isThrowStatement(only) || (ts.isReturnStatement(only) && !only.expression));
}

/** Whether the node is `this`, or a variable or parameter of a function. */
export function isCallerValue(project: Project, node: ts.Node): node is ts.Expression {
  const declaration = mayBeVariable(node) ? declarationBehind(project, node) : undefined;
  return node.kind === ts.SyntaxKind.ThisKeyword || (!!declaration && !!enclosingFunction(declaration));
}
