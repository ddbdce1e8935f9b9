import { ts } from "../typescript.js";
import { type Edit, insert, remove } from "./edit.js";
import { indentOf, startsLine } from "./lines.js";
import { removeStatement } from "./statements.js";
import { styleOf } from "./style.js";

/** Adds a tag to a node's JSDoc comment, or gives it one. */
export function addTag(node: ts.Node, name: string): Edit {
  const { newline } = styleOf(node.getSourceFile());
  const nextLine = newline + indentOf(node);
  const comment = node.getChildren().findLast(ts.isJSDoc);
  if (!comment) return insert(node.getStart(), `/** @${name} */${startsLine(node) ? nextLine : " "}`);
  const start = startOf(comment);
  const text = node.getSourceFile().text.slice(start, comment.end - 2);
  return insert(start + text.trimEnd().length, text.includes("\n") ? `${nextLine} * @${name}` : ` @${name}`);
}

/** Removes a tag with its text, and the whole comment if it says nothing else. */
export function removeTag(tag: ts.JSDocTag): Edit {
  const comment = tag.parent;
  const { text } = tag.getSourceFile();
  const isBlank = (part: string): boolean => /^[\s*]*$/.test(part);
  const next = ts.isJSDoc(comment) ? comment.tags?.find((each) => each.pos > tag.pos) : undefined;
  const start = startOf(comment);
  const before = text.slice(start + 2, tag.pos);
  if (next) return remove(tag.pos, next.pos);
  if (isBlank(before)) return removeStatement(comment, start);
  const end = tag.pos + text.slice(tag.pos, comment.end - 2).replace(/[\s*]+$/, "").length;
  return remove(start + "/*".length + before.replace(/[\s*]+$/, "").length, end);
}

/** On typescript-eslint's native backend, a JSDoc node also spans the comments before it. */
function startOf(comment: ts.Node): number {
  const ranges = ts.getLeadingCommentRanges(comment.getSourceFile().text, comment.pos);
  return ranges?.find(({ end }) => end === comment.end)?.pos ?? comment.getStart();
}
