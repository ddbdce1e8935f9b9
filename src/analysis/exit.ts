import { ts } from "../typescript.js";
import { isTypeGuard } from "./member.js";
import type { Project } from "./project.js";
import { calleesOf } from "./reference.js";
import { contains, leaves, unwrap } from "./syntax.js";
import { typeAt } from "./types.js";

/**
 * Whether control can reach the closing brace of a function. A `return` added where the compiler thinks it cannot is
 * an error, and so is one missing where it thinks it can; `unsure` is for the ends that depend on types.
 */
export function endOfBody(project: Project, fn: ts.FunctionLikeDeclaration): "reached" | "unreached" | "unsure" {
  if (!fn.body || !ts.isBlock(fn.body)) return "reached";
  if (!(fn.flags & ts.NodeFlags.HasImplicitReturn)) return "unreached";
  return mayStop(project, fn.body) ? "unsure" : "reached";
}

/** Whether control may never come out of the end of a statement. */
export function mayStop(project: Project, statement: ts.Statement): boolean {
  const stops = (each: ts.Statement | undefined): boolean => !!each && mayStop(project, each);
  if (ts.isBlock(statement)) return statement.statements.some(stops);
  if (ts.isLabeledStatement(statement) || ts.isDoStatement(statement)) return stops(statement.statement);
  if (ts.isIfStatement(statement)) return stops(statement.thenStatement) && stops(statement.elseStatement);
  if (ts.isTryStatement(statement)) {
    return (
      stops(statement.finallyBlock) ||
      (stops(statement.tryBlock) && stops(statement.catchClause?.block ?? statement.tryBlock))
    );
  }
  if (ts.isSwitchStatement(statement)) {
    // With no `break` out of it, a switch whose cases cover the type is the end.
    const breaks = contains(statement.caseBlock, ts.isBreakStatement, (node) => ts.isIterationStatement(node, false));
    const last = statement.caseBlock.clauses.at(-1);
    return (
      !!last &&
      last.statements.some(stops) &&
      (!breaks || contains(statement.caseBlock, (node) => neverReturns(project, node)))
    );
  }
  if (ts.isWhileStatement(statement) || ts.isForStatement(statement)) {
    const test = ts.isWhileStatement(statement) ? statement.expression : statement.condition;
    return (
      (!test || test.kind === ts.SyntaxKind.TrueKeyword) && contains(statement, (node) => neverReturns(project, node))
    );
  }
  return neverReturns(project, statement) || (leaves(statement) && !ts.isBreakOrContinueStatement(statement));
}

function neverReturns(project: Project, node: ts.Node): boolean {
  const call = ts.isExpressionStatement(node) && unwrap(node.expression);
  if (!call || !ts.isCallExpression(call)) return false;
  return (
    isNever(project, call) ||
    (call.arguments.some(({ kind }) => kind === ts.SyntaxKind.FalseKeyword) && isAssertion(project, call))
  );
}

export function isNever(project: Project, expression: ts.Expression): boolean {
  return (typeAt(project, expression).flags & ts.TypeFlags.Never) !== 0;
}

export function isAssertion(project: Project, node: ts.Node): boolean {
  return ts.isCallExpression(node) && calleesOf(project, node).some(isTypeGuard);
}
