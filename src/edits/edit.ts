import type { ts } from "../typescript.js";

/** Replaces a range of one file's text. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Edits to the reported file. With no `risk` they are known to be harmless; with one, it says what they may break. */
export interface Remedy {
  readonly edits: readonly Edit[];
  readonly risk: string | undefined;
}

/** A risk that only the build runs, with the way to find out. */
export function forCompiler(risk: string | undefined): string | undefined {
  return risk && `${risk} \`eslint-plugin-east fix\` lets the compiler check.`;
}

export function insert(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function replace(node: ts.Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text };
}

/** The edits must not overlap. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly Edit[], start = 0, end = text.length): string {
  let result = "";
  let done = start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done, end);
}
