// Finds side effects. Code that cannot be seen is assumed to have some.
import { ts } from "../../typescript.js";
import { isAccess, lastNameOf, methodAccessOf } from "../compiler/access.js";
import { ancestorsOf, overridesOf, withBaseClasses } from "../compiler/heritage.js";
import { isBuiltInNode } from "../compiler/library.js";
import { isOwner, type Member, nameOf, type Owner } from "../compiler/member.js";
import { isAbstract, isAmbient, isDecorated, isStatic } from "../compiler/modifiers.js";
import { literalsWith, membersNamed } from "../compiler/nodes.js";
import { objectChangedBy, type Operation, operationsAt, runsLater } from "../compiler/operations.js";
import { type Project, recursive } from "../compiler/project.js";
import { hasBody, implementationOf } from "../compiler/signature.js";
import { membersAt } from "../compiler/site.js";
import { calleesOf, callsBuiltIn, declarationBehind, isFixedFunction, symbolBehind } from "../compiler/symbols.js";
import { enclosingFunction, isFunctionValue, isThisKeyword, unwrap } from "../compiler/syntax.js";
import { isAny, isCallable, isContainer, ownersOfType, typeAt } from "../compiler/types.js";
import { localBehind, valuesOf } from "../compiler/values.js";
import { contains, isInside } from "../compiler/walk.js";

const { SyntaxKind } = ts;

const PURE_OWNERS = /^(?:Readonly)?(?:Array|Map|Set|String|Number|Boolean|BigInt|Math|Date)(?:Constructor)?$/;
const PURE_FUNCTIONS =
  /^(?:String|Number|Boolean|parseInt|parseFloat|isNaN|isFinite|structuredClone|keys|values|entries|fromEntries|is|stringify)$/;
const COPIES =
  /^(?:slice|concat|map|filter|flat|flatMap|from|split|toSorted|toReversed|toSpliced|structuredClone|keys|values|entries)$/;
const ALWAYS_EFFECTS = new Set([
  SyntaxKind.ThrowStatement,
  SyntaxKind.YieldExpression,
  SyntaxKind.AwaitKeyword,
  SyntaxKind.AwaitExpression,
  SyntaxKind.TaggedTemplateExpression,
  SyntaxKind.JsxElement,
  SyntaxKind.JsxSelfClosingElement,
]);

/** Whether a function or getter, and each override of it, only computes its result. For a class, whether `new` does. */
export const isPure: (project: Project, member: Member) => boolean = recursive({ onCycle: true }, (project, member) => {
  if (isOwner(member)) return onlyFillsFields(project, member);
  const fn = implementationOf(project, member);
  if (!fn || isDecorated(member)) return false;
  const hasEffects = [...fn.parameters, fn.body].some((node) => hasSideEffects(project, node, fn));
  return !hasEffects && overridesOf(project, member).every((override) => isPure(project, override));
});

function onlyFillsFields(project: Project, owner: Owner): boolean {
  const isHarmless = (member: ts.ClassElement): boolean =>
    ts.isConstructorDeclaration(member)
      ? !hasBody(member) || isPure(project, member)
      : !ts.isPropertyDeclaration(member) || isStatic(member) || !hasSideEffects(project, member, member);
  const isPlain = (each: Owner): boolean =>
    ts.isClassLike(each) && !isAmbient(each) && !isDecorated(each) && each.members.every(isHarmless);
  return !ancestorsOf(project, owner).some(({ type }) => isAny(type)) && withBaseClasses(project, owner).every(isPlain);
}

/** Whether running `root` throws on purpose, or changes anything that was made outside `scope`. */
function hasSideEffects(project: Project, root: ts.Node, scope: ts.Node): boolean {
  return contains(root, (node) => isSideEffect(project, node, scope), runsLater);
}

