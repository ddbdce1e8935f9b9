import type { ts } from "../../typescript.js";
import type { LintedFile } from "../lint.js";
import { relativePath } from "../terminal.js";

const LONGEST_SOURCE = 160;

export interface Location {
  readonly file: string;
  readonly line: number;
}

export type Locator = (node: ts.Node) => Location;

/** Finds nodes in the files as they were linted. A class may also be declared in a file that was not. */
export function locator(files: readonly LintedFile[]): Locator {
  const texts = new Map(files.map(({ path, text }) => [path, text]));
  return (node) => {
    const script = node.getSourceFile();
    const file = relativePath(script.fileName);
    const text = texts.get(file) ?? script.text;
    const line = text === script.text ? sourceLineOf(node).index : lineInComponent(text, node);
    return { file, line: line + 1 };
  };
}

/** A component's script sits somewhere inside the file. Where a parser has rearranged it, the line is looked for. */
function lineInComponent(text: string, node: ts.Node): number {
  const script = node.getSourceFile().text;
  const line = sourceLineOf(node);
  const breaksIn = (part: string): number => part.split("\n").length - 1;
  if (text.includes(script)) return breaksIn(text.slice(0, text.indexOf(script))) + line.index;
  const wanted = line.text.trim();
  const earlier = script.slice(0, node.getStart() - line.column).split(wanted).length - 1;
  const between = text.split(wanted);
  return between.length > earlier + 1 ? breaksIn(between.slice(0, earlier + 1).join("")) : line.index;
}

function sourceLineOf(node: ts.Node): { index: number; column: number; text: string } {
  const file = node.getSourceFile();
  const start = node.getStart();
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return { index: line, column: character, text: file.text.slice(start - character, file.getLineEndOfPosition(start)) };
}

/** A line of source. `mark` is the range of the member's name in it, which only the page gets. */
export interface Excerpt {
  readonly source: string;
  readonly mark: readonly [number, number];
}

/** The node's line, or the part around the node if it is long, as in generated code. */
export function excerptOf(node: ts.Node): Excerpt {
  const { text, column } = sourceLineOf(node);
  const isLong = text.trim().length > LONGEST_SOURCE;
  const start = isLong ? Math.max(0, column - LONGEST_SOURCE / 2) : 0;
  const end = isLong ? start + LONGEST_SOURCE : text.length;
  const before = `${start > 0 ? "…" : ""}${text.slice(start, column).trimStart()}`;
  const source = `${before}${text.slice(column, end).trimEnd()}${end < text.length ? "…" : ""}`;
  return { source, mark: [before.length, Math.min(source.length, before.length + node.getWidth())] };
}
