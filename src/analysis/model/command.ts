// A command is a member whose result tells the caller nothing about the object's state.
import { ts } from "../../typescript.js";
import { lastNameOf, methodAccessOf } from "../compiler/access.js";
import { overridesOf } from "../compiler/heritage.js";
import { isBuiltInNode } from "../compiler/library.js";
import { type Member, nameOf, ownerOf } from "../compiler/member.js";
import { isStatic } from "../compiler/modifiers.js";
import { type Project, recursive } from "../compiler/project.js";
import { isWrittenAsNullable, reachesEnd, resultsOf, returnStatementsOf } from "../compiler/results.js";
import { annotationOf, implementationOf, isMethod, signatureOf } from "../compiler/signature.js";
import { calleesOf, declarationBehind, isReassigned } from "../compiler/symbols.js";
import { unwrap } from "../compiler/syntax.js";
import {
  awaitedCasesOf,
  casesOf,
  isCallable,
  isNullishType,
  isPrimitive,
  isThisType,
  isVoidLike,
  ownersOfType,
  resultTypesOf,
  typeAt,
} from "../compiler/types.js";
import { isThis } from "../compiler/values.js";
import { returnsOnlyFailure } from "./failure.js";

/** What a command returns. */
export type CommandStyle =
  | "void" // Nothing.
  | "receiver" // `this`.
  | "argument" // What it was given.
  | "failure" // A `Result<void>`, in place of throwing.
  | "push"; // A stream or a subscription. A field such as `changes: Observable<Cart>` counts too.

const SUBSCRIBES = /^(?:on(?:ce)?(?!\p{Ll})|subscribe$|add\w*Listener$)/u;

/** Annotated `void` or `this`, which spares the checker. */
export function isPlainlyCommand(member: Member): boolean {
  const kind = annotationOf(member)?.kind;
  return isMethod(member) && (kind === ts.SyntaxKind.VoidKeyword || kind === ts.SyntaxKind.ThisType);
}

/** `undefined` if the member is no command. */
export function commandStyleOf(project: Project, member: Member): CommandStyle | undefined {
  if (signatureOf(member)) {
    const types = resultTypesOf(project, member);
    if (types.every(isVoidLike)) return "void";
    if (returnsThisOrVoid(project, member) || returnsItsReceiver(project, member)) return "receiver";
    if (returnsArgument(project, member)) return "argument";
    if (returnsOnlyFailure(project, member)) return "failure";
  }
  return pushesResults(project, member) ? "push" : undefined;
}

/** `this`, or `this | void` as in a method that leaves early with a bare `return`. */
function returnsThisOrVoid(project: Project, member: Member): boolean {
  // `this | null` says whether it worked. Without `strictNullChecks` the checker drops the `null`, so the text tells.
  const mayBeNull = /\bnull\b/.test(annotationOf(member)?.getText() ?? "");
  return !mayBeNull && resultTypesOf(project, member).every((type) => isVoidLike(type) || isThisType(type));
}

/** `save(user) { …; return user; }` returns what the caller already has. */
function returnsArgument(project: Project, member: Member): boolean {
  if (!signatureOf(member)?.parameters.length || !ownerOf(member)) return false;
  const fn = implementationOf(project, member);
  if (!fn) {
    const bodies = overridesOf(project, member).filter((each) => implementationOf(project, each));
    return bodies.length > 0 && bodies.every((each) => returnsArgument(project, each));
  }
  const results = resultsOf(fn);
  const parameter = fn.parameters.find(({ name }) => results[0] && lastNameOf(results[0]) === name.getText());
  if (!parameter || parameter.initializer || isReassigned(project, parameter)) return false;
  const alwaysReturnsValue = !(ts.isBlock(fn.body) && reachesEnd(fn)) && !hasBareReturn(fn);
  return alwaysReturnsValue && results.every((result) => declarationBehind(project, result) === parameter);
}

function hasBareReturn(fn: ts.FunctionLikeDeclaration): boolean {
  return returnStatementsOf(fn).some((statement) => !statement.expression);
}

