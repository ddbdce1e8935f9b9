// A factory returns a new object, which is not the state of its owner. Such a result is called fresh here.
import { ts } from "../../typescript.js";
import { accessOn, callOf, lastNameOf } from "../compiler/access.js";
import { baseMembersOf, isInstanceOf, namesOf } from "../compiler/heritage.js";
import { type Member, memberTagOf, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import { isPublic, isStatic } from "../compiler/modifiers.js";
import { type Project, recursive } from "../compiler/project.js";
import { alternativesOf, resultsOf } from "../compiler/results.js";
import { implementationOf, isMethod, signatureOf } from "../compiler/signature.js";
import {
  calleesOf,
  callsBuiltIn,
  declarationBehind,
  makesContainer,
  referencesTo,
  symbolBehind,
} from "../compiler/symbols.js";
import { isFunctionValue, isNullish, unwrap } from "../compiler/syntax.js";
import {
  casesOf,
  instanceTypeOf,
  isCallable,
  isContainer,
  isPrimitive,
  resultTypesOf,
  typeAt,
} from "../compiler/types.js";
import { localBehind, valuesGivenTo } from "../compiler/values.js";
import { changesOwner } from "./change.js";
import { chainStartOf, isReceiver } from "./command.js";
import { disguiseOf } from "./disguised-getter.js";

/** The result of `Promise.resolve(x)` or `Object.freeze(x)` is as fresh as `x` is. */
const PASSES_ON = /^(?:resolve|all|freeze|seal|assign)$/;

const PRODUCT_NAME = /^(?:get(?:Result|Product)|result|product|finish|finali[sz]e|done|end)$|^(?:to|build)(?=\p{Lu})/u;

/** Whether a name or a tag says that the method is a factory. */
export function claimsToBeFactory(project: Project, member: Member): boolean {
  return (
    project.settings.isFactoryName(nameOf(member)) ||
    [member, ...baseMembersOf(project, member)].some((each) => memberTagOf(project, each, "factory"))
  );
}

export function isBuilder(project: Project, owner: Owner): boolean {
  return namesOf(project, owner).some((name) => /Builder(?:\d*|Impl|Base)$/.test(name));
}

/** `build()`, or what takes its place in a `…Builder`. */
export function isBuildersProduct(project: Project, member: Member): boolean {
  const [name, owner] = [nameOf(member), ownerOf(member)];
  if (name === "build") return true;
  if (!owner || !isMethod(member) || isStatic(member) || !isPublic(member)) return false;
  if (!isBuilder(project, owner)) return false;
  if (PRODUCT_NAME.test(name)) return true;
  const isThing = (type: ts.Type): boolean =>
    isPrimitive(type) ? !!(type.flags & ts.TypeFlags.String) : !isContainer(project, type);
  // Any other method without parameters counts if it returns what `build` does, or an object or string if there is no
  // `build`.
  const build = instanceTypeOf(project, owner).getProperty("build")?.valueDeclaration;
  const isProduct = (type: ts.Type): boolean => (build ? resultTypesOf(project, build).includes(type) : isThing(type));
  return signatureOf(member)?.parameters.length === 0 && resultTypesOf(project, member).some(isProduct);
}

/** Whether a method or function returns something new. `falseFactoryOf` tells whether it also keeps that. */
export const makesFresh: (project: Project, member: Member) => boolean = recursive(
  { onCycle: true },
  (project, member) => {
    const signature = signatureOf(member);
    if (!signature || ts.isAccessor(signature)) return false;
    if (isBuildersProduct(project, member)) return true;
    const types = resultTypesOf(project, member).flatMap((type) => casesOf(project, type));
    if (types.every(isPrimitive)) return false;
    const fn = implementationOf(project, member);
    const claims = claimsToBeFactory(project, member);
    if (disguiseOf(project, member, claims)) return false;
    // The name `createOrder` is believed, unless the method returns only a container, or `this`.
    if (claims && types.some((type) => !isPrimitive(type) && !isContainer(project, type))) {
      return !fn || !resultsOf(fn).every((result) => isReceiver(project, result));
    }
    return !!fn && returnsOnlyFresh(project, fn) && !changesOwner(project, member);
  },
);

export function returnsOnlyFresh(project: Project, fn: ts.FunctionLikeDeclaration): boolean {
  // An immutable's `join(other)` may return `other` itself when `this` is empty.
  const owner = ts.findAncestor(fn, ts.isClassLike);
  const isShortCut = (result: ts.Expression): boolean =>
    !!owner &&
    fn.parameters.some((each) => each === declarationBehind(project, result)) &&
    isInstanceOf(project, typeAt(project, result), owner);
  const results = resultsOf(fn).filter((result) => !isShortCut(result));
  return areFresh(project, results, new Set());
}

export function isFresh(project: Project, expression: ts.Expression): boolean {
  return areFresh(project, [expression], new Set());
}

/** Whether at least one is fresh, and each of the others is fresh, `null`, `undefined`, `[]` or `this`. */
function areFresh(project: Project, expressions: readonly ts.Expression[], seen: Set<ts.Node>): boolean {
  const things = expressions.flatMap(alternativesOf).filter((each) => !isEmpty(each) && !isReceiver(project, each));
  return things.length > 0 && things.every((thing) => isFreshThing(project, thing, seen));
}

function isEmpty(expression: ts.Expression): boolean {
  return isNullish(expression) || (ts.isArrayLiteralExpression(expression) && expression.elements.length === 0);
}

function isFreshThing(project: Project, node: ts.Expression, seen: Set<ts.Node>): boolean {
  if (ts.isNewExpression(node)) return !makesContainer(project, node);
  // A literal with a method is an object. One with only data is the owner's state in a new wrapper.
  if (ts.isObjectLiteralExpression(node)) return node.properties.some((each) => isMethodOfLiteral(project, each));
  if (ts.isArrayLiteralExpression(node)) {
    return node.elements.every((each) => areFresh(project, [withoutSpread(each)], seen));
  }
  if (ts.isCallExpression(node)) return isFreshCall(project, node, seen);
  const local = localBehind(project, node);
  if (!local || ts.isBindingElement(local)) return false;
  if (seen.has(local)) return true;
  const values = valuesGivenTo(project, local).filter((value) => ts.isExpression(value));
  const pushed = values.some((value) => ts.isArrayLiteralExpression(unwrap(value))) ? pushedTo(project, local) : [];
  return areFresh(project, [...values, ...pushed], new Set(seen).add(local));
}

const withoutSpread = (node: ts.Expression): ts.Expression => (ts.isSpreadElement(node) ? node.expression : node);

function isMethodOfLiteral(project: Project, property: ts.ObjectLiteralElementLike): boolean {
  if (ts.isAccessor(property)) return false;
  return ts.isMethodDeclaration(property) || isCallable(project, typeAt(project, property));
}

function pushedTo(project: Project, local: ts.VariableDeclaration): ts.Expression[] {
  return referencesTo(project, local).flatMap((reference) => {
    const access = accessOn(reference);
    const call = access && /^(?:push|unshift)$/.test(lastNameOf(access)) ? callOf(access) : undefined;
    return call?.arguments.map(withoutSpread) ?? [];
  });
}

function isFreshCall(project: Project, call: ts.CallExpression, seen: Set<ts.Node>): boolean {
  const [first, second] = call.arguments;
  // `rows.map(toUser)` and `Array.from(rows, toUser)`
  const mapper = lastNameOf(call.expression) === "map" ? first : second;
  if (mapper && callsBuiltIn(project, call, /^(?:map|from)$/)) {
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
