import { ts } from "../../typescript.js";
import { type Question, recursive } from "../cache.js";
import { declarationsOf, type Member } from "../member.js";
import { isBuiltInNode } from "../origin.js";
import { nodesIn } from "../outline.js";
import type { Project } from "../project.js";
import { declarationBehind, referentOf } from "../reference.js";
import { hasOperator, keyOf, unwrap } from "../syntax.js";
import { casesOf, isPrimitive, partsOf, typeAt } from "../types.js";
import { contains } from "../walk.js";
import { acrossAudience } from "./imports.js";

const { SyntaxKind } = ts;

/** Whether `keyof`, a spread, a computed key or their like reaches the member without naming it. */
export function isReflected(project: Project, member: Member): boolean {
  const isOnPrototype = ts.isMethodDeclaration(member) || ts.isAccessor(member);
  return (isOnPrototype ? [keyedAround] : [keyedAround, copiedAround]).some((reachedAround) => {
    const reached = reachedAround(project, member.getSourceFile());
    return declarationsOf(project, member).some((each) => reached.has(each));
  });
}

type Filter = (property: ts.Symbol) => boolean;

export function membersOfType(project: Project, type: ts.Type, only: Filter = () => true): Member[] {
  const properties = partsOf(project, type).flatMap((part) => (isPrimitive(part) ? [] : part.getProperties()));
  return properties.filter(only).flatMap((property) => property.declarations ?? []);
}

function membersOfOperands(project: Project, operands: readonly ts.Node[], only?: Filter): Member[] {
  const uncast = operands.filter(ts.isExpression).map(unwrap);
  const types = new Set([...operands, ...uncast].map((node) => typeAt(project, node)));
  return [...types].flatMap((type) => membersOfType(project, type, only));
}

function patternsIn(file: ts.SourceFile, test: (element: ts.BindingElement) => boolean): ts.Node[] {
  const patterns = nodesIn<ts.ObjectBindingPattern>(file, SyntaxKind.ObjectBindingPattern);
  return patterns.filter(({ elements }) => elements.some(test));
}

/** These copy or list an instance's own properties, which its methods and accessors are not. */
const copiedAround = acrossAudience((project, file) => {
  const copies = nodesIn<ts.SpreadAssignment | ts.JsxSpreadAttribute | ts.ForInStatement>(
    file,
    SyntaxKind.SpreadAssignment,
    SyntaxKind.JsxSpreadAttribute,
    SyntaxKind.ForInStatement,
  );
  const rests = patternsIn(file, (element) => element.dotDotDotToken !== undefined);
  const isOwn: Filter = ({ flags }) => (flags & ts.SymbolFlags.Property) !== 0;
  return membersOfOperands(project, [...copies.map(({ expression }) => expression), ...rests], isOwn);
});

const keyedAround = acrossAudience((project, file) => {
  const accesses = nodesIn<ts.ElementAccessExpression>(file, SyntaxKind.ElementAccessExpression);
  const indexed = accesses.filter((access) => mayBeName(project, access)).map(({ expression }) => expression);
  const keyed = nodesIn(file, SyntaxKind.TypeOperator)
    .filter(isKeyOf)
    .map(({ type }) => type);
  const references = nodesIn(file, SyntaxKind.TypeReference, SyntaxKind.ExpressionWithTypeArguments);
  return [
    ...membersOfOperands(project, [...indexed, ...keyed, ...patternsIn(file, (element) => !keyOf(element))]),
    ...nodesIn(file, SyntaxKind.IntersectionType).flatMap((node) => clashesIn(project, typeAt(project, node))),
    ...references.filter(isGenericReference).flatMap((reference) => membersPassedTo(project, reference)),
  ];
});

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

/** The members of its type arguments that a generic looks at. */
function membersPassedTo(project: Project, reference: GenericReference): Member[] {
  const generic = genericOf(project, reference);
  if (!generic) return [];
  const [isProbe, isAlias] = [probes(project, generic), ts.isTypeAliasDeclaration(generic)];
  if (!isProbe && !(isAlias && reference.typeArguments.length > 1)) return [];
  const types = reference.typeArguments.map((each) => typeAt(project, each));
  const keys = types
    .flatMap((type) => casesOf(project, type))
    .flatMap((type) => (type.isStringLiteral() ? type.value : []));
  const isPicked: Filter = ({ name }) => isProbe || keys.includes(name);
  const picked = isProbe || keys.length > 0 ? types.flatMap((type) => membersOfType(project, type, isPicked)) : [];
  return isAlias ? [...picked, ...clashesIn(project, typeAt(project, reference))] : picked;
}

/** A member that is private in one part of an intersection and present in another turns the whole into `never`. */
export function clashesIn(project: Project, type: ts.Type): Member[] {
  if (!type.isIntersection()) return [];
  const isDeclaredTwice: Filter = ({ name }) =>
    new Set(type.types.flatMap((part) => part.getProperty(name)?.declarations?.[0] ?? [])).size > 1;
  return membersOfType(project, type, isDeclaredTwice);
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
