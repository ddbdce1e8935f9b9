// Code that reaches members without naming them.
import { ts, tsutils } from "../../typescript.js";
import { cached, cachedSyntax } from "../compiler/cache.js";
import { withBaseClasses, withSubclasses } from "../compiler/heritage.js";
import { acrossImporters } from "../compiler/importers.js";
import { type Member, nameOf, type Owner } from "../compiler/member.js";
import { callsIn, nodesIn } from "../compiler/nodes.js";
import { isLibrary, ownFilesOf } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { referencesTo, throughConsts } from "../compiler/reference.js";
import { alternativesOf } from "../compiler/results.js";
import { accessOn, callOf, isWritten, keyOf, lastNameOf, methodAccessOf, unwrap, wrapped } from "../compiler/syntax.js";
import {
  casesOf,
  instanceTypeOf,
  isAny,
  isCallable,
  isContainer,
  isPrimitive,
  ownersOfType,
  partsOf,
  typeAt,
} from "../compiler/types.js";
import { contains } from "../compiler/walk.js";
import { isResultSeen } from "./callers.js";
import { keepsItsType } from "./plain.js";

const { SyntaxKind } = ts;

/** Calls that give, or stand between a caller and, any method of their first argument. */
const REFLECTIVE =
  /^(?:Reflect\.(?:get|getOwnPropertyDescriptor)|Object\.getOwnPropertyDescriptors?|Proxy\.revocable)$/;

const computedIn = cachedSyntax((file: ts.SourceFile) =>
  nodesIn<ts.ElementAccessExpression>(file, SyntaxKind.ElementAccessExpression).filter(
    (access) => !keyOf(access) && !ts.isNumericLiteral(access.argumentExpression),
  ),
);

const patternsIn = (file: ts.SourceFile, test: (element: ts.BindingElement) => boolean): ts.Node[] =>
  nodesIn<ts.ObjectBindingPattern>(file, SyntaxKind.ObjectBindingPattern).filter(({ elements }) => elements.some(test));

const reflectedIn = cachedSyntax((file: ts.SourceFile): ts.Node[] => {
  const isReflective = (call: ts.CallExpression): boolean =>
    REFLECTIVE.test(`${lastNameOf(methodAccessOf(call)?.expression ?? call)}.${lastNameOf(call.expression)}`);
  const proxies = nodesIn<ts.NewExpression>(file, SyntaxKind.NewExpression).filter(
    ({ expression }) => lastNameOf(expression) === "Proxy",
  );
  const operands = [...callsIn(file).filter(isReflective), ...proxies].flatMap((call) => call.arguments?.[0] ?? []);
  return [...operands, ...patternsIn(file, (element) => !keyOf(element) && !element.dotDotDotToken)];
});

/** Where methods may be called by a name that is known only at run time, and their results read. */
const dispatchIn = cached((project) => {
  const found = {
    byClass: new Map<Owner, ts.Node>(),
    byName: new Map<string, ts.Node>(),
    byType: new Map<ts.Type, ts.Node>(),
  };
  const add = (receiver: ts.Node): void => {
    const values = ts.isExpression(receiver) ? alternativesOf(throughConsts(project, receiver)) : [receiver];
    for (const type of values.flatMap((value) => partsOf(project, typeAt(project, value)))) {
      const classes = ownersOfType(type).filter((owner) => ts.isClassLike(owner) && !isLibrary(project, owner));
      for (const owner of classes) found.byClass.set(owner, found.byClass.get(owner) ?? receiver);
      if (classes.length === 0 && mayBeInstance(project, type))
        found.byType.set(type, found.byType.get(type) ?? receiver);
    }
  };
  for (const file of ownFilesOf(project)) {
    reflectedIn(file).forEach(add);
    for (const access of computedIn(file).filter((each) => mayBeCalled(project, each))) {
      const keys = casesOf(project, typeAt(project, access.argumentExpression));
      for (const key of keys) if (key.isStringLiteral()) found.byName.set(key.value, access);
      const isKnown = ts.TypeFlags.StringLiteral | ts.TypeFlags.NumberLike | ts.TypeFlags.ESSymbolLike;
      if (!keys.every(({ flags }) => flags & isKnown) || ts.isAssertionExpression(access.argumentExpression)) {
        add(access.expression);
      }
    }
    // Only a cast by way of `unknown` makes a table of functions of an instance.
    for (const cast of nodesIn<ts.AsExpression>(file, SyntaxKind.AsExpression)) {
      const entry = ts.isAsExpression(cast.expression) && typeAt(project, cast).getStringIndexType();
      if (entry && isCallable(project, entry)) add(cast);
    }
  }
  return found;
});

