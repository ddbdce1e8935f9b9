// Names the method, but only where the code itself has the words. Otherwise the user is asked.
import { isAccess, lastNameOf, methodAccessOf } from "../../analysis/compiler/access.js";
import { baseMembersOf } from "../../analysis/compiler/heritage.js";
import { nameOf } from "../../analysis/compiler/member.js";
import type { Project } from "../../analysis/compiler/project.js";
import { alternativesOf, returnedBy } from "../../analysis/compiler/results.js";
import { hasBody } from "../../analysis/compiler/signature.js";
import { isSameReference } from "../../analysis/compiler/symbols.js";
import { enclosingFunction, EQUALITY, hasOperator, isNullish, siblingsOf } from "../../analysis/compiler/syntax.js";
import { awaitedCasesOf, isNullishType, typeAt } from "../../analysis/compiler/types.js";
import { throughConsts, valuesOf } from "../../analysis/compiler/values.js";
import { findAll } from "../../analysis/compiler/walk.js";
import { ts } from "../../typescript.js";
import { type Action, changesCollection, isGuard, soleActionOf } from "../actions.js";
import { handOffIn } from "../home.js";
import { findIn, type Passage, statementsIn } from "../passage.js";
import { forwardedActionOf } from "../timing.js";
import { bareQuery, capital, lower, readsWell, singularOf, wordsOfName } from "./words.js";

const { SyntaxKind } = ts;

/** Function names that say when they are called or what they give, and not what they do. */
const NOT_A_VERB =
  /^(?:run|exec|execute|handle|handler|on|ng|main|invoke|call|do|perform|process|use|get|is|has|component|render|callback|test)(?!\p{Ll})|^(?:apply|init|update)$/u;

const MODAL = /^(?:Should|Needs|Can)|^\p{Lu}\p{Ll}+[^su]s$/u;

const COLLECTION_VERBS: Partial<Record<string, string>> = {
  push: "add",
  add: "add",
  unshift: "prepend",
  delete: "remove",
};

/** Names for the method, best first. There may be none. */
export function namesFor(project: Project, passage: Passage, className: string, isShared: boolean): string[] {
  const [own, built] = [callersNameOf(project, passage, className), builtNameOf(project, passage)];
  // One caller's name would mislead the others, and a single command already has a name.
  const names = isShared || forwardedActionOf(passage) ? [built, own] : [own, built];
  return names.filter((name): name is string => !!name && readsWell(name));
}

/** `pay` for `function payBill(bill)`, if the statements are all or most of it. */
function callersNameOf(project: Project, passage: Passage, className: string): string | undefined {
  const { first, last, moved, branch } = passage;
  const fn = enclosingFunction(first);
  if (branch || !hasBody(fn) || first.parent !== fn.body || returnedBy(fn).length > 0) return undefined;
  const isMost = moved.length * 2 > siblingsOf(first).length || last.end - first.getStart() > fn.body.getWidth() * 0.75;
  const isDictated = ts.isAccessor(fn) || baseMembersOf(project, fn).length > 0;
  const name = lower(nameOf(fn));
  if (!isMost || isDictated || NOT_A_VERB.test(name) || !/^_*\p{Ll}/u.test(nameOf(fn))) return undefined;
  return name.replace(new RegExp(`(?:Of|For|To|On|From|In)?${capital(className)}(?!\\p{Ll})`, "u"), "");
}

/** A verb from the actions and a condition from the test, as in `refillIfEmpty`. */
function builtNameOf(project: Project, passage: Passage): string | undefined {
  const { moved, actions, branch } = passage;
  const [test, otherTest] = statementsIn(passage).filter(ts.isIfStatement);
  const condition = test && !otherTest && !test.elseStatement ? conditionOf(project, passage, test) : undefined;
  if (branch) return condition && lower(condition);
  const handOff = handOffIn(project, passage);
  if (handOff) return handOffName(passage, handOff);
  const throws = findIn(passage, ts.isThrowStatement).length > 0;
  if (actions.length === 0) return throws && condition ? `throw${condition}` : undefined;
  const verb = verbOfAll(project, actions);
  const isPlain = (statement: ts.Node): boolean =>
    ts.isVariableStatement(statement) || !!soleActionOf(project, statement, passage.receiver);
  // A guard that throws needs no mention, since any command may refuse.
  if (moved.every((each) => isPlain(each) || (isGuard(each) && throws))) return verb;
  if (!verb || !test || !condition || !moved.every((each) => each === test || isPlain(each))) return undefined;
  return verb + (isGuard(test) ? negated(condition) : condition);
}

/** Of several different actions, `addLine` or `markPaid` names the whole change. With two marks, neither does. */
function verbOfAll(project: Project, actions: readonly Action[]): string | undefined {
  const verbs = actions.map((action) => verbOf(project, action));
  const added = verbs.find((_, at) => actions[at] && changesCollection(project, actions[at]));
  const [mark, otherMark] = new Set(verbs.filter((verb) => verb?.startsWith("mark")));
  return new Set(verbs).size === 1 ? verbs[0] : (added ?? (otherMark ? undefined : mark));
}

