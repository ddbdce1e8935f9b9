// Where a value comes from. Everything here looks through local variables, and stops at parameters and calls.
import { ts } from "../../typescript.js";
import { isAccess, isAfterDot, type Site } from "./access.js";
import { runsLater } from "./operations.js";
import type { Project } from "./project.js";
import { alternativesOf } from "./results.js";
import { callsBuiltIn, declarationBehind, isConst, referencesTo } from "./symbols.js";
import { enclosingFunction, isAssignment, isThisKeyword, unwrap, wrapped } from "./syntax.js";
import { findAll } from "./walk.js";

/** How many variables in a row are followed. It also ends a cycle of them. */
const MOST_VARIABLES = 8;

const LOOKUPS = /^(?:get|at|find|findLast)$/;

/** A destructured name stands for the member that it takes: `total` in `const { total } = cart`. */
export type Value = ts.Expression | ts.BindingElement;

/** The variable that `node` names, unless it is a parameter, or a module's variable that a function reads. */
export function localBehind(project: Project, node: ts.Node): ts.VariableDeclaration | ts.BindingElement | undefined {
  const declaration = isAfterDot(node) ? undefined : declarationBehind(project, node);
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration))) return undefined;
  const isTopLevelUse = !enclosingFunction(node) && declaration.getSourceFile() === node.getSourceFile();
  return enclosingFunction(declaration) || isTopLevelUse ? declaration : undefined;
}

/** Everything that a local is given: its initializer, and what is assigned to it later. */
export function valuesGivenTo(project: Project, local: ts.VariableDeclaration | ts.BindingElement): Value[] {
  const uses = isConst(local) ? [] : referencesTo(project, local).map(wrapped);
  const assigned = uses.flatMap((use) => (isAssignment(use.parent) && use.parent.left === use ? use.parent.right : []));
  const first = ts.isBindingElement(local) ? local : local.initializer;
  return first ? [first, ...assigned] : assigned;
}

/**
 * Every value that the expression may have. For `const a = flag ? b() : c`, those of `a` are `b()` and those of `c`.
 */
export function valuesOf(project: Project, value: Value, depth = MOST_VARIABLES): Value[] {
  if (ts.isBindingElement(value)) return [value];
  return alternativesOf(value).flatMap((each) => {
    const local = depth > 0 && localBehind(project, each);
    const given = local ? valuesGivenTo(project, local) : [];
    // Halving the depth where the search forks keeps it small.
    const remaining = given.length > 1 ? Math.floor(depth / 2) : depth - 1;
    return given.length > 0 ? given.flatMap((next) => valuesOf(project, next, remaining)) : each;
  });
}

/** The expression itself, or what the local `const` that it names was given. */
export function throughConsts(project: Project, expression: ts.Expression): ts.Expression {
  let inner = unwrap(expression);
  for (let depth = 0; depth < MOST_VARIABLES; depth += 1) {
    const local = localBehind(project, inner);
    if (!local?.initializer || ts.isBindingElement(local) || !isConst(local)) break;
    inner = unwrap(local.initializer);
  }
  return inner;
}

/** `this`, `super` or a `const` alias of `this`. */
export function isThis(project: Project, expression: ts.Expression): boolean {
  return isThisKeyword(throughConsts(project, expression));
}

/** The members that are read to compute `root`: `cart.total` in `sum * 2`, after `const sum = cart.total + tip`. */
export function readsIn(project: Project, root: ts.Node, depth = 2): Site[] {
  const isRead = (node: ts.Node): node is Site | ts.Identifier =>
    isAccess(node) || ts.isIdentifier(node) || (node === root && ts.isBindingElement(node));
  return findAll(root, isRead, (node) => runsLater(node) || ts.isBindingElement(node)).flatMap((node) => {
    if (!ts.isIdentifier(node)) return node;
    const local = depth > 0 && localBehind(project, node);
    return local ? valuesGivenTo(project, local).flatMap((value) => readsIn(project, value, depth - 1)) : [];
  });
}

/**
 * The steps from `this` to a value: `this.lines` and `line.count`, for `line.count` in `for (const line of
 * this.lines)`.
 */
export function pathFromThis(project: Project, expression: ts.Expression): Site[] | undefined {
  const path: Site[] = [];
  let node: ts.Expression | undefined = expression;
  for (let variables = 0; node && variables < MOST_VARIABLES;) {
    const inner = unwrap(node);
    if (isThisKeyword(inner)) return path;
    const local = localBehind(project, inner);
    if (local) variables += 1;
    const step = local && ts.isBindingElement(local) ? local : isAccess(inner) && inner;
    // The `get` of `this.items.get(id)` is no step of its own.
    if (step && !callsBuiltIn(project, wrapped(step).parent, LOOKUPS)) path.unshift(step);
    if (local) node = sourceOf(local);
    else node = isAccess(inner) || callsBuiltIn(project, inner, LOOKUPS) ? inner.expression : undefined;
  }
  return undefined;
}

/** What a `const` was taken from: its initializer, or the collection that it walks. A rest element is a copy. */
function sourceOf(local: ts.VariableDeclaration | ts.BindingElement): ts.Expression | undefined {
  const variable = ts.isBindingElement(local) ? ts.walkUpBindingElementsAndPatterns(local) : local;
  if (!isConst(variable) || (ts.isBindingElement(local) && local.dotDotDotToken)) return undefined;
  return ts.isForOfStatement(variable.parent.parent) ? variable.parent.parent.expression : variable.initializer;
}
