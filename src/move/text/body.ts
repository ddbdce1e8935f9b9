// Copies the text of the statements into the style of the class, and writes the call that takes their place.
import { applyEdits, type Edit, insert } from "../../edits/edit.js";
import { afterTrailingComments, indentOf, startOfComments, startsLine } from "../../edits/lines.js";
import { isTerminable, type Style, styleOf } from "../../edits/style.js";
import { ts, tsutils } from "../../typescript.js";
import { findIn, type Passage } from "../passage.js";
import { forwardedActionOf } from "../timing.js";

const FOR_NEXT_LINE = /@ts-|-next-line|-ignore\b|\bignore (?:next|if|else)/;

/** The statements' text, from the comments directly above them to the comments that end their last line. */
export function rangeOf(passage: Passage): { start: number; end: number } {
  const { first, last, branch, isPicked, pickedFrom = 0 } = passage;
  // The comments on one command, or on a branch that stays, say why the caller does it.
  if (branch || (!isPicked && forwardedActionOf(passage))) return { start: first.getStart(), end: endOf(last) };
  const { text } = first.getSourceFile();
  const above = ts.getLeadingCommentRanges(text, first.pos)?.filter(({ pos }) => pos >= startOfComments(first)) ?? [];
  // `@ts-expect-error` and its like are about the statement, whether or not they were picked.
  const goesAlong = ({ pos, end }: ts.TextRange): boolean =>
    pos >= pickedFrom || FOR_NEXT_LINE.test(text.slice(pos, end));
  return { start: above.find(goesAlong)?.pos ?? first.getStart(), end: afterTrailingComments(text, endOf(last)) };
}

/** In a file without semicolons, the `;` of a next line such as `;[1].map(f)` is parsed as this statement's end. */
function endOf(statement: ts.Node): number {
  const token = statement.getLastToken();
  return token?.kind === ts.SyntaxKind.SemicolonToken && startsLine(token) ? token.pos : statement.end;
}

/** The statements with their names replaced, in the style of the file they go to and at its indentation. */
export function bodyText(passage: Passage, renames: readonly Edit[], indentation: string, style: Style): string {
  const file = passage.first.getSourceFile();
  const { start, end } = rangeOf(passage);
  const edits = [...renames, ...reindent(passage, indentation, style), ...repunctuate(passage, style)];
  const isInRename = (edit: Edit): boolean =>
    renames.some((each) => each !== edit && each.start < edit.start && edit.start < each.end);
  const outermost = edits.filter((edit) => !isInRename(edit));
  return indentation + applyEdits(file.text, outermost, start, end).replace(/\r?\n/g, style.newline);
}

function reindent(passage: Passage, indentation: string, style: Style): Edit[] {
  const file = passage.first.getSourceFile();
  const { start, end } = rangeOf(passage);
  const old = indentOf(passage.first);
  const unit = styleOf(file).indent;
  // White space inside a string is part of its value.
  const strings = findIn(passage, (node) => ts.isTemplateLiteralToken(node) || ts.isStringLiteral(node));
  return [...file.text.slice(start, end).matchAll(/(?<=\n)[ \t]*(?=\S)/g)].flatMap(({ index, 0: space }) => {
    const at = start + index;
    if (strings.some((each) => each.getStart() < at && at < each.end)) return [];
    const text = indentation + space.slice(old.length).replaceAll(unit, style.indent);
    return { start: at, end: at + space.length, text };
  });
}

/** Adds or removes semicolons. One stays where the next line could continue the statement. */
function repunctuate(passage: Passage, { semicolon }: Style): Edit[] {
  const { text } = passage.first.getSourceFile();
  return findIn(passage, isTerminable).flatMap((statement) => {
    const end = endOf(statement);
    if (text[end - 1] !== ";") return semicolon ? insert(end, ";") : [];
    const rest = text.slice(afterTrailingComments(text, statement.end));
    const canGo = statement === passage.last || /^[ \t]*\r?\n\s*[\w$}]/.test(rest);
    return !semicolon && canGo ? { start: statement.end - 1, end: statement.end, text: "" } : [];
  });
}

/** The comments in the statements. They stay with the call if no new method takes them. */
function commentsOf(passage: Passage): string[] {
  const file = passage.first.getSourceFile();
  const { start, end } = rangeOf(passage);
  const comments: string[] = [];
  tsutils.forEachComment(file, (text, comment) => {
    const stays = comment.pos >= (passage.branch?.pos ?? end);
    if (comment.pos >= start && !stays) comments.push(text.slice(comment.pos, comment.end));
  });
  return comments;
}

/** With `keepsComments`, the comments of the statements stay above the call, since no new method takes them. */
export function callInPlaceOf(passage: Passage, call: string, keepsComments: boolean): Edit {
  const { first, receiver, isAsync, nullChecks } = passage;
  const { newline, indent, semicolon } = styleOf(first.getSourceFile());
  const isElseIf = ts.isIfStatement(first.parent) && first.parent.elseStatement === first;
  const hasBraces = isElseIf && ts.isBlock(first.parent.thenStatement);
  const nextLine = newline + indentOf(first);
  const object = ts.isLeftHandSideExpression(receiver) ? receiver.getText() : `(${receiver.getText()})`;
  const code = `${isAsync ? "await " : ""}${object}${nullChecks || ts.isOptionalChain(receiver) ? "?." : "."}${call}`;
  const rest = first.getSourceFile().text.slice(rangeOf(passage).end);
  // Without semicolons, a bracket would carry on the line before, and the call would run into what follows it.
  const guard = !semicolon && /^[([]/.test(code) && startsLine(first) && tsutils.isBlockLike(first.parent) ? ";" : "";
  const endsByItself = /^[ \t]*(?:$|\r?\n\s*(?![\s([`+/-])|\})/.test(rest) || /^\s*\/[/*]/.test(rest);
  const end = semicolon || (endsByItself ? "" : ";");
  const lines = [...(keepsComments ? commentsOf(passage) : []), guard + code + end];
  const text = hasBraces
    ? `{${lines.map((line) => nextLine + indent + line).join("")}${nextLine}}`
    : lines.join(nextLine);
  return { ...rangeOf(passage), text };
}
