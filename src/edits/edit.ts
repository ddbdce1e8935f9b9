import type { Member } from "../analysis/compiler/member.js";
import type { ts } from "../typescript.js";

/** Replaces a range of one file's text. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A rule's edits to one member. They become an autofix if they have no `risk` and pass the compiler's trial. */
export interface Remedy {
  readonly member: Member;
  readonly edits: readonly Edit[];
  /** Why they may do harm that the compiler would not show. */
  readonly risk: string | undefined;
  /** Whether they take something away, which is safe only once all of the member's callers have been written. */
  readonly needsAllUsers: boolean;
}

export function insert(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function remove(start: number, end: number): Edit {
  return { start, end, text: "" };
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
