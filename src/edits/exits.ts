// Rewrites a method's `return` statements and its annotation, so that it returns `this` or nothing.
import { declarationsOf, type Member, nameNodeOf } from "../analysis/compiler/member.js";
import { hasModifier } from "../analysis/compiler/modifiers.js";
import type { Project } from "../analysis/compiler/project.js";
import { hasPromiseType, isThenable, returnsPromise } from "../analysis/compiler/promise.js";
import { reachesEnd, returnStatementsOf } from "../analysis/compiler/results.js";
import {
  annotationOf,
  hasThisParameter,
  type Implementation,
  implementationOf,
} from "../analysis/compiler/signature.js";
import { enclosingFunction, isThisKeyword, siblingsOf, unwrap } from "../analysis/compiler/syntax.js";
import { isAssertion, typeAt } from "../analysis/compiler/types.js";
import { contains } from "../analysis/compiler/walk.js";
import { ts } from "../typescript.js";
import { type Edit, insert, remove, replace } from "./edit.js";
import { indentOf } from "./lines.js";
import { appendStatement, followStatement, removeStatement } from "./statements.js";
import { styleOf } from "./style.js";

/** What a rewritten method gives back. */
export type ReturnKind = "this" | "void";

/** `return this.items.push(item);` becomes `this.items.push(item); return this;`. `undefined` if it cannot be done. */
export function rewriteExits(project: Project, member: Member, returnKind: ReturnKind): Edit[] | undefined {
  const fn = implementationOf(project, member);
  const isAsync = returnsPromise(project, member);
  const declarations = declarationsOf(project, member);
  const annotations = declarations.flatMap((each) => annotationOf(each) ?? []);
  if (annotations.some((annotation) => annotation.getSourceFile() !== member.getSourceFile())) return undefined;
  const edits = annotations.map((annotation) => replace(annotation, isAsync ? `Promise<${returnKind}>` : returnKind));
  // A method of an interface, or an abstract one, has only its annotation.
  if (!fn) return annotations.length === declarations.length ? edits : undefined;

  // `add: Adder = () => …` has its type dictated, and in `add = function () {}` the `this` is another.
  const isTypedField = ts.isPropertyDeclaration(member) && !!member.type;
  if (!isPlainFunction(fn) || ts.isFunctionExpression(fn) || isTypedField) return undefined;
  if (isAsync && returnKind === "this" && isThenable(project, member)) return undefined;
  if (declarations.some((each) => returnsPromise(project, each) !== isAsync)) return undefined;
  if (isAsync && !hasModifier(fn, ts.SyntaxKind.AsyncKeyword)) {
    edits.push(insert((ts.isArrowFunction(fn) ? fn : nameNodeOf(fn)).getStart(), "async "));
  }
  const exits = rewriteBody(project, fn, returnKind);
  return exits && [...edits, ...exits];
}

function isPlainFunction(fn: Implementation): boolean {
  return !fn.asteriskToken && !ts.isAccessor(fn) && !hasThisParameter(fn);
}

/** The same for a test double's `{ close() {} }`. An arrow function becomes a method, since only that has a `this`. */
export function rewriteLiteral(project: Project, member: Member, returnKind: ReturnKind): Edit[] | undefined {
  const fn = implementationOf(project, member);
  const exits = fn && isPlainFunction(fn) && rewriteBody(project, fn, returnKind);
  if (!exits) return undefined;
  const close = fn.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  // A method of a literal cannot be annotated `this`, so its annotation goes.
  if (!ts.isArrowFunction(fn)) return close && [remove(close.end, fn.type?.end ?? close.end), ...exits];
  const isLexical = (node: ts.Node): boolean =>
    isThisKeyword(node) || (ts.isIdentifier(node) && node.text === "arguments");
  const needsBraces = !ts.isBlock(fn.body) && isOnlyNamed(project, fn.body);
  if (fn.parent !== member || contains(fn, isLexical) || needsBraces) return undefined;
  // `close: async (why) =>` becomes `async close(why)`.
  const head = fn.getSourceFile().text.slice(fn.modifiers?.end ?? fn.getStart(), close?.end ?? fn.parameters.end);
  const text = `${fn.modifiers ? "async " : ""}${nameNodeOf(member).getText()}${close ? head.trim() : `(${head.trim()})`}`;
  return [{ start: member.getStart(), end: fn.equalsGreaterThanToken.end, text }, ...exits];
}

function rewriteBody(project: Project, fn: Implementation, returnKind: ReturnKind): Edit[] | undefined {
  const { body } = fn;
  if (!ts.isBlock(body)) return rewriteArrow(project, body, returnKind);
  const edits = returnStatementsOf(fn).map((statement) => rewriteReturn(project, statement, returnKind));
  if (returnKind === "this" && reachesEnd(fn)) edits.push(appendStatement(body, "return this"));
  return edits.every((each) => each !== undefined) ? edits.flat() : undefined;
}