function verbOf(project: Project, action: Action): string | undefined {
  const { path, field, target, values } = action;
  const command = lower(lastNameOf(target));
  const part = path.at(-2);
  if (!part) return field === undefined ? command : verbOfSetting(project, action, bareQuery(field));
  const noun = bareQuery(lastNameOf(part));
  if (changesCollection(project, action)) {
    const [verb, item] = [COLLECTION_VERBS[command], singularOf(noun)];
    if (verb && item) return verb + item;
    if (!verb) return /^(?:clear|sort|reverse)$/.test(command) ? command + noun : undefined;
  }
  if (field !== undefined) return undefined;
  // `tab.log.add(note)` and `tab.log.flush()`.
  if (/^(?:add|push|append)$/.test(command)) return `addTo${noun}`;
  if (/^(?:remove|delete)$/.test(command) && values.length > 0) return `removeFrom${noun}`;
  return values.length === 0 && wordsOfName(command).length === 1 ? command + noun : command;
}

/** `incrementSum`, `addToSum`, `toggleOpen` or `markPaid`. */
function verbOfSetting(project: Project, { kind, node, values }: Action, field: string): string | undefined {
  const value = values[0] && throughConsts(project, values[0]);
  const change = kind === "call" || hasOperator(node, SyntaxKind.EqualsToken) ? value : node;
  const isField = (each: ts.Expression): boolean =>
    valuesOf(project, each).every((read) => ts.isExpression(read) && subjectOf(read) === field);
  const isUnary = change && (ts.isPrefixUnaryExpression(change) || ts.isPostfixUnaryExpression(change));
  if (isUnary && isField(change.operand)) {
    const verb = { "++": "increment", "--": "decrement", "!": "toggle" }[ts.tokenToString(change.operator) ?? ""];
    return verb && verb + field;
  }
  if (change && ts.isBinaryExpression(change) && isField(change.left)) {
    const verbs =
      change.right.getText() === "1" ? { "+": "increment", "-": "decrement" } : { "+": "addTo", "-": "subtractFrom" };
    const verb = (verbs as Partial<Record<string, string>>)[change.operatorToken.getText().replace("=", "")];
    return verb && verb + field;
  }
  if (value?.kind === SyntaxKind.TrueKeyword) return field.endsWith("ed") ? `mark${field}` : undefined;
  const states = value ? alternativesOf(value).map((each) => stateOf(field, each)) : [];
  return states.length > 0 && states.every(Boolean) ? `mark${states.join("Or")}` : undefined;
}

/** `Litres` for `tank.getLitres()` and `tank.litres`. */
function subjectOf(read: ts.Expression): string {
  return bareQuery(lastNameOf(ts.isCallExpression(read) ? read.expression : read));
}

/** `Paid` for `"paid"` or `Stage.PAID`, if that says what state the object is in without the field's name. */
function stateOf(field: string, value: ts.Expression): string | undefined {
  const isEnumMember = isAccess(value) && /^\p{Lu}/u.test(lastNameOf(value.expression));
  const word = ts.isStringLiteralLike(value) ? value.text : isEnumMember ? lastNameOf(value) : "";
  const isState = /(?:stat(?:e|us)|stage|phase)$/i.test(field) || /ed$/i.test(word);
  return isState && /^[\p{L}_-]+$/u.test(word) ? capital(word) : undefined;
}

function negated(condition: string): string {
  return condition.replace(/^(?:If|Unless)/, (word) => (word === "If" ? "Unless" : "If"));
}

/** `IfEmpty`, `UnlessPaid` or `IfDirectorIs`, for an `if` that asks the receiver one thing. */
function conditionOf(project: Project, passage: Passage, statement: ts.IfStatement): string | undefined {
  const check = passage.nullChecks?.find((each) => each === statement.expression);
  let test = throughConsts(project, check?.right ?? statement.expression);
  let isNegated = false;
  while (ts.isPrefixUnaryExpression(test) && test.operator === SyntaxKind.ExclamationToken) {
    [test, isNegated] = [throughConsts(project, test.operand), !isNegated];
  }
  const comparison = hasOperator(test, ...EQUALITY) ? test : undefined;
  const asked = comparison ? throughConsts(project, comparison.left) : test;
  const access = methodAccessOf(asked) ?? asked;
  if (!isAccess(access) || !isSameReference(project, access.expression, passage.receiver)) return undefined;
  const subject = subjectOf(asked);
  const type = typeAt(project, asked);
  // `IfCanFly` and `IfContains` are no English.
  const isAdjective = /^(?:is|has)\p{Lu}/u.test(lastNameOf(access)) || (access === asked && !MODAL.test(subject));
  const isBoolean = awaitedCasesOf(project, type).every(
    (each) => each.flags & ts.TypeFlags.BooleanLike || isNullishType(each),
  );
  let words = isBoolean && isAdjective ? subject : undefined;
  if (comparison) {
    // Where only the test moves, the value that it is compared with becomes an argument, unless it is one of a few.
    const state = type.isUnion() || !passage.branch ? stateOf(subject, comparison.right) : undefined;
    words = state ?? (passage.branch && !isNullish(comparison.right) ? `${subject}Is` : undefined);
  }
  const isUnequal = !!comparison?.operatorToken.getText().startsWith("!");
  return words ? (isNegated === isUnequal ? "If" : "Unless") + words : undefined;
}

/** `showLitresOn` for `const litres = tank.getLitres(); dial.show(litres);`. */
function handOffName(passage: Passage, { target }: Action): string | undefined {
  const [verb = ""] = wordsOfName(lastNameOf(target));
  const [query, ...others] = findAll(passage.first, isAccess);
  const shows = /^(?:show|print|display|write|draw|render|paint|report)$/.test(verb);
  return query && others.length === 0 && shows ? `${verb}${subjectOf(query)}On` : undefined;
}
