import { applyEdits, type Edit, insert } from "../../edits/edit.js";
import { afterTrailingComments, indentOf, startOfComments, startsLine } from "../../edits/lines.js";
import { isTerminable, type Style, styleOf } from "../../edits/style.js";
import { ts, tsutils } from "../../typescript.js";
import { findIn, type Passage } from "../passage.js";

/** The statements' text, from the comments directly above them to the comments that end their last line. */
export function rangeOf({ first, last, branch, isPart }: Passage): { start: number; end: number } {
  // The comments on one command, or on a branch that stays, say why the caller does it.
  if (branch || (isPart && first === last)) return { start: first.getStart(), end: endOf(last) };
  return { start: startOfComments(first), end: afterTrailingComments(last.getSourceFile().text, endOf(last)) };
}

/** Without semicolons, the one that guards a next line's bracket is parsed as the end of the statement before. */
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
  return (
    indentation +
    applyEdits(
      file.text,
      edits.filter((edit) => !isInRename(edit)),
      start,
      end,
    ).replace(/\r?\n/g, style.newline)
  );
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
    return {
      start: at,
      end: at + space.length,
      text: indentation + space.slice(old.length).replaceAll(unit, style.indent),
    };
  });
}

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

/** The comments of the statements, for when the statements themselves go nowhere. */
export function commentsOf(passage: Passage): string[] {
  const file = passage.first.getSourceFile();
  const { start, end } = rangeOf(passage);
  const comments: string[] = [];
  tsutils.forEachComment(file, (text, comment) => {
    const stays = comment.pos >= (passage.branch?.pos ?? end);
    if (comment.pos >= start && !stays) comments.push(text.slice(comment.pos, comment.end));
  });
  return comments;
}
