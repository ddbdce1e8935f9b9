// Lists the places in a file that name a member, and resolves them to declarations.
import { ts } from "../../typescript.js";
import { type Access, isAccess, keyOf, type Site } from "./access.js";
import { type Member, nameOf, ownerOf } from "./member.js";
import { isStatic } from "./modifiers.js";
import { indexPerFile } from "./name-index.js";
import { membersIn, nodesIn } from "./nodes.js";
import { cachedSyntax, type Project } from "./project.js";
import { hasThisParameter } from "./signature.js";
import { membersBehind, propertyAt } from "./symbols.js";
import { isAssignment, isJavaScript } from "./syntax.js";

const { SyntaxKind } = ts;

/** Every `a.b`, `a["b"]` and `{ b } = a` in the file. */
export const sitesIn = cachedSyntax((file: ts.SourceFile): Site[] => {
  const accesses = nodesIn<Access>(file, SyntaxKind.PropertyAccessExpression, SyntaxKind.ElementAccessExpression);
  const declared = nodesIn<ts.BindingElement>(file, SyntaxKind.BindingElement).filter(
    ({ parent, dotDotDotToken }) => ts.isObjectBindingPattern(parent) && !dotDotDotToken,
  );
  const assigned = nodesIn<ts.ObjectLiteralExpression>(file, SyntaxKind.ObjectLiteralExpression)
    .filter((literal) => isAssignment(literal.parent) && literal.parent.left === literal)
    .flatMap(({ properties }) => [...properties])
    .filter((each) => ts.isPropertyAssignment(each) || ts.isShorthandPropertyAssignment(each));
  return [...accesses, ...declared, ...assigned].filter(keyOf);
});

/** The declarations of the member that a site names. */
export function membersAt(project: Project, site: Site): readonly Member[] {
  const key = keyOf(site);
  if (!key) return [];
  const own = ownMembersAt(site, key.text);
  return own.length > 0 ? own : membersBehind(propertyAt(project, site));
}

/** `this.name` in a method of the class that declares `name` needs no checker. */
function ownMembersAt(site: Site, name: string): readonly Member[] {
  if (!isAccess(site) || site.expression.kind !== ts.SyntaxKind.ThisKeyword) return [];
  const bindsThis = (node: ts.Node): boolean =>
    ts.isClassElement(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node));
  const binder = ts.findAncestor(site, bindsThis);
  if (!binder || !ts.isMethodDeclaration(binder)) return [];
  if (isStatic(binder) || hasThisParameter(binder) || isJavaScript(binder)) return [];
  return instanceMembersIn(site.getSourceFile()).get(keyWithin(binder.parent, name)) ?? [];
}

const keyWithin = (owner: ts.Node | undefined, name: string): string => `${owner?.pos} ${name}`;

const instanceMembersIn = indexPerFile(
  (file) => membersIn(file).filter((member) => !isStatic(member)),
  (member) => keyWithin(ownerOf(member), nameOf(member)),
);
