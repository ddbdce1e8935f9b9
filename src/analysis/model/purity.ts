import { ts } from "../../typescript.js";
import { recursive } from "../compiler/cache.js";
import { ancestorsOf, overridesOf, withBaseClasses } from "../compiler/heritage.js";
import {
  hasBody,
  implementationOf,
  isAbstract,
  isAmbient,
  isDecorated,
  isOwner,
  isStatic,
  type Member,
  nameOf,
  type Owner,
} from "../compiler/member.js";
import { acrossFiles, indexOf } from "../compiler/name-index.js";
import { nodesIn } from "../compiler/nodes.js";
import { isBuiltInNode } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import {
  calleesOf,
  callsBuiltIn,
  declarationBehind,
  isFixedFunction,
  localBehind,
  symbolBehind,
  valuesOf,
} from "../compiler/reference.js";
import { alternativesOf } from "../compiler/results.js";
import { membersAt } from "../compiler/site.js";
import {
  callTaking,
  enclosingFunction,
  isAccess,
  isFunctionOrClass,
  isFunctionValue,
  isThisKeyword,
  isWritten,
  lastNameOf,
  methodAccessOf,
  unwrap,
} from "../compiler/syntax.js";
import { casesOf, isAny, isCallable, isContainer, isPrimitive, ownersOfType, typeAt } from "../compiler/types.js";
import { contains, isInside } from "../compiler/walk.js";
import { MUTATORS } from "./change.js";

const { SyntaxKind } = ts;

const PURE_OWNERS = /^(?:Readonly)?(?:Array|Map|Set|String|Number|Boolean|BigInt|Math|Date)(?:Constructor)?$/;
const PURE_FUNCTIONS =
  /^(?:String|Number|Boolean|parseInt|parseFloat|isNaN|isFinite|structuredClone|keys|values|entries|fromEntries|is|stringify)$/;
const COPIES = /^(?:slice|concat|map|filter|flat|flatMap|from|split|toSorted|toReversed|toSpliced|structuredClone)$/;
const ALWAYS_EFFECTS = new Set([
  SyntaxKind.ThrowStatement,
  SyntaxKind.YieldExpression,
  SyntaxKind.AwaitKeyword,
  SyntaxKind.AwaitExpression,
  SyntaxKind.TaggedTemplateExpression,
  SyntaxKind.JsxElement,
  SyntaxKind.JsxSelfClosingElement,
]);

/** Whether a method, function or getter visibly does nothing but work out its result. So must its overrides. */
export const isPure: (project: Project, member: Member) => boolean = recursive(true, (project, member) => {
  if (isOwner(member)) return onlyFillsFields(project, member);
  const fn = implementationOf(project, member);
  return (
    !!fn &&
    !isDecorated(member) &&
    [...fn.parameters, fn.body].every((node) => isHarmless(project, node, fn)) &&
    overridesOf(project, member).every((override) => isPure(project, override))
  );
});

function onlyFillsFields(project: Project, owner: Owner): boolean {
  if (!ts.isClassLike(owner) || ancestorsOf(project, owner).some(({ type }) => isAny(type))) return false;
  return withBaseClasses(project, owner).every(
    (each) =>
      ts.isClassLike(each) &&
      !isAmbient(each) &&
      !isDecorated(each) &&
      each.members.every((member) => {
        if (ts.isConstructorDeclaration(member)) return !hasBody(member) || isPure(project, member);
        return !ts.isPropertyDeclaration(member) || isStatic(member) || isHarmless(project, member, member);
      }),
  );
}

/** Whether running `root` neither throws on purpose nor changes anything made outside `scope`. */
function isHarmless(project: Project, root: ts.Node, scope: ts.Node = root): boolean {
  return !contains(root, (node) => hasEffect(project, node, scope), isDeferred);
}

/** A function or class that does not run where it stands, as a callback may. */
export function isDeferred(node: ts.Node): boolean {
  return isFunctionOrClass(node) && !(isFunctionValue(node) && callTaking(node));
}

/** A field that is only promised, by an interface or as `abstract`, where something has a getter of that name. */
export function mayBeGetter(project: Project, member: Member): boolean {
  const name = nameOf(member);
  if (!ts.isPropertySignature(member) && !(ts.isPropertyDeclaration(member) && isAbstract(member))) return false;
  return gettersNamed(project, name).length > 0 && !isBuiltInNode(project, member);
}

const gettersNamed = acrossFiles(
  indexOf((file) => nodesIn<ts.GetAccessorDeclaration>(file, SyntaxKind.GetAccessor), nameOf),
);

