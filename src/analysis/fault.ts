import { ts } from "../typescript.js";
import { cached } from "./cache.js";
import { fieldChangedBy, isStored } from "./change.js";
import { type Disguise, disguiseOf } from "./disguise.js";
import { claimsToBeFactory, isFresh } from "./factory.js";
import { implementationOf, isMethod, isStatic, type Member, nameOf, ownerOf } from "./member.js";
import type { Project } from "./project.js";
import { isSameReference, localBehind } from "./reference.js";
import { hasOperator, isAccess, isNullish, resultsOf, siblingsOf, unwrap, wrapped } from "./syntax.js";
import { casesOf, isPrimitive, resultTypesOf } from "./types.js";

/** What makes a method a false factory. */
export type Fault = Disguise | "keptProduct";

export const faultOf = cached((project, member: Member): Fault | undefined => {
  if (!isMethod(member) || !ownerOf(member) || isStatic(member) || nameOf(member) === "build") return undefined;
  return keepsProduct(project, member)
    ? "keptProduct"
    : disguiseOf(project, member, claimsToBeFactory(project, member));
});

/** A lazy getter also has a path that gives what was there before, so not every result of it is a kept product. */
function keepsProduct(project: Project, member: Member): boolean {
  const fn = implementationOf(project, member);
  if (!fn || resultTypesOf(project, member).every((type) => casesOf(project, type).every(isPrimitive))) return false;
  const results = resultsOf(fn).filter((result) => !isNullish(result));
  return (
    results.some((result) => isKept(project, result)) &&
    results.every((result) => isKept(project, result) || isFresh(project, result))
  );
}

function isKept(project: Project, result: ts.Expression): boolean {
  const local = localBehind(project, result);
  if (local) return isStored(project, local) && isFresh(project, result);
  if (!isAccess(result)) return storesFresh(project, result);
  const statement = wrapped(result).parent;
  if (!ts.isReturnStatement(statement)) return false;
  return siblingsOf(statement).some((each) => {
    const assignment = ts.isExpressionStatement(each) ? unwrap(each.expression) : undefined;
    return assignment && storesFresh(project, assignment) && isSameReference(project, assignment.left, result);
  });
}

function storesFresh(project: Project, node: ts.Node): node is ts.BinaryExpression {
  return (
    hasOperator(node, ts.SyntaxKind.EqualsToken) &&
    fieldChangedBy(project, unwrap(node.left)) !== undefined &&
    isFresh(project, node.right)
  );
}
