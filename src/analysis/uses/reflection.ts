// Code and types that reach members without naming them.
import { ts } from "../../typescript.js";
import { cached, cachedSyntax, type Question, recursive } from "../compiler/cache.js";
import { overridesOf, withSubclasses } from "../compiler/heritage.js";
import { acrossImporters } from "../compiler/importers.js";
import { isOwner, type Member, nameOf, type Owner, signatureOf } from "../compiler/member.js";
import { callsIn, libraryMembersNamed, membersNamed, nodesIn } from "../compiler/nodes.js";
import { isBuiltInNode, isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { referentOf, symbolBehind } from "../compiler/reference.js";
import { referencesOf } from "../compiler/references.js";
import {
  hasOperator,
  isAccess,
  isFunctionValue,
  isWritten,
  keyOf,
  lastNameOf,
  methodAccessOf,
  unwrap,
} from "../compiler/syntax.js";
import { isContainer, isPrimitive, ownersOfType, partsOf, typeArgumentsOf, typeAt } from "../compiler/types.js";
import { contains } from "../compiler/walk.js";
import { isInDocType } from "./mentions.js";
import { isNominalClass } from "./namesakes.js";
import { isTakenUnseen } from "./outsiders.js";

const { SyntaxKind } = ts;

/** Calls that give, or stand between a caller and, any method of their first argument. */
const REFLECTIVE =
  /^(?:Reflect\.(?:get|getOwnPropertyDescriptor)|Object\.getOwnPropertyDescriptors?|Proxy\.revocable)$/;

export const computedIn = cachedSyntax((file: ts.SourceFile) =>
  nodesIn<ts.ElementAccessExpression>(file, SyntaxKind.ElementAccessExpression).filter(
    (access) => !keyOf(access) && !isNumber(access.argumentExpression),
  ),
);

/** By syntax alone: a literal, arithmetic, or the counter of a loop around it. */
function isNumber(key: ts.Expression): boolean {
  if (hasOperator(key, SyntaxKind.PlusToken)) return isNumber(key.left) && isNumber(key.right);
  const counts = (loop: ts.Node): boolean =>
    ts.isForStatement(loop) &&
    !!loop.incrementor &&
    isStep(loop.incrementor) &&
    loop.incrementor.operand.getText() === key.getText();
  return (
    ts.isNumericLiteral(key) ||
    isStep(key) ||
    hasOperator(key, SyntaxKind.MinusToken, SyntaxKind.AsteriskToken) ||
    !!ts.findAncestor(key, counts)
  );
}

function isStep(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  return (
    ts.isPostfixUnaryExpression(node) ||
    (ts.isPrefixUnaryExpression(node) && node.operator !== SyntaxKind.ExclamationToken)
  );
}

function patternsIn(file: ts.SourceFile, test: (element: ts.BindingElement) => boolean): ts.Node[] {
  const patterns = nodesIn<ts.ObjectBindingPattern>(file, SyntaxKind.ObjectBindingPattern);
  return patterns.filter(({ elements }) => elements.some(test));
}

function pathOf(call: ts.CallExpression): string {
  return `${lastNameOf(methodAccessOf(call)?.expression ?? call)}.${lastNameOf(call.expression)}`;
}

/** What `Reflect`, a `Proxy` or a pattern with a computed key is applied to. */
export const reflectedIn = cachedSyntax((file: ts.SourceFile): ts.Node[] => {
  const proxies = nodesIn<ts.NewExpression>(file, SyntaxKind.NewExpression).filter(
    ({ expression }) => lastNameOf(expression) === "Proxy",
  );
  const operands = [...callsIn(file).filter((call) => REFLECTIVE.test(pathOf(call))), ...proxies].flatMap(
    (call) => call.arguments?.[0] ?? [],
  );
  return [...operands, ...patternsIn(file, (element) => !keyOf(element) && !element.dotDotDotToken)];
});

function membersOfOperands(project: Project, operands: readonly ts.Node[], { isDeep = false } = {}): Member[] {
  const uncast = operands.filter(ts.isExpression).map(unwrap);
  const types = new Set([...operands, ...uncast].flatMap((node) => partsOf(project, typeAt(project, node))));
  // What is done to a container, a literal or a constructor may be done to what it holds or makes.
  // A generic type can give ever new ones.
  const most = isDeep ? types.size + 1000 : 0;
  for (const type of types) {
    if (types.size > most) break;
    const isLiteral = type.getSymbol()?.flags === ts.SymbolFlags.ObjectLiteral;
    const inner = isContainer(project, type)
      ? typeArgumentsOf(project, type)
      : [
          ...(isLiteral ? type.getProperties() : []).map((each) => project.checker.getTypeOfSymbol(each)),
          ...type.getConstructSignatures().map((each) => each.getReturnType()),
        ];
    for (const each of inner) partsOf(project, each).forEach((part) => types.add(part));
  }
  return [...types]
    .filter(
      (type) =>
        !isPrimitive(type) &&
        !isContainer(project, type) &&
        !ownersOfType(type).some((owner) => isLibrary(project, owner) && !ts.isTypeLiteralNode(owner)),
    )
    .flatMap((type) => type.getProperties())
    .flatMap((property) => property.declarations ?? []);
}

/** The members of what a spread, a loop or `Object.values` copies the fields of. */
export const copiedAround = acrossImporters((project, file) => {
  const copies = nodesIn<ts.SpreadAssignment | ts.JsxSpreadAttribute | ts.ForInStatement>(
    file,
    SyntaxKind.SpreadAssignment,
    SyntaxKind.JsxSpreadAttribute,
    SyntaxKind.ForInStatement,
  );
  const rests = patternsIn(file, (element) => element.dotDotDotToken !== undefined);
  const listed = callsIn(file).flatMap((call) =>
    /^Object\.(?:values|entries)$/.test(pathOf(call)) ? call.arguments : [],
  );
  return membersOfOperands(project, [...copies.map(({ expression }) => expression), ...rests, ...listed]);
});

/** The members of what `Object.assign`, or a write by a computed key, may overwrite. */
export const overwrittenAround = acrossImporters((project, file) => {
  const assigned = callsIn(file).flatMap((call) =>
    pathOf(call) === "Object.assign" ? call.arguments.slice(0, 1) : [],
  );
  const indexed = computedIn(file).flatMap((access) => (isWritten(access) ? access.expression : []));
  return membersOfOperands(project, [...assigned, ...indexed]);
});

export function isKeyOf(node: ts.Node): node is ts.TypeOperatorNode {
  return ts.isTypeOperatorNode(node) && node.operator === SyntaxKind.KeyOfKeyword;
}

/** The members of what `keyof` or a computed key is applied to. */
export const keyedAround = acrossImporters((project, file) => {
  const keyed = nodesIn(file, SyntaxKind.TypeOperator).filter(isKeyOf);
  const indexed = computedIn(file).map(({ expression }) => expression);
  return membersOfOperands(project, [...indexed, ...keyed.map(({ type }) => type), ...reflectedIn(file)]);
});

/** Whether a generic, or a function's signature, has a mapped or conditional type, itself or through an alias. `Record` is none. */
const derives: Question<ts.Node, boolean> = recursive(false, (project, declaration: ts.Node): boolean => {
  const isOne = (node: ts.Node): boolean =>
    (ts.isMappedTypeNode(node) && !isBuiltInNode(project, node)) ||
    ts.isConditionalTypeNode(node) ||
    isKeyOf(node) ||
    (ts.isTypeReferenceNode(node) &&
      declarationsBehind(project, node)
        .filter(ts.isTypeAliasDeclaration)
        .some((alias) => derives(project, alias)));
  // A body counts only where the result is inferred from it.
  const isAnnotated = (node: ts.Node): boolean => ts.isBlock(node) && !!(node.parent as ts.FunctionDeclaration).type;
  if (!isOwner(declaration)) return !ts.isModuleDeclaration(declaration) && contains(declaration, isOne, isAnnotated);
  const parameters = ts.isTypeLiteralNode(declaration) ? [] : (declaration.typeParameters?.map(nameOf) ?? []);
  const isParameter = (node: ts.Node): boolean => ts.isIdentifier(node) && parameters.includes(node.text);
  const isOfParameter = (node: ts.Node): boolean => ts.isTypeNode(node) && contains(node, isParameter) && isOne(node);
  return (
    parameters.length > 0 && !isBuiltInNode(project, declaration) && contains(declaration, isOfParameter, isAnnotated)
  );
});

function declarationsBehind(
  project: Project,
  node: ts.TypeReferenceNode | ts.ExpressionWithTypeArguments,
): ts.Declaration[] {
  return referentOf(project, ts.isTypeReferenceNode(node) ? node.typeName : node.expression)?.declarations ?? [];
}

const methodsThatDerive = cached((project, name: string): Member[] =>
  [...membersNamed(project, name), ...libraryMembersNamed(project, name)].filter(
    (member) =>
      (name === "freeze" || !isBuiltInNode(project, member)) && signatureOf(member) && derives(project, member),
  ),
);

/** A method is known by its name alone, which spares the checker its receiver. */
function calleesAt(project: Project, callee: ts.Expression): readonly Member[] {
  const holder = isAccess(callee) && ts.isIdentifier(callee.expression) && referentOf(project, callee.expression);
  const isMethod = isAccess(callee) && !(holder && holder.flags & ts.SymbolFlags.Module);
  return isMethod
    ? methodsThatDerive(project, lastNameOf(callee))
    : (symbolBehind(project, callee)?.declarations ?? []);
}

/** Whether that parameter is annotated with a class, so that nothing is inferred from the members of its argument. */
function takesInstanceAt(project: Project, callee: Member, at: number): boolean {
  const signature = ts.isClassLike(callee) ? callee.members.find(ts.isConstructorDeclaration) : signatureOf(callee);
  const type = signature?.parameters[at]?.type;
  return !!type && ts.isTypeReferenceNode(type) && declarationsBehind(project, type).some(ts.isClassLike);
}

/** The members of what is given to a function that derives types. */
function membersGivenIn(project: Project, file: ts.SourceFile): Member[] {
  const calls = nodesIn<ts.CallExpression | ts.NewExpression>(
    file,
    SyntaxKind.CallExpression,
    SyntaxKind.NewExpression,
  );
  const given = calls.flatMap(({ expression, arguments: values = [], typeArguments = [] }) => {
    const mayBeInstance = (value: ts.Node): boolean => !ts.isLiteralExpression(value) && !isFunctionValue(value);
    if (typeArguments.length === 0 && !values.some(mayBeInstance)) return [];
    const callees = calleesAt(project, expression).filter((each) => derives(project, each));
    const isOpen = (value: ts.Node, at: number): boolean =>
      mayBeInstance(value) && callees.some((callee) => !takesInstanceAt(project, callee, at));
    return callees.length > 0 ? [...values.filter(isOpen), ...typeArguments] : [];
  });
  return membersOfOperands(project, given, { isDeep: true });
}

/** The members of what a mapped or conditional type is made of, whether it is written or inferred. */
const derivedAround = acrossImporters((project, file) => {
  const references = nodesIn<ts.TypeReferenceNode | ts.ExpressionWithTypeArguments>(
    file,
    SyntaxKind.TypeReference,
    SyntaxKind.ExpressionWithTypeArguments,
  );
  const written = references.flatMap((node) =>
    node.typeArguments && declarationsBehind(project, node).some((each) => derives(project, each))
      ? node.typeArguments
      : [],
  );
  // What an interface inherits twice, or an intersection has twice, has to agree.
  const joined = references.filter(
    ({ parent }) =>
      ts.isIntersectionTypeNode(parent) ||
      (ts.isHeritageClause(parent) && ts.isInterfaceDeclaration(parent.parent) && parent.types.length > 1),
  );
  return [...membersOfOperands(project, [...written, ...joined], { isDeep: true }), ...membersGivenIn(project, file)];
});

/** Whether any of these reaches the member. */
export function isReflected(project: Project, member: Member): boolean {
  const arounds = [keyedAround, ...(ts.isMethodDeclaration(member) ? [] : [copiedAround]), derivedAround];
  return arounds.some((around) => around(project, member.getSourceFile()).has(member));
}

/** Whether a class has a private member of its own, and no type is made from its members where it can be seen. */
export function isSealed(project: Project, member: Member, owner: Owner): boolean {
  const file = member.getSourceFile();
  const isNamedUnseen = (each: Owner): boolean =>
    [nameOf(each), ...referencesOf(project, each).exportedAs].some((name) => isInDocType(project, name)) ||
    isTakenUnseen(project, file, nameOf(each));
  return (
    isNominalClass(project, owner) &&
    !withSubclasses(project, owner).some(isNamedUnseen) &&
    ![member, ...overridesOf(project, member)].some((each) => isReflected(project, each))
  );
}
