// The words for code in a message, and the node that a report underlines.
import { ts } from "../../typescript.js";
import { keyOf, lastNameOf, objectOf } from "../compiler/access.js";
import { headOf, type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { isMethod } from "../compiler/signature.js";
import { unwrap, wrapped } from "../compiler/syntax.js";
import { ownersOfType, partsOf, typeAt } from "../compiler/types.js";
import type { Message } from "./message.js";
import { lookThrough } from "./receiver.js";

const LONGEST_QUOTE = 40;
const MOST_LISTED = 3;

/** An expression as written, or its last step if it is long. */
export function labelOfExpression(expression: ts.Expression): string {
  const inner = unwrap(expression);
  const text = inner.getText();
  if (text.length <= LONGEST_QUOTE && !text.includes("\n")) return text;
  const isCalled = ts.isCallExpression(inner) || ts.isNewExpression(inner);
  const name = lastNameOf(isCalled ? inner.expression : inner);
  return ts.isNewExpression(inner) ? `new ${name}(…)` : `…${name}${isCalled ? "()" : ""}`;
}

/** Its name, or how it is written if it has none. */
export function labelOfOwner(owner: Owner | undefined): string {
  const name = owner && nameOf(headOf(owner));
  if (name || !owner || !ts.isClassLike(owner)) return name || "{…}";
  if (ts.isClassDeclaration(owner)) return "export default class";
  // `const Monitor = new (class {})()`
  const { parent: creation } = wrapped(owner);
  if (ts.isNewExpression(creation) && ts.isVariableDeclaration(creation.parent)) return nameOf(creation.parent);
  const base = owner.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  return base ? `class extends ${labelOfExpression(base.expression)}` : "class {…}";
}

export function labelOfMember(member: Member): string {
  return isMethod(member) ? `${nameOf(member)}()` : nameOf(member);
}

export function labelsOfMember(member: Member): { type: string; member: string } {
  return { type: labelOfOwner(ownerOf(member)), member: labelOfMember(member) };
}

/** The classes or interfaces of a message's receiver. */
function ownersAsked(project: Project, message: Message): Owner[] {
  const owners = partsOf(project, typeAt(project, message.receiver)).flatMap(
    (part) => ownersOfType(lookThrough(project, part))[0] ?? [],
  );
  return owners.length === 1 ? owners : [...new Set(message.members.flatMap((member) => ownerOf(member) ?? []))];
}

/** The words for a message in a report: `account`, `isOverdrawn()` and `Account`. */
export function labelsOf(project: Project, message: Message): { object: string; member: string; type: string } {
  const names = [...new Set(ownersAsked(project, message).map(labelOfOwner))];
  const type = names.length > 3 ? `${names.slice(0, 2).join(" | ")} | …` : names.join(" | ");
  const asked = objectOf(message.site);
  const member = ts.isCallExpression(message.node) ? `${message.name}()` : message.name;
  return { object: asked ? labelOfExpression(asked) : type, member, type };
}

/** The whole call or access if it is short, and otherwise only the member's name. */
export function underlined({ node, site }: Pick<Message, "node" | "site">): ts.Node {
  const text = node.getText();
  return text.length <= 2 * LONGEST_QUOTE && !text.includes("\n") ? node : (keyOf(site) ?? node);
}

/** An owner's name, or the `class` keyword of one that has none. */
export function underlinedOwner(owner: Owner): ts.Node {
  const keyword = owner.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword);
  return ts.getNameOfDeclaration(headOf(owner)) ?? keyword ?? owner;
}

/** Two or more names as code: `a`, `b`, `c` and more. */
export function listOf(names: readonly string[]): string {
  const shown = names.slice(0, MOST_LISTED + 1).map((name, at) => (at < MOST_LISTED ? `\`${name}\`` : "more"));
  return `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}

/** `this.tab` for `this.tab!` and `(this?.tab)`. This is also how `move --into` spells a receiver. */
export function labelOfReceiver(receiver: ts.Expression): string {
  return unwrap(receiver)
    .getText()
    .replace(/\s|[?!](?=\.)/g, "");
}
