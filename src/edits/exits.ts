import { isAssertion, isNever, reachesEnd } from "../analysis/compiler/control-flow.js";
import {
  annotationOf,
  declarationsOf,
  hasThisParameter,
  implementationOf,
  type Member,
  nameNodeOf,
} from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import { givesPromise, isPromised, isThenable } from "../analysis/compiler/promise.js";
import { returnStatementsOf } from "../analysis/compiler/results.js";
import { enclosingFunction, hasModifier, isThisKeyword, unwrap } from "../analysis/compiler/syntax.js";
import { contains } from "../analysis/compiler/walk.js";
import { ts } from "../typescript.js";
import { type Edit, insert, replace } from "./edit.js";
import { indentOf } from "./lines.js";
import { appendStatement, followStatement, removeStatement } from "./statements.js";
import { styleOf } from "./style.js";

/** What a rewritten method gives back. */
export type Ending = "this" | "void";

/**
 * Makes a method give its receiver, or nothing, on every exit and in every annotation. What it returned before stays as
 * a statement, unless that is only a name. `undefined` if there is no such method to be had.
 */
export function rewriteExits(project: Project, member: Member, ending: Ending): Edit[] | undefined {
  const fn = implementationOf(project, member);
  const isAsync = givesPromise(project, member);
  if (!fn) return rewriteSignature(project, member, isAsync ? `Promise<${ending}>` : ending);
  if (fn.asteriskToken || ts.isAccessor(fn) || ts.isFunctionExpression(fn) || hasThisParameter(fn)) {
    return undefined;
  }
  if (
    (ts.isPropertyDeclaration(member) && member.type) ||
    (isAsync && ending === "this" && isThenable(project, member))
  ) {
    return undefined;
  }
  if (declarationsOf(project, member).some((each) => givesPromise(project, each) !== isAsync)) return undefined;
  const annotations = declarationsOf(project, member).flatMap((each) => annotationOf(each) ?? []);
  if (annotations.some((annotation) => annotation.getSourceFile() !== fn.getSourceFile())) return undefined;
  const edits = annotations.map((annotation) => replace(annotation, isAsync ? `Promise<${ending}>` : ending));
  if (isAsync && !hasModifier(fn, ts.SyntaxKind.AsyncKeyword)) {
    edits.push(insert((ts.isArrowFunction(fn) ? fn : nameNodeOf(fn)).getStart(), "async "));
  }
  const exits = ts.isBlock(fn.body)
    ? rewriteBlock(project, fn, fn.body, ending)
    : rewriteArrow(project, fn.body, ending);
  return exits && [...edits, ...exits];
}

/** The same for a method or an arrow in an object literal. There, only a method has `this`, and no annotation can say so. */
export function rewriteLiteral(project: Project, member: Member, ending: Ending): Edit[] | undefined {
  const fn = implementationOf(project, member);
  if (!fn || fn.asteriskToken || ts.isAccessor(fn) || hasThisParameter(fn)) return undefined;
  const exits = ts.isBlock(fn.body)
    ? rewriteBlock(project, fn, fn.body, ending)
    : rewriteArrow(project, fn.body, ending);
  const close = fn.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  if (!ts.isArrowFunction(fn)) {
    return exits && close && [{ start: close.end, end: fn.type?.end ?? close.end, text: "" }, ...exits];
  }
  const isLexical = (node: ts.Node): boolean =>
    isThisKeyword(node) || (ts.isIdentifier(node) && node.text === "arguments");
  if (fn.parent !== member || contains(fn, isLexical) || (!ts.isBlock(fn.body) && isOnlyNamed(project, fn.body))) {
    return undefined;
  }
  const modifier = fn.modifiers ? "async " : "";
  const head = fn
    .getSourceFile()
    .text.slice(fn.modifiers?.end ?? fn.getStart(), close?.end ?? fn.parameters.end)
    .trim();
  const text = `${modifier}${nameNodeOf(member).getText()}${close ? head : `(${head})`}`;
  return exits && [{ start: member.getStart(), end: fn.equalsGreaterThanToken.end, text }, ...exits];
}

/** A method of an interface, or an abstract one. */
function rewriteSignature(project: Project, member: Member, type: string): Edit[] | undefined {
  const annotations = declarationsOf(project, member).map(annotationOf);
  const isHere = (each: ts.Node | undefined): each is ts.TypeNode => each?.getSourceFile() === member.getSourceFile();
  return annotations.every(isHere) ? annotations.map((annotation) => replace(annotation, type)) : undefined;
}

