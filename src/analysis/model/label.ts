import { ts } from "../../typescript.js";
import { headOf, isMethod, type Member, nameOf, type Owner, ownerOf } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { objectOf } from "../compiler/site.js";
import { keyOf, lastNameOf, unwrap } from "../compiler/syntax.js";
import { ownersOfType, partsOf, typeAt } from "../compiler/types.js";
import type { Message } from "./message.js";
import { lookThrough } from "./receiver.js";

const LONGEST_QUOTE = 40;

/** An expression as written, or its last step if it is long. */
export function labelOfExpression(expression: ts.Expression): string {
  const inner = unwrap(expression);
  const text = inner.getText();
  if (text.length <= LONGEST_QUOTE && !text.includes("\n")) return text;
  const isCalled = ts.isCallExpression(inner) || ts.isNewExpression(inner);
  const name = lastNameOf(isCalled ? inner.expression : inner);
  return ts.isNewExpression(inner) ? `new ${name}(…)` : `…${name}${isCalled ? "()" : ""}`;
}

/** One without a name is quoted as its reader sees it. */
export function labelOfOwner(owner: Owner | undefined): string {
  const name = owner && nameOf(headOf(owner));
  if (name || !owner || !ts.isClassLike(owner)) return name || "{…}";
  if (ts.isClassDeclaration(owner)) return "export default class";
  const base = owner.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
  return base ? `class extends ${labelOfExpression(base.expression)}` : "class {…}";
}

export function labelOfMember(member: Member): string {
  return isMethod(member) ? `${nameOf(member)}()` : nameOf(member);
}

/** The classes or interfaces of a message's receiver. */
function ownersAsked(project: Project, message: Message): Owner[] {
  const owners = partsOf(project, typeAt(project, message.receiver)).flatMap(
    (part) => ownersOfType(lookThrough(project, part))[0] ?? [],
  );
  const [only] = owners;
  return only && owners.length === 1
    ? [only]
    : [...new Set(message.members.flatMap((member) => ownerOf(member) ?? []))];
}

/** The words for a message in a report: `account`, `isOverdrawn()` and `Account`. */
export function labelsOf(project: Project, message: Message): { object: string; member: string; type: string } {
  const names = [...new Set(ownersAsked(project, message).map(labelOfOwner))];
  const type = names.length > 3 ? `${names.slice(0, 2).join(" | ")} | …` : names.join(" | ");
  const asked = objectOf(message.site);
  const member = ts.isCallExpression(message.node) ? `${message.name}()` : message.name;
  return { object: asked ? labelOfExpression(asked) : type, member, type };
}

/** The smallest range that tells: the whole question if it is short, and otherwise the member's name. */
export function tellingNodeOf({ node, site }: Pick<Message, "node" | "site">): ts.Node {
  const text = node.getText();
  return text.length <= 2 * LONGEST_QUOTE && !text.includes("\n") ? node : (keyOf(site) ?? node);
}

/** An owner's name, or the `class` keyword of one that has none. */
export function tellingNodeOfOwner(owner: Owner): ts.Node {
  return (
    ts.getNameOfDeclaration(headOf(owner)) ??
    owner.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword) ??
    owner
  );
}
