import { ts } from "../../typescript.js";
import { isBuiltInNode } from "./origin.js";
import type { Project } from "./project.js";
import { symbolBehind } from "./reference.js";
import { hasOperator, isFunctionValue, isThisKeyword, leaves, unwrap } from "./syntax.js";
import { callSignaturesOf, typeAt } from "./types.js";
import { contains } from "./walk.js";

/** Whether control can reach the end of a function, as far as syntax tells. Types may say otherwise: see `mayStop`. */
export function reachesEnd(fn: ts.FunctionLikeDeclaration): boolean {
  return !fn.body || !ts.isBlock(fn.body) || (fn.flags & ts.NodeFlags.HasImplicitReturn) !== 0;
}

/** Whether the compiler may hold that control never comes out of a statement, and so refuse one after it. */
export function mayStop(project: Project, statement: ts.Node): boolean {
  const stops = (each: ts.Statement | undefined): boolean => !!each && mayStop(project, each);
  if (ts.isBlock(statement)) return statement.statements.some(stops);
  if (ts.isLabeledStatement(statement) || ts.isDoStatement(statement)) return stops(statement.statement);
  if (ts.isIfStatement(statement)) {
    const branches = [statement.thenStatement, statement.elseStatement];
    return isConstant(statement.expression) ? branches.some(stops) : branches.every(stops);
  }
  if (ts.isTryStatement(statement)) {
    return (
      stops(statement.finallyBlock) ||
      (stops(statement.tryBlock) && stops(statement.catchClause?.block ?? statement.tryBlock))
    );
  }
  if (ts.isSwitchStatement(statement)) {
    // With no `break` out of it, a switch whose cases cover the type is the end.
    const breaksOut = ({ statements }: ts.CaseOrDefaultClause): boolean =>
      !statements.some((each) => contains(each, (node) => neverReturns(project, node))) &&
      statements.some((each) =>
        contains(
          each,
          (node) => ts.isBreakStatement(node) && !node.label,
          (node) => ts.isIterationStatement(node, false) || ts.isSwitchStatement(node),
        ),
      );
    const { clauses } = statement.caseBlock;
    return !!clauses.at(-1)?.statements.some(stops) && !clauses.some(breaksOut);
  }
  if (ts.isWhileStatement(statement) || ts.isForStatement(statement)) {
    const test = ts.isWhileStatement(statement) ? statement.expression : statement.condition;
    return (
      (!test || isConstant(test)) &&
      (!contains(statement, ts.isBreakStatement) ||
        contains(statement, (node) => neverReturns(project, node) || ts.isSwitchStatement(node)))
    );
  }
  return (
    neverReturns(project, statement) ||
    (ts.isStatement(statement) && leaves(statement) && !ts.isBreakOrContinueStatement(statement))
  );
}

/** A test that `true` or `false` may decide. */
function isConstant(test: ts.Expression): boolean {
  const node = unwrap(test);
  if (ts.isPrefixUnaryExpression(node)) return isConstant(node.operand);
  if (hasOperator(node, ts.SyntaxKind.AmpersandAmpersandToken, ts.SyntaxKind.BarBarToken)) {
    return isConstant(node.left) || isConstant(node.right);
  }
  return node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword;
}

function neverReturns(project: Project, node: ts.Node): boolean {
  const ends = (expression: ts.Expression): boolean => {
    const call = unwrap(expression);
    if (hasOperator(call, ts.SyntaxKind.CommaToken)) return ends(call.left) || ends(call.right);
    if (!ts.isCallExpression(call)) return false;
    const callee = unwrap(call.expression);
    if (isFunctionValue(callee)) return mayStop(project, callee.body);
    return isNever(project, call) || (call.arguments.some(isConstant) && isAssertion(project, call));
  };
  return ts.isExpressionStatement(node) && ends(node.expression);
}

/** The compiler takes a call to end the flow only if it is by a name, or a path of names. */
function isPath(node: ts.Node): boolean {
  if (ts.isPropertyAccessExpression(node) || ts.isParenthesizedExpression(node)) return isPath(node.expression);
  return ts.isIdentifier(node) || isThisKeyword(node);
}

/** By the callee's signatures, which spares the checker the arguments. */
export function isNever(project: Project, node: ts.Node): boolean {
  const callee = ts.isCallExpression(node) && isPath(node.expression) && symbolBehind(project, node.expression);
  // A built-in never says `never`, and its signatures are the dearest to work out.
  const signatures =
    callee && !isBuiltInNode(project, callee.declarations?.[0] ?? node)
      ? project.checker.getTypeOfSymbol(callee).getCallSignatures()
      : [];
  return (
    signatures.some((signature) => signature.getReturnType().flags & ts.TypeFlags.Never) &&
    (typeAt(project, node).flags & ts.TypeFlags.Never) !== 0
  );
}

export function isAssertion(project: Project, node: ts.Node): boolean {
  return (
    ts.isCallExpression(node) &&
    callSignaturesOf(project, node).some((each) => project.checker.getTypePredicateOfSignature(each))
  );
}
