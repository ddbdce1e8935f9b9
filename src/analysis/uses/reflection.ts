import { ts } from "../../typescript.js";
import { cached, type Question, recursive } from "../cache.js";
import { declarationsOf, type Member } from "../member.js";
import { isBuiltInNode } from "../origin.js";
import { nodesIn } from "../outline.js";
import type { Project } from "../project.js";
import { declarationBehind, referentOf } from "../reference.js";
import { contains, hasOperator, keyOf, unwrap } from "../syntax.js";
import { casesOf, isPrimitive, partsOf, typeAt } from "../types.js";
import { visitAudience } from "./imports.js";

const { SyntaxKind } = ts;

const reflectedIn = cached(() => new Set<Member>());

/** Whether `keyof`, a spread, a computed key or their like reaches the member without naming it. */
export function isReflected(project: Project, member: Member): boolean {
  const isOnPrototype = ts.isMethodDeclaration(member) || ts.isAccessor(member);
  return (isOnPrototype ? [findKeys] : [findKeys, findCopies]).some((find) => {
    visitAudience(project, member.getSourceFile(), find);
    return declarationsOf(project, member).some((each) => reflectedIn(project).has(each));
  });
}

export function reflect(project: Project, type: ts.Type, only?: (property: ts.Symbol) => boolean): void {
  for (const property of partsOf(project, type).flatMap((part) => (isPrimitive(part) ? [] : part.getProperties()))) {
    if (!only || only(property)) property.declarations?.forEach((member) => reflectedIn(project).add(member));
  }
}

/** These copy or list an instance's own properties, which its methods and accessors are not. */
function findCopies(project: Project, file: ts.SourceFile): void {
  const copies = nodesIn<ts.SpreadAssignment | ts.JsxSpreadAttribute | ts.ForInStatement>(
    file,
    SyntaxKind.SpreadAssignment,
    SyntaxKind.JsxSpreadAttribute,
    SyntaxKind.ForInStatement,
  );
  const rests = patternsIn(file, (element) => element.dotDotDotToken !== undefined);
  reflectAll(
    project,
    [...copies.map(({ expression }) => expression), ...rests],
    ({ flags }) => (flags & ts.SymbolFlags.Property) !== 0,
  );
}

function patternsIn(file: ts.SourceFile, test: (element: ts.BindingElement) => boolean): ts.Node[] {
  return nodesIn<ts.ObjectBindingPattern>(file, SyntaxKind.ObjectBindingPattern).filter(({ elements }) =>
    elements.some(test),
  );
}

function reflectAll(project: Project, operands: readonly ts.Node[], only?: (property: ts.Symbol) => boolean): void {
  const uncast = operands.filter(ts.isExpression).map(unwrap);
  for (const type of new Set([...operands, ...uncast].map((node) => typeAt(project, node))))
    reflect(project, type, only);
}

function findKeys(project: Project, file: ts.SourceFile): void {
  const indexed = nodesIn<ts.ElementAccessExpression>(file, SyntaxKind.ElementAccessExpression).filter((access) =>
    mayBeName(project, access),
  );
  const keyed = nodesIn(file, SyntaxKind.TypeOperator).filter(isKeyOf);
  reflectAll(project, [
    ...indexed.map(({ expression }) => expression),
    ...keyed.map(({ type }) => type),
    ...patternsIn(file, (element) => !keyOf(element)),
  ]);
  for (const node of nodesIn(file, SyntaxKind.IntersectionType)) reflectClash(project, typeAt(project, node));
  for (const node of nodesIn(file, SyntaxKind.TypeReference, SyntaxKind.ExpressionWithTypeArguments)) {
    if (isGenericReference(node)) reflectArguments(project, node);
  }
}

function isKeyOf(node: ts.Node): node is ts.TypeOperatorNode {
  return ts.isTypeOperatorNode(node) && node.operator === SyntaxKind.KeyOfKeyword;
}

/** A computed key that is not plainly a number. */
function mayBeName(project: Project, access: ts.ElementAccessExpression): boolean {
  const isNumber = (key: ts.Node | undefined): boolean =>
    !!key &&
    (ts.isNumericLiteral(key) ||
      ts.isPostfixUnaryExpression(key) ||
      ts.isPrefixUnaryExpression(key) ||
      hasOperator(key, SyntaxKind.MinusToken));
  const key = access.argumentExpression;
  const { initializer, type } = (declarationBehind(project, key) ?? {}) as Partial<ts.VariableDeclaration>;
  return !keyOf(access) && !isNumber(key) && !(type ? type.kind === SyntaxKind.NumberKeyword : isNumber(initializer));
}

export type GenericReference = (ts.TypeReferenceNode | ts.ExpressionWithTypeArguments) & {
  readonly typeArguments: readonly ts.TypeNode[];
};

export function isGenericReference(node: ts.Node): node is GenericReference {
  return (ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node)) && node.typeArguments !== undefined;
}

export function genericOf(project: Project, reference: GenericReference): ts.Declaration | undefined {
  const name = ts.isTypeReferenceNode(reference) ? reference.typeName : reference.expression;
  return referentOf(project, name)?.declarations?.find((each) => "typeParameters" in each);
}

function reflectArguments(project: Project, reference: GenericReference): void {
  const generic = genericOf(project, reference);
  if (!generic) return;
  const [isProbe, isAlias] = [probes(project, generic), ts.isTypeAliasDeclaration(generic)];
  if (!isProbe && !(isAlias && reference.typeArguments.length > 1)) return;
  const types = reference.typeArguments.map((each) => typeAt(project, each));
  const keys = types
    .flatMap((type) => casesOf(project, type))
    .flatMap((type) => (type.isStringLiteral() ? type.value : []));
  for (const type of isProbe || keys.length > 0 ? types : [])
    reflect(project, type, ({ name }) => isProbe || keys.includes(name));
  if (isAlias) reflectClash(project, typeAt(project, reference));
}

/** A member that is private in one part of an intersection and present in another turns the whole into `never`. */
export function reflectClash(project: Project, type: ts.Type): void {
  if (!type.isIntersection()) return;
  const declarersOf = (name: string): Set<Member> =>
    new Set(type.types.flatMap((part) => part.getProperty(name)?.declarations?.[0] ?? []));
  reflect(project, type, ({ name }) => declarersOf(name).size > 1);
}

/** Whether a generic looks at the members of its arguments. TypeScript's own, such as `Pick`, name the ones they want. */
export const probes: Question<ts.Declaration, boolean> = recursive(false, (project, generic) => {
  const isProbe = (node: ts.Node): boolean => {
    const named = isGenericReference(node) && genericOf(project, node);
    return named
      ? ts.isTypeAliasDeclaration(named) && probes(project, named)
      : isKeyOf(node) || ts.isConditionalTypeNode(node);
  };
  return !isBuiltInNode(project, generic) && contains(generic, isProbe, ts.isBlock);
});
