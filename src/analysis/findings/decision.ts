import { ts, tsutils } from "../../typescript.js";
import { append } from "../compiler/cache.js";
import { isLogical, testAround } from "../compiler/condition.js";
import { annotationOf, signatureOf } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { isConst, referencesTo, symbolBehind } from "../compiler/reference.js";
import { nodeOf, type Site } from "../compiler/site.js";
import { accessOn, enclosingFunction, EQUALITY, hasOperator, isNullish, unwrap, wrapped } from "../compiler/syntax.js";
import { casesOf, isNullishType, isPrimitive, typeAt } from "../compiler/types.js";
import { findAll } from "../compiler/walk.js";
import { type Answer, answersIn } from "../model/destination.js";
import { tellingNodeOf } from "../model/label.js";
import { askedIn } from "../model/message.js";
import { kindOf } from "../model/receiver.js";

const { SyntaxKind } = ts;

/** An answer in a test. `node` is the answer itself, or the name of the `const` that holds it. */
export interface Ask {
  readonly answer: Answer;
  readonly node: ts.Node;
}

export interface Decision {
  readonly test: ts.Expression;
  readonly asks: readonly Ask[];
}

export function decisionsIn(project: Project, file: ts.SourceFile): Decision[] {
  const byTest = new Map<ts.Expression, Ask[]>();
  for (const answer of answersIn(project, file, "decision")) {
    append(byTest, answer.destination.test, { answer, node: answer.node });
  }
  const isTested = (site: Site, { target }: { target: ts.Node }): boolean =>
    testsOfConst(project, site, target).length > 0;
  for (const answer of answersIn(project, file, "assignment", isTested)) {
    for (const [node, test] of testsOfConst(project, answer.site, answer.destination.target)) {
      if (!isOnlyCheckedForPresence(project, node) && !isSentMessage(project, node)) {
        append(byTest, test, { answer, node });
      }
    }
  }
  return [...byTest].map(([test, asks]) => ({ test, asks: asks.sort((a, b) => a.node.end - b.node.end) }));
}

/** Where the `const` that an answer is assigned to stands in a test of the same function. */
function testsOfConst(project: Project, site: Site, target: ts.Node): [ts.Identifier, ts.Expression][] {
  if (!ts.isVariableDeclaration(target) || !isConst(target)) return [];
  const holder = ts.isBindingElement(site) ? site : target;
  const names = ts.isIdentifier(holder.name) ? [holder] : findAll(holder.name, ts.isBindingElement);
  return names
    .flatMap((each) => referencesTo(project, each))
    .filter((reference) => enclosingFunction(reference) === enclosingFunction(target))
    .flatMap((reference) => {
      const test = testAround(project, reference);
      return test ? [[reference, test]] : [];
    });
}

/** Then it is the next answer, if there is one, that the test holds. */
function isSentMessage(project: Project, reference: ts.Identifier): boolean {
  return accessOn(reference) !== undefined && kindOf(project, reference) === "object";
}

function isOnlyCheckedForPresence(project: Project, reference: ts.Identifier): boolean {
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
  return tsutils.unionConstituents(type).some(isNullishType) || !cases.some(isPrimitive);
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
  const asked = askedIn(answer);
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
