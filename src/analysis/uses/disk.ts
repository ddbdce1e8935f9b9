// What the files of a package say that the program does not show.
import path from "node:path";
import { ts } from "../../typescript.js";
import { append, cached, cachedSyntax } from "../compiler/cache.js";
import { type Member, nameOf } from "../compiler/member.js";
import { acrossFiles, indexOf } from "../compiler/name-index.js";
import { nodesIn } from "../compiler/nodes.js";
import { ownFilesOf } from "../compiler/origin.js";
import type { Project } from "../compiler/project.js";
import { list, type Listed } from "./listing.js";
import { SCRIPT, WORD, type Words, wordsIn } from "./words.js";
import { packageOf, realPathOfFile } from "./world.js";

const LINE = /\S(?:.*\S)?/g;

const lintedAt = new Map<string, number>();
const lintedThisRound = new Set<string>();
const lintedIn = cached(() => new Set<ts.SourceFile>());
const markups = new WeakMap<ts.SourceFile, Words>();

const drafts = new WeakSet<ts.SourceFile>();
let listings = new WeakMap<object, Map<string, { readonly files: readonly Listed[]; readonly expires: number }>>();

/**
 * Tells which file is being linted, and its text, which may be unsaved and for a component includes the markup.
 * A file that comes round again means that someone is editing, so the disk is looked at afresh.
 */
export function noteLinted(project: Project, file: ts.SourceFile, text: string): void {
  if (text !== file.text) markups.set(file, wordsIn(file.fileName, text, { scripts: false }));
  lintedAt.set(file.fileName, Date.now());
  if (lintedThisRound.has(file.fileName)) {
    listings = new WeakMap();

    lintedThisRound.clear();
  }
  lintedThisRound.add(file.fileName);
  // The disk can change while the program stays the same.
  if (lintedIn(project).has(file)) project.caches.clear();
  lintedIn(project).add(file);
}

/** Tells that a file was edited in memory, and takes the place of the one on disk. */
export function noteDraft(file: ts.SourceFile): ts.SourceFile {
  drafts.add(file);
  return file;
}

/** Whether the package of `file` has the word, as that kind of word, somewhere that the program does not show. */
export function isUnseen(project: Project, file: ts.SourceFile, name: string, kind: keyof Words): boolean {
  const [word = ""] = name.match(WORD) ?? [];
  const unseen = unseenIn(project, listingOf(project, file));
  return (
    !!markups.get(file)?.[kind].has(word) ||
    (kind !== "rendered" && !!unseen.changed.get(word)?.some((other) => other.path !== realPathOfFile(file))) ||
    unseen.holders(word, kind).some((other) => other.path !== realPathOfFile(file))
  );
}

export function isMentionedUnseen(project: Project, member: Member): boolean {
  return isUnseen(project, member.getSourceFile(), nameOf(member), "members") || isAskedByTemplate(project, member);
}

/** Whether a template, or the markup of the linted component, has the member's name outside an event handler. */
export function isAskedByTemplate(project: Project, member: Member): boolean {
  const name = nameOf(member);
  return inlineTemplatesWith(project, name).length > 0 || isUnseen(project, member.getSourceFile(), name, "rendered");
}

const inlineTemplatesWith = acrossFiles(
  indexOf(
    (file) =>
      nodesIn<ts.PropertyAssignment>(file, ts.SyntaxKind.PropertyAssignment).flatMap(({ name, initializer }) =>
        ts.isStringLiteralLike(initializer) && ts.isIdentifier(name) && name.text === "template" ? initializer : [],
      ),
    ({ text }) => [...wordsIn("template.html", text).rendered],
  ),
);

