import { ts } from "../typescript.js";
import { type Edit, insert } from "./edit.js";
import { indentOf, isOneLine, startsLine } from "./lines.js";
import { removeStatement } from "./statements.js";
import { styleOf } from "./style.js";

/** Adds a tag to a node's JSDoc comment, or gives it one. */
export function addTag(node: ts.Node, name: string): Edit {
  const { newline } = styleOf(node.getSourceFile());
  const nextLine = newline + indentOf(node);
  const comment = node.getChildren().findLast(ts.isJSDoc);
  if (!comment) return insert(node.getStart(), `/** @${name} */${startsLine(node) ? nextLine : " "}`);
  const contentEnd = comment.pos + comment.getText().slice(0, -2).trimEnd().length;
  return insert(contentEnd, isOneLine(comment) ? ` @${name}` : `${nextLine} * @${name}`);
}

/** Removes a tag with its text, and the whole comment if it says nothing else. */
export function removeTag(tag: ts.JSDocTag): Edit {
  const comment = tag.parent;
  const { text } = tag.getSourceFile();
  const isBlank = (part: string): boolean => /^[\s*]*$/.test(part);
  const next = ts.isJSDoc(comment) ? comment.tags?.find((each) => each.pos > tag.pos) : undefined;
  const before = text.slice(comment.pos + 2, tag.pos);
  if (next) return { start: tag.pos, end: next.pos, text: "" };
  if (isBlank(before)) return removeStatement(comment);
  const end = tag.pos + text.slice(tag.pos, comment.end - 2).replace(/[\s*]+$/, "").length;
  return { start: comment.pos + 2 + before.replace(/[\s*]+$/, "").length, end, text: "" };
}
