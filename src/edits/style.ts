import { cachedSyntax } from "../analysis/cache.js";
import { nodesIn } from "../analysis/outline.js";
import { ts } from "../typescript.js";

const { SyntaxKind } = ts;

const TERMINABLE = new Set([
  SyntaxKind.ExpressionStatement,
  SyntaxKind.VariableStatement,
  SyntaxKind.ReturnStatement,
  SyntaxKind.ThrowStatement,
  SyntaxKind.BreakStatement,
  SyntaxKind.ContinueStatement,
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.ImportDeclaration,
]);

const FOR_FILE =
  /^\/\/\/ *<|^\/\/ *@ts-(?:no)?check|^\/\* *eslint(?:-disable|-enable)?[\s*]|\bCopyright\b|@license|SPDX-/;

/** How a file is written. */
export interface Style {
  readonly newline: string;
  /** One level. */
  readonly indent: string;
  readonly semicolon: string;
  /** Whether it keeps short bodies on the line of their braces. */
  readonly hasOneLineBodies: boolean;
}

export const styleOf = cachedSyntax((file: ts.SourceFile): Style => {
  const { text } = file;
  const endings = nodesIn(file, ...TERMINABLE).map((node) => text[node.end - 1] === ";");
  const bodies = nodesIn<ts.Block | ts.ClassLikeDeclaration>(
    file,
    SyntaxKind.ClassDeclaration,
    SyntaxKind.ClassExpression,
    SyntaxKind.Block,
  );
  const firstIn = (body: (typeof bodies)[number]): ts.Node | undefined =>
    (ts.isBlock(body) ? body.statements : body.members)[0];
  const steps = bodies.map((body) => {
    const first = firstIn(body);
    return first && startsLine(first) ? indentOf(first).slice(indentOf(body).length) : "";
  });
  return {
    newline: /\r?\n/.exec(text)?.[0] ?? "\n",
    indent: steps.find(Boolean) ?? "  ",
    semicolon: endings.filter(Boolean).length * 2 >= endings.length ? ";" : "",
    hasOneLineBodies: bodies.some((body) => firstIn(body) && isOneLine(body)),
  };
});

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

/** What ends in a semicolon, in a file that writes them. */
export function isTerminable(node: ts.Node): node is ts.Node {
  return TERMINABLE.has(node.kind);
}

/** Where the comments directly above a node begin. One that a blank line sets apart is not the node's, nor is a header or directive. */
export function startOfComments(node: ts.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  for (const comment of (ts.getLeadingCommentRanges(text, node.pos) ?? []).toReversed()) {
    if (
      FOR_FILE.test(text.slice(comment.pos, comment.end)) ||
      !/^[ \t]*\r?\n?[ \t]*$/.test(text.slice(comment.end, start))
    )
      break;
    start = comment.pos;
  }
  return start;
}
