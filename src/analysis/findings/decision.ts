// Finds decisions: conditions that test the result of a query on another object.
//
//   if (tank.isEmpty()) warn();         a decision
//   if (tank.isEmpty()) tank.fill();    also an ask-then-tell
import { append } from "../../collections.js";
import { ts, tsutils } from "../../typescript.js";
import { accessOn, callTaking, nodeOf, objectOf, type Site } from "../compiler/access.js";
import { isLogical, testAround } from "../compiler/condition.js";
import { cached, type Project, unlessTooDeep } from "../compiler/project.js";
import { isWrittenAsNullable } from "../compiler/results.js";
import { annotationOf, signatureOf } from "../compiler/signature.js";
import { symbolBehind } from "../compiler/symbols.js";
import { EQUALITY, hasOperator, isNullish, unwrap, wrapped } from "../compiler/syntax.js";
import { casesOf, isNullishType, isPrimitive, typeAt } from "../compiler/types.js";
import { mayBeQuery } from "../model/candidate.js";
import { type Answer, answersOrPromisesIn, destinationOf } from "../model/destination.js";
import { type Message, toleranceAt } from "../model/message.js";
import { kindOf } from "../model/receiver.js";
import { mayBeToldLater, tellAfter } from "./tell.js";
import { looksIntoPart, type Tested, testsOf } from "./tested.js";

const { SyntaxKind } = ts;

/** A query whose result is tested. `node` is the query itself, or the variable that holds its result in the test. */
export interface Ask {
  readonly answer: Answer;
  readonly node: ts.Node;
  /** What the asked object is told because of the test. */
  readonly tell: Message | undefined;
  /** Whether the test reads a member of the result, as `tank.getGauge().level > 0` does. */
  readonly isAboutPart: boolean;
}

export interface Decision {
  readonly test: ts.Expression;
  readonly asks: readonly Ask[];
}

export interface DecisionOptions {
  readonly report: "all" | "ask-then-tell";
  readonly allowTypeGuards: boolean;
}

/** The decisions that these options report. In each, an ask that is followed by a tell comes first. */
export function reportedDecisionsIn(project: Project, file: ts.SourceFile, options: DecisionOptions): Decision[] {
  const reportsAll = options.report === "all";
  const isAllowed = (answer: Answer): boolean =>
    options.allowTypeGuards && !!unlessTooDeep(() => narrows(project, answer));
  return (reportsAll ? decisionsIn : possibleAskThenTellsIn)(project, file).flatMap(({ test, asks }) => {
    const reported = asks.filter(({ answer, tell }) => (tell || reportsAll) && !isAllowed(answer));
    return reported.length > 0 ? { test, asks: reported.toSorted((a, b) => Number(!a.tell) - Number(!b.tell)) } : [];
  });
}

export const decisionsIn = cached((project, file: ts.SourceFile) => decisionsAmong(project, file, () => true));

const possibleAskThenTellsIn = cached((project, file: ts.SourceFile) =>
  decisionsAmong(project, file, (site) => mayBeToldLater(project, site)),
);

function decisionsAmong(project: Project, file: ts.SourceFile, isWanted: (site: Site) => boolean): Decision[] {
  const byTest = new Map<ts.Expression, Ask[]>();
  const add = (answer: Answer, tested: Tested): void => {
    const ask = unlessTooDeep(() => askOf(project, answer, tested));
    if (ask) append(byTest, tested.test, ask);
  };
  const isInTest = (site: Site): boolean => !!testAround(project, nodeOf(site)) && isWanted(site);
  for (const answer of answersOrPromisesIn(project, file, "decision", isInTest)) {
    add(answer, { test: answer.destination.test, variables: [] });
  }
  // const isDry = tank.isEmpty(); if (isDry) …
  const isTested = (site: Site): boolean => {
    const isCandidate = isInDeclaration(site) && isWanted(site) && mayBeQuery(project, site);
    const destination = isCandidate && destinationOf(project, nodeOf(site));
    return !!destination && destination.kind === "assignment" && testsOf(project, destination.variable).length > 0;
  };
  for (const answer of answersOrPromisesIn(project, file, "assignment", isTested)) {
    let last: ts.Node | undefined;
    for (const tested of testsOf(project, answer.destination.variable)) {
      // The cases of one `switch` are one decision.
      const { parent } = tested.test;
      if (parent.parent !== last) add(answer, tested);
      if (ts.isCaseClause(parent)) last = parent.parent;
    }
  }
  return [...byTest].map(([test, asks]) => ({ test, asks: asks.sort((a, b) => a.node.end - b.node.end) }));
}