/** The same for the node itself, without its children. */
export function isSideEffect(project: Project, node: ts.Node, scope: ts.Node): boolean {
  if (ALWAYS_EFFECTS.has(node.kind)) return true;
  if (isAccess(node) || ts.isBindingElement(node)) {
    const isImpureGetter = (member: Member): boolean =>
      ts.isGetAccessor(member) && !isBuiltInNode(project, member) && !isPure(project, member);
    return membersAt(project, node).some((member) => isImpureGetter(member) || mayBeGetter(project, member));
  }
  if (ts.isNewExpression(node)) {
    const type = typeAt(project, node);
    const [owner] = ownersOfType(type);
    // `new Map()` is harmless, but `new Promise(…)` starts work.
    return isContainer(project, type) ? type.symbol.name === "Promise" : !owner || !isPure(project, owner);
  }
  return operationsAt(node).some((operation) =>
    operation.kind === "write" ? !isLocalWrite(project, operation, scope) : !isPureCall(project, operation, scope),
  );
}

/** Whether the member is a field of an interface, or an abstract one, and some class or literal has a getter of that name. */
export function mayBeGetter(project: Project, member: Member): boolean {
  const isSignature = ts.isPropertySignature(member) || (ts.isPropertyDeclaration(member) && isAbstract(member));
  if (!isSignature || isBuiltInNode(project, member)) return false;
  const name = nameOf(member);
  const inLiterals = literalsWith(project, name).flatMap(({ properties }) => [...properties]);
  return [...membersNamed(project, name), ...inLiterals].some(
    (each) => ts.isGetAccessor(each) && nameOf(each) === name,
  );
}

function isLocalWrite(project: Project, { target }: Operation, scope: ts.Node): boolean {
  if (isAccess(target)) {
    return !membersAt(project, target).some(ts.isSetAccessor) && isMadeWithin(project, target.expression, scope);
  }
  const declaration = declarationBehind(project, target);
  return !!declaration && isInside(declaration, scope);
}

function isPureCall(project: Project, call: Operation, scope: ts.Node): boolean {
  const { node, target, values } = call;
  // `onlyFillsFields` looks at the constructors of the base classes.
  if (target.kind === SyntaxKind.SuperKeyword) return true;
  if (!callsBuiltIn(project, node)) {
    // A method with an empty body is a hook, and there to be replaced.
    const isHook = (callee: Member): boolean =>
      /^\{\s*\}$/.test(implementationOf(project, callee)?.body.getText() ?? "");
    const callees = calleesOf(project, node as ts.CallExpression);
    const isPureCallee = (each: Member): boolean => isFixedFunction(each) && !isHook(each) && isPure(project, each);
    return callees.length > 0 && callees.every(isPureCallee);
  }
  // In `items.forEach(listener)`, the body of the callback is out of sight.
  const isUnseenCallback = (value: ts.Expression): boolean =>
    !isFunctionValue(unwrap(value)) &&
    !PURE_FUNCTIONS.test(lastNameOf(value)) &&
    isCallable(project, typeAt(project, value));
  if (values.some(isUnseenCallback)) return false;
  const name = lastNameOf(target);
  const changed = name === "freeze" ? values[0] : objectChangedBy(project, call);
  if (changed) return isMadeWithin(project, changed, scope);
  const owner = symbolBehind(project, target)?.declarations?.[0]?.parent;
  return PURE_FUNCTIONS.test(name) || (!!owner && isOwner(owner) && PURE_OWNERS.test(nameOf(owner)));
}

/** Whether the object was made within `scope`, so that nothing outside can see it change. */
export function isMadeWithin(project: Project, object: ts.Expression, scope: ts.Node): boolean {
  const inner = unwrap(object);
  if (isThisKeyword(inner)) return ts.isConstructorDeclaration(scope) && enclosingFunction(inner) === scope;
  const isNew = (value: ts.Node): boolean =>
    ts.isArrayLiteralExpression(value) ||
    ts.isObjectLiteralExpression(value) ||
    ts.isNewExpression(value) ||
    callsBuiltIn(project, value, COPIES) ||
    (callsBuiltIn(project, value, /^(?:sort|reverse)$/) &&
      isMadeWithin(project, methodAccessOf(value)?.expression ?? value, scope));
  const places = [localBehind(project, inner) ?? inner, ...valuesOf(project, inner)];
  return places.every((place) => isInside(place, scope)) && valuesOf(project, inner).every(isNew);
}
