// Follows a class to everything that may hold it: variables, parameters, fields, results and built-in containers.
// Each step is one that is known to leave its type as it is. Any other, such as a cast or a generic call, loses track.
import { ts, tsutils } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { ancestorsOf, overriddenBy, overridesOf, withBaseClasses } from "../compiler/heritage.js";
import { filesImportedWhole } from "../compiler/importers.js";
import { declarationsOf, hasBody, isDecorated, isNominal, type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { declarationBehind, referentOf, symbolBehind } from "../compiler/reference.js";
import { referencesOf } from "../compiler/references.js";
import { membersAt } from "../compiler/site.js";
import {
  type Access,
  enclosingFunction,
  EQUALITY,
  hasOperator,
  isAccess,
  isFallback,
  isFunctionValue,
  isJavaScript,
  isThisKeyword,
  keyOf,
  lastNameOf,
  methodAccessOf,
} from "../compiler/syntax.js";
import {
  awaitedCasesOf,
  casesOf,
  declaredResultOf,
  instanceTypeOf,
  isAny,
  isCallable,
  isContainer,
  isPrimitive,
  namesContainer,
  ownersOfType,
  typeArgumentsOf,
  typeAt,
  typeTestedBy,
} from "../compiler/types.js";
import { contains, findAll } from "../compiler/walk.js";
import { isUnseen } from "./disk.js";
import { isInDocType, isLogged, isSpelled } from "./mentions.js";
import { isTakenUnseen } from "./reach.js";
import { mayBeUsedUntyped, usesOf } from "./uses.js";
import { placeOf } from "./world.js";

const { SyntaxKind } = ts;

/** What holds the class next. `widened` is a place where it goes on under another type, such as its base or `any`. */
type Step = ts.Node | "widened" | "lost";

const LOST: Step[] = ["lost"];
const WIDENED: Step[] = ["widened"];

/** Whether nothing derives a type from the class, or takes it as a library's type. */
export const isUsedPlainly = follower(["lost"]);

/** Whether its instances also keep their own type wherever they go. */
export const keepsItsType = follower(["lost", "widened"]);

/** For a class that is not used plainly. It names the nearest place to blame, unless that is far to seek. */
export const riskOfDerivedTypes = cached((project, owner: Owner): string => {
  const seen = new Set<Step>([owner]);
  for (let level: ts.Node[] = [owner]; level.length > 0 && seen.size < 500; ) {
    const losses = level.filter((node) => stepsFrom(project, node).includes("lost"));
    if (losses.includes(owner)) return "Its base class, or code that the analysis cannot follow it into, may need it as it is.";
    if (losses.length > 0) return `The code at ${placeOf(project, losses)} may make a type that needs it as it is.`;
    const next = level.flatMap((node) => stepsFrom(project, node));
    level = next.filter((step): step is ts.Node => typeof step !== "string" && !seen.has(step) && !!seen.add(step));
  }
  return "A type that is derived from this class may need it as it is.";
});

function follower(ends: readonly Step[]): (project: Project, owner: Owner) => boolean {
  const verdictsOf = cached(() => new Map<Step, boolean>(ends.map((end) => [end, false])));
  return (project, owner) => {
    const verdicts = verdictsOf(project);
    const cameFrom = new Map<Step, Step | undefined>([[owner, undefined]]);
    for (const step of cameFrom.keys()) {
      if (typeof step === "string" || verdicts.get(step)) continue;
      const next = stepsFrom(project, step);
      if (next.some((each) => verdicts.get(each) === false)) {
        for (let at: Step | undefined = step; at; at = cameFrom.get(at)) verdicts.set(at, false);
        return false;
      }
      for (const each of next) if (!cameFrom.has(each)) cameFrom.set(each, step);
    }
    for (const step of cameFrom.keys()) verdicts.set(step, true);
    return true;
  };
}

const stepsFrom = cached((project, node: ts.Node): readonly Step[] => {
  if (ts.isClassDeclaration(node)) return fromClass(project, node);
  if (ts.isFunctionLike(node) && (!hasBody(node) || declarationsOf(project, node).some(isOverload))) return LOST;
  if (ts.isTypeNode(node) && !isThisKeyword(node)) return fromType(project, node);
  if (ts.isIdentifier(node) && ts.isTypeNode(node.parent)) return [node.parent];
  if (ts.isExpression(node)) return ts.isClassExpression(node) ? LOST : fromValue(project, node);
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node)) {
    const isNamed = (each: ts.Node): boolean => ts.isBindingElement(each) && !each.dotDotDotToken && !!keyOf(each);
    return ts.isArrayBindingPattern(node) || node.elements.every(isNamed) ? node.elements : LOST;
  }
  return fromDeclaration(project, node as ts.NamedDeclaration);
});

