// Judges the members that a file declares: which are public, and what is wrong with what a method returns.
import { ts } from "../../typescript.js";
import { baseMembersOf, overridesOf } from "../compiler/heritage.js";
import { declarationsOf, type Member, nameOf, ownerOf } from "../compiler/member.js";
import { isAmbient, isPublic, isStatic } from "../compiler/modifiers.js";
import { membersIn, namedFunctionsIn } from "../compiler/nodes.js";
import { cached, type Project, unlessTooDeep } from "../compiler/project.js";
import { reachesEnd, resultsOf, returnStatementsOf } from "../compiler/results.js";
import { annotationOf, implementationOf, isField, isMethod, isTypeGuard, overloadsOf } from "../compiler/signature.js";
import {
  instanceTypeOf,
  isAny,
  isThisType,
  isVoidLike,
  ownersOfType,
  resultTypesOf,
  typeArgumentsOf,
} from "../compiler/types.js";
import { changesOwner } from "../model/change.js";
import { commandStyleOf, isReceiver } from "../model/command.js";
import { claimsToBeFactory } from "../model/factory.js";
import { falseFactoryOf } from "../model/false-factory.js";
import { kindOfOwner } from "../model/receiver.js";
import { roleOf } from "../model/role.js";
import { toleranceOf } from "../model/tolerance.js";

/** What a command may give back. */
export type Returns = "void-or-this" | "this" | "void";

/** What is wrong with a method's result. These are the message ids of `public-methods-return-this`. */
export type Offence = "query" | "commandThatAnswers" | "returnsVoid" | "returnsOwnName" | "returnsReceiver";

/** A member with overloads, or with a getter and a setter, is reported once, at its first declaration. */
function isFirstOverload(project: Project, member: Member): boolean {
  return overloadsOf(declarationsOf(project, member))[0] === member;
}

/** The public instance members of the file's objects, once each. No rule reports the fields of an interface. */
export const publicMembersIn = cached((project, file: ts.SourceFile): Member[] =>
  membersIn(file).filter((member) => {
    const owner = ownerOf(member);
    if (!owner || isStatic(member) || !isPublic(member) || isAmbient(member)) return false;
    if (isField(member) && !ts.isClassLike(owner)) return false;
    return unlessTooDeep(() => kindOfOwner(project, owner) === "object" && isFirstOverload(project, member));
  }),
);

/** The file's named functions and public static methods, once each. */
export function functionsIn(project: Project, file: ts.SourceFile): Member[] {
  const statics = membersIn(file).filter((member) => {
    const owner = ownerOf(member);
    if (!owner || !isStatic(member) || !isPublic(member)) return false;
    return unlessTooDeep(() => kindOfOwner(project, owner)) !== "value";
  });
  return [...namedFunctionsIn(file), ...statics].filter(
    (each) => isMethod(each) && !isAmbient(each) && isFirstOverload(project, each),
  );
}

/** The public members that this one implements or overrides. They dictate its type, so they get the report. */
export function publicBasesOf(project: Project, member: Member): Member[] {
  return baseMembersOf(project, member).filter(isPublic);
}

/** The offence, unless a base member dictates it. A base that returns `void` does not excuse returning a value. */
export function ownOffenceOf(project: Project, member: Member, returns: Returns): Offence | undefined {
  const bases = publicBasesOf(project, member);
  if (!bases.every((base) => commandStyleOf(project, base) === "void")) return undefined;
  const offence = offenceOf(project, member, returns);
  return bases.length === 0 || offence === "query" || offence === "commandThatAnswers" ? offence : undefined;
}

/** What is wrong with the member's result, whatever its base members return. */
export function offenceOf(project: Project, member: Member, returns: Returns): Offence | undefined {
  const overloads = overloadsOf(declarationsOf(project, member));
  const withRole = (role: string): Member[] => overloads.filter((overload) => roleOf(project, overload) === role);
  const queries = withRole("query").filter((overload) => !toleranceOf(project, overload));
  if (queries.some((overload) => !falseFactoryOf(project, overload))) {
    // With the overloads `name()` and `name(value)`, it is the second that changes the object.
    return withRole("command").length === 0 && changesOwner(project, member) ? "commandThatAnswers" : "query";
  }
  return withRole("command")
    .map((overload) => commandOffenceOf(project, overload, returns))
    .find(Boolean);
}

/** A command offends only if the `returns` option asks for `this` alone, or for `void` alone. */
export function commandOffenceOf(project: Project, command: Member, returns: Returns): Offence | undefined {
  const owner = ownerOf(command);
  if (returns === "void-or-this" || !owner || isStatic(command)) return undefined;
  const style = commandStyleOf(project, command);
  const types = resultTypesOf(project, command);
  if (style === "void") return returns === "this" && couldReturnThis(project, command) ? "returnsVoid" : undefined;
  if (style !== "receiver" || !reallyReturnsReceiver(project, command)) return undefined;
  if (returns === "void") return "returnsReceiver";
  // `map<U>(): Cursor<U>` may return its receiver, but `this` cannot say so.
  const isOwnName = (type: ts.Type): boolean =>
    !isThisType(type) &&
    ownersOfType(type).includes(owner) &&
    (type === instanceTypeOf(project, owner) || typeArgumentsOf(project, type).some(isAny));
  return annotationOf(command) && types.every(isOwnName) ? "returnsOwnName" : undefined;
}

/** `clone(): this` has the receiver's type, but returns another object. For an interface, its implementations tell. */
function reallyReturnsReceiver(project: Project, command: Member): boolean {
  const fn = implementationOf(project, command);
  if (fn) return !claimsToBeFactory(project, command) || resultsOf(fn).every((result) => isReceiver(project, result));
  if (/^(?:clone|copy)/.test(nameOf(command))) return false;
  return overridesOf(project, command).every((each) => commandStyleOf(project, each) === "receiver");
}

/** Not an assertion, nor a method that never returns, nor a member of a type that has no `this`. */
function couldReturnThis(project: Project, command: Member): boolean {
  const fn = implementationOf(project, command);
  const onlyThrows = fn && !annotationOf(command) && returnStatementsOf(fn).length === 0 && !reachesEnd(fn);
  if (onlyThrows || isTypeGuard(command) || !isMethod(command) || ts.isTypeLiteralNode(command.parent)) return false;
  return resultTypesOf(project, command).some((type) => isVoidLike(type) && !(type.flags & ts.TypeFlags.Never));
}
