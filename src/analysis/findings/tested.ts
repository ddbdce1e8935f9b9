// Follows the result of a query through local variables to the conditions that test it.
import { ts } from "../../typescript.js";
import { accessOn, callOf, callTaking, lastNameOf } from "../compiler/access.js";
import { testAround } from "../compiler/condition.js";
import { MUTATORS } from "../compiler/operations.js";
import { cached, type Project } from "../compiler/project.js";
import { isReassigned, referencesTo } from "../compiler/symbols.js";
import { enclosingFunction, EQUALITY, hasOperator, isFallback, isNullish, wrapped } from "../compiler/syntax.js";
import { casesOf, isPrimitive, typeAt } from "../compiler/types.js";
import { findAll } from "../compiler/walk.js";
import { isCollection } from "../model/container.js";
import { isMadeWithin } from "../model/purity.js";

export interface Tested {
  readonly test: ts.Expression;
  /** The uses of variables that lead there: `n` and `isLow` in `const isLow = n < 3; if (isLow)`. */
  readonly variables: readonly ts.Identifier[];
}

/** How many variables in a row an answer is followed through. */
const MOST_VARIABLES = 3;

/** The tests of a variable in its own function, unless it is reassigned. */
export const testsOf = cached((project, variable: ts.Node): Tested[] => testsBeyond(project, variable, []));

function testsBeyond(project: Project, variable: ts.Node, variables: readonly ts.Identifier[]): Tested[] {
  if (variables.length === MOST_VARIABLES || !(ts.isVariableDeclaration(variable) || ts.isBindingElement(variable))) {
    return [];
  }
  if (ts.isBindingElement(variable) && ts.isParameter(ts.walkUpBindingElementsAndPatterns(variable))) return [];
  const names = ts.isIdentifier(variable.name) ? [variable] : findAll(variable.name, ts.isBindingElement);
  return names
    .filter((each) => !isReassigned(project, each) && !isWorkingCopy(project, each))
    .flatMap((each) => referencesTo(project, each))
    .filter((reference) => enclosingFunction(reference) === enclosingFunction(variable))
    .flatMap((reference) => {
      const test = testAround(project, reference);
      if (test) return { test, variables: [...variables, reference] };
      const next = variableGiven(reference);
      return next ? testsBeyond(project, next, [...variables, reference]) : [];
    });
}

/**
 * `const waiting = race.runners.slice()`, which the function goes on to change. A test of it is about the function's
 * own work.
 */
function isWorkingCopy(project: Project, variable: ts.VariableDeclaration | ts.BindingElement): boolean {
  const isMutated = referencesTo(project, variable).some((use) => MUTATORS.test(lastNameOf(accessOn(use) ?? use)));
  return isMutated && !!variable.initializer && isMadeWithin(project, variable.initializer, variable);
}

/** The variable that is given the value itself, its negation, a comparison of it or a field of it. */
function variableGiven(value: ts.Node): ts.VariableDeclaration | undefined {
  const node = wrapped(value);
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return parent;
  const isComparison = ts.isBinaryExpression(parent) && COMPARES.test(parent.operatorToken.getText());
  const isPresence = hasOperator(parent, ...EQUALITY) && [parent.left, parent.right].some(isNullish);
  const passesOn = (isComparison && !isPresence) || ts.isPrefixUnaryExpression(parent) || !!accessOn(node);
  return passesOn ? variableGiven(parent) : undefined;
}

const COMPARES = /^(?:[<>]=?|[!=]==?|&&|\|\|)$/;

/**
 * Whether the code reads a member of the value or passes it to a function, and the value is neither a primitive nor a
 * collection. `user.getAddress().city === "Leeds"` is a question about the address, and not about the user.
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
