import { ts } from "../../typescript.js";
import { ancestorsOf, overriddenBy } from "../compiler/heritage.js";
import { acrossImporters } from "../compiler/importers.js";
import { hasBody, implementationOf, isOwner, type Member, type Owner } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import {
  enclosingFunction,
  EQUALITY,
  hasOperator,
  isAssignment,
  isFallback,
  isJavaScript,
  isNullish,
  methodAccessOf,
} from "../compiler/syntax.js";
import {
  awaitedCasesOf,
  casesOf,
  contentsOf,
  declaredResultOf,
  instanceTypeOf,
  isPrimitive,
  typeAt,
  typeTestedBy,
} from "../compiler/types.js";
import { walk } from "../compiler/walk.js";
import { flow, flowSignature, type Ties, tiesOf, typeTakenAt } from "./flow.js";
import { genericOf, isGenericReference, probes } from "./generic.js";
import { clashesIn, membersOfType } from "./reflection.js";

const { SyntaxKind } = ts;

const surveyAround = acrossImporters((project, file) => {
  walk(file, (node) => surveyNode(project, node));
  return [];
});

/** Follows every flow in a file's audience: each place where a value of one type is used as another. */
export function survey(project: Project, file: ts.SourceFile): Ties {
  surveyAround(project, file);
  return tiesOf(project);
}

function need(project: Project, members: readonly Member[]): void {
  for (const member of members) tiesOf(project).needed.add(member);
}

function surveyNode(project: Project, node: ts.Node): void {
  const generic = isGenericReference(node) && genericOf(project, node);
  if (generic) surveyTypeArguments(project, generic, node.typeArguments);
  else if (isOwner(node)) surveyHeritage(project, node);
  else if (ts.isCallExpression(node) || ts.isNewExpression(node)) surveyCall(project, node);
  else if (ts.isFunctionLike(node)) surveyOverloads(project, node);
  surveyMeeting(project, node);
  if (ts.isExpression(node) && mayBeObject(node)) surveyValue(project, node);
}

function mayBeObject(node: ts.Expression): boolean {
  if (ts.isBinaryExpression(node)) {
    return (
      isFallback(node) ||
      isAssignment(node) ||
      hasOperator(node, SyntaxKind.AmpersandAmpersandToken, SyntaxKind.CommaToken)
    );
  }
  return !ts.isLiteralExpression(node) && !ts.isTemplateExpression(node) && !ts.isPrefixUnaryExpression(node);
}

/** A value that goes where some type is expected, or is merged with others into one type. */
function surveyValue(project: Project, node: ts.Expression): void {
  const { parent } = node;
  const { initializer, type, body } = parent as Partial<ts.VariableDeclaration & ts.ArrowFunction>;
  const isResult = ts.isReturnStatement(parent) || body === node;
  const isMerged =
    (ts.isConditionalExpression(parent) && parent.condition !== node) ||
    isFallback(parent) ||
    ts.isArrayLiteralExpression(parent);
  const isExpected =
    isResult ||
    (initializer === node && (type !== undefined || ts.isBindingElement(parent) || isJavaScript(parent))) ||
    ((ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression !== node) ||
    (isAssignment(parent) && parent.right === node) ||
    (ts.isTemplateSpan(parent) && ts.isTaggedTemplateExpression(parent.parent.parent)) ||
    ts.isSatisfiesExpression(parent) ||
    ts.isYieldExpression(parent) ||
    ts.isJsxExpression(parent) ||
    ts.isJsxSpreadAttribute(parent);
  if (!isExpected && !isMerged) return;
  const source = typeAt(project, node);
  if (casesOf(project, source).every(isPrimitive)) return;
  if (isMerged) {
    const whole = typeAt(project, parent);
    flow(project, source, ts.isArrayLiteralExpression(parent) ? whole.getNumberIndexType() : whole);
    return;
  }
  const expected = project.checker.getContextualType(node);
  if (ts.isJsxSpreadAttribute(parent)) {
    const typeOf = (property: ts.Symbol | undefined): ts.Type | undefined =>
      property && project.checker.getTypeOfSymbol(property);
    for (const given of source.getProperties()) {
      flow(project, typeOf(given) ?? source, typeOf(expected?.getProperty(given.name)));
    }
  }
  flow(project, source, expected);
  const fn = isResult ? enclosingFunction(node) : undefined;
  if (!fn || fn.type || ts.isConstructorDeclaration(fn)) return;
  const results = awaitedCasesOf(project, declaredResultOf(project, fn));
  for (const each of awaitedCasesOf(project, source)) {
    if (!results.includes(each)) results.forEach((result) => flow(project, each, result));
  }
}

/** Casts and comparisons, where either type may stand for the other. */
function surveyMeeting(project: Project, node: ts.Node): void {
  const meet = (one: ts.Type, other: ts.Type | undefined): void => {
    flow(project, one, other);
    if (other) flow(project, other, one);
  };
  const at = (each: ts.Node): ts.Type => typeAt(project, each);
  if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) meet(at(node.expression), at(node.type));
  else if (ts.isCaseClause(node) && mayBeObject(node.expression)) {
    meet(at(node.expression), at(node.parent.parent.expression));
  } else if (ts.isShorthandPropertyAssignment(node) && node.objectAssignmentInitializer) {
    meet(at(node.objectAssignmentInitializer), at(node.name));
  } else if (ts.isForOfStatement(node) && ts.isExpression(node.initializer)) {
    contentsOf(project, at(node.expression)).forEach((each) => meet(each, at(node.initializer)));
  } else if (hasOperator(node, ...EQUALITY)) {
    if (
      [node.left, node.right].every((side) => mayBeObject(side) && !isNullish(side) && !ts.isTypeOfExpression(side))
    ) {
      meet(at(node.left), at(node.right));
    }
  } else if (hasOperator(node, SyntaxKind.InstanceOfKeyword)) {
    meet(at(node.left), typeTestedBy(project, node));
  }
}

