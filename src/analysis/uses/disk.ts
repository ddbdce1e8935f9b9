import path from "node:path";
import type { ts } from "../../typescript.js";
import { append, cached } from "../compiler/cache.js";
import { type Member, nameOf } from "../compiler/member.js";
import type { Project } from "../compiler/project.js";
import { expireListings, type Listing, listingOf } from "./listing.js";
import { packageOf } from "./world.js";
const LINE = /\S(?:.*\S)?/g;
const WORD = /[\p{ID_Continue}$]+/gu;
const lintedAt = new Map<string, number>();
const lintedSinceListing = new Set<string>();
let linted: { readonly fileName: string; readonly aroundScript: readonly string[] } | undefined;

/**
 * Tells which file is being linted, and its text, which may be unsaved and for a component includes the template.
 * A file that comes round again means that someone is editing, so the disk is looked at afresh.
 */
export function noteLinted(file: ts.SourceFile, text: string): void {
  const aroundScript = text === file.text ? [] : surplusIn(text, file.text, WORD);
  linted = { fileName: file.fileName, aroundScript };
  lintedAt.set(path.resolve(file.fileName), Date.now());
  if (lintedSinceListing.has(file.fileName)) {
    expireListings();
    lintedSinceListing.clear();
  }
  lintedSinceListing.add(file.fileName);
}

/** Whether the member's package mentions its name somewhere that the program does not show. */
export function isMentionedUnseen(project: Project, member: Member): boolean {
  const file = member.getSourceFile();
  const [name = ""] = nameOf(member).match(WORD) ?? [];
  if (linted?.fileName === file.fileName && linted.aroundScript.includes(name)) return true;
  return unseenTextsWith(project, file, name).length > 0;
}

/** The other files of the package that have a word on disk where the program does not. */
export function unseenTextsWith(project: Project, file: ts.SourceFile, word: string): string[] {
  const listing = listingOf(packageOf(project, file), project.program.getCompilerOptions());
  const holders = surplusOf(project, listing).get(word) ?? [];
  return holders
    .filter((other) => other !== path.resolve(file.fileName))
    .map((other) => listing.get(other)?.text ?? "");
}

/** For each word, the files that have it on disk where the program does not. */
const surplusOf = cached(({ program }, listing: Listing): Map<string, string[]> => {
  const surplus = new Map<string, string[]>();
  for (const [file, { text, modified }] of listing) {
    const copy = program.getSourceFile(file)?.text ?? "";
    if (copy === text) continue;
    // A copy linted since the file was saved is ahead of the disk, by fixes or typing. Any other is behind, and then a
    // changed line may hold a new kind of use even if the word is there no more often.
    const isAhead = (lintedAt.get(file) ?? 0) >= modified;
    const words = isAhead ? surplusIn(text, copy, WORD) : surplusIn(text, copy, LINE).join(" ").match(WORD);
    for (const word of new Set(words)) append(surplus, word, file);
  }
  return surplus;
});

/** The words or lines that `text` has more often than `copy`. */
function surplusIn(text: string, copy: string, unit: RegExp): string[] {
  const counts = new Map<string, number>();
  for (const each of text.match(unit) ?? []) counts.set(each, (counts.get(each) ?? 0) + 1);
  for (const each of copy.match(unit) ?? []) counts.set(each, (counts.get(each) ?? 0) - 1);
  return [...counts].flatMap(([each, count]) => (count > 0 ? each : []));
}
