// Finds names in files that the program does not show: templates, scripts that `tsconfig.json` leaves out, and files
// that have changed on disk since an editor's program read them.
import path from "node:path";
import { append } from "../../collections.js";
import { ts } from "../../typescript.js";
import { ownFilesOf } from "../compiler/library.js";
import { type Member, nameOf } from "../compiler/member.js";
import { acrossFiles, indexPerFile } from "../compiler/name-index.js";
import { nodesIn } from "../compiler/nodes.js";
import { isClosedWorld, packageOf, realPathOf, realPathOfFile } from "../compiler/package.js";
import { cached, cachedSyntax, type Project } from "../compiler/project.js";
import { type Listed, listFiles } from "./listing.js";
import { neighboursOf } from "./neighbours.js";
import { SCRIPT, WORD, type Words, wordsIn } from "./words.js";

const LINE = /\S(?:.*\S)?/g;

/** A listing of the disk that took 10 ms is reused for 500 ms. So listing takes at most a fiftieth of a run. */
const LISTING_LIFE = 50;

// All this lasts as long as the process, since an editor lints the same files again and again.
const lintedAt = new Map<string, number>();
const lintedSinceListing = new Set<string>();
const lintedIn = cached(() => new Set<ts.SourceFile>());
const markups = new WeakMap<ts.SourceFile, Words>();
const editedInMemory = new WeakSet<ts.SourceFile>();
let listings = new WeakMap<object, Map<string, { readonly files: readonly Listed[]; readonly expires: number }>>();

/** Records that a file is being linted. `text` may be unsaved, and for a component it includes the markup. */
export function noteLinted(project: Project, file: ts.SourceFile, text: string): void {
  if (text !== file.text) markups.set(file, wordsIn(file.fileName, text, { scripts: false }));
  lintedAt.set(file.fileName, Date.now());
  // A file that is linted a second time means that someone is editing, so the disk is read again.
  if (lintedSinceListing.has(file.fileName)) {
    listings = new WeakMap();
    lintedSinceListing.clear();
  }
  lintedSinceListing.add(file.fileName);
  // The disk can change while the program stays the same.
  if (lintedIn(project).has(file)) project.caches.clear();
  lintedIn(project).add(file);
}

/** Records that a file was edited in memory, so that it is not taken for a stale copy of the one on disk. */
export function noteEditedInMemory(file: ts.SourceFile): ts.SourceFile {
  editedInMemory.add(file);
  return file;
}

/** Whether a file in the package of `file` has the name as that kind of word, in text that the program lacks. */
export function isUnseen(project: Project, file: ts.SourceFile, name: string, kind: keyof Words): boolean {
  const [word = ""] = name.match(WORD) ?? [];
  return !!markups.get(file)?.[kind].has(word) || !!findUnseen(project, file, { word, kind });
}

interface Search {
  readonly word: string;
  readonly kind: keyof Words;
  /** A further test of the file's text. */
  readonly test?: (text: string) => boolean;
}

/** A file around `file` that has the word in text which the program lacks, or holds in an older version. */
export function findUnseen(project: Project, file: ts.SourceFile, { word, kind, test }: Search): Listed | undefined {
  const { outside, changedByWord } = compareWithDisk(project, listingOf(project, file));
  const isCandidate = (other: Listed): boolean => other.path !== realPathOfFile(file) && (test?.(other.text) ?? true);
  // This parses the file, so it is asked last, and only until one is found.
  const hasWord = (other: Listed): boolean =>
    !(kind === "rendered" && SCRIPT.test(other.path)) && wordsOf(other)[kind].has(word);
  const outsiders = [...(pathsByWord.get(word) ?? [])].flatMap((each) => outside.get(each) ?? []);
  const changed = kind === "rendered" ? [] : (changedByWord.get(word) ?? []);
  return changed.find(isCandidate) ?? outsiders.filter(isCandidate).find(hasWord);
}

export function isMentionedUnseen(project: Project, member: Member): boolean {
  return isUnseen(project, member.getSourceFile(), nameOf(member), "members") || isAskedByTemplate(project, member);
}

/** Whether a template, or the markup of the linted component, has the member's name outside an event handler. */
export function isAskedByTemplate(project: Project, member: Member): boolean {
  const name = nameOf(member);
  return inlineTemplatesWith(project, name).length > 0 || isUnseen(project, member.getSourceFile(), name, "rendered");
}

/** `@Component({ template: "<p>{{ total() }}</p>" })` */
const inlineTemplatesWith = acrossFiles(
  indexPerFile(
    (file) =>
      nodesIn<ts.PropertyAssignment>(file, ts.SyntaxKind.PropertyAssignment).flatMap(({ name, initializer }) =>
        ts.isStringLiteralLike(initializer) && ts.isIdentifier(name) && name.text === "template" ? initializer : [],
      ),
    ({ text }) => [...wordsIn("template.html", text).rendered],
  ),
);

/** The files of the package around `file`, and of the packages that reach into it. */
function listingOf(project: Project, file: ts.SourceFile): readonly Listed[] {
  const [root, options, start] = [packageOf(project, file), project.program.getCompilerOptions(), performance.now()];
  const last = listings.get(options)?.get(root);
  if (last && start < last.expires) return last.files;
  const sources = ownFilesOf(project).map(({ fileName }) => path.resolve(fileName));
  const outputs = [options.outDir, options.declarationDir].flatMap((folder) => (folder ? path.resolve(folder) : []));
  const neighbours = isClosedWorld(project, file) ? neighboursOf(realPathOf(root), realPathOf(project.cwd)) : [];
  const listed = [...listFiles(root, { sources, outputs }), ...neighbours];
  // Keeping the same array keeps what has been cached for it.
  const isSame = listed.length === last?.files.length && listed.every((each, at) => each === last.files[at]);
  const listing = { files: isSame ? last.files : listed, expires: start + (performance.now() - start) * LISTING_LIFE };
  listings.set(options, new Map(listings.get(options)).set(root, listing));
  return listing.files;
}

/** The files that have ever had each word. Entries are never removed, so `wordsOf` has to confirm each hit. */
const pathsByWord = new Map<string, Set<string>>();

const indexWords = cachedSyntax((file: Listed): Listed => {
  for (const word of new Set(file.text.match(WORD))) {
    pathsByWord.set(word, (pathsByWord.get(word) ?? new Set<string>()).add(file.path));
  }
  return file;
});

const wordsOf = cachedSyntax((file: Listed) => wordsIn(file.path, file.text));

/** Splits a listing into the files that the program lacks, and those of which it holds another version. */
const compareWithDisk = cached((project, listing: readonly Listed[]) => {
  // A component always counts as outside, since the program holds its script only once it has been linted.
  const scripts = ownFilesOf(project).filter(({ fileName }) => SCRIPT.test(fileName));
  const copies = new Map(scripts.map((file) => [realPathOfFile(file), file]));
  const outside = new Map<string, Listed>();
  const changedByWord = new Map<string, Listed[]>();
  for (const file of listing) {
    const copy = copies.get(file.path);
    if (!copy) outside.set(file.path, indexWords(file));
    else if (copy.text !== file.text && !editedInMemory.has(copy)) {
      for (const word of new Set(changedWordsIn(file, copy))) append(changedByWord, word, file);
    }
  }
  return { outside, changedByWord };
});

/**
 * A copy that was linted after the file was saved is ahead of the disk, so only the words that it has lost matter.
 * Any other copy is stale, and every changed line may hold a new use.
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
