// What a function returns, by its syntax.
import { ts } from "../../typescript.js";
import { lastNameOf, methodAccessOf } from "./access.js";
import type { Member } from "./member.js";
import { cachedSyntax, type Project } from "./project.js";
import { annotationOf, implementationOf, isField } from "./signature.js";
import { referentOf } from "./symbols.js";
import { enclosingFunction, isFallback, isNullish, unwrap } from "./syntax.js";
import { findAll } from "./walk.js";

/** The expressions whose value `expression` may have: itself, or the sides of `?:`, `??` and `||`. */
export function alternativesOf(expression: ts.Expression): ts.Expression[] {
  const inner = unwrap(expression);
  if (ts.isConditionalExpression(inner)) return [inner.whenTrue, inner.whenFalse].flatMap(alternativesOf);
  return isFallback(inner) ? [inner.left, inner.right].flatMap(alternativesOf) : [inner];
}

export const returnStatementsOf = cachedSyntax((fn: ts.FunctionLikeDeclaration): ts.ReturnStatement[] =>
  fn.body
    ? findAll(fn.body, ts.isReturnStatement, ts.isExpression).filter((each) => enclosingFunction(each) === fn)
    : [],
);

/** The expressions after `return`, or an arrow's body. */
export function returnedBy(fn: ts.FunctionLikeDeclaration): ts.Expression[] {
  if (fn.body && !ts.isBlock(fn.body)) return [fn.body];
  return returnStatementsOf(fn).flatMap((statement) => statement.expression ?? []);
}

/** Everything that `fn` may return or resolve to. For a generator, that is nothing. */
export function resultsOf(fn: ts.FunctionLikeDeclaration): ts.Expression[] {
  return fn.asteriskToken ? [] : returnedBy(fn).flatMap(alternativesOf).flatMap(resolutionsOf);
}

/** What `Promise.resolve(x)` or `promise.then(() => x)` resolves to, and any other expression itself. */
function resolutionsOf(expression: ts.Expression): ts.Expression[] {
  const method = methodAccessOf(expression);
  const [only, ...more] = method ? (expression as ts.CallExpression).arguments : [];
  if (!method || !only || more.length > 0) return [expression];
  if (lastNameOf(method) === "resolve" && lastNameOf(method.expression) === "Promise") return alternativesOf(only);
  const results = lastNameOf(method) === "then" && ts.isArrowFunction(only) ? resultsOf(only) : [];
  return results.length > 0 ? results : [expression];
}

/**
 * Whether the source says that the member can be `null` or `undefined`. Without `strictNullChecks` its type does not.
 */
export function isWrittenAsNullable(project: Project, member: Member): boolean {
  const annotation = annotationOf(member);
  if (isField(member) && (member as Partial<ts.PropertyDeclaration>).questionToken) return true;
  if (annotation) return namesNullish(project, annotation, new Set());
  const fn = implementationOf(project, member);
  return !!fn && resultsOf(fn).some((result) => isNullish(result) || ts.isOptionalChain(result));
}

function namesNullish(project: Project, type: ts.TypeNode, seen: Set<ts.Node>): boolean {
  const names = (each: ts.TypeNode | undefined): boolean =>
    !!each && !seen.has(each) && namesNullish(project, each, seen.add(each));
  if (ts.isUnionTypeNode(type)) return type.types.some(names);
  if (ts.isLiteralTypeNode(type)) return isNullish(type.literal);
  if (!ts.isTypeReferenceNode(type)) return type.kind === ts.SyntaxKind.UndefinedKeyword;
  if (type.typeName.getText() === "Promise") return names(type.typeArguments?.[0]);
  return names(referentOf(project, type.typeName)?.declarations?.find(ts.isTypeAliasDeclaration)?.type);
}

/** Whether control can reach the end of a function, as far as syntax tells. */
export function reachesEnd(fn: ts.FunctionLikeDeclaration): boolean {
  return !fn.body || !ts.isBlock(fn.body) || (fn.flags & ts.NodeFlags.HasImplicitReturn) !== 0;
}
