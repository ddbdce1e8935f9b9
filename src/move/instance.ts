// What is known of a value beyond its type, which parsed JSON has too, and so does the `undefined` of `table[key]`.
import { cached } from "../analysis/compiler/cache.js";
import { isInstanceOf, overriddenBy, withBaseClasses } from "../analysis/compiler/heritage.js";
import {
  hasBody,
  isDecorated,
  isField,
  isReadonly,
  isStatic,
  nameOf,
  type Owner,
  ownerOf,
} from "../analysis/compiler/member.js";
import { ownFilesOf } from "../analysis/compiler/origin.js";
import type { Project } from "../analysis/compiler/project.js";
import {
  declarationBehind,
  isReassigned,
  isSameReference,
  symbolBehind,
  throughConsts,
} from "../analysis/compiler/reference.js";
import { makesOther } from "../analysis/compiler/results.js";
import { membersAt, sitesIn } from "../analysis/compiler/site.js";
import {
  type Access,
  accessOn,
  callOf,
  enclosingFunction,
  hasModifier,
  hasOperator,
  isAccess,
  isAfterDot,
  isFunctionValue,
  isThisKeyword,
  isWritten,
  lastNameOf,
  siblingsOf,
  unwrap,
} from "../analysis/compiler/syntax.js";
import { isAny, typeAt } from "../analysis/compiler/types.js";
import { contains, findAll } from "../analysis/compiler/walk.js";
import { isReflectedOn, mayReach, reflectionsOfKind } from "../analysis/uses/reflection.js";
import { isClosedWorld, isTestFile } from "../analysis/uses/world.js";
import { ts } from "../typescript.js";
import { isTell } from "./actions.js";
import { isAlwaysReached, isConditional, mayExit } from "./conditional.js";
import { decline } from "./decline.js";
import { type Passage, siblingAfter } from "./passage.js";
import { hasLookalike } from "./stand-in.js";

/** How many variables, fields and calls a value is followed back through. */
const MOST_STEPS = 4;

/** The call of the new method must not fail where the statements did not. */
export function checkInstance(
  project: Project,
  passage: Passage,
  host: Owner,
  receivers: readonly ts.Expression[],
): void {
  const accesses = receivers.flatMap((each) => accessOn(each) ?? []);
  const sure = accesses.filter((access) => !isConditional(access, passage));
  const known = knownOf(project, passage.asked, passage);
  const isNew = comesFromNew(project, passage.asked, MOST_STEPS, host);
  if (!isNew && hasLookalike(project, host, accesses, sure)) decline("standIn");
  if (known === "instance" || sure.some((access) => isNew || needsClass(project, access))) return;
  if (known === "nothing" && sure.length === 0) decline("nullish");
  if (!accesses.some((access) => needsClass(project, access)) || mayBeParsed(project, passage.asked)) {
    decline("plainData");
  }
}

/** What is sure of the value when the statement starts. */
export function knownOf(project: Project, value: ts.Expression, passage: Passage): "instance" | "present" | "nothing" {
  // A field or a module's constant may not have been set yet.
  const declaration = declarationBehind(project, unwrap(value));
  const isSet = !!declaration && (!!enclosingFunction(declaration) || !enclosingFunction(value));
  if (isSet && comesFromNew(project, value, MOST_STEPS)) return "instance";
  const uses = isFixed(project, value) ? usesAround(project, value, passage) : [];
  return uses.some((use) => needsClass(project, use)) ? "instance" : uses.length > 0 ? "present" : "nothing";
}

/** Plain data gives `undefined` for a getter, and so only a call shows that the class is there. */
function needsClass(project: Project, access: Access): boolean {
  const isCalled = ts.isCallExpression(access.parent) && access.parent.expression === access;
  return isCalled && !access.parent.questionDotToken && membersAt(project, access).some(ts.isMethodDeclaration);
}

