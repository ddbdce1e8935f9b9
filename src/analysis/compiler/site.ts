import { ts } from "../../typescript.js";
import { cachedSyntax } from "./cache.js";
import { hasThisParameter, isStatic, type Member, nameOf, ownerOf } from "./member.js";
import { indexOf } from "./name-index.js";
import { membersIn, nodesIn } from "./nodes.js";
import type { Project } from "./project.js";
import { membersBehind, propertyAt } from "./reference.js";
import { type Access, callOf, isJavaScript, keyOf } from "./syntax.js";

const { SyntaxKind } = ts;

/** A place that names a member of some receiver: `account.balance`, `account["balance"]`, `{ balance } = account`. */
export type Site = Access | ts.BindingElement;

export const sitesIn = cachedSyntax((file: ts.SourceFile): Site[] => {
  const isNamed = (site: Site): boolean =>
    !ts.isBindingElement(site) || (ts.isObjectBindingPattern(site.parent) && !site.dotDotDotToken);
  const sites = nodesIn<Site>(
    file,
    SyntaxKind.PropertyAccessExpression,
    SyntaxKind.ElementAccessExpression,
    SyntaxKind.BindingElement,
  );
  return sites.filter((site) => isNamed(site) && keyOf(site));
});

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
  if (!binder || !ts.isMethodDeclaration(binder)) return [];
  if (isStatic(binder) || hasThisParameter(binder) || isJavaScript(binder)) return [];
  return instanceMembersIn(site.getSourceFile()).get(keyWithin(binder.parent, name)) ?? [];
}

const keyWithin = (owner: ts.Node | undefined, name: string): string => `${owner?.pos} ${name}`;

const instanceMembersIn = indexOf(
  (file) => membersIn(file).filter((member) => !isStatic(member)),
  (member) => keyWithin(ownerOf(member), nameOf(member)),
);
