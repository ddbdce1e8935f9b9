// Where a class gets to from each thing that holds it. Only a few steps are known to leave its type as it is. Any other,
// be it a cast, a generic, a callback or an array, loses track.
import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { ancestorsOf, overriddenBy, overridesOf, withBaseClasses, withSubclasses } from "../compiler/heritage.js";
import { filesImportedWhole } from "../compiler/importers.js";
import {
  declarationsOf,
  hasBody,
  hasThisParameter,
  isDecorated,
  type Member,
  nameOf,
  type Owner,
  ownerOf,
} from "../compiler/member.js";
import { isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { isVar, referentOf } from "../compiler/reference.js";
import { referencesOf } from "../compiler/references.js";
import { alternativesOf, makesOther, returnedBy } from "../compiler/results.js";
import { membersAt } from "../compiler/site.js";
import { enclosingFunction, hasOperator, isAccess, isJavaScript, isThisKeyword, keyOf } from "../compiler/syntax.js";
import {
  callSignaturesOf,
  casesOf,
  declaredResultOf,
  instanceTypeOf,
  isAny,
  isCallable,
  isPrimitive,
  namesContainer,
  ownersOfType,
  typeAt,
} from "../compiler/types.js";
import { contains, findAll } from "../compiler/walk.js";
import { isUnseen } from "./disk.js";
import { isInDocType, isLogged, isSpelled } from "./mentions.js";
import { isTakenUnseen } from "./outsiders.js";
import { mayBeUsedUntyped, sitesNamed, usesOf } from "./uses.js";

const { SyntaxKind } = ts;

/** What holds the class next. `widened` is a place where it goes on under another type, such as its base or `any`. */
export type Step = ts.Node | "widened" | "lost";

const LOST: Step[] = ["lost"];
const WIDENED: Step[] = ["widened"];

export const stepsFrom = cached((project, node: ts.Node): readonly Step[] => {
  if (ts.isClassLike(node)) return fromClass(project, node);
  if (ts.isTypeNode(node) && !isThisKeyword(node)) return fromType(node);
  if (ts.isIdentifier(node) && ts.isTypeNode(node.parent)) return [node.parent];
  const steps = ts.isExpression(node)
    ? fromValue(project, node)
    : fromDeclaration(project, node as ts.NamedDeclaration);
  return valuesGivenTo(node).some((value) => mayStandIn(project, value)) ? LOST : steps;
});

function fromClass(project: Project, owner: Owner): Step[] {
  const bases = withBaseClasses(project, owner);
  const isThis = (node: ts.Node): node is ts.Node => isThisKeyword(node) || ts.isThisTypeNode(node);
  const takesThis = (member: Member): boolean =>
    ts.isFunctionLike(member)
      ? hasThisParameter(member)
      : typeAt(project, member)
          .getNonNullableType()
          .getCallSignatures()
          .some(({ thisParameter }) => thisParameter);
  const isOwn = (base: Owner): boolean =>
    ts.isClassDeclaration(base) &&
    !isLibrary(project, base) &&
    ![base, ...base.members].some(isDecorated) &&
    !base.members.some((member) => takesThis(member) || makesOther(member));
  if (!bases.every(isOwn) || ancestorsOf(project, owner).some(({ type }) => ownersOfType(type).length === 0)) {
    return LOST;
  }
  return [...fromName(project, owner), ...bases.flatMap((base) => findAll(base, isThis))];
}

function fromName(project: Project, declaration: ts.Declaration): Step[] {
  const file = declaration.getSourceFile();
  const { uses, exportedAs } = referencesOf(project, declaration);
  const isOutOfSight =
    [nameOf(declaration), ...exportedAs].some((name) => isInDocType(project, name)) ||
    (!ts.isExternalModule(file) &&
      !ownerOf(declaration) &&
      !enclosingFunction(declaration) &&
      sitesNamed(project, nameOf(declaration)).length > 0) ||
    isUnseen(project, file, nameOf(declaration), "rendered") ||
    exportedAs.some((name) => isTakenUnseen(project, file, name)) ||
    (exportedAs.length > 0 &&
      (filesImportedWhole(project).has(file) || ts.findAncestor(declaration, ts.isModuleBlock)));
  return isOutOfSight ? LOST : [...uses];
}

function fromDeclaration(project: Project, node: ts.NamedDeclaration): Step[] {
  if (
    ts.isFunctionLike(node) &&
    !declarationsOf(project, node).every((each) => hasBody(each) && !ts.isAccessor(each))
  ) {
    return LOST;
  }
  if (ts.isConstructorDeclaration(node)) return [node.parent];
  if (!nameOf(node) || (isVar(node) && declarationsOf(project, node).length > 1)) return LOST;
  const asMember = ownerOf(node) ? fromMember(project, node) : undefined;
  // A function holds the types of its parameters.
  if (ts.isParameter(node) && nameOf(node) !== "this") {
    return [...(asMember ?? []), ...fromName(project, node), node.parent];
  }
  const isNamed = ts.isVariableDeclaration(node) || ts.isFunctionDeclaration(node);
  return asMember ?? (isNamed ? fromName(project, node) : LOST);
}

function fromMember(project: Project, member: Member): Step[] {
  const [owner, name] = [ownerOf(member), nameOf(member)];
  if (!owner || !ts.isClassDeclaration(owner) || isDecorated(member)) return LOST;
  if (project.checker.getIndexInfosOfType(instanceTypeOf(project, owner)).length > 0) return LOST;
  if (overriddenBy(project, member).length + overridesOf(project, member).length > 0) return LOST;
  const isDemanded = (each: Owner): boolean =>
    ancestorsOf(project, each).some(({ type, extended }) => !extended && type.getProperty(name));
  if (withSubclasses(project, owner).some(isDemanded)) return LOST;
  if (isSpelled(project, name) || isUnseen(project, member.getSourceFile(), name, "members")) return LOST;
  const untyped = mayBeUsedUntyped(project, member) ? WIDENED : [];
  return [...usesOf(project, member), ...untyped, owner];
}

function fromType(node: ts.TypeNode): Step[] {
  const { parent } = node;
  if (ts.isFunctionLike(node)) return LOST;
  if (ts.isHeritageClause(parent)) {
    return parent.token === SyntaxKind.ExtendsKeyword && ts.isClassDeclaration(parent.parent) ? [parent.parent] : LOST;
  }
  // A member that holds the class is not to be named in a string.
  if (ts.isIndexedAccessTypeNode(parent) && ts.isLiteralTypeNode(parent.indexType)) {
    return isOrdinary(parent.indexType.literal.getText().slice(1, -1)) ? [] : LOST;
  }
  const isAnnotation =
    !ts.isTypeNode(parent) && !ts.isExpression(parent) && (parent as ts.VariableDeclaration).type === node;
  return isAnnotation || ts.isUnionTypeNode(parent) ? [parent] : LOST;
}

function fromValue(project: Project, node: ts.Expression): Step[] {
  const { parent } = node;
  // A member that holds the class is followed from its own declaration.
  if (isThisKeyword(node) && isAccess(parent) && isOrdinary(keyOf(parent)?.text)) {
    return [];
  }
  if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return [];
  if (ts.isPrefixUnaryExpression(parent) || ts.isIfStatement(parent)) return [];
  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) return [parent];
  const type = typeAt(project, node);
  if (casesOf(project, type).every(isPrimitive)) return isAny(type) ? WIDENED : [];
  const isCallee = ts.isCallExpression(parent) && parent.expression === node;
  if (!isCallee && isCallable(project, type)) return LOST;
  if (isAccess(parent)) {
    const owners = parent.expression === node ? membersAt(project, parent).map(ownerOf) : [];
    return owners.length > 0 && owners.every((each) => isProjectClass(project, each)) ? [] : LOST;
  }
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
    if (parent.expression === node) return [parent];
    return isLogged(parent) ? [] : takesAsWritten(project, parent) ? fit(project, node) : LOST;
  }
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent)) {
    if (isJavaScript(parent) || parent.type) return [...fit(project, node), ...(parent.type ? [] : [parent])];
    const isNamed = (each: ts.BindingElement): boolean => !each.dotDotDotToken && isOrdinary(keyOf(each)?.text);
    const isTakenApart =
      !ts.isParameter(parent) && ts.isObjectBindingPattern(parent.name) && parent.name.elements.every(isNamed);
    return isTakenApart ? [] : [parent];
  }
  const fn = ts.isReturnStatement(parent) ? enclosingFunction(node) : undefined;
  if (fn) return [...fit(project, node), ...(fn.type ? [] : [fn])];
  if (!hasOperator(parent, SyntaxKind.EqualsToken)) return LOST;
  // A variable without a type takes that of what it is given.
  return parent.left === node ? [] : isAny(typeAt(project, parent.left)) ? LOST : [...fit(project, node), parent];
}

