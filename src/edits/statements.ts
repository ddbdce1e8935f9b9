// Adds and removes statements and members, in the layout that the file already has.
import { enclosingFunction } from "../analysis/compiler/syntax.js";
import { ts, tsutils } from "../typescript.js";
import { type Edit, insert, remove } from "./edit.js";
import { afterTrailingComments, indentOf, isOneLine, lineStartOf, startOfComments, startsLine } from "./lines.js";
import { styleOf } from "./style.js";

/** Adds a last statement to a block, after any comments there. */
export function appendStatement(block: ts.Block, code: string): Edit[] {
  const file = block.getSourceFile();
  const { newline, indent, semicolon, hasOneLineBodies } = styleOf(file);
  const close = block.end - 1;
  const contentEnd = block.getStart() + file.text.slice(block.getStart(), close).trimEnd().length;
  const [first] = block.statements;
  const last = block.statements.at(-1);
  const outer = indentOf(block.parent);
  // The closing brace has a line of its own.
  if (lineStartOf(file.text, close) > contentEnd) {
    const inner =
      first && startsLine(first) ? indentOf(first) : file.text.slice(lineStartOf(file.text, close), close) + indent;
    return [insert(lineStartOf(file.text, close), inner + code + semicolon + newline)];
  }
  // `close() {}` is opened up, unless the file keeps short bodies on one line.
  if (!last && !hasOneLineBodies && afterTrailingComments(file.text, block.end) === block.end) {
    return [{ start: contentEnd, end: close, text: newline + outer + indent + code + semicolon + newline + outer }];
  }
  const separator = last && !isTerminated(last) ? [insert(last.end, ";")] : [];
  return [...separator, { start: contentEnd, end: close, text: ` ${code}${semicolon} ` }];
}

/** Whether another statement may follow on the same line. */
function isTerminated(statement: ts.Statement): boolean {
  const last = statement.getLastToken();
  if (last?.kind === ts.SyntaxKind.SemicolonToken) return true;
  const closed = last?.kind === ts.SyntaxKind.CloseBraceToken ? last.parent : undefined;
  return !!closed && (ts.isCaseBlock(closed) || (ts.isBlock(closed) && !ts.isExpression(closed.parent)));
}

/** Adds a statement after another, with braces around both if that one is a branch by itself. */
export function followStatement(statement: ts.Statement, code: string): Edit[] {
  const file = statement.getSourceFile();
  const { newline, indent, semicolon } = styleOf(file);
  const isInList = tsutils.isBlockLike(statement.parent);
  const end = afterTrailingComments(file.text, statement.end);
  const isInline = isInList ? !startsLine(statement) : isOneLine(enclosingFunction(statement) ?? file);
  // `if (isDone) { return list.pop(); }` stays on its line.
  if (isInline || !/^[ \t]*(?:\r?\n|else\b)/.test(file.text.slice(end))) {
    const isFollowed = isInList && !/^[ \t]*(?:\}|\r?\n)/.test(file.text.slice(end));
    const added = `${isTerminated(statement) ? "" : ";"} ${code}${isFollowed ? ";" : semicolon}`;
    return isInList
      ? [insert(statement.end, added)]
      : [insert(statement.getStart(), "{ "), insert(statement.end, `${added} }`)];
  }
  if (isInList) return [insert(end, newline + indentOf(statement) + code + semicolon)];
  // `if (isDone) return list.pop();` gets braces, and a line for each statement.
  const outer = indentOf(statement.parent);
  const gap = file.text.slice(statement.pos, statement.getStart());
  const start = statement.pos + gap.trimEnd().length;
  const onNewLine = { start, end: statement.getStart(), text: ` {${newline}${outer}${indent}` };
  const open = gap.includes("\n") ? insert(statement.pos, " {") : onNewLine;
  const beforeElse = /^\s*(?=else\b)/.exec(file.text.slice(end))?.[0];
  const close = `${newline}${outer}${indent}${code}${semicolon}${newline}${outer}}`;
  const isThen =
    beforeElse !== undefined && ts.isIfStatement(statement.parent) && statement.parent.thenStatement === statement;
  return [open, isThen ? { start: end, end: end + beforeElse.length, text: `${close} ` } : insert(end, close)];
}

/** Removes a statement, and its line if it is alone there. */
export function removeStatement(statement: ts.Node, start = statement.getStart()): Edit {
  const { text } = statement.getSourceFile();
  const rest = /^[ \t]*\r?\n/.exec(text.slice(statement.end));
  const lineStart = lineStartOf(text, start);
  if (rest && text.slice(lineStart, start).trim() === "") return remove(lineStart, statement.end + rest[0].length);
  return remove(start, statement.end + (/^[ \t]*/.exec(text.slice(statement.end))?.[0].length ?? 0));
}

/** Removes a member of a class with the comments above it, and the blank line that set it apart. */
export function removeMember(member: ts.Node): Edit {
  const { text } = member.getSourceFile();
  const end = afterTrailingComments(text, member.end);
  const rest = /^[ \t]*\r?\n/.exec(text.slice(end))?.[0];
  if (rest === undefined || !startsLine(member)) return removeStatement(member);
  const start = lineStartOf(text, startOfComments(member));
  const blank = /^[ \t]*\r?\n/.exec(text.slice(end + rest.length))?.[0] ?? "";
  const above = /(?<=\n)[ \t]*\r?\n$/.exec(text.slice(member.pos, start))?.[0];
  // The blank line above goes, unless that would join two members. A first member takes the one below it.
  const isFirst = text[member.pos - 1] === "{";
  const isLast = /^\s*\}/.test(text.slice(end));
  if (above !== undefined && (blank || isLast)) return remove(start - above.length, end + rest.length);
  return remove(start, end + rest.length + (isFirst ? blank.length : 0));
}