function rewriteBlock(
  project: Project,
  fn: ts.FunctionLikeDeclaration,
  body: ts.Block,
  ending: Ending,
): Edit[] | undefined {
  const edits = returnStatementsOf(fn).map((statement) =>
    rewriteReturn(project, statement, ending, statement === body.statements.at(-1)),
  );
  if (ending === "this" && reachesEnd(fn)) edits.push(appendStatement(body, "return this"));
  return edits.every((each) => each !== undefined) ? edits.flat() : undefined;
}

function rewriteReturn(
  project: Project,
  statement: ts.ReturnStatement,
  ending: Ending,
  isLast: boolean,
): Edit[] | undefined {
  const { expression } = statement;
  const afterKeyword = statement.getStart() + "return".length;
  const exit = ending === "this" ? "return this" : "return";
  if (!expression) return ending === "this" ? [returnThisAt(statement)] : [];
  if (isNever(project, unwrap(expression))) return [];
  if (isOnlyNamed(project, expression)) {
    if (ending === "this") return [replace(expression, "this")];
    return [isLast ? removeStatement(statement) : { start: afterKeyword, end: expression.end, text: "" }];
  }
  const kept = asStatement(project, expression);
  if (!kept) return undefined;
  const gap = statement.getSourceFile().text.slice(afterKeyword, expression.getStart());
  const keyword = { start: statement.getStart(), end: afterKeyword + gap.length - gap.trimStart().length, text: "" };
  return [...(isLast && ending === "void" ? [] : followStatement(statement, exit)), keyword, ...kept];
}

function rewriteArrow(project: Project, body: ts.Expression, ending: Ending): Edit[] | undefined {
  if (isOnlyNamed(project, body)) return [replace(body, ending === "this" ? "this" : "{}")];
  const kept = asStatement(project, body);
  const arrow = body.parent as ts.ArrowFunction;
  const { newline, indent, semicolon } = styleOf(body.getSourceFile());
  const outer = newline + indentOf(arrow.parent);
  const hasComment = body.getSourceFile().text.slice(body.pos, body.getStart()).trim() !== "";
  const open = { start: hasComment ? body.getStart() : body.pos, end: body.getStart(), text: ` {${outer}${indent}` };
  const exit = ending === "this" ? `${outer}${indent}return this${semicolon}` : "";
  return kept && [open, ...kept, insert(body.end, `${semicolon}${exit}${outer}}`)];
}

/** A name, a literal or a path of fields, which would do nothing as a statement. A promise has to be awaited. */
function isOnlyNamed(project: Project, expression: ts.Expression): boolean {
  let inner = unwrap(expression);
  while (ts.isVoidExpression(inner) || ts.isPropertyAccessExpression(inner)) inner = unwrap(inner.expression);
  const waits = contains(expression, ts.isAwaitExpression) || isPromised(project, expression);
  return !waits && (ts.isIdentifier(inner) || ts.isLiteralExpression(inner) || ts.isToken(inner));
}

/** What it takes for an expression to stand as a statement: no parentheses around it, and `await` for a promise. */
function asStatement(project: Project, expression: ts.Expression): Edit[] | undefined {
  const inner = ts.isParenthesizedExpression(expression) ? expression.expression : expression;
  // The compiler accepts an assertion as a statement only if every name in it is annotated.
  if (isAssertion(project, inner)) return undefined;
  const { text } = expression.getSourceFile();
  const [before, after] = [text.slice(expression.getStart(), inner.getStart()), text.slice(inner.end, expression.end)];
  // A statement that starts with a bracket would carry on the one before it, in a file without semicolons.
  if (/[^\s()]/.test(before + after) || !/^(?!function\b|class\b)(?:[\p{ID_Start}$_]|\+\+|--)/u.test(inner.getText())) {
    return undefined;
  }
  const edits = [
    { start: expression.getStart(), end: inner.getStart(), text: "" },
    { start: inner.end, end: expression.end, text: "" },
  ];
  const fn = enclosingFunction(expression);
  if (!fn || !givesPromise(project, fn) || !isPromised(project, inner)) return edits;
  return ts.isLeftHandSideExpression(inner) ? [...edits, insert(inner.getStart(), "await ")] : undefined;
}

/** Fills a bare `return`. Without a semicolon, a bracket on the next line would carry `this` on. */
export function returnThisAt(statement: ts.ReturnStatement): Edit {
  const { text } = statement.getSourceFile();
  const next = ts.createScanner(ts.ScriptTarget.Latest, true, undefined, text, undefined, statement.end);
  next.scan();
  const isClosed = text[statement.end - 1] === ";" || /^[\p{ID_Start}$_}]/u.test(next.getTokenText());
  return insert(statement.getStart() + "return".length, isClosed ? " this" : " this;");
}
