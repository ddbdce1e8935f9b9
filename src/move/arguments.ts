// Chooses the expressions that stay with the caller as arguments, so that the class gets values and not their sources:
// `order.approve(request.isApproved())` rather than `order.approve(request)`.
import { accessOn, callOf, isAccess, lastNameOf, methodAccessOf } from "../analysis/compiler/access.js";
import { isDropped } from "../analysis/compiler/condition.js";
import type { Project } from "../analysis/compiler/project.js";
import { declarationBehind } from "../analysis/compiler/symbols.js";
import {
  EQUALITY,
  hasOperator,
  isAssignment,
  isFallback,
  isThisKeyword,
  isWritten,
  wrapped,
} from "../analysis/compiler/syntax.js";
import { casesOf, isCallable, isContainer, isPrimitive, typeAt } from "../analysis/compiler/types.js";
import { contains, isInside } from "../analysis/compiler/walk.js";
import { groupBy } from "../collections.js";
import { ts, tsutils } from "../typescript.js";
import {
  type Action,
  changesCollection,
  isCallerValue,
  isOnReceiver,
  mentions,
  refersTo,
  writesBack,
} from "./actions.js";
import { footprintOf } from "./footprint.js";
import { isMadeByNew, usesAround } from "./instance.js";
import { findIn, isAwait, isConditional, isWithin, type Passage } from "./passage.js";
import { bareQuery, lower, singularOf } from "./text/words.js";
import { forwardedActionOf, hazardOfHoisting } from "./timing.js";

/** An object of which more than this is read is passed whole. A person who picks the lines expects fewer changes. */
const MOST_READS = { reported: 4, picked: 1 };

/** The chosen expressions, each with a name for its parameter. Those with the same key share one parameter. */
export type Arguments = ReadonlyMap<ts.Node, { readonly name: string; readonly key: string }>;

/** Three kinds of expression stay behind: what an action is given, a compared literal, and reads from other objects. */
export function argumentsOf(project: Project, passage: Passage): Arguments {
  const chosen = new Map<ts.Node, { name: string; key: string }>();
  const actions = passage.actions.filter(isOnReceiver);
  const canHoist = (value: ts.Expression): boolean => !hazardOfHoisting(project, passage, value, chosen);
  const nameOfValue = (value: ts.Expression): string => {
    const action = actions.find(({ values }) => values.includes(value));
    return action ? parameterNameIn(project, action, value) : nameOfRead(value) || "amount";
  };
  for (const action of actions) {
    // A picked move keeps its statements whole. Only `price * count` in `tab.total += price * count` stays behind, or a
    // choice between the caller's values, such as `given ?? this.fallback`.
    const isOneValue = (value: ts.Expression): boolean =>
      (writesBack(project, action) ? ts.isBinaryExpression(value) : isFallback(value)) &&
      !contains(value, ts.isLiteralExpression);
    const values = action.values.filter((value) => !passage.isPicked || isOneValue(value));
    const parts = values.flatMap((value) => variablePartsOf(project, passage, action, value));
    for (const part of parts.filter(canHoist)) chosen.set(part, { name: nameOfValue(part), key: String(part.pos) });
  }
  // `film.getDirector() === "Varda"` becomes `film.ifDirectorIs("Varda", …)`.
  const [test] = passage.moved;
  const isComparison = passage.branch && test && hasOperator(test, ...EQUALITY);
  if (isComparison && isOpenLiteral(test.right, typeAt(project, test.left))) {
    chosen.set(test.right, { name: nameOfRead(test.left), key: "compared" });
  }
  for (const read of readsOfOthers(project, passage, chosen)) {
    // `this.nextId()` gives a new value each time.
    const isRepeatable = footprintOf(project, [read]).writes.size === 0;
    // `cart.add(book.id)` takes its parameter's name from `add`, since `id` alone says too little.
    const isNamed = ts.isCallExpression(read) && read.arguments.length > 0;
    const name = isNamed || /^(?:id|name|length|size)$/.test(nameOfRead(read)) ? nameOfValue(read) : nameOfRead(read);
    chosen.set(read, { name, key: isRepeatable ? read.getText() : String(read.pos) });
  }
  return chosen;
}

/** `quantity` for `item.getQuantity()`, and `lastX` for `this.#lastX`. */
function nameOfRead(read: ts.Expression): string {
  return lower(lastNameOf(ts.isCallExpression(read) ? read.expression : read).replace(/^get(?=\p{Lu})/u, ""));
}

/** The name that the command or the field has for the value. */
function parameterNameIn(project: Project, action: Action, value: ts.Expression): string {
  const { node, target, path, field, values } = action;
  const [part] = path;
  if (part && changesCollection(project, action) && /^(?:push|unshift|add|delete)$/.test(lastNameOf(target))) {
    return singularOf(bareQuery(lastNameOf(part))) ?? "item";
  }
  if (!ts.isCallExpression(node)) return writesBack(project, action) ? "amount" : field || "value";
  const { parameters = [] } = project.checker.getResolvedSignature(node) ?? {};
  // The checker calls a destructured parameter `__0`.
  return parameters[values.indexOf(value)]?.name.replace(/^__\d+$/, "options").replace(/^items$/, "item") ?? "value";
}

