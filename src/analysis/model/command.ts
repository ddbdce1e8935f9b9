import { ts } from "../../typescript.js";
import { recursive } from "../compiler/cache.js";
import {
  annotationOf,
  implementationOf,
  isMethod,
  isStatic,
  type Member,
  nameOf,
  ownerOf,
  signatureOf,
} from "../compiler/member.js";
import { isBuiltInNode } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { calleesOf, isThis } from "../compiler/reference.js";
import { resultsOf, returnStatementsOf } from "../compiler/results.js";
import { methodAccessOf, unwrap } from "../compiler/syntax.js";
import {
  awaitedCasesOf,
  casesOf,
  isCallable,
  isNothing,
  isNullishType,
  isPrimitive,
  isThisType,
  ownersOfType,
  resultTypesOf,
  typeAt,
} from "../compiler/types.js";

/** What a command gives back: nothing, its receiver, or a stream or subscription that pushes the results. */
export type CommandStyle = "void" | "receiver" | "push";

/** Annotated `void` or `this`, which spares the checker. */
export function isPlainlyCommand(member: Member): boolean {
  const kind = annotationOf(member)?.kind;
  return isMethod(member) && (kind === ts.SyntaxKind.VoidKeyword || kind === ts.SyntaxKind.ThisType);
}

export function commandStyleOf(project: Project, member: Member): CommandStyle | undefined {
  if (signatureOf(member)) {
    const types = resultTypesOf(project, member);
    if (types.every(isNothing)) return "void";
    if (types.every((type) => isNothing(type) || isThisType(type)) || givesReceiver(project, member)) return "receiver";
  }
  return pushesResults(project, member) ? "push" : undefined;
}

/** Whether more messages chained on the member's result go to the same receiver. */
export const givesReceiver: (project: Project, member: Member) => boolean = recursive(true, (project, member) => {
  const owner = ownerOf(member);
  const types = resultTypesOf(project, member);
  if (!owner || isStatic(member) || types.every(isPrimitive)) return false;
  if (types.every(isThisType)) return true;
  const fn = implementationOf(project, member);
  if (!fn) {
    const isOwnType = types.every((type) => ownersOfType(type).includes(owner));
    return isOwnType && isMethod(member) && !/^(?:get|find)(?!\p{Ll})/u.test(nameOf(member));
  }
  const results = resultsOf(fn);
  return (
    results.length > 0 &&
    returnStatementsOf(fn).every((statement) => statement.expression) &&
    results.every((result) => isReceiver(project, result))
  );
});

/** `this`, or commands chained on it. */
export function isReceiver(project: Project, expression: ts.Expression): boolean {
  let root = unwrap(expression);
  for (let method = methodAccessOf(root); method; method = methodAccessOf(root)) root = unwrap(method.expression);
  return isThis(project, root) && chainStartOf(project, expression) === root;
}

/** What is left of an expression without the commands chained on it. */
export function chainStartOf(project: Project, expression: ts.Expression): ts.Expression {
  let node = unwrap(expression);
  for (let method = methodAccessOf(node); method; method = methodAccessOf(node)) {
    const callees = calleesOf(project, node as ts.CallExpression);
    if (callees.length === 0 || !callees.every((callee) => givesReceiver(project, callee))) break;
    node = unwrap(method.expression);
  }
  return node;
}

function pushesResults(project: Project, member: Member): boolean {
  const types = resultTypesOf(project, member).filter((type) => !isNullishType(type));
  const cases = types.flatMap((type) => casesOf(project, type));
  if (cases.length === 0 || cases.some(isPrimitive)) return false;
  const isStream = (type: ts.Type): boolean =>
    !ownersOfType(type).some((owner) => isBuiltInNode(project, owner)) &&
    (!!type.getProperty("subscribe") || isSignal(project, type));
  if (cases.every(isStream)) return true;
  return takesCallback(project, member) && cases.every((type) => isDisposer(project, type));
}

/** An observable by another name: `changed.connect(listener)`. */
function isSignal(project: Project, type: ts.Type): boolean {
  const connect = type.getProperty("disconnect") && type.getProperty("connect")?.valueDeclaration;
  return !!connect && takesCallback(project, connect);
}

function takesCallback(project: Project, member: Member): boolean {
  return signatureOf(member)?.parameters.some((each) => isCallable(project, typeAt(project, each))) ?? false;
}

function isDisposer(project: Project, type: ts.Type): boolean {
  const [call] = type.getCallSignatures();
  if (call) {
    return call.parameters.length === 0 && awaitedCasesOf(project, call.getReturnType()).every(isDisposerResult);
  }
  return type.getProperties().some(({ name }) => /^(?:dispose$|unsubscribe$|__@(?:dispose|asyncDispose)@)/.test(name));
}

/** `() => listeners.delete(listener)` gives a boolean by accident, and is a disposer all the same. */
function isDisposerResult(type: ts.Type): boolean {
  return isNothing(type) || (type.flags & ts.TypeFlags.BooleanLike) !== 0;
}