/** Whether another file of the package, whose text passes the test, may name a member where the program does not. */
export function isInUnseenText(
  project: Project,
  file: ts.SourceFile,
  word: string,
  test: (text: string) => boolean,
): boolean {
  const { changed, outsideWith } = unseenIn(project, listingOf(project, file));
  const passes = (other: Listed): boolean => other.path !== realPathOfFile(file) && test(other.text);
  // The test comes first, since it spares the parser most files.
  return (
    !!changed.get(word)?.some(passes) ||
    outsideWith(word).some((other) => passes(other) && wordsOf(other).members.has(word))
  );
}

/** A listing is used for fifty times as long as it took to make, which bounds its share of a run. */
function listingOf(project: Project, file: ts.SourceFile): readonly Listed[] {
  const [root, options, start] = [packageOf(project, file), project.program.getCompilerOptions(), performance.now()];
  const last = listings.get(options)?.get(root);
  if (last && start < last.expires) return last.files;
  const sources = ownFilesOf(project).map(({ fileName }) => path.resolve(fileName));
  const listed = list(root, sources, options);
  const isSame = listed.length === last?.files.length && listed.every((each, at) => each === last.files[at]);
  const listing = { files: isSame ? last.files : listed, expires: start + (performance.now() - start) * 50 };
  listings.set(options, new Map(listings.get(options)).set(root, listing));
  return listing.files;
}

/** The files that have had each word. It only grows, so that an edit costs one file; `wordsOf` has the last say. */
const pathsByWord = new Map<string, Set<string>>();

const indexed = cachedSyntax((file: Listed): Listed => {
  for (const word of new Set(file.text.match(WORD))) {
    pathsByWord.set(word, (pathsByWord.get(word) ?? new Set<string>()).add(file.path));
  }
  return file;
});

const wordsOf = cachedSyntax((file: Listed) => wordsIn(file.path, file.text));

const unseenIn = cached((project, listing: readonly Listed[]) => {
  // A component is read from the disk even so: what the program holds of it depends on whether it has been linted.
  const scripts = ownFilesOf(project).filter(({ fileName }) => SCRIPT.test(fileName));
  const copies = new Map(scripts.map((file) => [realPathOfFile(file), file]));
  const outside = new Map<string, Listed>();
  const changed = new Map<string, Listed[]>();
  for (const file of listing) {
    const copy = copies.get(file.path);
    if (!copy) outside.set(file.path, indexed(file));
    else if (copy.text !== file.text && !drafts.has(copy)) {
      for (const word of new Set(changedWordsIn(file, copy))) append(changed, word, file);
    }
  }
  const outsideWith = (word: string): Listed[] =>
    [...(pathsByWord.get(word) ?? [])].flatMap((each) => outside.get(each) ?? []);
  const found = new Map<string, Listed[]>();
  function holders(word: string, kind: keyof Words): Listed[] {
    const files =
      found.get(`${kind} ${word}`) ??
      outsideWith(word).filter(
        (file) => !(kind === "rendered" && SCRIPT.test(file.path)) && wordsOf(file)[kind].has(word),
      );
    found.set(`${kind} ${word}`, files);
    return files;
  }
  return { changed, holders, outsideWith };
});

/**
 * A copy linted since the file was saved is ahead of the disk, by fixes or typing. Any other is behind, and then a
 * changed line may hold a new kind of use even if the word is there no more often.
 */
function changedWordsIn({ text, modified }: Listed, copy: ts.SourceFile): string[] {
  const isAhead = (lintedAt.get(copy.fileName) ?? 0) >= modified;
  return isAhead ? surplusIn(text, copy.text, WORD) : (surplusIn(text, copy.text, LINE).join(" ").match(WORD) ?? []);
}

/** The words or lines that `text` has more often than `copy`. */
function surplusIn(text: string, copy: string, unit: RegExp): string[] {
  const counts = new Map<string, number>();
  for (const each of text.match(unit) ?? []) counts.set(each, (counts.get(each) ?? 0) + 1);
  for (const each of copy.match(unit) ?? []) counts.set(each, (counts.get(each) ?? 0) - 1);
  return [...counts].flatMap(([each, count]) => (count > 0 ? each : []));
}
