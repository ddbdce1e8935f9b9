import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { Edit } from "../edits/edit.js";
import type { ts } from "../typescript.js";

/** A TypeScript node's location in the linted text, and a way to turn edits near it into ESLint's fixes. */
export interface Placement {
  readonly loc: TSESTree.SourceLocation;
  readonly fixOf: (edits: readonly Edit[]) => TSESLint.RuleFix[] | null;
}

type SourceCode = Readonly<TSESLint.SourceCode>;

export function placerFor(sourceCode: SourceCode, file: ts.SourceFile): (node: ts.Node) => Placement | undefined {
  // ESLint hands the parser `//` for the `#!` of a shebang.
  if (file.text.slice(2) !== sourceCode.text.slice(2)) return (node) => placeInComponent(sourceCode, node);
  return (node) => ({
    loc: { start: sourceCode.getLocFromIndex(node.getStart()), end: sourceCode.getLocFromIndex(node.end) },
    fixOf: (edits) => shifted(edits, 0),
  });
}

/** A component's script sits somewhere inside the file, and a parser may have rearranged it. */
function placeInComponent(sourceCode: SourceCode, node: ts.Node): Placement | undefined {
  const nodes = sourceCode.parserServices?.tsNodeToESTreeNodeMap as WeakMap<ts.Node, TSESTree.Node> | undefined;
  const loc = nodes?.get(node)?.loc;
  if (!loc) return undefined;
  const shift = sourceCode.getIndexFromLoc(loc.start) - node.getStart();
  const fixOf: Placement["fixOf"] = (edits) => {
    const from = Math.min(node.getStart(), ...edits.map(({ start }) => start));
    const to = Math.max(node.end, ...edits.map(({ end }) => end));
    const isIntact = sourceCode.text.slice(from + shift, to + shift) === node.getSourceFile().text.slice(from, to);
    return isIntact ? shifted(edits, shift) : null;
  };
  return { loc, fixOf };
}

function shifted(edits: readonly Edit[], shift: number): TSESLint.RuleFix[] {
  return edits.map(({ start, end, text }) => ({ range: [start + shift, end + shift], text }));
}
