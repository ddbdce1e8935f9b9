import { ts } from "../../typescript.js";
import { cachedSyntax } from "./cache.js";
import { hasThisParameter, isStatic, type Member, nameOf, ownerOf } from "./member.js";
import { indexOf } from "./name-index.js";
import { membersIn, nodesIn } from "./nodes.js";
import type { Project } from "./project.js";
import { membersBehind, propertyAt } from "./reference.js";
import { type Access, callOf, isAccess, isAssignment, isJavaScript, keyOf, type PatternElement } from "./syntax.js";

const { SyntaxKind } = ts;

/** A place that names a member of some receiver: `account.balance`, `account["balance"]`, `{ balance } = account`. */
export type Site = Access | PatternElement;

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

export function receiverOf(site: Site): ts.Expression | ts.BindingPattern {
  if (isAccess(site)) return site.expression;
  return ts.isBindingElement(site) ? site.parent : (site.parent.parent as ts.BinaryExpression).right;
}

export function nodeOf(site: Site): ts.Expression | PatternElement {
  return isAccess(site) ? (callOf(site) ?? site) : site;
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
  if (!isAccess(site) || site.expression.kind !== ts.SyntaxKind.ThisKeyword) return [];
  const binder = ts.findAncestor(
    site,
    (node) => ts.isClassElement(node) || (ts.isFunctionLike(node) && !ts.isArrowFunction(node)),
  );
  if (!binder || !ts.isMethodDeclaration(binder)) return [];
  if (isStatic(binder) || hasThisParameter(binder) || isJavaScript(binder)) return [];
  return instanceMembersIn(site.getSourceFile()).get(keyWithin(binder.parent, name)) ?? [];
}

const keyWithin = (owner: ts.Node | undefined, name: string): string => `${owner?.pos} ${name}`;

const instanceMembersIn = indexOf(
  (file) => membersIn(file).filter((member) => !isStatic(member)),
  (member) => keyWithin(ownerOf(member), nameOf(member)),
);

/** The expression whose member a site names, which for `const { balance } = account` is `account`. */
export function objectOf(site: Site): ts.Expression | undefined {
  const receiver = receiverOf(site);
  if (ts.isExpression(receiver)) return receiver;
  return ts.isVariableDeclaration(receiver.parent) ? receiver.parent.initializer : undefined;
}
