// How an answer gets to a test, and what the test then looks at.
import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { testAround } from "../compiler/condition.js";
import type { Project } from "../compiler/project.js";
import { isReassigned, referencesTo } from "../compiler/reference.js";
import {
  accessOn,
  callOf,
  callTaking,
  enclosingFunction,
  EQUALITY,
  hasOperator,
  isFallback,
  isNullish,
  wrapped,
} from "../compiler/syntax.js";
import { casesOf, isPrimitive, typeAt } from "../compiler/types.js";
import { findAll } from "../compiler/walk.js";
import { isCollection } from "../model/container.js";

export interface Tested {
  readonly test: ts.Expression;
  /** The variables that the answer went through, as they are named on the way. */
  readonly way: readonly ts.Identifier[];
}

/** How many variables in a row an answer is followed through. */
const LONGEST_WAY = 3;

/** The tests, in the same function, of what a variable was first given and keeps. */
export const testsOf = cached((project, holder: ts.Node): Tested[] => testsBeyond(project, holder, []));

function testsBeyond(project: Project, holder: ts.Node, way: readonly ts.Identifier[]): Tested[] {
  if (way.length === LONGEST_WAY || !(ts.isVariableDeclaration(holder) || ts.isBindingElement(holder))) return [];
  if (ts.isBindingElement(holder) && ts.isParameter(ts.walkUpBindingElementsAndPatterns(holder))) return [];
  const names = ts.isIdentifier(holder.name) ? [holder] : findAll(holder.name, ts.isBindingElement);
  return names
    .filter((each) => !isReassigned(project, each))
    .flatMap((each) => referencesTo(project, each))
    .filter((reference) => enclosingFunction(reference) === enclosingFunction(holder))
    .flatMap((reference) => {
      const test = testAround(project, reference);
      if (test) return { test, way: [...way, reference] };
      const next = variableGiven(reference);
      return next ? testsBeyond(project, next, [...way, reference]) : [];
    });
}

/** The variable that is given the value itself, its negation, a comparison of it or a field of it. */
function variableGiven(value: ts.Node): ts.VariableDeclaration | undefined {
  const node = wrapped(value);
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return parent;
  const isComparison = ts.isBinaryExpression(parent) && COMPARES.test(parent.operatorToken.getText());
  const isPresence = hasOperator(parent, ...EQUALITY) && [parent.left, parent.right].some(isNullish);
  return (isComparison && !isPresence) || ts.isPrefixUnaryExpression(parent) || accessOn(node)
    ? variableGiven(parent)
    : undefined;
}

const COMPARES = /^(?:[<>]=?|[!=]==?|&&|\|\|)$/;

/**
 * Whether what is done with a value looks into a record, a value or a library's object, or hands one to a function to
 * look into. The holder cannot answer for that, as it can for a primitive or a collection of its own.
 */
export function looksIntoPart(project: Project, value: ts.Node): boolean {
  for (let node = wrapped(value); ; node = wrapped(node.parent)) {
    const { parent } = node;
    const pattern = ts.isBindingElement(node) ? node.name : ts.isVariableDeclaration(parent) && parent.name;
    const isOpened = !!accessOn(node) || !!callTaking(node) || (!!pattern && ts.isObjectBindingPattern(pattern));
    if (isOpened && !callOf(node) && isPart(project, typeAt(project, node))) return true;
    if (!accessOn(node) && !callOf(node) && !isFallback(parent)) return false;
  }
}

function isPart(project: Project, type: ts.Type): boolean {
  return casesOf(project, type).some((each) => !isPrimitive(each) && !isCollection(project, each));
}