function isOverload(declaration: ts.Declaration): boolean {
  return ts.isFunctionLike(declaration) && !hasBody(declaration);
}

function fromClass(project: Project, owner: ts.ClassDeclaration): Step[] {
  const bases = withBaseClasses(project, owner);
  const isThis = (node: ts.Node): node is ts.Node => isThisKeyword(node) || ts.isThisTypeNode(node);
  const isThisParameter = (node: ts.Node): boolean => ts.isParameter(node) && nameOf(node) === "this";
  const isOwn = (base: Owner): boolean =>
    ts.isClassDeclaration(base) && !isLibrary(project, base) && !isDecorated(base) && !contains(base, isThisParameter);
  if (!bases.every(isOwn) || ancestorsOf(project, owner).some(({ type }) => isAny(type))) return LOST;
  return [...fromName(project, owner), ...bases.flatMap((base) => findAll(base, isThis))];
}

function fromName(project: Project, declaration: ts.Declaration): Step[] {
  const file = declaration.getSourceFile();
  const { uses, exportedAs } = referencesOf(project, declaration);
  const isOutOfSight =
    isInDocType(project, nameOf(declaration)) ||
    isUnseen(project, file, nameOf(declaration), "rendered") ||
    exportedAs.some((name) => isTakenUnseen(project, file, name)) ||
    (exportedAs.length > 0 &&
      (filesImportedWhole(project).has(file) || ts.findAncestor(declaration, ts.isModuleBlock)));
  return isOutOfSight ? LOST : [...uses];
}

function fromDeclaration(project: Project, node: ts.NamedDeclaration): Step[] {
  if (ts.isConstructorDeclaration(node)) return [node.parent];
  if (node.name && (ts.isObjectBindingPattern(node.name) || ts.isArrayBindingPattern(node.name))) {
    return [node.name, ...(ts.isParameter(node) && node.type ? [node.parent] : [])];
  }
  const asMember = ownerOf(node) ? fromMember(project, node) : [];
  if (ts.isParameter(node)) {
    // A function holds the types of its parameters, unless they come from where it is put.
    const holder = (node.type ?? node.initializer) ? [node.parent] : [];
    return nameOf(node) === "this" ? LOST : [...asMember, ...fromName(project, node), ...holder];
  }
  if (ownerOf(node)) return asMember;
  const isNamed =
    ts.isVariableDeclaration(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isInterfaceDeclaration(node);
  return isNamed ? fromName(project, node) : LOST;
}

function fromMember(project: Project, member: Member): Step[] {
  const [owner, name] = [ownerOf(member), nameOf(member)];
  if (!owner || !name || isDecorated(member)) return LOST;
  if (project.checker.getIndexInfosOfType(instanceTypeOf(project, owner)).length > 0) return LOST;
  if (overriddenBy(project, member).length + overridesOf(project, member).length > 0) return LOST;
  if (isNominal(member)) return [...usesOf(project, member), ...(mayBeUsedUntyped(project, member) ? WIDENED : [])];
  const isOutOfSight = isSpelled(project, name) || isUnseen(project, member.getSourceFile(), name, "members");
  return isOutOfSight ? LOST : [...usesOf(project, member), owner];
}

function fromType(project: Project, node: ts.TypeNode): Step[] {
  const { parent } = node;
  if (ts.isHeritageClause(parent)) {
    return parent.token === SyntaxKind.ExtendsKeyword && ts.isClassLike(parent.parent) ? [parent.parent] : LOST;
  }
  if (ts.isIndexedAccessTypeNode(parent) && ts.isLiteralTypeNode(parent.indexType)) {
    return ts.isStringLiteral(parent.indexType.literal) && isInstance(typeAt(project, node)) ? [] : LOST;
  }
  if (ts.isTypeReferenceNode(parent) || ts.isNewExpression(parent)) {
    const generic = referentOf(project, ts.isNewExpression(parent) ? parent.expression : parent.typeName);
    const isRecord = generic?.name === "Record" && generic.declarations?.every((each) => isLibrary(project, each));
    // An iterator's last argument is what it is given.
    const isGiven = parent.typeArguments?.[2] === node;
    return (isRecord || namesContainer(project, generic)) && !isGiven ? [parent] : LOST;
  }
  const isKept =
    ts.isArrayTypeNode(parent) ||
    ts.isTupleTypeNode(parent) ||
    ts.isUnionTypeNode(parent) ||
    ts.isParenthesizedTypeNode(parent) ||
    (ts.isTypeOperatorNode(parent) && parent.operator === SyntaxKind.ReadonlyKeyword);
  const isAnnotation = !ts.isTypeNode(parent) && !ts.isAssertionExpression(parent) && !ts.isSatisfiesExpression(parent);
  return isKept || (isAnnotation && (parent as ts.VariableDeclaration).type === node) ? [parent] : LOST;
}

function isInstance(type: ts.Type): boolean {
  return ownersOfType(type).some(ts.isClassLike);
}

function fromValue(project: Project, node: ts.Expression): Step[] {
  const { parent } = node;
  // A member that holds the class is followed from its own declaration.
  if (isThisKeyword(node) && isAccess(parent) && /^(?!constructor$)./.test(keyOf(parent)?.text ?? "")) return [];
  if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent) || ts.isTypeOfExpression(parent)) return [];
  if (ts.isPrefixUnaryExpression(parent) || ts.isIfStatement(parent) || ts.isWhileStatement(parent)) return [];
  const type = typeAt(project, node);
  if (casesOf(project, type).every(isPrimitive)) return isAny(type) ? WIDENED : [];
  const into = (target: ts.Type | undefined, ...next: ts.Node[]): Step[] => [...fit(project, type, target), ...next];

  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent) || ts.isAwaitExpression(parent)) {
    return [parent];
  }
  if (isAccess(parent)) return parent.expression === node ? fromAccess(project, parent) : LOST;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent)) {
    return parent.expression === node ? fromCall(project, parent) : fromArgument(project, parent, node);
  }
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? [] : into(typeAt(project, parent), parent);
  if (ts.isArrayLiteralExpression(parent)) return into(typeAt(project, parent).getNumberIndexType(), parent);
  if (ts.isSpreadElement(parent) && ts.isArrayLiteralExpression(parent.parent)) {
    return into(typeAt(project, parent.parent), parent.parent);
  }
  if (ts.isPropertyAssignment(parent) || (ts.isShorthandPropertyAssignment(parent) && parent.name === node)) {
    return [parent.parent];
  }
  if (ts.isForOfStatement(parent) && ts.isVariableDeclarationList(parent.initializer)) {
    return [...parent.initializer.declarations];
  }
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isParameter(parent)) {
    // JavaScript may have written a type in a comment.
    if (isJavaScript(parent)) return into(typeAt(project, parent), parent);
    return parent.type ? into(project.checker.getContextualType(node)) : [parent];
  }
  const fn = ts.isReturnStatement(parent) || ts.isArrowFunction(parent) ? enclosingFunction(node) : undefined;
  if (fn) {
    const results = awaitedCasesOf(project, declaredResultOf(project, fn));
    const steps = awaitedCasesOf(project, type).flatMap((each) => fitAmong(project, each, results));
    return fn.type ? steps : [...steps, fn];
  }
  return ts.isBinaryExpression(parent) ? fromOperand(project, parent, node) : LOST;
}

