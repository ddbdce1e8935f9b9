// The expressions that stay with the caller as arguments, so that the class gets values and not whom they came from.
import type { Project } from "../analysis/compiler/project.js";
import { declarationBehind, isSameReference, referentOf } from "../analysis/compiler/reference.js";
import {
  accessOn,
  callOf,
  enclosingFunction,
  EQUALITY,
  hasOperator,
  isAccess,
  isAfterDot,
  isFunctionValue,
  isThisKeyword,
  isWritten,
  lastNameOf,
} from "../analysis/compiler/syntax.js";
import { isCallable, isPrimitive, typeAt } from "../analysis/compiler/types.js";
import { contains, findAll, isInside } from "../analysis/compiler/walk.js";
import { hasEffect, isDeferred } from "../analysis/model/purity.js";
import { ts, tsutils } from "../typescript.js";
import { type Action, changesCollection, isTell, mentions, writesBack } from "./actions.js";
import { isConditional } from "./conditional.js";
import { knownOf } from "./instance.js";
import { isAwait, isWithin, type Passage } from "./passage.js";
import { bareQuery, singular } from "./text/words.js";
import { fieldsReadBy, mayComeAfterEffect, steadinessOf } from "./timing.js";

/** Each with a name for its parameter. Those with the same key are one argument. */
export type Lifted = ReadonlyMap<ts.Node, { readonly name: string; readonly key: string }>;

export function liftedFrom(project: Project, passage: Passage): Lifted {
  const lifted = new Map<ts.Node, { name: string; key: string }>();
  const lift = (node: ts.Node, name: string, key = String(node.pos)): unknown => lifted.set(node, { name, key });
  const tells = passage.actions.filter(isTell);
  for (const action of tells) {
    const isOnly = tells.every((other) => other === action || lastNameOf(other.target) !== lastNameOf(action.target));
    const isForwarded = isOnlyForwarded(project, passage, action);
    for (const value of action.values) {
      if (lastNameOf(action.target) === "splice" && ts.isNumericLiteral(value)) continue;
      const isWhole = isForwarded || (isOnly && isVaried(project, value, action));
      for (const part of isWhole ? [value] : callersPartsOf(project, passage, value)) {
        lift(part, part === value ? nameFor(project, action, value) : nameOfAnswer(part) || "amount");
      }
    }
  }
  const [test] = passage.moved;
  if (passage.branch && test && hasOperator(test, ...EQUALITY) && isVaried(project, test.right)) {
    lift(test.right, bareQuery(passage.name));
  }
  for (const answer of answersOfOthers(project, passage, lifted)) lift(answer, nameOfAnswer(answer), answer.getText());
  return lifted;
}

function nameOfAnswer(answer: ts.Expression): string {
  return lastNameOf(ts.isCallExpression(answer) ? answer.expression : answer).replace(/^get(?=\p{Lu})/u, "");
}

/** The name that the command has for it. */
function nameFor(project: Project, action: Action, value: ts.Expression): string {
  const { node, steps, field, values } = action;
  const [part] = steps;
  if (part && changesCollection(project, action) && /^(?:push|unshift|add|delete)$/.test(lastNameOf(action.target))) {
    return singular(bareQuery(lastNameOf(part))) ?? "item";
  }
  if (!ts.isCallExpression(node)) return writesBack(project, action) ? "amount" : field || "value";
  const { parameters = [] } = project.checker.getResolvedSignature(node) ?? {};
  return parameters[values.indexOf(value)]?.name.replace(/^__\d+$/, "options").replace(/^items$/, "item") ?? "value";
}

/** `tab.log.add(text)` alone: the method takes what the command takes, if the part is the same after that is evaluated. */
function isOnlyForwarded(project: Project, passage: Passage, { node, steps, values }: Action): boolean {
  const last = steps.at(-1);
  if (!last || steps.length < 2 || passage.moved.length > 1 || isConditional(values[0] ?? node, passage)) return false;
  if (values.some((value) => ts.isSpreadElement(value) || !staysWithCaller(project, passage, value))) return false;
  if (steadinessOf(project, last.expression, passage) === "steady" && ts.isPropertyAccessExpression(last)) return true;
  return [last, ...values].every((each) => !hasEffects(project, passage, each, last));
}

function hasEffects(project: Project, passage: Passage, root: ts.Node, except?: ts.Node): boolean {
  const isKept = (node: ts.Node): boolean => isDeferred(node) || (node === root && isFunctionValue(node));
  return contains(root, (node) => node !== except && hasEffect(project, node, passage.first), isKept);
}