/** Not one of the members that lead back to the class itself. */
function isOrdinary(name: string | undefined): boolean {
  return !!name && name !== "constructor" && name !== "prototype";
}

function isProjectClass(project: Project, owner: Owner | undefined): boolean {
  return !!owner && ts.isClassLike(owner) && !isLibrary(project, owner);
}

/** Whether a call neither infers from its arguments nor narrows them. An array without a type infers from `push`. */
function takesAsWritten(project: Project, call: ts.CallExpression | ts.NewExpression): boolean {
  const callee = typeAt(project, call.expression).getNonNullableType();
  const signatures = [...callee.getConstructSignatures(), ...callee.getCallSignatures()];
  const isFixed = (each: ts.Signature): boolean =>
    !each.typeParameters && !project.checker.getTypePredicateOfSignature(each);
  return !callee.isUnion() && signatures.every(isFixed) && !/^(?:push|unshift)$/.test(callee.getSymbol()?.name ?? "");
}

/** What is put into something that holds the class. */
function valuesGivenTo(node: ts.Node): readonly ts.Expression[] {
  const { parent, initializer } = node as ts.Node & Partial<Pick<ts.VariableDeclaration, "initializer">>;
  if (hasBody(node)) return returnedBy(node);
  if (hasOperator(parent, SyntaxKind.EqualsToken) && parent.left === node) return [parent.right];
  const isCalled = (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === node;
  return (isCalled ? parent.arguments : initializer && [initializer]) ?? [];
}

/** Whether a value is taken as one of the project's classes, or made to be one, without being declared so. */
function mayStandIn(project: Project, value: ts.Expression): boolean {
  const isClass = (type: ts.Type): boolean =>
    !!type.getSymbol()?.declarations?.some((each) => ts.isClassLike(each) && !isLibrary(project, each));
  // A generic call can take its type from where it stands.
  const isInferred = (each: ts.Expression): boolean =>
    ts.isCallExpression(each) && callSignaturesOf(project, each).some(({ typeParameters }) => typeParameters);
  return (
    ts.isSpreadElement(value) ||
    (slotsOf(project, value).some(isClass) &&
      (alternativesOf(value).some(isInferred) || fit(project, value).includes("lost")))
  );
}

/** The types that a value is taken as where it stands. */
function slotsOf(project: Project, value: ts.Expression): ts.Type[] {
  const { parent } = value;
  const fn = ts.isReturnStatement(parent) ? enclosingFunction(value) : undefined;
  const isInitializer = (parent as ts.VariableDeclaration).initializer === value;
  const slot = fn
    ? declaredResultOf(project, fn)
    : isInitializer
      ? typeAt(project, parent)
      : project.checker.getContextualType(value);
  return slot ? casesOf(project, slot) : [];
}

/** What becomes of a value where it stands. */
function fit(project: Project, value: ts.Expression): Step[] {
  const slots = slotsOf(project, value);
  return casesOf(project, typeAt(project, value)).flatMap((type) => {
    if (isPrimitive(type) || slots.includes(type)) return [];
    const [owner] = ownersOfType(type).filter(ts.isClassLike);
    if (!owner) return LOST;
    const bases = [type, ...ancestorsOf(project, owner).map((each) => each.type)].map((each) => each.getSymbol());
    const isWider = (slot: ts.Type): boolean =>
      !!(slot.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) ||
      (ownersOfType(slot).length > 0 &&
        (bases.includes(slot.getSymbol()) || ownersOfType(slot).every((each) => isSpelledOut(project, each))));
    const objects = slots.filter((slot) => !isPrimitive(slot) || isAny(slot));
    return objects.length > 0 && objects.every(isWider) ? WIDENED : LOST;
  });
}

/** An interface or type literal of the project's that names no other type, so that all it asks for is written in it. */
function isSpelledOut(project: Project, owner: Owner): boolean {
  const namesType = (node: ts.Node): boolean =>
    ts.isTypeReferenceNode(node)
      ? !namesContainer(project, referentOf(project, node.typeName))
      : ts.isHeritageClause(node) ||
        (ts.isTypeLiteralNode(node) && node !== owner) ||
        ts.isTypeQueryNode(node) ||
        ts.isImportTypeNode(node) ||
        ts.isComputedPropertyName(node);
  return !ts.isClassLike(owner) && !isLibrary(project, owner) && !contains(owner, namesType);
}