function surveyTypeArguments(project: Project, generic: ts.Declaration, typeArguments: readonly ts.TypeNode[]): void {
  const parameters = ts.getEffectiveTypeParameterDeclarations(generic as ts.DeclarationWithTypeParameters);
  typeArguments.forEach((argument, index) => {
    const constraint = parameters[index]?.constraint;
    if (constraint) flow(project, typeAt(project, argument), typeAt(project, constraint));
    if (probes(project, generic)) need(project, membersOfType(project, typeAt(project, argument)));
  });
}

/** The checker shows a generic call's parameters filled in, which hides their constraints. */
function surveyCall(project: Project, call: ts.CallExpression | ts.NewExpression): void {
  const values = call.arguments?.filter(mayBeObject) ?? [];
  const signature = (values.length > 0 || call.typeArguments) && project.checker.getResolvedSignature(call);
  const declaration = signature ? signature.declaration : undefined;
  if (!signature || !declaration || ts.isJSDocSignature(declaration)) return;
  for (const { expression } of values.filter(ts.isSpreadElement)) {
    const taken = signature.parameters.map((_, index) => typeTakenAt(project, signature, index));
    for (const given of contentsOf(project, typeAt(project, expression))) {
      taken.forEach((each) => flow(project, given, each));
    }
  }
  const receiver = methodAccessOf(call)?.expression;
  if (receiver && signature.thisParameter) {
    flow(project, typeAt(project, receiver), project.checker.getTypeOfSymbol(signature.thisParameter));
  }
  const generic = ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
  const declared =
    ts.getEffectiveTypeParameterDeclarations(generic).length > 0 &&
    project.checker.getSignatureFromDeclaration(declaration);
  if (!declared) return;
  surveyTypeArguments(project, generic, call.typeArguments ?? []);
  need(project, clashesIn(project, signature.getReturnType()));
  const isBounded = ts
    .getEffectiveTypeParameterDeclarations(generic)
    .some(({ constraint }) => constraint && typeAt(project, constraint).isTypeParameter());
  for (const value of values) {
    flow(project, typeAt(project, value), typeTakenAt(project, declared, call.arguments?.indexOf(value) ?? 0));
    if (probes(project, generic)) need(project, membersOfType(project, typeAt(project, value)));
    // In `<T, U extends T>`, one argument is the bound of another.
    if (isBounded) values.forEach((other) => flow(project, typeAt(project, value), typeAt(project, other)));
  }
}

function surveyHeritage(project: Project, owner: Owner): void {
  for (const { type, extended } of ancestorsOf(project, owner)) {
    if (!extended || !ts.isClassLike(owner)) flow(project, instanceTypeOf(project, owner), type);
  }
  const parameters = owner.members.flatMap((each) => (ts.isConstructorDeclaration(each) ? each.parameters : []));
  for (const member of [...owner.members, ...parameters]) {
    for (const base of overriddenBy(project, member)) flow(project, typeAt(project, member), typeAt(project, base));
  }
}

function surveyOverloads(project: Project, overload: ts.SignatureDeclaration): void {
  if (hasBody(overload)) return;
  const siblings = ts.isConstructorDeclaration(overload)
    ? overload.parent.members.filter(ts.isConstructorDeclaration)
    : [];
  const implementation = siblings.find(hasBody) ?? implementationOf(project, overload);
  const [given, wanted] = implementation
    ? [implementation, overload].map((each) => project.checker.getSignatureFromDeclaration(each))
    : [];
  if (given && wanted) flowSignature(project, given, wanted);
}
