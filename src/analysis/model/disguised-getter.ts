import { ts } from "../../typescript.js";
import { implementationOf, isStatic, type Member, nameOf, ownerOf } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import {
  callsBuiltIn,
  declarationBehind,
  isSameReference,
  isThis,
  localBehind,
  makesContainer,
  referencesTo,
  throughConsts,
} from "../compiler/reference.js";
import { resultsOf } from "../compiler/results.js";
import {
  accessOn,
  callTaking,
  enclosingFunction,
  isAccess,
  isAssignment,
  isFunctionOrClass,
  isFunctionValue,
  isNullish,
  lastNameOf,
  methodAccessOf,
  unwrap,
} from "../compiler/syntax.js";
import { contains } from "../compiler/walk.js";
import { fieldBehind } from "./change.js";

/** The two ways for a getter to pass as a factory. */
export type Disguise = "storedState" | "wrappedGetter";

export function disguiseOf(project: Project, member: Member, claimsToBeFactory: boolean): Disguise | undefined {
  const fn = ownerOf(member) && !isStatic(member) ? implementationOf(project, member) : undefined;
  const isGetter = fn?.parameters.length === 0 && /^get(?!\p{Ll})/u.test(nameOf(member));
  if (!fn || !(claimsToBeFactory || isGetter)) return undefined;
  const results = resultsOf(fn).filter((result) => !isNullish(result));
  if (results.length === 0) return undefined;
  if (claimsToBeFactory && results.every((result) => isStoredState(project, result))) return "storedState";
  return isGetter && results.every((result) => wrapsOwnState(project, result)) ? "wrappedGetter" : undefined;
}

/** A field of the receiver, or a copy of one that nothing was done to. */
function isStoredState(project: Project, expression: ts.Expression): boolean {
  const local = declarationBehind(project, expression);
  if (local && referencesTo(project, local).some((each) => accessOn(each) ?? callTaking(each))) return false;
  if (local && ts.isBindingElement(local)) return fieldBehind(project, expression) !== undefined;
  const value = throughConsts(project, expression);
  let path = isAssignment(value) ? value.left : (copiedBy(project, value) ?? value);
  if (!isAccess(unwrap(path))) return false;
  const isSetHere = (part: ts.Expression): boolean =>
    contains(
      enclosingFunction(expression) ?? expression,
      (node) => isAssignment(node) && isSameReference(project, node.left, part),
    );
  // What hangs from a field that the method has just set was not there before.
  while (ts.isPropertyAccessExpression((path = unwrap(path))) && !isSetHere(path.expression)) path = path.expression;
  return isThis(project, path);
}

function copiedBy(project: Project, node: ts.Expression): ts.Expression | undefined {
  const parts = ts.isArrayLiteralExpression(node)
    ? node.elements
    : ts.isObjectLiteralExpression(node)
      ? node.properties
      : [];
  const [part] = parts;
  if (part) {
    return parts.length === 1 && (ts.isSpreadElement(part) || ts.isSpreadAssignment(part))
      ? part.expression
      : undefined;
  }
  if (ts.isNewExpression(node)) {
    return node.arguments?.length === 1 && makesContainer(project, node) ? node.arguments[0] : undefined;
  }
  if (!ts.isCallExpression(node)) return undefined;
  const [first, second] = node.arguments;
  if (!first) return callsBuiltIn(project, node, /^(?:slice|concat)$/) ? methodAccessOf(node)?.expression : undefined;
  if (!second) {
    return lastNameOf(node.expression) === "structuredClone" || callsBuiltIn(project, node, /^from$/)
      ? first
      : undefined;
  }
  const isOntoNothing =
    node.arguments.length === 2 && ts.isObjectLiteralExpression(first) && first.properties.length === 0;
  return isOntoNothing && callsBuiltIn(project, node, /^assign$/) ? second : undefined;
}

/** `new Money(this.cents)`, or `this.amounts.map((cents) => new Money(cents))`. */
function wrapsOwnState(project: Project, expression: ts.Expression): boolean {
  const value = throughConsts(project, expression);
  if (callsBuiltIn(project, value, /^map$/)) {
    const [mapper] = value.arguments;
    const results = mapper && isFunctionValue(mapper) ? resultsOf(mapper) : [];
    return (
      results.length > 0 &&
      results.every((each) => isProduct(project, each)) &&
      readsOwnState(project, value.expression, new Set())
    );
  }
  return isProduct(project, value) && !!value.arguments?.some((each) => readsOwnState(project, each, new Set()));
}

function isProduct(project: Project, node: ts.Node): node is ts.NewExpression {
  return ts.isNewExpression(node) && !makesContainer(project, node);
}

function readsOwnState(project: Project, expression: ts.Expression, seen: Set<ts.Node>): boolean {
  const reads = (node: ts.Node): boolean => {
    if (isAccess(node)) return isThis(project, node.expression) && lastNameOf(node) !== "constructor";
    const declaration = declarationBehind(project, node);
    if (!declaration || seen.has(declaration)) return false;
    seen.add(declaration);
    if (ts.isBindingElement(declaration)) return fieldBehind(project, node as ts.Identifier) !== undefined;
    const value = localBehind(project, node)?.initializer;
    return !!value && readsOwnState(project, value, seen);
  };
  return contains(expression, reads, isFunctionOrClass);
}