/** Whether the member always returns the object that it was called on, so that calls can be chained. */
export const returnsItsReceiver: (project: Project, member: Member) => boolean = recursive(
  { onCycle: true },
  (project, member) => {
    const owner = ownerOf(member);
    const types = resultTypesOf(project, member);
    if (!owner || isStatic(member) || types.every(isPrimitive)) return false;
    if (types.every(isThisType)) return !isWrittenAsNullable(project, member);
    const fn = implementationOf(project, member);
    if (!fn) {
      // With no body to read, a method that returns its own type is taken to be fluent, unless it is `get…` or `find…`.
      const isOwnType = types.every((type) => ownersOfType(type).includes(owner));
      const isLookup = /^(?:get|find)(?!\p{Ll})/u.test(nameOf(member));
      return isOwnType && isMethod(member) && !isLookup && !isWrittenAsNullable(project, member);
    }
    const results = resultsOf(fn);
    return results.length > 0 && !hasBareReturn(fn) && results.every((result) => isReceiver(project, result));
  },
);

/** `this`, or commands chained on it. */
export function isReceiver(project: Project, expression: ts.Expression): boolean {
  // Syntax finds the start of the chain first, so that no call is resolved unless that is `this`.
  let root = unwrap(expression);
  for (let method = methodAccessOf(root); method; method = methodAccessOf(root)) root = unwrap(method.expression);
  return isThis(project, root) && chainStartOf(project, expression) === root;
}

/** `builder` in `builder.add(1).add(2)`, where `add` returns its receiver. */
export function chainStartOf(project: Project, expression: ts.Expression): ts.Expression {
  let node = unwrap(expression);
  for (let method = methodAccessOf(node); method; method = methodAccessOf(node)) {
    const callees = calleesOf(project, node as ts.CallExpression);
    if (callees.length === 0 || !callees.every((callee) => returnsItsReceiver(project, callee))) break;
    node = unwrap(method.expression);
  }
  return node;
}

/** Whether the member returns a stream, or takes a listener and returns a way to unsubscribe it. */
function pushesResults(project: Project, member: Member): boolean {
  const types = resultTypesOf(project, member).filter((type) => !isNullishType(type));
  const cases = types.flatMap((type) => casesOf(project, type));
  // `on(…)` or `subscribe(…)` may return any kind of token, but a boolean is an answer.
  const isToken = cases.every((type) => !(type.flags & ts.TypeFlags.BooleanLike));
  if (isToken && SUBSCRIBES.test(nameOf(member)) && takesCallback(project, member)) return true;
  if (cases.length === 0 || cases.some(isPrimitive)) return false;
  // The DOM's `PushManager` has a `subscribe` too, and is no stream.
  const isStream = (type: ts.Type): boolean =>
    !ownersOfType(type).some((owner) => isBuiltInNode(project, owner)) &&
    (!!type.getProperty("subscribe") || isConnectable(project, type));
  if (cases.every(isStream)) return true;
  return takesCallback(project, member) && cases.every((type) => isDisposer(project, type));
}

/** An observable by another name: `changed.connect(listener)`. */
function isConnectable(project: Project, type: ts.Type): boolean {
  const connect = type.getProperty("disconnect") && type.getProperty("connect")?.valueDeclaration;
  return !!connect && takesCallback(project, connect);
}

function takesCallback(project: Project, member: Member): boolean {
  return signatureOf(member)?.parameters.some((each) => isCallable(project, typeAt(project, each))) ?? false;
}

function isDisposer(project: Project, type: ts.Type): boolean {
  const [call] = type.getCallSignatures();
  // `() => listeners.delete(listener)` returns a boolean by accident.
  const isEmpty = (result: ts.Type): boolean => isVoidLike(result) || !!(result.flags & ts.TypeFlags.BooleanLike);
  if (call) return call.parameters.length === 0 && awaitedCasesOf(project, call.getReturnType()).every(isEmpty);
  // `__@dispose@…` is the checker's name for `[Symbol.dispose]`.
  return type.getProperties().some(({ name }) => /^(?:dispose$|unsubscribe$|__@(?:dispose|asyncDispose)@)/.test(name));
}
