// Member accesses and calls, by syntax alone. `unwrap` and `wrapped` skip parentheses, `!`, casts and `await`.
import { ts } from "../../typescript.js";
import { unwrap, wrapped } from "./syntax.js";

/** `object.name` or `object[key]`. */
export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** The `name` of `const { name } = object`, or of `({ name } = object)`. */
export type PatternElement = ts.BindingElement | ts.PropertyAssignment | ts.ShorthandPropertyAssignment;

/** A place that names a member of some receiver: `account.balance`, `account["balance"]`, `{ balance } = account`. */
export type Site = Access | PatternElement;

export type SiteFilter = (site: Site) => boolean;

export function isAccess(node: ts.Node): node is Access {
  return node.kind === ts.SyntaxKind.PropertyAccessExpression || node.kind === ts.SyntaxKind.ElementAccessExpression;
}

/** The member's name in `a.b`, `a["b"]` and `{ b } = a`. There is none in `a[key]` or `a[0]`. */
export function keyOf(site: Site): ts.MemberName | ts.StringLiteralLike | undefined {
  if (ts.isPropertyAccessExpression(site)) return site.name;
  const key = ts.isElementAccessExpression(site)
    ? site.argumentExpression
    : ((site as Partial<ts.BindingElement>).propertyName ?? site.name);
  // A bare `b` is a member's name in `{ b }`, but a variable in `a[b]`.
  if (ts.isMemberName(key) && !isAccess(site)) return key;
  const inner = ts.isComputedPropertyName(key) ? unwrap(key.expression) : ts.isExpression(key) && unwrap(key);
  return inner && ts.isStringLiteralLike(inner) ? inner : undefined;
}

/**
 * A node that has the object's type: `a` in `a.b` and in `({ b } = a)`, and the pattern in `const { b } = a`. Patterns
 * that are nested in an assignment are not listed as sites.
 */
export function receiverOf(site: Site): ts.Expression | ts.BindingPattern {
  if (isAccess(site)) return site.expression;
  return ts.isBindingElement(site) ? site.parent : (site.parent.parent as ts.BinaryExpression).right;
}

/** The node that has the member's value: the call for `cart.clear()`, and the site itself for `cart.total`. */
export function nodeOf(site: Site): ts.Expression | PatternElement {
  return isAccess(site) ? (callOf(site) ?? site) : site;
}

/** Like `receiverOf`, but always the object's own expression: `a` in `const { b } = a`. A parameter's pattern has none. */
export function objectOf(site: Site): ts.Expression | undefined {
  const receiver = receiverOf(site);
  if (ts.isExpression(receiver)) return receiver;
  return ts.isVariableDeclaration(receiver.parent) ? receiver.parent.initializer : undefined;
}

/** The `name` of `object.name`, which is no variable. */
export function isAfterDot(name: ts.Node): boolean {
  return ts.isPropertyAccessExpression(name.parent) && name.parent.name === name;
}

/** The access that `node` is the receiver of. */
export function accessOn(node: ts.Node): Access | undefined {
  const outer = wrapped(node);
  return isAccess(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** The call that `node` is the callee of. */
export function callOf(node: ts.Node): ts.CallExpression | undefined {
  const outer = wrapped(node);
  return ts.isCallExpression(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

/** The call that `node` is an argument of. */
export function callTaking(node: ts.Node): ts.CallExpression | undefined {
  const outer = wrapped(node);
  return ts.isCallExpression(outer.parent) && outer.parent.expression !== outer ? outer.parent : undefined;
}

/** The `object.name` of `object.name()`. */
export function methodAccessOf(node: ts.Node): Access | undefined {
  const callee = ts.isCallExpression(node) ? unwrap(node.expression) : undefined;
  return callee && isAccess(callee) ? callee : undefined;
}

/** The last name in `name` or `object.name`, and otherwise the empty string. */
export function lastNameOf(expression: ts.Expression): string {
  const inner = unwrap(expression);
  return (isAccess(inner) ? keyOf(inner)?.text : ts.isIdentifier(inner) ? inner.text : "") ?? "";
}

/** False for the name of a member, a declaration, an import, an export or a label. */
export function mayBeVariable(node: ts.Node): boolean {
  const { parent } = node;
  const { name, propertyName, label } = parent as Partial<ts.BindingElement & ts.LabeledStatement>;
  if (ts.isQualifiedName(parent)) return parent.right !== node;
  return (name !== node || ts.isShorthandPropertyAssignment(parent)) && propertyName !== node && label !== node;
}