/** The parts of an action's value that other callers would vary, such as a message or an amount that is computed. */
function variablePartsOf(project: Project, passage: Passage, action: Action, value: ts.Expression): ts.Expression[] {
  const isForwarded = forwardedActionOf(passage) === action;
  if (ts.isSpreadElement(value) || (lastNameOf(action.target) === "splice" && ts.isNumericLiteral(value))) return [];
  if (!staysWithCaller(project, passage, value)) {
    const parts = ts.isBinaryExpression(value) && !isAssignment(value) ? [value.left, value.right] : [];
    const inner = ts.isCallExpression(value) ? value.arguments : parts;
    return inner
      .filter((each) => !ts.isLiteralExpression(each))
      .flatMap((each) => variablePartsOf(project, passage, action, each));
  }
  const isLiteral = !isForwarded && ts.isLiteralExpression(value);
  if (isLiteral) return isVariedLiteral(project, passage, action, value) ? [value] : [];
  const isComputed =
    !ts.isIdentifier(value) && !isThisKeyword(value) && contains(value, (node) => isCallerValue(project, node));
  return (isForwarded || isComputed) && !isConditional(value, passage) ? [value] : [];
}

/** A text or an amount, but not the state that a rule sets, nor a literal that the statements repeat. */
function isVariedLiteral(project: Project, passage: Passage, action: Action, literal: ts.LiteralExpression): boolean {
  const isRepeated = findIn(passage, ts.isLiteralExpression).some(
    (each) => each !== literal && each.text === literal.text,
  );
  const isOneOfSeveral = passage.actions.some(
    (other) => other !== action && lastNameOf(other.target) === lastNameOf(action.target),
  );
  // `0`, `1` and a single word that is set, such as `"paid"`, belong to the rule.
  const isState = /^[01]?$/.test(literal.text) || (action.field !== undefined && !literal.text.includes(" "));
  if (isRepeated || isOneOfSeveral || isState) return false;
  return isOpenLiteral(literal, project.checker.getContextualType(literal));
}

/** Whether the value is a literal where any string or number would do. */
function isOpenLiteral(value: ts.Expression, expected: ts.Type | undefined): boolean {
  const isOpen = (type: ts.Type): boolean => !!(type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number));
  const isLiteral = ts.isStringLiteralLike(value) || ts.isNumericLiteral(value);
  return isLiteral && !!expected && tsutils.unionConstituents(expected).some(isOpen);
}

/** Whether the caller could evaluate the value: it uses neither the receiver nor a variable that is moved. */
function staysWithCaller(project: Project, passage: Passage, value: ts.Expression): boolean {
  const isMovedLocal = (node: ts.Node): boolean => {
    const declaration = declarationBehind(project, node);
    return !!declaration && isWithin(declaration, passage) && !isInside(declaration, value);
  };
  return !mentions(project, value, passage.receiver) && !contains(value, (node) => isAwait(node) || isMovedLocal(node));
}

/** `request.isApproved()`, if the statements only read from `request`, and all of that can be read before the call. */
function readsOfOthers(project: Project, passage: Passage, chosen: Arguments): ts.Expression[] {
  const isTaken = (node: ts.Node): boolean => chosen.has(node) || refersTo(project, node, passage.receiver);
  const isRoot = (node: ts.Node): node is ts.Expression =>
    !isTaken(node) && isCallerValue(project, node) && staysWithCaller(project, passage, node);
  // In `this.request.isApproved()`, the object is `this.request`.
  const roots = findIn(passage, isRoot, isTaken).map((root) => (isThisKeyword(root) && accessOn(root)) || root);
  return groupBy(roots, (root) => root.getText()).flatMap((uses) => {
    const [root] = uses;
    const reads = uses.flatMap((use) => longestReadOf(project, passage, use) ?? []);
    if (reads.length < uses.length) return [];
    // A method of the caller cannot be reached from the class, so its result has to be passed.
    if (isAccess(root) && callOf(root)) return reads;
    const certain = reads.filter((read) => !isConditional(read, passage));
    const isPresent = certain.length > 0 || isMadeByNew(project, root) || usesAround(project, root, passage).length > 0;
    // A read that ran only on some paths would now always run. It cannot throw if the object is known to be there.
    const isOneStep = (read: ts.Expression): boolean =>
      uses.some((use) => use.parent === (methodAccessOf(read) ?? read));
    const cannotFail = (read: ts.Expression): boolean =>
      certain.some((other) => other.getText() === read.getText()) || (isPresent && isOneStep(read));
    // A type that has no name would have to be spelled out in the signature.
    const type = typeAt(project, root);
    const isAnonymous = !type.aliasSymbol && type.getSymbol()?.name.startsWith("__");
    const mostReads = MOST_READS[passage.isPicked && !isAnonymous ? "picked" : "reported"];
    const isFew = new Set(reads.map((read) => read.getText())).size <= mostReads;
    const canHoist = (read: ts.Expression): boolean => !hazardOfHoisting(project, passage, read, chosen);
    return isFew && reads.every((read) => cannotFail(read) && canHoist(read)) ? reads : [];
  });
}

/** `dto.owner.name` for `dto` in `dto.owner.name.trim()`. `undefined` if the object is told something or used whole. */
function longestReadOf(project: Project, passage: Passage, root: ts.Expression): ts.Expression | undefined {
  const isObject = (node: ts.Node): boolean =>
    casesOf(project, typeAt(project, node)).every((type) => !isPrimitive(type) && !isContainer(project, type));
  let read: ts.Expression | undefined = isAccess(root) ? callOf(root) : undefined;
  for (let access = accessOn(read ?? root); access && isObject(access.expression); access = accessOn(read)) {
    read = callOf(access) ?? access;
  }
  if (!read || isWritten(read) || !staysWithCaller(project, passage, read)) return undefined;
  const isValue = !isDropped(project, wrapped(read)) && !isCallable(project, typeAt(project, read));
  return isValue ? read : undefined;
}