function staysWithCaller(project: Project, passage: Passage, value: ts.Expression): boolean {
  const isOwnLocal = (node: ts.Node): boolean => {
    const declaration = declarationBehind(project, node);
    return !!declaration && isWithin(declaration, passage) && !isInside(declaration, value);
  };
  return !mentions(project, value, passage.asked) && !contains(value, (node) => isAwait(node) || isOwnLocal(node));
}

/** A notice's text or an amount, but not the state that a rule sets, nor a member of a union. */
function isVaried(project: Project, value: ts.Expression, action?: Action): boolean {
  if (!ts.isStringLiteralLike(value) && !ts.isNumericLiteral(value)) return false;
  if (action && /^[01]?$/.test(value.text)) return false;
  if (action?.field !== undefined && !value.text.includes(" ")) return false;
  const wanted = action
    ? project.checker.getContextualType(value)
    : typeAt(project, (value.parent as ts.BinaryExpression).left);
  const open = ts.TypeFlags.String | ts.TypeFlags.Number;
  return !!wanted && tsutils.unionConstituents(wanted).some((type) => type.flags & open);
}

/** The largest parts of a value that are worked out from the caller's own things, and can be before the call. */
function callersPartsOf(project: Project, passage: Passage, value: ts.Expression): ts.Expression[] {
  if (ts.isIdentifier(value) || isThisKeyword(value) || isConditional(value, passage)) return [];
  if (!staysWithCaller(project, passage, value)) {
    const isArithmetic = ts.isBinaryExpression(value) && !isWritten(value.left);
    const parts = isArithmetic ? [value.left, value.right] : ts.isCallExpression(value) ? value.arguments : [];
    return parts.flatMap((each) => callersPartsOf(project, passage, each));
  }
  const isEarly = !hasEffects(project, passage, value) && !mayComeAfterEffect(project, value, passage);
  const isValue = !ts.isSpreadElement(value) && contains(value, (node) => isCallers(project, node));
  return isEarly && isValue ? [value] : [];
}

function isCallers(project: Project, node: ts.Node): boolean {
  const declaration = isAfterDot(node) ? undefined : declarationBehind(project, node);
  return isThisKeyword(node) || (!!declaration && !!enclosingFunction(declaration));
}

/** The answers of each other object that is only asked, where asking it first can neither fail nor give another answer. */
function answersOfOthers(project: Project, passage: Passage, lifted: Lifted): ts.Expression[] {
  const isOther = (node: ts.Node): node is ts.Expression =>
    (ts.isIdentifier(node) ? isCallers(project, node) : isAccess(node) && isThisKeyword(node.expression)) &&
    !mentions(project, passage.asked, node as ts.Expression);
  const skip = (node: ts.Node): boolean => lifted.has(node);
  const others = passage.moved.flatMap((each) => findAll(each, isOther, skip)).filter((each) => !skip(each));
  return others.flatMap((other) => {
    const uses = others.filter((each) => isSameReference(project, each, other));
    const answers = uses.flatMap((use) => plainAnswerOf(project, passage, use) ?? []);
    const kinds = new Set(answers.map((answer) => answer.getText()));
    if (uses[0] !== other || answers.length < uses.length || kinds.size > 2) return [];
    const known = knownOf(project, other, passage);
    const isSafe = (answer: ts.Expression): boolean =>
      known === "instance" ||
      (known === "present" && isAccess(answer)) ||
      answers.some((each) => each.getText() === answer.getText() && !isConditional(each, passage));
    return answers.every(isSafe) ? answers : [];
  });
}

function plainAnswerOf(project: Project, passage: Passage, use: ts.Expression): ts.Expression | undefined {
  const access = accessOn(use);
  const type = typeAt(project, use);
  if (access !== use.parent || !ts.isPropertyAccessExpression(access) || type.isUnion() || isPrimitive(type)) {
    return undefined;
  }
  const answer = callOf(access) ?? access;
  const declaration = referentOf(project, use)?.valueDeclaration;
  const isPlain =
    !!fieldsReadBy(project, answer)?.length &&
    !(declaration && isWithin(declaration, passage)) &&
    !isWritten(answer) &&
    !isCallable(project, typeAt(project, answer)) &&
    steadinessOf(project, use, passage) !== "unknown";
  return isPlain && !mayComeAfterEffect(project, answer, passage) ? answer : undefined;
}
