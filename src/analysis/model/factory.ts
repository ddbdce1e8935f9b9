import { ts } from "../../typescript.js";
import { recursive } from "../compiler/cache.js";
import { isInstanceOf, namesOf, overriddenBy } from "../compiler/heritage.js";
import {
  implementationOf,
  isMethod,
  isPublic,
  isStatic,
  type Member,
  memberTagOf,
  nameOf,
  ownerOf,
  signatureOf,
} from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import {
  calleesOf,
  callsBuiltIn,
  declarationBehind,
  localBehind,
  makesContainer,
  referencesTo,
  symbolBehind,
  valuesOf,
} from "../compiler/reference.js";
import { alternativesOf, resultsOf } from "../compiler/results.js";
import { accessOn, callOf, isFunctionValue, isNullish, lastNameOf, unwrap } from "../compiler/syntax.js";
import {
  casesOf,
  instanceTypeOf,
  isCallable,
  isContainer,
  isPrimitive,
  resultTypesOf,
  typeAt,
} from "../compiler/types.js";
import { changesOwner } from "./change.js";
import { chainStartOf, isReceiver } from "./command.js";
import { disguiseOf } from "./disguised-getter.js";

/** Built-ins that give their first argument back, as far as freshness goes. */
const PASSES_ON = /^(?:resolve|all|freeze|seal|assign)$/;

const PRODUCT_NAME = /^(?:get(?:Result|Product)|result|product|finish|finali[sz]e|done|end)$|^(?:to|build)(?=\p{Lu})/u;

/** Whether a name or a tag says that the method is a factory. */
export function claimsToBeFactory(project: Project, member: Member): boolean {
  return (
    project.settings.isFactoryName(nameOf(member)) ||
    [member, ...overriddenBy(project, member)].some((each) => memberTagOf(project, each, "factory"))
  );
}

/** `build()`, or what takes its place in a `…Builder`. */
export function isBuildersProduct(project: Project, member: Member): boolean {
  const [name, owner] = [nameOf(member), ownerOf(member)];
  if (name === "build") return true;
  if (!owner || !isMethod(member) || isStatic(member) || !isPublic(member)) return false;
  if (!namesOf(project, owner).some((each) => /Builder(?:\d*|Impl|Base)$/.test(each))) return false;
  if (PRODUCT_NAME.test(name)) return true;
  const isThing = (type: ts.Type): boolean =>
    isPrimitive(type) ? !!(type.flags & ts.TypeFlags.String) : !isContainer(project, type);
  const build = instanceTypeOf(project, owner).getProperty("build")?.valueDeclaration;
  const isProduct = (type: ts.Type): boolean => (build ? resultTypesOf(project, build).includes(type) : isThing(type));
  return signatureOf(member)?.parameters.length === 0 && resultTypesOf(project, member).some(isProduct);
}

/** Whether a method or function gives something new. One that also keeps it is a false factory, which `falseFactoryOf` tells. */
export const makesFresh: (project: Project, member: Member) => boolean = recursive(true, (project, member) => {
  const signature = signatureOf(member);
  if (!signature || ts.isAccessor(signature)) return false;
  if (isBuildersProduct(project, member)) return true;
  const types = resultTypesOf(project, member).flatMap((type) => casesOf(project, type));
  if (types.every(isPrimitive)) return false;
  const fn = implementationOf(project, member);
  const claims = claimsToBeFactory(project, member);
  if (disguiseOf(project, member, claims)) return false;
  if (claims && types.some((type) => !isPrimitive(type) && !isContainer(project, type))) {
    return !fn || !resultsOf(fn).every((result) => isReceiver(project, result));
  }
  return !!fn && returnsOnlyFresh(project, fn) && !changesOwner(project, member);
});

