// Finds a condition on an object that could be a method of it, and writes it down so that its copies can be counted.
import {
  type Access,
  accessOn,
  callOf,
  isAccess,
  lastNameOf,
  methodAccessOf,
  objectOf,
} from "../../analysis/compiler/access.js";
import { isLogical } from "../../analysis/compiler/condition.js";
import { type Owner, ownerOf } from "../../analysis/compiler/member.js";
import type { Project } from "../../analysis/compiler/project.js";
import { membersAt } from "../../analysis/compiler/site.js";
import { isSameReference, referencesTo } from "../../analysis/compiler/symbols.js";
import { hasOperator, isNullish, wrapped } from "../../analysis/compiler/syntax.js";
import { instanceTypeOf, ownersOfType, typeAt } from "../../analysis/compiler/types.js";
import { throughConsts } from "../../analysis/compiler/values.js";
import { contains, findAll, isInside } from "../../analysis/compiler/walk.js";
import { IDENTITY } from "../../analysis/findings/unrelated.js";
import type { Answer } from "../../analysis/model/destination.js";
import { messageAt } from "../../analysis/model/message.js";
import { isCallerValue } from "../../move/actions.js";
import { ts } from "../../typescript.js";
import { shapeOf } from "./shape.js";

const COMPARISON = /^(?:[!=]==?|[<>]=?)$/;

/** `author.id` or `getOwnerId()`. Comparing it is a rule of access, though it is only an id. */
const OWNER_ID = /^(?:(?:owner|author|creator|user)\.id|get(?:Owner|Author|Creator)Id\(\))$/;

export interface Predicate {
  readonly node: ts.BinaryExpression;
  /** The class that would get a method for it. */
  readonly owner: Owner | undefined;
  /** As the user reads it: `getOwner().getId() === …`. */
  readonly text: string;
  /** The same for every way to spell the condition. */
  readonly key: string;
  /** Whether it only compares a part's field or checks a bound, which a method would not make clearer. */
  readonly isWeak?: boolean;
  /** Whether it is as short as `getKind() === Kind.Tree`, so that only many copies make up for a new method. */
  readonly isShort?: boolean;
}

export function predicateAround(project: Project, answer: Answer): Predicate | undefined {
  const comparison = comparisonAround(project, answer);
  return comparison && !comparison.isWeak ? comparison : (compoundConditionAround(project, answer) ?? comparison);
}

/** `game.host !== id && !game.cohosts.includes(id)` asks the object two things. Other operands are left out. */
function compoundConditionAround(project: Project, { site }: Answer): Predicate | undefined {
  const receiver = objectOf(site);
  let node = ts.findAncestor(site, (each): each is ts.BinaryExpression => isLogical(each) || !ts.isExpression(each));
  if (!receiver || !node || !isLogical(node)) return undefined;
  for (let outer = wrapped(node).parent; isLogical(outer); outer = wrapped(node).parent) node = outer;
  const { operatorToken } = node;
  const isQuestion = (each: ts.Node): each is Access =>
    isAccess(each) && isSameReference(project, each.expression, receiver) && !IDENTITY.test(lastNameOf(each));
  // In `this.isUnder(event.pointerId)`, the caller decides and the object only lends a value.
  const isOwn = (each: ts.Node): boolean =>
    contains(each, isQuestion) && !shapeOf(project, each, receiver).includes("…(");
  const operands = operandsOf(node, operatorToken.kind).filter(isOwn);
  const asked = operands.flatMap((each) => findAll(each, isQuestion));
  // `context.game.isOver() && context.card.isHidden()` has two questions for other objects, and none for `context`.
  if (operands.length < 2 || new Set(asked.map(lastNameOf)).size < 2 || asked.every(accessOn)) return undefined;
  const shapes = operands.map((each) => shapeOf(project, each, receiver));
  // `a || b` is the same rule as `!a && !b`.
  const isOr = operatorToken.kind === ts.SyntaxKind.BarBarToken;
  const keyOf = (shape: string): string => `${/^!|!=/.test(shape) !== isOr} ${shape.replace(/[!=]==?|!/g, "")}`;
  const text = shapes.join(` ${operatorToken.getText()} `);
  const owner = ownerOfAll(project, asked);
  return owner && { node, owner, text, key: shapes.map(keyOf).sort().join() };
}

