import { ts } from "../../typescript.js";
import { acrossImporters } from "../compiler/importers.js";
import type { Member } from "../compiler/member.js";
import { nodesIn } from "../compiler/nodes.js";
import type { Project } from "../compiler/project.js";
import { declarationBehind } from "../compiler/reference.js";
import { hasOperator, keyOf, unwrap } from "../compiler/syntax.js";
import { casesOf, isPrimitive, partsOf, typeAt } from "../compiler/types.js";
import { genericOf, type GenericReference, isGenericReference, isKeyOf, probes } from "./generic.js";

const { SyntaxKind } = ts;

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
export const copiedAround = acrossImporters((project, file) => {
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

export const keyedAround = acrossImporters((project, file) => {
  const accesses = nodesIn<ts.ElementAccessExpression>(file, SyntaxKind.ElementAccessExpression);
  const indexed = accesses.filter((access) => mayBeName(project, access)).map(({ expression }) => expression);
  const keyed = nodesIn(file, SyntaxKind.TypeOperator)
    .filter(isKeyOf)
    .map(({ type }) => type);
  const references = nodesIn(file, SyntaxKind.TypeReference, SyntaxKind.ExpressionWithTypeArguments);
  return [
    ...membersOfOperands(project, [...indexed, ...keyed, ...patternsIn(file, (element) => !keyOf(element))]),
    ...nodesIn(file, SyntaxKind.IntersectionType).flatMap((node) => clashesIn(project, typeAt(project, node))),
    ...nodesIn<ts.InterfaceDeclaration>(file, SyntaxKind.InterfaceDeclaration).flatMap((node) =>
      clashesOfBases(project, node),
    ),
    ...references.filter(isGenericReference).flatMap((reference) => membersPassedTo(project, reference)),
  ];
});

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
  return type.isIntersection() ? clashesAmong(project, type.types) : [];
}

/** The members whose name two of the types declare, each for itself. */
export function clashesAmong(project: Project, types: readonly ts.Type[]): Member[] {
  const isDeclaredTwice: Filter = ({ name }) =>
    new Set(types.flatMap((type) => type.getProperty(name)?.declarations?.[0] ?? [])).size > 1;
  return types.flatMap((type) => membersOfType(project, type, isDeclaredTwice));
}

/** What an interface inherits from two bases has to be identical in both. */
function clashesOfBases(project: Project, { heritageClauses }: ts.InterfaceDeclaration): Member[] {
  const bases = heritageClauses?.[0]?.types ?? [];
  return bases.length > 1
    ? clashesAmong(
        project,
        bases.map((base) => typeAt(project, base)),
      )
    : [];
}