/** `return list.pop();` becomes `list.pop(); return this;`, and `return count;` becomes `return this;`. */
function rewriteReturn(project: Project, statement: ts.ReturnStatement, returnKind: ReturnKind): Edit[] | undefined {
  const isLast = ts.isFunctionLike(statement.parent.parent) && siblingsOf(statement).at(-1) === statement;
  const { expression } = statement;
  const afterKeyword = statement.getStart() + "return".length;
  const exit = returnKind === "this" ? "return this" : "return";
  if (!expression) return returnKind === "this" ? [returnThisAt(statement)] : [];
  // `return fail("why")` has the type `never`, which fits any annotation.
  if (ts.isCallExpression(expression) && typeAt(project, expression).flags & ts.TypeFlags.Never) return [];
  if (isOnlyNamed(project, expression)) {
    if (returnKind === "this") return [replace(expression, "this")];
    return [isLast ? removeStatement(statement) : remove(afterKeyword, expression.end)];
  }
  const kept = asStatement(project, expression);
  if (!kept) return undefined;
  const gap = statement.getSourceFile().text.slice(afterKeyword, expression.getStart());
  const keyword = remove(statement.getStart(), afterKeyword + gap.length - gap.trimStart().length);
  return [...(isLast && returnKind === "void" ? [] : followStatement(statement, exit)), keyword, ...kept];
}

/** `() => list.pop()` becomes `() => { list.pop(); return this; }`. */
function rewriteArrow(project: Project, body: ts.Expression, returnKind: ReturnKind): Edit[] | undefined {
  if (isOnlyNamed(project, body)) return [replace(body, returnKind === "this" ? "this" : "{}")];
  const kept = asStatement(project, body);
  const arrow = body.parent as ts.ArrowFunction;
  const { newline, indent, semicolon } = styleOf(body.getSourceFile());
  const outer = newline + indentOf(arrow.parent);
  const hasComment = body.getSourceFile().text.slice(body.pos, body.getStart()).trim() !== "";
  const open = { start: hasComment ? body.getStart() : body.pos, end: body.getStart(), text: ` {${outer}${indent}` };
  const exit = returnKind === "this" ? `${outer}${indent}return this${semicolon}` : "";
  return kept && [open, ...kept, insert(body.end, `${semicolon}${exit}${outer}}`)];
}

/** A name, a literal or a path of fields, which would do nothing as a statement. A promise has to be awaited. */
function isOnlyNamed(project: Project, expression: ts.Expression): boolean {
  let inner = unwrap(expression);
  while (ts.isVoidExpression(inner) || ts.isPropertyAccessExpression(inner)) inner = unwrap(inner.expression);
  const waits = contains(expression, ts.isAwaitExpression) || hasPromiseType(project, expression);
  return !waits && (ts.isIdentifier(inner) || ts.isLiteralExpression(inner) || ts.isToken(inner));
}

/** What it takes for an expression to stand as a statement: no parentheses around it, and `await` for a promise. */
function asStatement(project: Project, expression: ts.Expression): Edit[] | undefined {
  const inner = ts.isParenthesizedExpression(expression) ? expression.expression : expression;
  // The compiler accepts an assertion as a statement only if every name in it is annotated.
  if (isAssertion(project, inner)) return undefined;
  const { text } = expression.getSourceFile();
  const [before, after] = [text.slice(expression.getStart(), inner.getStart()), text.slice(inner.end, expression.end)];
  const hasComment = /[^\s()]/.test(before + after);
  // In a file without semicolons, a statement that starts with a bracket would continue the one before it.
  const canStartStatement = /^(?!function\b|class\b)(?:[\p{ID_Start}$_]|\+\+|--)/u.test(inner.getText());
  if (hasComment || !canStartStatement) return undefined;
  const edits = [remove(expression.getStart(), inner.getStart()), remove(inner.end, expression.end)];
  const fn = enclosingFunction(expression);
  if (!fn || !returnsPromise(project, fn) || !hasPromiseType(project, inner)) return edits;
  return ts.isLeftHandSideExpression(inner) ? [...edits, insert(inner.getStart(), "await ")] : undefined;
}

/** Adds `this` to a bare `return`, and a semicolon if the next line could continue the expression. */
export function returnThisAt(statement: ts.ReturnStatement): Edit {
  const { text } = statement.getSourceFile();
  const next = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, text, undefined, statement.end);
  next.scan();
  const isClosed = text[statement.end - 1] === ";" || /^[\p{ID_Start}$_}]/u.test(next.getTokenText());
  return insert(statement.getStart() + "return".length, isClosed ? " this" : " this;");
}