/** A class that has all the members: one that declares some of them, or else the type that the object is narrowed to. */
function ownerOfAll(project: Project, accesses: readonly Access[]): Owner | undefined {
  const declaring = accesses.flatMap((access) => membersAt(project, access)).flatMap((member) => ownerOf(member) ?? []);
  const narrowed = accesses.flatMap(({ expression }) => ownersOfType(typeAt(project, expression)));
  return [...declaring, ...narrowed].find((owner) =>
    accesses.every((access) => instanceTypeOf(project, owner).getProperty(lastNameOf(access))),
  );
}

function operandsOf(node: ts.Expression, operator: ts.BinaryOperator): ts.Expression[] {
  return hasOperator(node, operator) ? [...operandsOf(node.left, operator), node.right] : [node];
}

/** The comparison that an answer ends in, whichever side it is on, and also if a `const` holds part of it. */
function comparisonAround(project: Project, answer: Answer): Predicate | undefined {
  const end = endOfChain(answer.node);
  const operands = ts.isVariableDeclaration(end.parent) ? referencesTo(project, end.parent).map(endOfChain) : [end];
  return operands.map((operand) => comparisonOf(project, operand, answer.site)).find(Boolean);
}

function comparisonOf(project: Project, operand: ts.Node, site: ts.Node): Predicate | undefined {
  const { parent: node } = operand;
  if (!ts.isBinaryExpression(node) || !COMPARISON.test(node.operatorToken.getText())) return undefined;
  const [own, other] = node.left === operand ? [node.left, node.right] : [node.right, node.left];
  const accesses = accessesIn(project, own);
  const messages = accesses.filter((access) => messageAt(project, access));
  // `player.game.phase === SOLAR` is about the game alone. `post.getOwner().getId() === id` relates the post to `id`.
  const first = contains(other, (each) => isCallerValue(project, each)) ? messages[0] : messages.at(-1);
  if (!first || isNullish(other) || ts.isForStatement(node.parent)) return undefined;
  const steps = accesses.slice(accesses.indexOf(first));
  // After `const order = orders.latest()`, a test of the order is not about that query.
  if (!steps.some((step) => isInside(site, step)) || isTrivial(steps)) return undefined;

  const chain = steps.map((step) => lastNameOf(step) + (callOf(step) ? "()" : "")).join(".");
  const written = node.operatorToken.getText();
  const mirrored = own === node.left ? written : written.replace(/[<>]/, (sign) => (sign === "<" ? ">" : "<"));
  const text = `${chain} ${/^[!=]/.test(written) ? "===" : mirrored} ${shapeOf(project, other, first.expression)}`;
  const isWeak = /[<>]=? …$/.test(text) || !(chain.endsWith("()") || OWNER_ID.test(chain));
  const isShort = /^\w+\(\) === (?:…|\w+\.\w+|".*")$/.test(text) && !OWNER_ID.test(chain);
  return { node, owner: membersAt(project, first).map(ownerOf)[0], text, key: text, isWeak, isShort };
}

/** An id, a length, a public field, or what is computed from the caller's own value, as in `keys.compare(key)`. */
function isTrivial(steps: readonly Access[]): boolean {
  const takesValue = (step: Access): boolean => !lastNameOf(step) || !!callOf(step)?.arguments.length;
  const isPlain = (step: Access): boolean => !callOf(step) || IDENTITY.test(lastNameOf(step));
  return steps.some(takesValue) || (steps.length === 1 ? steps.every(isPlain) : steps.map(lastNameOf)[1] === "length");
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
