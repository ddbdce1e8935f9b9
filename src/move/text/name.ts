import { isLogical } from "../../analysis/compiler/condition.js";
import { overriddenBy } from "../../analysis/compiler/heritage.js";
import { nameOf } from "../../analysis/compiler/member.js";
import type { Project } from "../../analysis/compiler/project.js";
import { isSameReference, throughConsts } from "../../analysis/compiler/reference.js";
import { alternativesOf, returnedBy } from "../../analysis/compiler/results.js";
import {
  enclosingFunction,
  EQUALITY,
  hasOperator,
  isAccess,
  isNullish,
  lastNameOf,
  methodAccessOf,
  siblingsOf,
  unwrap,
} from "../../analysis/compiler/syntax.js";
import { typeAt } from "../../analysis/compiler/types.js";
import { ts } from "../../typescript.js";
import { type Action, actionsIn, changesCollection, isGuard, isTell, mentions, writesBack } from "../actions.js";
import { handOffIn } from "../home.js";
import { findIn, type Passage, siblingAfter } from "../passage.js";
import { bareQuery, capital, lower, readsWell, singular, wordsOfName } from "./words.js";

const { SyntaxKind } = ts;

/** Function names that say when they are called or what they give, not what they do. */
const NOT_A_DEED =
  /^(?:run|exec|execute|handle|handler|on|ng|main|invoke|call|do|perform|process|use|get|is|has|component|render|callback|test)(?!\p{Ll})|^(?:apply|init|update)$/u;

const COLLECTION_VERBS: Partial<Record<string, string>> = {
  push: "add",
  add: "add",
  unshift: "prepend",
  delete: "remove",
  pop: "removeLast",
  shift: "removeFirst",
  set: "set",
  "": "set",
};

/** Names for the method, best first. There may be none. */
export function namesFor(project: Project, passage: Passage, className: string, isShared: boolean): string[] {
  const own = functionNameOf(project, passage, className);
  const built = builtNames(project, passage, className);
  // One caller's name would mislead the others, and a single command already has a name.
  const isOneCommand = passage.moved.length === 1 && ts.isExpressionStatement(passage.first) && passage.isPart;
  const names = isShared || isOneCommand ? [...built, own] : [own, ...built];
  return names.filter((name): name is string => !!name && readsWell(name));
}

/** `pay` for `function payBill(bill)`, if the statements are all or most of it. */
function functionNameOf(
  project: Project,
  { first, last, moved, branch }: Passage,
  className: string,
): string | undefined {
  const isMost =
    moved.length * 2 > siblingsOf(first).length || (last.end - first.getStart()) * 4 > first.parent.getWidth() * 3;
  const fn = enclosingFunction(first);
  const isWhole =
    !branch && isMost && first.parent.parent === fn && returnedBy(fn as ts.FunctionDeclaration).length === 0;
  return isWhole ? deedOf(project, fn, className) : undefined;
}

function deedOf(project: Project, fn: ts.SignatureDeclaration | undefined, className: string): string | undefined {
  if (!fn || ts.isAccessor(fn) || (ts.isMethodDeclaration(fn) && overriddenBy(project, fn).length > 0)) {
    return undefined;
  }
  const name = lower(nameOf(fn));
  if (NOT_A_DEED.test(name) || !/^_*\p{Ll}/u.test(nameOf(fn))) return undefined;
  return name.replace(new RegExp(`(?:Of|For|To|On|From|In)?${capital(className)}(?!\\p{Ll})`, "u"), "");
}

type Names = (string | false | undefined)[];