/** A cast, an `any`, or a generic function such as `structuredClone` gave it its type. */
function mayBeParsed(project: Project, value: ts.Expression): boolean {
  const source = throughConsts(project, value);
  if (ts.isAssertionExpression(source.parent) || isAny(typeAt(project, source))) return true;
  return ts.isCallExpression(source) && !!project.checker.getResolvedSignature(source)?.declaration?.typeParameters;
}

/** The uses that are sure to have come before the statements, or to come straight after. */
function usesAround(project: Project, value: ts.Expression, passage: Passage): Access[] {
  const at = passage.first;
  const runsOn = !passage.branch && !passage.moved.some(mayExit) && passage.actions.every(isTell);
  const roots: ts.Node[] = [(runsOn && siblingAfter(passage.last)) || []].flat();
  for (let node: ts.Node = at; !ts.isSourceFile(node); node = node.parent) {
    if (ts.isFunctionLike(node) && !isFunctionValue(node)) break;
    if (ts.isStatement(node)) roots.push(...siblingsOf(node).filter((each) => each.end <= node.pos));
    if (ts.isIfStatement(node) && node.expression.end <= at.pos) roots.push(node.expression);
  }
  return roots.flatMap((root) =>
    findAll(root, isAccess).filter(
      (use) => !use.questionDotToken && isSameReference(project, use.expression, value) && isAlwaysReached(use, root),
    ),
  );
}

function isFixed(project: Project, value: ts.Expression): boolean {
  const node = unwrap(value);
  const declaration = symbolBehind(project, node)?.valueDeclaration;
  if (isThisKeyword(node) || !declaration) return isThisKeyword(node);
  if (isAccess(node)) return isSetOnce(project, declaration, node) && isFixed(project, node.expression);
  return declaration.getSourceFile() === node.getSourceFile() && !isReassigned(project, declaration);
}

/** The writes to a field that only its class can write. */
function writesTo(field: ts.Declaration): Access[] | undefined {
  const isClosed = isReadonly(field) || hasModifier(field, ts.SyntaxKind.PrivateKeyword) || nameOf(field)[0] === "#";
  if (!isClosed || !isField(field) || ts.isPropertySignature(field) || isDecorated(field)) return undefined;
  if (isStatic(field)) return undefined;
  const accesses = sitesIn(field.getSourceFile()).filter(isAccess);
  return accesses.filter((each) => lastNameOf(each) === nameOf(field) && isWritten(each));
}

/** An interface's `readonly` binds no class, and a constructor is still setting its fields. */
export function isSetOnce(project: Project, field: ts.Declaration, use: ts.Node): boolean {
  const isInConstructor = (write: ts.Node): boolean => enclosingFunction(write)?.kind === ts.SyntaxKind.Constructor;
  return (
    !ts.findAncestor(use, ts.isConstructorDeclaration) &&
    !!writesTo(field)?.every(isInConstructor) &&
    !isReflectedOn(project, field, ["write"])
  );
}

function comesFromNew(project: Project, value: ts.Expression | undefined, steps: number, host?: Owner): boolean {
  const node = value && unwrap(value);
  if (!node || steps === 0) return false;
  if (host && !isInstanceOf(project, typeAt(project, node), host)) return false;
  if (isThisKeyword(node)) return true;
  if (ts.isNewExpression(node)) {
    const made = symbolBehind(project, node.expression)?.declarations?.find(ts.isClassLike);
    return !!made && !withBaseClasses(project, made).some(({ members }) => members.some(makesOther));
  }
  if (isAccess(node) && !comesFromNew(project, node.expression, steps)) return false;
  const declaration = symbolBehind(project, node)?.valueDeclaration;
  const sources = declaration ? sourcesOf(project, declaration, node) : [];
  return sources.length > 0 && sources.every((source) => comesFromNew(project, source, steps - 1, host));
}

