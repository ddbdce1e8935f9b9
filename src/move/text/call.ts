import type { Edit } from "../../edits/edit.js";
import { indentOf, startsLine } from "../../edits/lines.js";
import { styleOf } from "../../edits/style.js";
import { ts, tsutils } from "../../typescript.js";
import type { Passage } from "../passage.js";
import { commentsOf, rangeOf } from "./body.js";

export function callInPlaceOf(passage: Passage, call: string, keepsComments: boolean): Edit {
  const { first, asked, isAsync } = passage;
  const { newline, indent, semicolon } = styleOf(first.getSourceFile());
  const isElseIf = ts.isIfStatement(first.parent) && first.parent.elseStatement === first;
  const hasBraces = isElseIf && ts.isBlock(first.parent.thenStatement);
  const nextLine = newline + indentOf(first);
  const receiver = ts.isLeftHandSideExpression(asked) ? asked.getText() : `(${asked.getText()})`;
  const code = `${isAsync ? "await " : ""}${receiver}.${call}`;
  const rest = first.getSourceFile().text.slice(rangeOf(passage).end);
  // Without semicolons, a bracket would carry on the line before, and the call would run into what follows it.
  const guard = !semicolon && /^[([]/.test(code) && startsLine(first) && tsutils.isBlockLike(first.parent) ? ";" : "";
  const end = semicolon || (/^[ \t]*(?:$|\r?\n\s*(?![\s([`+/-])|\})/.test(rest) || /^\s*\/[/*]/.test(rest) ? "" : ";");
  const lines = [...(keepsComments ? commentsOf(passage) : []), guard + code + end];
  const text = hasBraces
    ? `{${lines.map((line) => nextLine + indent + line).join("")}${nextLine}}`
    : lines.join(nextLine);
  return { ...rangeOf(passage), text };
}