export function hasEffect(project: Project, node: ts.Node, scope: ts.Node): boolean {
  if (ALWAYS_EFFECTS.has(node.kind)) return true;
  if (isIterated(node) && runsCodeToIterate(project, node)) return true;
  if (ts.isIdentifier(node)) return isWritten(node) && !isDeclaredIn(project, node, scope);
  if (isAccess(node) || ts.isBindingElement(node)) {
    if (membersAt(project, node).some((member) => mayBeGetter(project, member))) return true;
    const accessors = membersAt(project, node).filter(
      (member) => ts.isAccessor(member) && !isBuiltInNode(project, member),
    );
    if (isAccess(node) && isWritten(node)) return accessors.length > 0 || !isOwnedBy(project, node.expression, scope);
    return accessors.some((accessor) => ts.isGetAccessor(accessor) && !isPure(project, accessor));
  }
  if (ts.isNewExpression(node)) {
    const type = typeAt(project, node);
    const [owner] = ownersOfType(type);
    return isContainer(project, type) ? type.symbol.name === "Promise" : !owner || !isPure(project, owner);
  }
  return ts.isCallExpression(node) && !isHarmlessCall(project, node, scope);
}

function isIterated(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isCallExpression(parent) && parent.expression.getText() === "Array.from") {
    return parent.arguments[0] === node && !ts.isObjectLiteralExpression(node);
  }
  return (ts.isForOfStatement(parent) || ts.isSpreadElement(parent)) && parent.expression === node;
}

/** A generator does, and so may anything else that is not a built-in collection. */
function runsCodeToIterate(project: Project, node: ts.Node): boolean {
  const isCollection = (type: ts.Type): boolean =>
    isPrimitive(type) ||
    (isContainer(project, type) && !/^(?:Async)?(?:Generator|Iter)/.test(type.getSymbol()?.name ?? ""));
  return !casesOf(project, typeAt(project, node)).every(isCollection);
}

function isHarmlessCall(project: Project, call: ts.CallExpression, scope: ts.Node): boolean {
  // `onlyFillsFields` looks at the constructors of the base classes.
  if (call.expression.kind === SyntaxKind.SuperKeyword) return true;
  if (!callsBuiltIn(project, call)) {
    const callees = calleesOf(project, call);
    // A method that does nothing is a hook, and there to be replaced.
    const isHook = (callee: Member): boolean =>
      /^\{\s*\}$/.test(implementationOf(project, callee)?.body.getText() ?? "");
    return (
      callees.length > 0 &&
      callees.every((callee) => isFixedFunction(callee) && !isHook(callee) && isPure(project, callee))
    );
  }
  const name = lastNameOf(call.expression);
  const isHidden = (argument: ts.Expression): boolean =>
    !isFunctionValue(unwrap(argument)) &&
    !PURE_FUNCTIONS.test(lastNameOf(argument)) &&
    isCallable(project, typeAt(project, argument));
  if (call.arguments.some(isHidden)) return false;
  if (name === "freeze" || name === "assign") {
    return !!call.arguments[0] && isOwnedBy(project, call.arguments[0], scope);
  }
  const receiver = methodAccessOf(call)?.expression;
  if (MUTATORS.test(name) || name.startsWith("set")) return !!receiver && isOwnedBy(project, receiver, scope);
  const owner = symbolBehind(project, call.expression)?.declarations?.[0]?.parent;
  return PURE_FUNCTIONS.test(name) || (!!owner && isOwner(owner) && PURE_OWNERS.test(nameOf(owner)));
}

function isDeclaredIn(project: Project, name: ts.Identifier, scope: ts.Node): boolean {
  const declaration = declarationBehind(project, name);
  return !!declaration && isInside(declaration, scope);
}

/** Whether the value was made within `scope`, so that changing it is nobody's concern. */
function isOwnedBy(project: Project, expression: ts.Expression, scope: ts.Node): boolean {
  const isMade = (node: ts.Expression): boolean =>
    ts.isArrayLiteralExpression(node) ||
    ts.isObjectLiteralExpression(node) ||
    ts.isNewExpression(node) ||
    callsBuiltIn(project, node, COPIES);
  const inner = unwrap(expression);
  if (isThisKeyword(inner)) return ts.isConstructorDeclaration(scope) && enclosingFunction(inner) === scope;
  const local = localBehind(project, inner);
  const values = local && isInside(local, scope) ? valuesOf(project, local).flatMap(alternativesOf) : [inner];
  return values.length > 0 && values.every(isMade);
}
