// A message is a call, read or write of an object's member from outside that object. Most rules start from one.
import { ts } from "../../typescript.js";
import {
  type Access,
  accessOn,
  isAccess,
  keyOf,
  lastNameOf,
  nodeOf,
  receiverOf,
  type Site,
} from "../compiler/access.js";
import { isLibrary } from "../compiler/library.js";
import { type Member, ownerOf } from "../compiler/member.js";
import { isPublic } from "../compiler/modifiers.js";
import { membersNamed } from "../compiler/nodes.js";
import { cached, type Project } from "../compiler/project.js";
import { isField, isMethod, overloadsOf, signatureOf } from "../compiler/signature.js";
import { membersAt } from "../compiler/site.js";
import { calleesOf } from "../compiler/symbols.js";
import { isWritten } from "../compiler/syntax.js";
import { awaitedCasesOf, isAny, isVoidLike, resultTypesOf, typeAt } from "../compiler/types.js";
import { isSignal } from "./accessor.js";
import { isToleratedContainer } from "./container.js";
import { isOfTypeTaggedWest } from "./exemption.js";
import { kindOf } from "./receiver.js";
import { type Role, roleOf } from "./role.js";
import { toleranceOf } from "./tolerance.js";

export interface Message {
  readonly site: Site;
  /** The call, or the site itself where nothing is called. */
  readonly node: ts.Expression | Site;
  readonly receiver: ts.Expression | ts.BindingPattern;
  readonly name: string;
  /** One declaration, or one for each member of a union. */
  readonly members: readonly [Member, ...Member[]];
  /** A write is a command. */
  readonly role: Role;
}

/** `undefined` if the site is on `this`, plain data, a value object or a library's type, or only names a method. */
export const messageAt = cached((project, site: Site): Message | undefined => {
  const name = keyOf(site)?.text ?? "";
  const receiver = receiverOf(site);
  if (membersNamed(project, name).length === 0 || kindOf(project, receiver) !== "object") return undefined;
  const node = nodeOf(site);
  const declarations = membersAt(project, site);
  const isWrite = isAccess(site) && (isWritten(site) || setsSignal(project, site, declarations));
  const overloads = isWrite ? declarations : overloadsOf(declarations);
  const [first, ...rest] = ts.isCallExpression(node) ? overloadsCalledBy(project, node, overloads) : overloads;
  if (!first) return undefined;
  const members = [first, ...rest] as const;
  if (members.some((member) => isFromLibrary(project, member))) return undefined;
  // Naming a method without calling it sends nothing.
  if (!isWrite && !ts.isCallExpression(node) && members.some(isCallableMember)) return undefined;
  return { site, node, receiver, name, members, role: isWrite ? "command" : roleAt(project, node, receiver, members) };
});

/** Resolving a call means checking its arguments. That is skipped where every overload is a command anyway. */
function overloadsCalledBy(project: Project, call: ts.CallExpression, overloads: readonly Member[]): readonly Member[] {
  const isOwnCommand = (overload: Member): boolean =>
    !isLibrary(project, overload) && isMethod(overload) && roleOf(project, overload) === "command";
  return overloads.some(isMethod) && !overloads.every(isOwnCommand) ? calleesOf(project, call) : overloads;
}

/**
 * Whether a library declares the member, or a generic class such as `Stack<T>` that the settings treat as a library's.
 */
export function isFromLibrary(project: Project, member: Member): boolean {
  const owner = ownerOf(member);
  return isLibrary(project, member) || (!!owner && isToleratedContainer(project, owner));
}

/** With Angular's signals, `auth.user.set(user)` is a write to `user`. */
function setsSignal(project: Project, site: Access, members: readonly Member[]): boolean {
  const next = accessOn(site);
  return !!next && /^(?:set|update)$/.test(lastNameOf(next)) && members.some((member) => isSignal(project, member));
}

function isCallableMember(member: Member): boolean {
  return signatureOf(member) !== undefined && !ts.isAccessor(member);
}

function roleAt(project: Project, node: ts.Node, receiver: ts.Node, members: readonly Member[]): Role {
  const isSignalRead = (member: Member): boolean => ts.isCallExpression(node) && isSignal(project, member);
  const roles = members.map((member) =>
    roleOf(project, member) === "unknown" && isSignalRead(member) ? "query" : roleOf(project, member),
  );
  // On a union, it is a query only if it is one for every member of the union.
  const role = roles.find((each) => each !== "query");
  if (role) return role;
  if (isOfTypeTaggedWest(project, receiver)) return "west";
  // `cart._total` or `cart["total"]` breaks into the object, and is no part of its interface.
  if (members.some((member) => isField(member) && !isPublic(member))) return "unknown";
  // The result of a generic member, or of calling a field's value, is known only at the call site.
  const dependsOnCallSite = (member: Member): boolean =>
    (ts.isCallExpression(node) && !isMethod(member)) ||
    resultTypesOf(project, member).some((type) => type.flags & ts.TypeFlags.Instantiable);
  if (!members.some(dependsOnCallSite)) return "query";
  const types = awaitedCasesOf(project, typeAt(project, node));
  return types.some(isAny) ? "unknown" : types.every(isVoidLike) ? "command" : "query";
}

/** The `tolerate` option that allows this query, if there is one. */
export function toleranceAt(project: Project, { members }: Message): ReturnType<typeof toleranceOf> {
  return members.map((member) => toleranceOf(project, member)).find(Boolean);
}