function builtNames(project: Project, passage: Passage, className: string): Names {
  const subject = bareQuery(passage.name).replace(/^Has(?=\p{Lu})/u, "");
  const [test, other] = passage.moved.flatMap((each) => (ts.isExpression(each) ? each : (testOf(each) ?? [])));
  const condition = test && !other ? conditionOf(project, passage, test) : undefined;
  if (passage.branch) return [condition && lower(condition)];
  const handOff = handOffIn(project, passage);
  if (handOff) return [subject && handOffName(lastNameOf(handOff.target), subject)];
  const [thrown, alsoThrown] = findIn(passage, ts.isThrowStatement);
  if (!thrown || passage.actions.some(isTell)) return commandNames(project, passage, subject, test, condition);
  const state = !alsoThrown && /(\p{Lu}\p{Ll}+ed)(?:Error|Exception)\(/u.exec(thrown.getText())?.[1];
  const deed = guardedDeedOf(project, passage) ?? deedOf(project, enclosingFunction(passage.first), className);
  return [
    condition && `throw${condition}`,
    state && `throwIf${state}`,
    deed && `assertCan${capital(deed)}`,
    asksOneThing(project, passage) ? `check${subject}` : "assertValid",
  ];
}

function commandNames(project: Project, passage: Passage, subject: string, test?: ts.Node, condition?: string): Names {
  const told = passage.actions.some(isTell) ? passage.actions.filter(isTell) : passage.actions;
  const main = told.find((action) => changesCollection(project, action)) ?? told[0];
  if (!main) return [];
  const verbs = verbsFor(project, main);
  const [verb = ""] = verbs;
  const others = [...new Set(told.map((action) => verbsFor(project, action)[0] ?? ""))].filter((each) => each !== verb);
  const fields = [...new Set(told.map(({ field }) => capital(field ?? "")))];
  const update = fields.every(Boolean) && fields.length <= 2 && `update${fields.join("And")}`;
  const isChoice = (node: ts.Node): boolean =>
    ts.isSwitchStatement(node) || ts.isConditionalExpression(node) || (ts.isIfStatement(node) && !!node.elseStatement);
  const fork = test?.parent;
  const chooses = isChoice(passage.last) || (!!fork && isChoice(fork));
  // Adding to a collection, or reaching a state, speaks for what goes with it.
  const leads = others.length === 0 || (!chooses && (verb.startsWith("mark") || changesCollection(project, main)));
  const all = leads ? verb : [verb, ...others.map(capital)].join(chooses ? "Or" : "And");

  if (findIn(passage, ts.isThrowStatement).length > 0) {
    return [!leads && update, all.replace(/^set(?=\p{Lu})/u, "change"), `${verb}OrThrow`];
  }
  if (!fork) {
    if (main.steps.length > 1) return leads ? verbs : [update];
    if (main.field !== undefined) return [leads && !verb.startsWith("set") ? verb : update];
    return [subject && wordsOfName(verb).length === 1 && `${verb}${isTell(main) ? "With" : ""}${subject}`];
  }
  if (ts.isIterationStatement(fork, false)) {
    return [condition && verb + condition.replace(/^If/, "While").replace(/^Unless/, "Until")];
  }
  if (chooses) return [update, leads ? `${verb}By${subject}` : all];
  const when = (isGuard(fork) ? condition && negated(condition) : condition) ?? "IfNeeded";
  return [all + when, verb + when.replace(/(?<=^If|^Unless)\w+Is(?=\p{Lu})/u, ""), `${verb}IfNeeded`];
}

function asksOneThing(project: Project, passage: Passage): boolean {
  const asked = findIn(passage, isAccess).filter((each) => isSameReference(project, each.expression, passage.asked));
  return asked.every((each) => lastNameOf(each) === passage.name);
}

function testOf(statement: ts.Node): ts.Expression | undefined {
  if (ts.isForStatement(statement)) return statement.condition;
  const expression = ts.isExpressionStatement(statement) ? unwrap(statement.expression) : undefined;
  if (!expression) {
    return ts.isForOfStatement(statement) ? undefined : (statement as Partial<ts.IfStatement>).expression;
  }
  return ts.isConditionalExpression(expression)
    ? expression.condition
    : isLogical(expression)
      ? expression.left
      : undefined;
}

/** `ship`, where guards are followed by `service.ship(order)`. */
function guardedDeedOf(project: Project, { last, asked }: Passage): string | undefined {
  const next = siblingAfter(last);
  const [action] = next && ts.isExpressionStatement(next) ? actionsIn(project, next, asked) : [];
  const takesIt = action?.values.some((value) => isSameReference(project, value, asked));
  return action && takesIt && lastNameOf(action.target) !== "log" ? lastNameOf(action.target) : undefined;
}

function negated(condition: string): string {
  return condition.replace(/^(?:If|Unless)/, (word) => (word === "If" ? "Unless" : "If"));
}

/** `IfEmpty`, `UnlessPaid` or `IfDirectorIs`, for a test that asks one thing. */
function conditionOf(project: Project, passage: Passage, test: ts.Expression): string | undefined {
  const condition = positiveConditionOf(project, passage, test);
  const isOr = hasOperator(test.parent, SyntaxKind.BarBarToken);
  return condition && isOr ? negated(condition) : condition;
}

function positiveConditionOf(project: Project, passage: Passage, test: ts.Expression): string | undefined {
  const node = throughConsts(project, test);
  if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
    const inner = positiveConditionOf(project, passage, node.operand);
    return inner && negated(inner);
  }
  const isCompared = hasOperator(node, ...EQUALITY);
  const asked = isCompared ? throughConsts(project, node.left) : node;
  const access = ts.isCallExpression(asked) ? asked.expression : asked;
  if (!isAccess(access) || !isSameReference(project, access.expression, passage.asked)) return undefined;
  const subject = bareQuery(lastNameOf(access));
  const isBoolean = (typeAt(project, test).flags & ts.TypeFlags.BooleanLike) !== 0;
  if (!isCompared) {
    return isBoolean && subject && !/^(?:Should|Needs|Can)|^\p{Lu}\p{Ll}+[^su]s$/u.test(subject)
      ? `If${subject}`
      : undefined;
  }
  const constant = constantIn(node.right);
  const isOpen = passage.branch && !isNullish(node.right) && !mentions(project, node.right, passage.asked);
  const isOneOf = typeAt(project, asked).isUnion() || !passage.branch;
  const words =
    constant && isOneOf ? (stateOf(subject, constant) ?? `${subject}Is${constant}`) : isOpen && `${subject}Is`;
  return words ? (node.operatorToken.getText().startsWith("!") ? "Unless" : "If") + words : undefined;
}