function fromOperand(project: Project, operation: ts.BinaryExpression, node: ts.Expression): Step[] {
  const { left, right } = operation;
  const [type, otherType] = [typeAt(project, node), typeAt(project, node === left ? right : left)];
  if (isFallback(operation) || hasOperator(operation, SyntaxKind.AmpersandAmpersandToken)) {
    const isTest = node === left && !isFallback(operation);
    return isTest ? [] : [...fit(project, type, typeAt(project, operation)), operation];
  }
  if (hasOperator(operation, SyntaxKind.EqualsToken, SyntaxKind.QuestionQuestionEqualsToken)) {
    // A variable without a type takes that of what it is given.
    return node === left ? [] : isAny(otherType) ? LOST : [...fit(project, type, otherType), operation];
  }
  if (hasOperator(operation, ...EQUALITY)) {
    return casesOf(project, otherType).length === 0 ? [] : fit(project, type, otherType).filter(isLost);
  }
  const tested = hasOperator(operation, SyntaxKind.InstanceOfKeyword) && typeTestedBy(project, operation);
  const variable = declarationBehind(project, left);
  // Unless the tested class is a case of the value's type, the test narrows to an intersection.
  if (!tested || !variable || fit(project, tested, typeAt(project, left)).some(isLost)) return LOST;
  return node === left ? [] : [variable];
}

function fromAccess(project: Project, access: Access): Step[] {
  if (!keyOf(access)) {
    const cases = casesOf(project, typeAt(project, access.expression));
    return cases.every((type) => !isInstance(type) && project.checker.getIndexInfosOfType(type).length > 0)
      ? [access]
      : LOST;
  }
  const owners = membersAt(project, access).map(ownerOf);
  const isOfOwnClass = (owner: Owner | undefined): boolean =>
    !!owner && ts.isClassLike(owner) && !isLibrary(project, owner);
  return owners.length > 0 && owners.every(isOfOwnClass) ? [] : [access];
}

