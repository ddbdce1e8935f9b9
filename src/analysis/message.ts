import { ts } from "../typescript.js";
import { cached } from "./cache.js";
import { isPlainlyCommand } from "./command.js";
import { isWestOwner } from "./exemption.js";
import { acrossFiles, indexOf } from "./lookup.js";
import {
  facesOf,
  headOf,
  isField,
  isMethod,
  isPublic,
  isStatic,
  type Member,
  nameOf,
  type Owner,
  ownerOf,
  signatureOf,
} from "./member.js";
import { isLibrary } from "./origin.js";
import { membersIn, membersNamed, nodesIn, type Site } from "./outline.js";
import { type Project, unlessTooDeep } from "./project.js";
import { kindOf, kindOfOwner } from "./receiver.js";
import { calleesOf, membersBehind, propertyAt } from "./reference.js";
import { type Role, roleOf } from "./role.js";
import { callOf, findAll, isJavaScript, isThisKeyword, isWritten, keyOf, unwrap } from "./syntax.js";
import { awaitedCasesOf, isAny, isNothing, ownersOfType, partsOf, resultTypesOf, typeAt } from "./types.js";

/** A call, read or write of an object's member, from outside that object. */
export interface Message {
  readonly site: Site;
  /** The call, or the site itself where nothing is called. */
  readonly node: ts.Expression | ts.BindingElement;
  readonly receiver: ts.Expression | ts.BindingPattern;
  readonly name: string;
  /** One declaration, or one for each member of a union. */
  readonly members: readonly [Member, ...Member[]];
  /** A write is a command. */
  readonly role: Role;
}

export function nodeOf(site: Site): ts.Expression | ts.BindingElement {
  return ts.isBindingElement(site) ? site : (callOf(site) ?? site);
}

export function receiverOf(site: Site): ts.Expression | ts.BindingPattern {
  return ts.isBindingElement(site) ? site.parent : site.expression;
}

/** The declarations of the member that a site names. */
export function membersAt(project: Project, site: Site): readonly Member[] {
  const key = keyOf(site);
  if (!key) return [];
  const own = ownMembersAt(site, key.text);
  return own.length > 0 ? own : membersBehind(propertyAt(project, site));
}

/** `this.name` in a method of the class that declares `name` needs no checker. */
function ownMembersAt(site: Site, name: string): readonly Member[] {
  if (ts.isBindingElement(site) || site.expression.kind !== ts.SyntaxKind.ThisKeyword) return [];
  const binder = ts.findAncestor(
    site,
    (node) => ts.isClassElement(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node)),
  );
  if (
    !binder ||
    !ts.isMethodDeclaration(binder) ||
    isStatic(binder) ||
    binder.parameters.some((each) => nameOf(each) === "this") ||
    isJavaScript(binder)
  )
    return [];
  return instanceMembersIn(site.getSourceFile()).get(keyWithin(binder.parent, name)) ?? [];
}

const keyWithin = (owner: ts.Node | undefined, name: string): string => `${owner?.pos} ${name}`;

const instanceMembersIn = indexOf(
  (file) => membersIn(file).filter((member) => !isStatic(member)),
  (member) => keyWithin(ownerOf(member), nameOf(member)),
);

export const messageAt = cached((project, site: Site): Message | undefined => {
  const name = keyOf(site)?.text ?? "";
  const receiver = receiverOf(site);
  if (membersNamed(project, name).length === 0 || kindOf(project, receiver) !== "object") return undefined;
  const node = nodeOf(site);
  const declarations = membersAt(project, site);
  const isWrite = !ts.isBindingElement(site) && isWritten(site);
  const faces = isWrite ? declarations : facesOf(declarations);
  // Choosing an overload means checking the arguments, which is wasted where all of them are commands.
  const isCommand = (face: Member): boolean =>
    !isLibrary(project, face) && isMethod(face) && roleOf(project, face) === "command";
  const [first, ...rest] =
    ts.isCallExpression(node) && faces.some(isMethod) && !faces.every(isCommand) ? calleesOf(project, node) : faces;
  if (!first) return undefined;
  const members = [first, ...rest] as const;
  if (members.some((member) => isLibrary(project, member))) return undefined;
  // Naming a method without calling it sends nothing.
  if (!isWrite && node === site && members.some(isCalledByName)) return undefined;
  return { site, node, receiver, name, members, role: isWrite ? "command" : roleAt(project, node, receiver, members) };
});

function isCalledByName(member: Member): boolean {
  return signatureOf(member) !== undefined && !ts.isAccessor(member);
}

function roleAt(project: Project, node: ts.Node, receiver: ts.Node, members: readonly Member[]): Role {
  const role = members.map((member) => roleOf(project, member)).find((each) => each !== "query");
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

/** Rules out most sites by syntax and by name, before the checker is asked anything. */
export function mayBeQuery(project: Project, site: Site): boolean {
  if (!ts.isBindingElement(site) && (isThisKeyword(unwrap(site.expression)) || isWritten(site))) return false;
  return isQueryName(project, keyOf(site)?.text ?? "");
}

const isQueryName = cached((project, name: string): boolean =>
  membersNamed(project, name).some((member) => {
    const owner = ownerOf(member);
    if (!owner || isStatic(member) || ts.isSetAccessor(member) || isPlainlyCommand(member)) return false;
    if (isField(member) && !isPublic(member)) return false;
    const isQuery = (): boolean =>
      (isBuiltOn(project, owner) || kindOfOwner(project, owner) === "object") && roleOf(project, member) === "query";
    return unlessTooDeep(isQuery);
  }),
);

/** Whether an object may have this type's members, though the type is none itself. */
function isBuiltOn(project: Project, owner: Owner): boolean {
  return ts.isIntersectionTypeNode(owner.parent) || basesNamed(project, nameOf(headOf(owner))).length > 0;
}

const basesNamed = acrossFiles(
  indexOf(
    (file) => [
      ...nodesIn(file, ts.SyntaxKind.HeritageClause, ts.SyntaxKind.IntersectionType).flatMap((node) =>
        findAll(node, ts.isIdentifier, ts.isTypeLiteralNode),
      ),
      ...nodesIn<ts.ImportSpecifier>(file, ts.SyntaxKind.ImportSpecifier).flatMap((each) => each.propertyName ?? []),
    ],
    ({ text }) => text,
  ),
);
