import { nodesIn } from "../analysis/compiler/nodes.js";
import { cachedSyntax } from "../analysis/compiler/project.js";
import { ts } from "../typescript.js";
import { indentOf, isOneLine, startsLine } from "./lines.js";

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
  const bodies = nodesIn<ts.Block | ts.ClassDeclaration>(file, SyntaxKind.ClassDeclaration, SyntaxKind.Block);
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

/** What ends in a semicolon, in a file that writes them. */
export function isTerminable(node: ts.Node): node is ts.Node {
  return TERMINABLE.has(node.kind);
}