export function returnsOnlyFresh(project: Project, fn: ts.FunctionLikeDeclaration): boolean {
  // `join(other)` may give `other` where there is nothing to join it to, as it may give `this`.
  const owner = ts.findAncestor(fn, ts.isClassLike);
  const isShortCut = (result: ts.Expression): boolean =>
    !!owner &&
    fn.parameters.some((each) => each === declarationBehind(project, result)) &&
    isInstanceOf(project, typeAt(project, result), owner);
  return areFresh(
    project,
    resultsOf(fn).filter((result) => !isShortCut(result)),
    new Set(),
  );
}

export function isFresh(project: Project, expression: ts.Expression): boolean {
  return areFresh(project, [expression], new Set());
}

/** At least one is fresh, and the others are nothing: `null`, `undefined`, `[]` or the receiver. */
function areFresh(project: Project, expressions: readonly ts.Expression[], seen: Set<ts.Node>): boolean {
  const things = expressions.flatMap(alternativesOf).filter((each) => !isEmpty(each) && !isReceiver(project, each));
  return things.length > 0 && things.every((thing) => isFreshThing(project, thing, seen));
}

function isEmpty(expression: ts.Expression): boolean {
  return isNullish(expression) || (ts.isArrayLiteralExpression(expression) && expression.elements.length === 0);
}

function isFreshThing(project: Project, node: ts.Expression, seen: Set<ts.Node>): boolean {
  if (ts.isNewExpression(node)) return !makesContainer(project, node);
  if (ts.isObjectLiteralExpression(node)) return node.properties.some((each) => isMethodOfLiteral(project, each));
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((each) => isFreshElement(project, each, seen));
  if (ts.isCallExpression(node)) return isFreshCall(project, node, seen);
  const local = localBehind(project, node);
  if (!local) return false;
  if (seen.has(local)) return true;
  const values = valuesOf(project, local);
  const pushed = values.some((value) => ts.isArrayLiteralExpression(unwrap(value))) ? pushedTo(project, local) : [];
  return areFresh(project, [...values, ...pushed], new Set(seen).add(local));
}

function isFreshElement(project: Project, element: ts.Expression, seen: Set<ts.Node>): boolean {
  return areFresh(project, [ts.isSpreadElement(element) ? element.expression : element], seen);
}

function isMethodOfLiteral(project: Project, property: ts.ObjectLiteralElementLike): boolean {
  if (ts.isMethodDeclaration(property)) return true;
  const value = ts.isPropertyAssignment(property)
    ? property.initializer
    : ts.isShorthandPropertyAssignment(property) && property.name;
  return !!value && (isFunctionValue(value) || isCallable(project, typeAt(project, value)));
}

function pushedTo(project: Project, local: ts.VariableDeclaration): ts.Expression[] {
  return referencesTo(project, local).flatMap((reference) => {
    const access = accessOn(reference);
    const call = access && /^(?:push|unshift)$/.test(lastNameOf(access)) ? callOf(access) : undefined;
    return call?.arguments.map((each) => (ts.isSpreadElement(each) ? each.expression : each)) ?? [];
  });
}

function isFreshCall(project: Project, call: ts.CallExpression, seen: Set<ts.Node>): boolean {
  const [first, second] = call.arguments;
  const mapper = callsBuiltIn(project, call, /^map$/)
    ? first
    : second && callsBuiltIn(project, call, /^from$/) && second;
  if (mapper) {
    const fn = unwrap(mapper);
    if (isFunctionValue(fn)) return areFresh(project, resultsOf(fn), seen);
    return allMakeFresh(project, symbolBehind(project, fn)?.declarations ?? []);
  }
  if (first && callsBuiltIn(project, call, PASSES_ON)) return areFresh(project, [first], seen);
  if (allMakeFresh(project, calleesOf(project, call))) return true;
  const start = chainStartOf(project, call);
  return start !== call && areFresh(project, [start], seen);
}

function allMakeFresh(project: Project, callees: readonly Member[]): boolean {
  return callees.length > 0 && callees.every((callee) => makesFresh(project, callee));
}