/** `Paid` for `"paid"` or `Stage.PAID`. */
function constantIn(value: ts.Expression): string | undefined {
  if (ts.isStringLiteralLike(value)) return /^[\p{L}_-]+$/u.test(value.text) ? capital(value.text) : undefined;
  return isAccess(value) && /^\p{Lu}/u.test(lastNameOf(value.expression)) ? capital(lastNameOf(value)) : undefined;
}

/** The constant, if it says what state the object is in without the field's name. */
function stateOf(field: string, constant: string): string | undefined {
  return /(?:stat(?:e|us)|stage|phase)$/i.test(field) || constant.endsWith("ed") ? constant : undefined;
}

function handOffName(command: string, subject: string): string {
  const [verb = ""] = wordsOfName(command);
  if (/^(?:show|print|display|write|draw|render|paint|log|report)$/.test(verb)) return `${verb}${subject}On`;
  return `${/^(?:add|append|send)$/.test(verb) ? verb : "pass"}${subject}To`;
}

/** What an action does, in the receiver's words. */
function verbsFor(project: Project, action: Action): string[] {
  const { steps, field, target, values } = action;
  const command = lower(lastNameOf(target));
  const [, before] = steps.toReversed();
  if (!before) return field === undefined ? [command] : settingVerbs(project, action, capital(field));
  const part = bareQuery(lastNameOf(before));
  if (changesCollection(project, action)) {
    const verb =
      command === "splice"
        ? values.length === 2
          ? "remove"
          : values[1]?.getText() === "0"
            ? "insert"
            : "replace"
        : COLLECTION_VERBS[command];
    const one = singular(part);
    if (!verb) return [command === "length" ? `clear${part}` : command + part];
    if (one) return [verb + one];
  }
  if (field !== undefined) return [`set${part}${capital(field)}`, `set${capital(field)}`];
  if (/^(?:add|push|append)$/.test(command)) return [`addTo${part}`];
  if (/^(?:remove|delete)$/.test(command) && values.length > 0) return [`removeFrom${part}`];
  if (wordsOfName(command).length > 1) return [command];
  return values.length > 0 && !/^(?:set|update|next|emit)$/.test(command)
    ? [command, command + part]
    : [command + part, command];
}

function settingVerbs(project: Project, action: Action, field: string): string[] {
  const { node, values } = action;
  const value = values[0] && throughConsts(project, values[0]);
  const isPlain = ts.isCallExpression(node) || hasOperator(node, SyntaxKind.EqualsToken);
  const change = isPlain ? value : node;
  const isOfField = (each: ts.Expression): boolean => {
    const read = throughConsts(project, each);
    return bareQuery(lastNameOf(ts.isCallExpression(read) ? read.expression : read)) === bareQuery(field);
  };
  if (
    change &&
    (ts.isPrefixUnaryExpression(change) || ts.isPostfixUnaryExpression(change)) &&
    isOfField(change.operand)
  ) {
    const verb = { "++": "increment", "--": "decrement", "!": "toggle" }[ts.tokenToString(change.operator) ?? ""];
    if (verb) return [verb + bareQuery(field)];
  }
  if (change && ts.isBinaryExpression(change) && isOfField(change.left)) {
    const [sign, isOne] = [change.operatorToken.getText()[0], change.right.getText() === "1"];
    if (sign === "+") return [(isOne ? "increment" : "addTo") + field];
    if (sign === "-") return [(isOne ? "decrement" : "subtractFrom") + field];
  }
  const method = value && methodAccessOf(value);
  if (method && isOfField(method.expression) && /^\p{Ll}+$/u.test(lastNameOf(method))) {
    return [lastNameOf(method).replace(/^(?:add|concat|plus)$/, "addTo") + field];
  }
  if (!value || writesBack(project, action)) return [`update${field}`];
  const states = alternativesOf(value).map((each) => stateOf(field, constantIn(each) ?? ""));
  if (states.every(Boolean)) return [`mark${states.join("Or")}`];
  if (value.kind === SyntaxKind.TrueKeyword) return [`mark${bareQuery(field)}`];
  const isEmpty = isNullish(value) || /^(?:false|0|""|''|\[\])$/.test(value.getText());
  return [`${isEmpty ? "reset" : "set"}${field}`];
}
