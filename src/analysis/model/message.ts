import { ts } from "../../typescript.js";
import { cached } from "../compiler/cache.js";
import { isField, isMethod, isPublic, type Member, overloadsOf, ownerOf, signatureOf } from "../compiler/member.js";
import { membersNamed } from "../compiler/nodes.js";
import { isLibrary } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { calleesOf } from "../compiler/reference.js";
import { membersAt, nodeOf, receiverOf, type Site } from "../compiler/site.js";
import {
  type Access,
  accessOn,
  isAccess,
  isWritten,
  keyOf,
  lastNameOf,
  type PatternElement,
} from "../compiler/syntax.js";
import { awaitedCasesOf, isAny, isNothing, ownersOfType, partsOf, resultTypesOf, typeAt } from "../compiler/types.js";
import { isToleratedContainer } from "./container.js";
import { isWestOwner } from "./exemption.js";
import { kindOf } from "./receiver.js";
import { type Role, roleOf } from "./role.js";
import { isSignal } from "./signal.js";
import { toleranceOf } from "./tolerance.js";

/** A call, read or write of an object's member, from outside that object. */
export interface Message {
  readonly site: Site;
  /** The call, or the site itself where nothing is called. */
  readonly node: ts.Expression | PatternElement;
  readonly receiver: ts.Expression | ts.BindingPattern;
  readonly name: string;
  /** One declaration, or one for each member of a union. */
  readonly members: readonly [Member, ...Member[]];
  /** A write is a command. */
  readonly role: Role;
}

export const messageAt = cached((project, site: Site): Message | undefined => {
  const name = keyOf(site)?.text ?? "";
  const receiver = receiverOf(site);
  if (membersNamed(project, name).length === 0 || kindOf(project, receiver) !== "object") return undefined;
  const node = nodeOf(site);
  const declarations = membersAt(project, site);
  const isWrite = isAccess(site) && (isWritten(site) || setsSignal(project, site, declarations));
  const overloads = isWrite ? declarations : overloadsOf(declarations);
  // Choosing an overload means checking the arguments, which is wasted where all of them are commands.
  const isCommand = (overload: Member): boolean =>
    !isLibrary(project, overload) && isMethod(overload) && roleOf(project, overload) === "command";
  const [first, ...rest] =
    ts.isCallExpression(node) && overloads.some(isMethod) && !overloads.every(isCommand)
      ? calleesOf(project, node)
      : overloads;
  if (!first) return undefined;
  const members = [first, ...rest] as const;
  if (members.some((member) => isFromLibrary(project, member))) return undefined;
  // Naming a method without calling it sends nothing.
  if (!isWrite && node === site && members.some(isCalledByName)) return undefined;
  return { site, node, receiver, name, members, role: isWrite ? "command" : roleAt(project, node, receiver, members) };
});

/** Inherited from a library, or from a container that is treated as one. */
export function isFromLibrary(project: Project, member: Member): boolean {
  const owner = ownerOf(member);
  return isLibrary(project, member) || (!!owner && isToleratedContainer(project, owner));
}

/** `auth.user.set(user)`. */
function setsSignal(project: Project, site: Access, members: readonly Member[]): boolean {
  const next = accessOn(site);
  return !!next && /^(?:set|update)$/.test(lastNameOf(next)) && members.some((member) => isSignal(project, member));
}

function isCalledByName(member: Member): boolean {
  return signatureOf(member) !== undefined && !ts.isAccessor(member);
}

function roleAt(project: Project, node: ts.Node, receiver: ts.Node, members: readonly Member[]): Role {
  const isSignalRead = (member: Member): boolean => ts.isCallExpression(node) && isSignal(project, member);
  const roles = members.map((member) =>
    roleOf(project, member) === "unknown" && isSignalRead(member) ? "query" : roleOf(project, member),
  );
  const role = roles.find((each) => each !== "query");
  if (role) return role;
  if (partsOf(project, typeAt(project, receiver)).flatMap(ownersOfType).some(isWestOwner)) return "west";
  if (members.some((member) => isField(member) && !isPublic(member))) return "unknown";
  // What a generic member gives is known only here. So is the result of calling what a getter gave.
  const isOpen = (member: Member): boolean =>
    (ts.isCallExpression(node) && !isMethod(member)) ||
    resultTypesOf(project, member).some((type) => type.flags & ts.TypeFlags.Instantiable);
  if (!members.some(isOpen)) return "query";
  const types = awaitedCasesOf(project, typeAt(project, node));
  return types.some(isAny) ? "unknown" : types.every(isNothing) ? "command" : "query";
}

/** Why `settings.east.tolerate` lets the message be, if it is a query. */
export function toleranceAt(project: Project, { members }: Message): ReturnType<typeof toleranceOf> {
  return members.map((member) => toleranceOf(project, member)).find(Boolean);
}