/** The callee holds the class, and so may its result and what it gives to callbacks. */
function fromCall(project: Project, call: ts.CallExpression | ts.NewExpression): Step[] {
  const method = methodAccessOf(call);
  if (!method || !isContainer(project, project.checker.getNonNullableType(typeAt(project, method.expression)))) {
    const signatures = typeAt(project, call.expression).getNonNullableType().getCallSignatures();
    return signatures.some(({ thisParameter }) => thisParameter) ? LOST : [call];
  }
  const callbacks = (call.arguments ?? []).filter((each) => isCallable(project, typeAt(project, each)));
  const isInferred = (callback: ts.Node): callback is ts.ArrowFunction =>
    isFunctionValue(callback) && callback.parameters.every(({ type }) => !type);
  return callbacks.every(isInferred) ? [call, ...callbacks.flatMap(({ parameters }) => parameters)] : LOST;
}

function fromArgument(project: Project, call: ts.CallExpression | ts.NewExpression, node: ts.Expression): Step[] {
  if (isLogged(call)) return [];
  const maker = symbolBehind(project, methodAccessOf(call)?.expression ?? call.expression);
  const callee = typeAt(project, call.expression).getNonNullableType();
  const overloads = ts.isNewExpression(call) ? callee.getConstructSignatures() : callee.getCallSignatures();
  const expected = project.checker.getContextualType(node);
  const steps = fit(project, typeAt(project, node), expected);
  if (namesContainer(project, maker)) return [...steps, call];
  const isFixed = (each: ts.Signature): boolean =>
    !each.typeParameters && !project.checker.getTypePredicateOfSignature(each);
  // An array without a type takes that of what is pushed.
  const mayEvolve = !!expected && isAny(expected) && /^(?:push|unshift)$/.test(lastNameOf(call.expression));
  return overloads.every(isFixed) && !mayEvolve && !callee.isUnion() ? (overloads.length > 0 ? steps : WIDENED) : LOST;
}

function isLost(step: Step): boolean {
  return step === "lost";
}

/** What becomes of a value that is taken as `target`. */
function fit(project: Project, source: ts.Type, target: ts.Type | undefined): Step[] {
  return target ? casesOf(project, source).flatMap((each) => fitAmong(project, each, [target])) : LOST;
}

function fitAmong(project: Project, type: ts.Type, targets: readonly ts.Type[]): Step[] {
  const [source = type] = casesOf(project, type);
  const cases = targets.flatMap((each) => casesOf(project, each));
  if (isPrimitive(source) || cases.includes(source)) return [];
  const objects = cases.filter((each) => !isPrimitive(each) || isAny(each));
  const bases = ownersOfType(source).flatMap((owner) => (ts.isClassLike(owner) ? ancestorsOf(project, owner) : []));
  const isBase = (target: ts.Type): boolean =>
    !!target.getSymbol() &&
    [source, ...bases.map((base) => base.type)].some((each) => each.getSymbol() === target.getSymbol());
  if (isInstance(source) && objects.some(isBase)) return WIDENED;
  const [target, ...others] = objects;
  if (!target || others.length > 0) return LOST;
  if (target.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.NonPrimitive)) return WIDENED;
  if (isContainer(project, source) && isContainer(project, target)) {
    const [given, wanted] = [typeArgumentsOf(project, source), typeArgumentsOf(project, target)];
    return given.flatMap((each, at) => fit(project, each, wanted[at] ?? target.getNumberIndexType()));
  }
  if (tsutils.isObjectType(source) && tsutils.isObjectFlagSet(source, ts.ObjectFlags.ObjectLiteral)) {
    return source.getProperties().flatMap((given) => {
      const wanted = target.getProperty(given.name);
      const slot = wanted ? project.checker.getTypeOfSymbol(wanted) : target.getStringIndexType();
      return fit(project, project.checker.getTypeOfSymbol(given), slot);
    });
  }
  const owners = ownersOfType(target);
  return isInstance(source) && owners.length > 0 && owners.every((each) => isSpelledOut(project, each))
    ? WIDENED
    : LOST;
}

/** An interface or type literal of the project's that names no other type, so that all it asks for is written in it. */
function isSpelledOut(project: Project, owner: Owner): boolean {
  const namesType = (node: ts.Node): boolean =>
    ts.isTypeReferenceNode(node)
      ? !namesContainer(project, referentOf(project, node.typeName))
      : ts.isHeritageClause(node) ||
        ts.isTypeQueryNode(node) ||
        ts.isImportTypeNode(node) ||
        ts.isComputedPropertyName(node);
  return !ts.isClassLike(owner) && !isLibrary(project, owner) && !contains(owner, namesType);
}
