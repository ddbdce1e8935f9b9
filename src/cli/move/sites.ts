// Turns the command's path arguments into what there is to move: reports, or statements that were picked.
import fs from "node:fs";
import { diffArrays } from "diff";
import { lastLineOf, lineOf } from "../../analysis/compiler/syntax.js";
import type { MoveTarget } from "../../analysis/findings/finding.js";
import { styleOf } from "../../edits/style.js";
import { holds } from "../../folders.js";
import type { Selection } from "../../move/passage.js";
import { pick } from "../../move/pick.js";
import { longestRunAround } from "../../move/run.js";
import { SetupError } from "../../setup-error.js";
import type { ts } from "../../typescript.js";
import type { LintedFile } from "../lint.js";

/** A file or folder from the working directory, one line of a file, or the lines from `line` to `endLine`. */
export interface PathArgument {
  readonly path: string;
  readonly line?: number;
  readonly endLine?: number;
}

/** A report that a move may answer, or statements that were picked. */
export interface MoveSite {
  readonly linted: LintedFile;
  /** As the file was before any move. `undefined` for code that a move has written. */
  readonly line: number | undefined;
  readonly subject: MoveTarget | Selection;
  /** Whether the user gave its line. */
  readonly isNamed: boolean;
}

export function parsePathArgument(argument: string): PathArgument {
  const [, path, line, endLine] = /^(.+?):(\d+)(?::\d+|-(\d+))?$/.exec(argument) ?? [];
  if (path === undefined || fs.existsSync(argument)) return { path: argument };
  return { path, line: Number(line), endLine: endLine === undefined ? undefined : Number(endLine) };
}

/** The file's sites at these places, or all of them if there are no places. `before` is its text before any move. */
export function moveSitesIn(linted: LintedFile, places: readonly PathArgument[], before = linted.text): MoveSite[] {
  const here = places.filter((place) => holds(place.path, linted.path));
  const isWhole = places.length === 0 || here.some(({ line }) => line === undefined);
  const originalLines = originalLinesOf(before, linted.text);
  const reported = linted.reports.filter(({ finding }) => finding?.move).map(({ line }) => originalLines[line - 1]);
  const named = here.flatMap(({ line }) => line ?? []);
  // A line that has no report of its own names the reports whose statements it is among.
  const unreported = named.filter((line) => !reported.includes(line));
  return linted.reports.flatMap(({ finding, line }) => {
    const subject = finding?.move;
    if (!subject) return [];
    const run = unreported.length > 0 ? longestRunAround(linted.project, subject) : undefined;
    const lines = run ? originalLines.slice(lineOf(run.first) - 1, lastLineOf(run.last)) : [];
    const isNamed = named.includes(originalLines[line - 1] ?? 0) || unreported.some((each) => lines.includes(each));
    return isWhole || isNamed ? { linted, line: originalLines[line - 1], subject, isNamed } : [];
  });
}

/** For each line of `after`, its number in `before`. */
function originalLinesOf(before: string, after: string): (number | undefined)[] {
  let line = 0;
  return diffArrays(before.split("\n"), after.split("\n")).flatMap(({ added, removed, value }) => {
    const numbers = value.map(() => (added ? undefined : (line += 1)));
    return removed ? [] : numbers;
  });
}

export interface PickFlags {
  readonly name?: string;
  readonly into?: string;
  /** The text that an editor has selected. It touches the line in the path argument. */
  readonly selection?: string;
}

export function pickedSite(linted: LintedFile, place: PathArgument, { into, selection }: PickFlags): MoveSite {
  const { project, file } = linted;
  const { line = 1, endLine = line } = place;
  const starts = file.getLineStarts();
  if (linted.text !== file.text) throw new SetupError("The code of a component cannot be moved.");
  if (line < 1 || endLine < line || endLine > starts.length) {
    throw new SetupError(`${line}-${endLine} is no range in ${linted.path}, which has ${starts.length} lines.`);
  }
  let range = { pos: starts[line - 1] ?? 0, end: starts[endLine] ?? file.end };
  if (selection) {
    const wanted = selection.replace(/\r?\n/g, styleOf(file).newline);
    const pos = file.text.indexOf(wanted, range.pos - wanted.length);
    if (pos < 0 || pos >= range.end) throw new SetupError(`The selection is not at line ${line}. Save the file first.`);
    range = { pos, end: pos + wanted.length };
  }
  const subject = pick(project, file, range, into);
  return { linted, line: lineOf(subject.first), subject, isNamed: true };
}

export function isPick(site: MoveSite): boolean {
  return !("site" in site.subject);
}

/** The node by which to tell whether a move has taken the site along. */
export function nodeOfSite({ subject }: MoveSite): ts.Node {
  return "site" in subject ? subject.site : subject.first;
}