function isInDeclaration(site: Site): boolean {
  return !!ts.findAncestor(site, (node) => (ts.isFunctionLike(node) ? "quit" : ts.isVariableDeclaration(node)));
}

/** `undefined` if the test is not really about the answer, or the settings tolerate the query. */
function askOf(project: Project, answer: Answer, { test, variables }: Tested): Ask | undefined {
  const isOtherQuestion = (name: ts.Identifier): boolean =>
    isSentMessage(project, name) || isOnlyCheckedForPresence(project, name, answer);
  if (variables.some(isOtherQuestion)) return undefined;
  const variable = variables.at(-1);
  const isAboutPart = [answer.node, ...variables].some((node) => looksIntoPart(project, node));
  const tell = tellAfter(project, test, answer);
  const ask = { answer, node: variable ?? answer.node, tell, isAboutPart };
  if (tell) return ask;
  // `const steps = route.getLength() * 2; if (canAfford(steps))` tests something other than the answer.
  const isRemote = !!variable && !!callTaking(variable) && !isHeldAsIs(answer);
  return isAboutPart || isRemote || toleranceAt(project, answer) ? undefined : ask;
}

/** Whether a variable holds the result itself, and not something computed from it. */
function isHeldAsIs({ node }: Answer): boolean {
  return ts.isBindingElement(node) || ts.isVariableDeclaration(wrapped(node).parent);
}

/** `const owner = pet.getOwner(); if (owner.isAway())` tests the second query, and not the first. */
function isSentMessage(project: Project, reference: ts.Identifier): boolean {
  return accessOn(reference) !== undefined && kindOf(project, reference) === "object";
}

/** `const owner = pet.getOwner(); if (!owner) return;` only checks that there is a result. */
function isOnlyCheckedForPresence(project: Project, reference: ts.Identifier, answer: Answer): boolean {
  const outer = wrapped(reference);
  const operand = ts.isTypeOfExpression(outer.parent) ? wrapped(outer.parent) : outer;
  const { parent } = operand;
  if (hasOperator(parent, ...EQUALITY)) {
    const other = unwrap(parent.left === operand ? parent.right : parent.left);
    return operand === outer ? isNullish(other) : ts.isStringLiteral(other) && other.text === "undefined";
  }
  // `if (!owner)` checks for presence unless the value is a boolean, or a number or string that cannot be missing.
  const isNegated = ts.isPrefixUnaryExpression(parent) && parent.operator === SyntaxKind.ExclamationToken;
  const isBareTest = testAround(project, outer) === outer && !ts.isSwitchStatement(parent) && !ts.isCaseClause(parent);
  if (!isNegated && !isLogical(parent) && !isBareTest) return false;
  const type = declaredTypeOf(project, reference);
  const cases = casesOf(project, type);
  if (cases.some((each) => each.flags & ts.TypeFlags.BooleanLike)) return false;
  if (tsutils.unionConstituents(type).some(isNullishType) || !cases.some(isPrimitive)) return true;
  // Without `strictNullChecks` the type has no `undefined`, so the source has to tell.
  const mayBeMissing =
    ts.isOptionalChain(answer.node) || answer.members.some((each) => isWrittenAsNullable(project, each));
  return isHeldAsIs(answer) && mayBeMissing;
}

function declaredTypeOf(project: Project, expression: ts.Expression): ts.Type {
  const symbol = symbolBehind(project, expression);
  return symbol ? project.checker.getTypeOfSymbol(symbol) : typeAt(project, expression);
}

/** Whether the test narrows the object's type: it calls a `this is T` method, or reads a union's discriminant. */
export function narrows(project: Project, answer: Answer): boolean {
  const isGuard = answer.members.every((member) => {
    const type = signatureOf(member) && annotationOf(member);
    return type && ts.isTypePredicateNode(type) && ts.isThisTypeNode(type.parameterName);
  });
  const asked = objectOf(answer.site);
  if (isGuard || !asked || nodeOf(answer.site) !== answer.site) return isGuard;
  // A discriminant has a literal type that differs between the members of the union.
  return [typeAt(project, asked), declaredTypeOf(project, asked)].some((union) => {
    const properties = casesOf(project, union).map((each) => each.getProperty(answer.name));
    const types = properties.map((property) => property && project.checker.getTypeOfSymbol(property));
    const isLiteral = (type: ts.Type): boolean =>
      tsutils.unionConstituents(type).every((each) => each.flags & ts.TypeFlags.Unit);
    return new Set(types).size > 1 && types.some((type) => type && isLiteral(type));
  });
}
