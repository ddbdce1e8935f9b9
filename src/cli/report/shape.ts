// Writes code down so that two places which do the same thing read the same.
import { type Access, accessOn, callOf, isAccess, lastNameOf, methodAccessOf } from "../../analysis/compiler/access.js";
import { isLogical } from "../../analysis/compiler/condition.js";
import { type Owner, ownerOf } from "../../analysis/compiler/member.js";
import type { Project } from "../../analysis/compiler/project.js";
import { membersAt } from "../../analysis/compiler/site.js";
import { isSameReference, referencesTo } from "../../analysis/compiler/symbols.js";
import { isAssignment, isNullish, unwrap, wrapped } from "../../analysis/compiler/syntax.js";
import { throughConsts } from "../../analysis/compiler/values.js";
import { contains, findAll, isInside } from "../../analysis/compiler/walk.js";
import { IDENTITY } from "../../analysis/findings/unrelated.js";
import type { Answer } from "../../analysis/model/destination.js";
import { messageAt } from "../../analysis/model/message.js";
import { applyEdits, replace } from "../../edits/edit.js";
import { isCallerValue, mentions, refersTo } from "../../move/actions.js";
import { ts } from "../../typescript.js";

const COMPARISON = /^(?:[!=]==?|[<>]=?)$/;

/** `getStage() === Stage.Paid`: the receiver is left out, and what the caller supplies is `…`. */
export function shapeOf(project: Project, root: ts.Node, receiver: ts.Expression): string {
  const isOnReceiver = (node: ts.Node): node is Access =>
    isAccess(node) && refersTo(project, unwrap(node.expression), receiver);
  // `tab.sum += 3` and `tab.sum += cents` would be one method.
  const isAmount = (node: ts.Node): boolean =>
    ts.isNumericLiteral(node) && (isAssignment(node.parent) || ts.isCallExpression(node.parent));
  const isSupplied = (node: ts.Node): boolean =>
    ts.isExpression(node) &&
    !ts.isExpressionStatement(node.parent) &&
    !mentions(project, node, receiver) &&
    (isAmount(node) || contains(node, (each) => isCallerValue(project, each)));
  const isReplaced = (node: ts.Node): node is ts.Node => isOnReceiver(node) || isSupplied(node);
  const edits = findAll(root, isReplaced, isReplaced).map((node) =>
    replace(node, isOnReceiver(node) ? lastNameOf(node) || "[…]" : "…"),
  );
  const text = applyEdits(root.getSourceFile().text, edits, root.getStart(), root.end);
  const layout = /\/\/.*|[{};]|\?(?=\.)/g;
  return text.replace(layout, "").replace(/\s+/g, " ").replaceAll("'", '"').trim();
}

export interface Comparison {
  readonly node: ts.BinaryExpression;
  /** The class that the chain of queries starts from. */
  readonly owner: Owner | undefined;
  /** `getOwner().getId() === …`, whichever side the queries are on, and also if a `const` holds part of them. */
  readonly text: string;
}

/** The comparison that an answer ends in. One with `null` or `undefined` does not count. */
export function comparisonOf(project: Project, answer: Answer): Comparison | undefined {
  const end = endOfChain(answer.node);
  const operands = ts.isVariableDeclaration(end.parent) ? referencesTo(project, end.parent).map(endOfChain) : [end];
  for (const operand of operands) {
    const { parent: node } = operand;
    if (!ts.isBinaryExpression(node) || !COMPARISON.test(node.operatorToken.getText())) continue;
    const [own, other] = node.left === operand ? [node.left, node.right] : [node.right, node.left];
    const accesses = accessesIn(project, own);
    const messages = accesses.filter((access) => messageAt(project, access));
    // `player.game.phase === SOLAR` is about the game alone. `post.getOwner().getId() === id` relates the post to `id`.
    const first = contains(other, (each) => isCallerValue(project, each)) ? messages[0] : messages.at(-1);
    if (!first || isNullish(other)) continue;
    const written = node.operatorToken.getText();
    const mirrored = own === node.left ? written : written.replace(/[<>]/, (sign) => (sign === "<" ? ">" : "<"));
    const steps = accesses.slice(accesses.indexOf(first));
    // After `const order = orders.latest()`, a test of the order is not about that query.
    if (!steps.some((step) => isInside(answer.site, step))) continue;
    // `keys.compare(key) > 0` checks what was computed from the caller's own value.
    if (steps.some((step) => callOf(step)?.arguments.length)) continue;
    const chain = steps.map((step) => lastNameOf(step) + (callOf(step) ? "()" : ""));
    const isEquality = /^[!=]/.test(written);
    const compared = shapeOf(project, other, first.expression);
    const owner = membersAt(project, first).map(ownerOf)[0];
    // A method would only respell the comparison of an id, a length or a public field.
    const isPlain = chain.length === 1 ? !callOf(first) || IDENTITY.test(lastNameOf(first)) : chain[1] === "length";
    if (isPlain) return wholeConditionAround(project, node, first.expression, owner);
    return { node, owner, text: `${chain.join(".")} ${isEquality ? "===" : mirrored} ${compared}` };
  }
  return undefined;
}

/** `game.host !== id && !game.cohosts.includes(id)` is a rule, since it asks the object more than one thing. */
function wholeConditionAround(
  project: Project,
  comparison: ts.BinaryExpression,
  receiver: ts.Expression,
  owner: Owner | undefined,
): Comparison | undefined {
  let node = comparison;
  while (isLogical(node.parent)) node = node.parent;
  const asked = findAll(node, isAccess).filter((each) => isSameReference(project, each.expression, receiver));
  return new Set(asked.map(lastNameOf)).size > 1 ? { node, owner, text: shapeOf(project, node, receiver) } : undefined;
}

/** `post.getOwner().getId()`, from `post.getOwner()`. */
function endOfChain(node: ts.Node): ts.Node {
  return (accessOn(node) ?? callOf(node)) ? endOfChain(wrapped(node).parent) : wrapped(node);
}

/** `post.getOwner` and `….getId`, for `post.getOwner().getId()`. */
function accessesIn(project: Project, chain: ts.Expression): Access[] {
  const value = throughConsts(project, chain);
  const access = methodAccessOf(value) ?? value;
  return isAccess(access) ? [...accessesIn(project, access.expression), access] : [];
}
