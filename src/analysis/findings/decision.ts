import { ts, tsutils } from "../../typescript.js";
import { append, cached } from "../compiler/cache.js";
import { isLogical, testAround } from "../compiler/condition.js";
import { annotationOf, signatureOf } from "../compiler/member.js";
import { type Project, unlessTooDeep } from "../compiler/project.js";
import { isSameReference, symbolBehind } from "../compiler/reference.js";
import { mayBeAbsent } from "../compiler/results.js";
import { nodeOf, objectOf } from "../compiler/site.js";
import { accessOn, callTaking, EQUALITY, hasOperator, isNullish, unwrap, wrapped } from "../compiler/syntax.js";
import { awaitedCasesOf, casesOf, isNullishType, isPrimitive, typeAt } from "../compiler/types.js";
import { type Answer, answersOrPromisesIn } from "../model/destination.js";
import { tellingNodeOf } from "../model/label.js";
import { type Message, toleranceAt } from "../model/message.js";
import { kindOf } from "../model/receiver.js";
import { tellAfter } from "./tell.js";
import { looksIntoPart, type Tested, testsOf } from "./tested.js";

const { SyntaxKind } = ts;

/** An answer in a test. `node` is the answer itself, or the name of the variable that holds it. */
export interface Ask {
  readonly answer: Answer;
  readonly node: ts.Node;
  /** What the asked object is told because of the test. */
  readonly tell: Message | undefined;
  /** Whether the test looks into something that the object handed out. */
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

/** The decisions that these options report, each with the ask to report first. */
export function reportedDecisionsIn(
  project: Project,
  file: ts.SourceFile,
  { report, allowTypeGuards }: DecisionOptions,
): Decision[] {
  return decisionsIn(project, file).flatMap(({ test, asks }) => {
    const offending = asks.filter(
      ({ answer, tell }) =>
        (tell || report === "all") && !(allowTypeGuards && unlessTooDeep(() => narrows(project, answer))),
    );
    return offending.length > 0 ? { test, asks: offending.toSorted((a, b) => Number(!a.tell) - Number(!b.tell)) } : [];
  });
}

export const decisionsIn = cached((project, file: ts.SourceFile): Decision[] => {
  const byTest = new Map<ts.Expression, Ask[]>();
  const add = (answer: Answer, tested: Tested): void => {
    const ask = unlessTooDeep(() => askOf(project, answer, tested));
    if (ask) append(byTest, tested.test, ask);
  };
  for (const answer of answersOrPromisesIn(project, file, "decision")) {
    add(answer, { test: answer.destination.test, way: [] });
  }
  const isTested = (_: unknown, { holder }: { holder: ts.Node }): boolean => testsOf(project, holder).length > 0;
  for (const answer of answersOrPromisesIn(project, file, "assignment", isTested)) {
    let last: ts.Node | undefined;
    for (const tested of testsOf(project, answer.destination.holder)) {
      // The cases of one `switch` are one decision.
      const { parent } = tested.test;
      if (parent.parent !== last) add(answer, tested);
      if (ts.isCaseClause(parent)) last = parent.parent;
    }
  }
  return [...byTest].map(([test, asks]) => ({ test, asks: asks.sort((a, b) => a.node.end - b.node.end) }));
});

function askOf(project: Project, answer: Answer, { test, way }: Tested): Ask | undefined {
  const last = way.at(-1);
  if (way.some((name) => isSentMessage(project, name))) return undefined;
  if (way.some((name) => isOnlyCheckedForPresence(project, name, answer))) return undefined;
  const isAboutPart = [answer.node, ...way].some((node) => looksIntoPart(project, node));
  const later = tellAfter(project, test, answer);
  const tell =
    later && !(later.site.end > test.parent.end && onlyValidates(project, answer, later, isAboutPart))
      ? later
      : undefined;
  // In `if (canAfford(costOf(steps)))`, the answer that `steps` was worked out from is far from the question.
  const isRemote = !!last && !!callTaking(last) && !isHeldAsIs(answer);
  return tell || !(isAboutPart || isRemote || toleranceAt(project, answer))
    ? { answer, node: last ?? answer.node, tell, isAboutPart }
    : undefined;
}

/**
 * Whether a guard checks a result that was computed from arguments, and has no bearing on what the object is then told.
 * A yes or no has, and so has an amount that was asked about the very thing that the command is given.
 */
function onlyValidates(project: Project, { node }: Answer, tell: Message, isAboutPart: boolean): boolean {
  if (!ts.isCallExpression(node) || node.arguments.length === 0) return false;
  if (isAboutPart) return true;
  const given = ts.isCallExpression(tell.node) ? tell.node.arguments : [];
  return (
    ts.isVariableDeclaration(wrapped(node).parent) &&
    !awaitedCasesOf(project, typeAt(project, node)).some((type) => type.flags & ts.TypeFlags.BooleanLike) &&
    !node.arguments.some((asked) => given.some((each) => isSameReference(project, asked, each)))
  );
}

function isHeldAsIs({ node }: Answer): boolean {
  return ts.isBindingElement(node) || ts.isVariableDeclaration(wrapped(node).parent);
}

/** Then it is the next answer, if there is one, that the test holds. */
function isSentMessage(project: Project, reference: ts.Identifier): boolean {
  return accessOn(reference) !== undefined && kindOf(project, reference) === "object";
}

function isOnlyCheckedForPresence(project: Project, reference: ts.Identifier, answer: Answer): boolean {
  const outer = wrapped(reference);
  const operand = ts.isTypeOfExpression(outer.parent) ? wrapped(outer.parent) : outer;
  const { parent } = operand;
  if (hasOperator(parent, ...EQUALITY)) {
    const other = unwrap(parent.left === operand ? parent.right : parent.left);
    return operand === outer ? isNullish(other) : ts.isStringLiteral(other) && other.text === "undefined";
  }
  const isNegated = ts.isPrefixUnaryExpression(parent) && parent.operator === SyntaxKind.ExclamationToken;
  const isBareTest = testAround(project, outer) === outer && !ts.isSwitchStatement(parent) && !ts.isCaseClause(parent);
  if (!isNegated && !isLogical(parent) && !isBareTest) return false;
  const type = declaredTypeOf(project, reference);
  const cases = casesOf(project, type);
  if (cases.some((each) => each.flags & ts.TypeFlags.BooleanLike)) return false;
  if (tsutils.unionConstituents(type).some(isNullishType) || !cases.some(isPrimitive)) return true;
  // Without `strictNullChecks`, only what is written says so.
  return (
    isHeldAsIs(answer) &&
    (ts.isOptionalChain(answer.node) || answer.members.some((member) => mayBeAbsent(project, member)))
  );
}

function declaredTypeOf(project: Project, expression: ts.Expression): ts.Type {
  const symbol = symbolBehind(project, expression);
  return symbol ? project.checker.getTypeOfSymbol(symbol) : typeAt(project, expression);
}

/** A `this is T` method, or the discriminant of a union of classes. */
export function narrows(project: Project, answer: Answer): boolean {
  const isGuard = answer.members.every((member) => {
    const type = signatureOf(member) && annotationOf(member);
    return type && ts.isTypePredicateNode(type) && ts.isThisTypeNode(type.parameterName);
  });
  const asked = objectOf(answer.site);
  if (isGuard || !asked || nodeOf(answer.site) !== answer.site) return isGuard;
  return [typeAt(project, asked), declaredTypeOf(project, asked)].some((union) => {
    const properties = casesOf(project, union).map((each) => each.getProperty(answer.name));
    const types = properties.map((property) => property && project.checker.getTypeOfSymbol(property));
    const isLiteral = (type: ts.Type): boolean =>
      tsutils.unionConstituents(type).every((each) => each.flags & ts.TypeFlags.Unit);
    return new Set(types).size > 1 && types.some((type) => type && isLiteral(type));
  });
}

export function tellingNodeOfAsk({ answer, node }: Ask): ts.Node {
  return node === answer.node ? tellingNodeOf(answer) : node;
}