/** All that a variable, parameter or field can hold. `undefined` stands for what cannot be seen. */
function sourcesOf(project: Project, declaration: ts.Declaration, use: ts.Node): (ts.Expression | undefined)[] {
  if (isAccess(use) ? !isSetOnce(project, declaration, use) : isReassigned(project, declaration)) return [];
  const writes = isAccess(use) ? (writesTo(declaration) ?? []) : [];
  const assigned = writes.map(({ parent }) =>
    hasOperator(parent, ts.SyntaxKind.EqualsToken) && ts.isConstructorDeclaration(parent.parent.parent.parent)
      ? parent.right
      : undefined,
  );
  if (ts.isParameter(declaration)) return [...argumentsFor(project, declaration), ...assigned];
  if (ts.isPropertyDeclaration(declaration)) {
    // An earlier field's initializer may run a method before this field is set.
    const earlier = declaration.parent.members.filter(
      (each) => ts.isPropertyDeclaration(each) && each.pos < declaration.pos,
    );
    const callsEarly = (node: ts.Node): boolean => isThisKeyword(node) && !!callOf(node.parent);
    return earlier.some((each) => contains(each, callsEarly, isFunctionValue))
      ? []
      : [declaration.initializer ?? assigned[0], ...assigned];
  }
  if (!ts.isVariableDeclaration(declaration) || !(declaration.parent.flags & ts.NodeFlags.BlockScoped)) return [];
  const loop = declaration.parent.parent;
  const list = ts.isForOfStatement(loop) && loop.expression;
  return list && ts.isArrayLiteralExpression(list) ? [...list.elements] : [declaration.initializer];
}

/** What is passed for a parameter, if the program shows every call. */
function argumentsFor(project: Project, parameter: ts.ParameterDeclaration): (ts.Expression | undefined)[] {
  const fn = parameter.parent;
  const callee = ts.isConstructorDeclaration(fn) || ts.isArrowFunction(fn) ? (fn.parent as ts.Declaration) : fn;
  const [file, name, index] = [fn.getSourceFile(), nameOf(callee), fn.parameters.indexOf(parameter)];
  const isHidden =
    !isClosedWorld(project, file) || isDecorated(callee) || hasModifier(callee, ts.SyntaxKind.DefaultKeyword);
  const isDispatched =
    ts.isObjectLiteralElement(callee) ||
    (ts.isMethodDeclaration(fn) &&
      reflectionsOfKind(project, "call").some((each) => mayReach(project, each, fn, ownerOf(fn))));
  if (!name || isHidden || isDispatched || (ts.isMethodDeclaration(fn) && overriddenBy(project, fn).length > 0)) {
    return [undefined];
  }
  const isNamesake = (use: ts.Node): boolean => {
    const other = symbolBehind(project, use as ts.Expression)?.valueDeclaration;
    return (
      !!other && other !== callee && (ts.isClassDeclaration(other) || hasBody(other)) && other.parent !== callee.parent
    );
  };
  const uses = mentionsOf(project, name).filter((use) => !isNamesake(use));
  if (uses.every((use) => isTestFile(project, use.getSourceFile()))) return [undefined];
  return uses.map((use) => {
    const call = use.parent;
    const isCalled = (ts.isCallExpression(call) || ts.isNewExpression(call)) && call.expression === use;
    return isCalled && !call.arguments?.some(ts.isSpreadElement) ? call.arguments?.[index] : undefined;
  });
}

const mentionsOf = cached((project, name: string): ts.Node[] =>
  ownFilesOf(project)
    .filter(({ text }) => text.includes(name))
    .flatMap((each) => findAll(each, ts.isMemberName, ts.isTypeReferenceNode))
    .filter((each) => each.text === name && !isOnlyNamed(each))
    .map((each) => (isAfterDot(each) ? each.parent : each)),
);

/** A declaration, a type, or an import or export under the same name. */
function isOnlyNamed({ parent, pos }: ts.Node): boolean {
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent)) return !parent.propertyName;
  const isDeclared = ts.isFunctionLike(parent) || ts.isClassLike(parent) || ts.isVariableDeclaration(parent);
  return ts.isTypeReferenceNode(parent) || (isDeclared && parent.name?.pos === pos);
}
