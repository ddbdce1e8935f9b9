import { ts } from "../typescript.js";
import { append, cached, cachedSyntax, type Question } from "./cache.js";
import { isOwner, type Member, nameOf, type Owner, ownerOf, signatureOf } from "./member.js";
import { ownFilesOf } from "./origin.js";
import { type Access, isAccess, isAssignment, isJavaScript, isThisKeyword, keyOf, walk } from "./syntax.js";

const { SyntaxKind } = ts;

/** A place that names a member of some receiver: `account.balance`, `account["balance"]`, `{ balance } = account`. */
export type Site = Access | ts.BindingElement;

/** What one walk finds in a file, so that the checker is asked only about the nodes that can matter. */
export interface Outline {
  readonly owners: Owner[];
  readonly members: Member[];
  readonly membersByName: Map<string, Member[]>;
  readonly functions: Member[];
  readonly calls: ts.CallExpression[];
  readonly instanceTests: ts.BinaryExpression[];
  readonly sites: Site[];
}

export const outlineOf = cachedSyntax((file: ts.SourceFile): Outline => {
  const outline: Outline = {
    owners: [],
    members: [],
    membersByName: new Map(),
    functions: [],
    calls: [],
    instanceTests: [],
    sites: [],
  };
  const addMember = (member: Member): void => {
    if (!ownerOf(member)) return;
    outline.members.push(member);
    append(outline.membersByName, nameOf(member), member);
  };
  walk(file, (node) => {
    switch (node.kind) {
      case SyntaxKind.PropertyAccessExpression:
      case SyntaxKind.ElementAccessExpression:
        if (keyOf(node as Access)) outline.sites.push(node as Access);
        break;
      case SyntaxKind.BindingElement:
        if (isNamedBinding(node as ts.BindingElement)) outline.sites.push(node as ts.BindingElement);
        break;
      case SyntaxKind.CallExpression:
        outline.calls.push(node as ts.CallExpression);
        break;
      case SyntaxKind.InstanceOfKeyword:
        outline.instanceTests.push(node.parent as ts.BinaryExpression);
        break;
      case SyntaxKind.FunctionDeclaration:
      case SyntaxKind.VariableDeclaration:
        if (signatureOf(node as Member)) outline.functions.push(node as Member);
        break;
      case SyntaxKind.BinaryExpression:
        if (isJavaScript(node) && isFieldAssignment(node)) addMember(node);
        break;
      case SyntaxKind.MethodDeclaration:
      case SyntaxKind.MethodSignature:
      case SyntaxKind.PropertyDeclaration:
      case SyntaxKind.PropertySignature:
      case SyntaxKind.GetAccessor:
      case SyntaxKind.SetAccessor:
      case SyntaxKind.Parameter:
        addMember(node as Member);
        break;
      case SyntaxKind.ClassDeclaration:
      case SyntaxKind.ClassExpression:
      case SyntaxKind.InterfaceDeclaration:
      case SyntaxKind.TypeLiteral:
        if (isOwner(node)) outline.owners.push(node);
    }
  });
  return outline;
});

function isNamedBinding(element: ts.BindingElement): boolean {
  return ts.isObjectBindingPattern(element.parent) && !element.dotDotDotToken && keyOf(element) !== undefined;
}

/** JavaScript declares a field by assigning to it. */
function isFieldAssignment(node: ts.Node): node is ts.BinaryExpression {
  return isAssignment(node) && isAccess(node.left) && isThisKeyword(node.left.expression);
}

/** Joins an index of each of the project's files into one of them all. */
export function acrossFiles<T>(indexOf: (file: ts.SourceFile) => Map<string, T[]>): Question<string, readonly T[]> {
  const joined = cached((project) => {
    const all = new Map<string, T[][]>();
    for (const file of ownFilesOf(project)) indexOf(file).forEach((list, name) => append(all, name, list));
    return all;
  });
  return cached((project, name: string) => joined(project).get(name)?.flat() ?? []);
}

/** The project's members of that name. */
export const membersNamed = acrossFiles((file) => outlineOf(file).membersByName);