/** Whether what is read may be a method whose result is then seen: it is called, bound or handed on as a function. */
function mayBeCalled(project: Project, value: ts.Expression, isVariable = false): boolean {
  const { parent } = wrapped(value);
  const next = accessOn(value);
  if (callOf(value)) return isResultSeen(project, value);
  if (next)
    return /^(?:call|apply)$/.test(lastNameOf(next)) ? isResultSeen(project, next) : lastNameOf(next) === "bind";
  if (ts.isCallExpression(parent)) return /^(?:call|apply|bind)$/.test(lastNameOf(parent.expression));
  if (isVariable || isWritten(value)) return false;
  if (ts.isConditionalExpression(parent) || ts.isBinaryExpression(parent)) {
    const isAssigned = ts.isBinaryExpression(parent) && parent.operatorToken.kind === SyntaxKind.EqualsToken;
    const variable = isAssigned && project.checker.getSymbolAtLocation(parent.left)?.valueDeclaration;
    return variable ? isCalledBy(project, variable) : mayBeCalled(project, parent);
  }
  const fn = ts.isReturnStatement(parent) || ts.isArrowFunction(parent);
  return fn ? mayGiveFunction(project, value) : ts.isVariableDeclaration(parent) && isCalledBy(project, parent);
}

function isCalledBy(project: Project, variable: ts.Declaration): boolean {
  return referencesTo(project, variable).some((each) => mayBeCalled(project, each, true));
}

function mayGiveFunction(project: Project, value: ts.Expression): boolean {
  return isCallable(project, project.checker.getContextualType(value) ?? typeAt(project, value));
}

/** Not a primitive, a container, a literal, a module, a library's own object, nor a table of some one type. */
function mayBeInstance(project: Project, type: ts.Type): boolean {
  if (isPrimitive(type) || isContainer(project, type)) return isAny(type);
  const entry = type.getStringIndexType();
  if (entry) return (entry.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
  const isLiteral = tsutils.isObjectType(type) && tsutils.isObjectFlagSet(type, ts.ObjectFlags.ObjectLiteral);
  const { flags = 0, name = "", declarations = [] } = type.getSymbol() ?? {};
  const isLibraryObject =
    flags & ts.SymbolFlags.Variable && name !== "Object" && declarations.some((each) => isLibrary(project, each));
  return !isLiteral && !isLibraryObject && !(flags & ts.SymbolFlags.Module);
}

/** A place that may call the method by a computed name and read its result. `owner` is its class, if it has one. */
export function dispatchOf(project: Project, member: Member, owner: Owner | undefined): ts.Node | undefined {
  const { byClass, byName, byType } = dispatchIn(project);
  const classes = owner ? withSubclasses(project, owner) : [];
  const typed = classes.flatMap((each) => withBaseClasses(project, each)).find((each) => byClass.has(each));
  const has = ({ flags, name }: ts.Symbol): boolean =>
    !!(flags & ts.SymbolFlags.Optional) ||
    !owner ||
    classes.some((each) => project.checker.getPropertyOfType(instanceTypeOf(project, each), name));
  const loose = [...byType].find(([type]) => type.getProperties().every(has))?.[1] ?? byName.get(nameOf(member));
  return typed ? byClass.get(typed) : loose && !(owner && keepsItsType(project, owner)) ? loose : undefined;
}

function membersOfOperands(project: Project, operands: readonly ts.Node[], flags: ts.SymbolFlags): Member[] {
  const uncast = operands.filter(ts.isExpression).map(unwrap);
  const types = new Set([...operands, ...uncast].flatMap((node) => partsOf(project, typeAt(project, node))));
  return [...types]
    .filter((type) => !isPrimitive(type) && !isContainer(project, type))
    .flatMap((type) => type.getProperties())
    .flatMap((property) => (property.flags & flags && property.declarations) || []);
}

/** The fields that a spread or a loop copies. */
export const copiedAround = acrossImporters((project, file) => {
  const copies = nodesIn<ts.SpreadAssignment | ts.JsxSpreadAttribute | ts.ForInStatement>(
    file,
    SyntaxKind.SpreadAssignment,
    SyntaxKind.JsxSpreadAttribute,
    SyntaxKind.ForInStatement,
  );
  const rests = patternsIn(file, (element) => element.dotDotDotToken !== undefined);
  return membersOfOperands(project, [...copies.map(({ expression }) => expression), ...rests], ts.SymbolFlags.Property);
});

/** The members of what `keyof` or a computed key is applied to. */
export const keyedAround = acrossImporters((project, file) => {
  const indexed = computedIn(file).map(({ expression }) => expression);
  return membersOfOperands(
    project,
    [...indexed, ...keyedTypesIn(file), ...reflectedIn(file)],
    ts.SymbolFlags.ClassMember,
  );
});

function keyedTypesIn(file: ts.SourceFile): ts.TypeNode[] {
  const operators = nodesIn<ts.TypeOperatorNode>(file, SyntaxKind.TypeOperator);
  return operators.filter(({ operator }) => operator === SyntaxKind.KeyOfKeyword).map(({ type }) => type);
}

/** Whether the project has a generic of its own that looks at the keys of whatever it is given. */
export const hasGenericOverKeys = cached((project): boolean =>
  ownFilesOf(project).some((file) =>
    keyedTypesIn(file).some((type) =>
      contains(type, (node) => ts.isTypeNode(node) && typeAt(project, node).isTypeParameter()),
    ),
  ),
);
