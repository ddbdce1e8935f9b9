// Lines, indentation and the comments around a node.
import { ts } from "../typescript.js";

/** A comment that is about the whole file: a directive, or a licence. */
const FOR_FILE =
  /^\/\/\/ *<|^\/\/ *@ts-(?:no)?check|^\/\* *eslint(?:-disable|-enable)?[\s*]|\bCopyright\b|@license|SPDX-/;

export function lineStartOf(text: string, position: number): number {
  return position === 0 ? 0 : text.lastIndexOf("\n", position - 1) + 1;
}

/** The indentation of the line that the node starts on. */
export function indentOf(node: ts.Node): string {
  const { text } = node.getSourceFile();
  return /^[ \t]*/.exec(text.slice(lineStartOf(text, node.getStart()), node.getStart()))?.[0] ?? "";
}

export function startsLine(node: ts.Node): boolean {
  return node.getStart() - lineStartOf(node.getSourceFile().text, node.getStart()) === indentOf(node).length;
}

export function isOneLine(node: ts.Node): boolean {
  return !node.getText().includes("\n");
}

/** Where the line ends if only comments follow `position` on it, and otherwise `position`. */
export function afterTrailingComments(text: string, position: number): number {
  return ts.getTrailingCommentRanges(text, position)?.at(-1)?.end ?? position;
}

/** Where the node's own comments begin. They are those directly above it, with no blank line between. */
export function startOfComments(node: ts.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  for (const comment of (ts.getLeadingCommentRanges(text, node.pos) ?? []).toReversed()) {
    const isAdjacent = /^[ \t]*\r?\n?[ \t]*$/.test(text.slice(comment.end, start));
    if (!isAdjacent || FOR_FILE.test(text.slice(comment.pos, comment.end))) break;
    start = comment.pos;
  }
  return start;
}
