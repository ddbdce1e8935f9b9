import fs from "node:fs";
import path from "node:path";
import { ts } from "../../typescript.js";
import { append } from "../cache.js";
import { type Member, nameOf } from "../member.js";
import type { Project } from "../project.js";
import { packageOf } from "./world.js";

const CODE =
  /\.(?:[cm]?[jt]sx?|g[jt]s|coffee|html?|vue|svelte|astro|marko|riot|mdx|hbs|handlebars|mustache|ejs|eta|pug|jade|njk|liquid|twig)$/i;
const NEVER_SOURCE =
  /^(?:node_modules|bower_components|\.(?:git|hg|svn|yarn|pnpm-store|cache|next|nuxt|output|svelte-kit|angular|turbo|vercel|venv))$/;
const BUILD_OUTPUT = new Set(["dist", "build", "out", "coverage", "storybook-static"]);
const LINE = /\S(?:.*\S)?/g;
const WORD = /[\p{ID_Continue}$]+/gu;

/** A listing may be used for this many times as long as it took to make, which bounds its share of a run. */
const SHELF_LIFE = 50;

interface Listing {
  readonly expires: number;
  readonly files: Map<string, { readonly stamp: string; readonly modified: number; readonly text: string }>;
  /** For each program and word, the files that have it on disk where that program does not. */
  readonly surplus: WeakMap<ts.Program, Map<string, string[]>>;
}

const listings = new Map<string, Listing>();
const lintedAt = new Map<string, number>();
const lintedSinceListing = new Set<string>();
let linted: { readonly path: string; readonly text: string } | undefined;

/**
 * Tells which file is being linted, and its text, which may be unsaved and for a component includes the template.
 * A file that comes round again means that someone is editing, so the disk is looked at afresh.
 */
export function noteLinted(file: ts.SourceFile, text: string): void {
  linted = { path: path.resolve(file.fileName), text };
  lintedAt.set(linted.path, Date.now());
  if (lintedSinceListing.has(file.fileName)) {
    listings.forEach((listing, root) => listings.set(root, { ...listing, expires: 0 }));
    lintedSinceListing.clear();
  }
  lintedSinceListing.add(file.fileName);
}

/** Whether the member's package mentions its name somewhere that the program does not show. */
export function isMentionedUnseen(project: Project, member: Member): boolean {
  const file = member.getSourceFile();
  const own = path.resolve(file.fileName);
  const [name = ""] = nameOf(member).match(WORD) ?? [];
  if (linted?.path === own && linted.text !== file.text && surplusIn(linted.text, file.text, WORD).includes(name))
    return true;
  return unseenTextsWith(project, file, name).length > 0;
}

/** The other files of the package that have a word on disk where the program does not. */
export function unseenTextsWith(project: Project, file: ts.SourceFile, word: string): string[] {
  const listing = listingOf(project, packageOf(project, file));
  const surplus = listing.surplus.get(project.program) ?? surplusOf(project.program, listing);
  listing.surplus.set(project.program, surplus);
  const others = surplus.get(word)?.filter((other) => other !== path.resolve(file.fileName)) ?? [];
  return others.map((other) => listing.files.get(other)?.text ?? "");
}

function listingOf(project: Project, root: string): Listing {
  const last = listings.get(root);
  const start = performance.now();
  if (last && start < last.expires) return last;
  const { outDir, declarationDir } = project.program.getCompilerOptions();
  const outputs = [outDir, declarationDir].flatMap((folder) => (folder ? path.resolve(folder) : []));
  const files: Listing["files"] = new Map();
  let isChanged = false;
  for (const file of codeFilesIn(root, outputs)) {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile()) continue;
    const stamp = `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`;
    const known = last?.files.get(file);
    isChanged ||= known?.stamp !== stamp;
    files.set(
      file,
      known?.stamp === stamp ? known : { stamp, modified: stats.mtimeMs, text: ts.sys.readFile(file) ?? "" },
    );
  }
  const end = performance.now();
  const surplus =
    last && !isChanged && last.files.size === files.size
      ? last.surplus
      : new WeakMap<ts.Program, Map<string, string[]>>();
  const listing = { expires: end + (end - start) * SHELF_LIFE, files, surplus };
  listings.set(root, listing);
  return listing;
}

function* codeFilesIn(folder: string, outputs: readonly string[]): Generator<string> {
  const entries = entriesOf(folder);
  const names = new Set(entries.map((entry) => entry.name));
  for (const entry of entries) {
    const full = path.join(folder, entry.name);
    if (entry.isDirectory()) {
      const isOutput = outputs.includes(full) || (names.has("package.json") && BUILD_OUTPUT.has(entry.name));
      if (!isOutput && !NEVER_SOURCE.test(entry.name)) yield* codeFilesIn(full, outputs);
    } else if (CODE.test(entry.name) && !isEmittedBeside(entry.name, names)) yield full;
  }
}

/** A folder that is gone or closed to us, such as a database's volume, holds no code of the user's. */
function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EACCES", "EPERM"].includes((error as NodeJS.ErrnoException).code ?? "")) return [];
    throw error;
  }
}

/** `cart.js` or `cart.d.ts` beside `cart.ts`. */
function isEmittedBeside(name: string, siblings: ReadonlySet<string>): boolean {
  const [, stem, flavour = ""] = /^(.*)\.(?:([cm])?jsx?|d\.[cm]?ts)$/.exec(name) ?? [];
  return stem !== undefined && (siblings.has(`${stem}.${flavour}ts`) || siblings.has(`${stem}.tsx`));
}

function surplusOf(program: ts.Program, listing: Listing): Map<string, string[]> {
  const surplus = new Map<string, string[]>();
  for (const [file, { text, modified }] of listing.files) {
    const copy = program.getSourceFile(file)?.text ?? "";
    if (copy === text) continue;
    // A copy linted since the file was saved is ahead of the disk, by fixes or typing. Any other is behind, and then a
    // changed line may hold a new kind of use even if the word is there no more often.
    const isAhead = (lintedAt.get(file) ?? 0) >= modified;
    const words = isAhead ? surplusIn(text, copy, WORD) : surplusIn(text, copy, LINE).join(" ").match(WORD);
    for (const word of new Set(words)) append(surplus, word, file);
  }
  return surplus;
}

/** The words or lines that `text` has more often than `copy`. */
function surplusIn(text: string, copy: string, unit: RegExp): string[] {
  const counts = new Map<string, number>();
  for (const each of text.match(unit) ?? []) counts.set(each, (counts.get(each) ?? 0) + 1);
  for (const each of copy.match(unit) ?? []) counts.set(each, (counts.get(each) ?? 0) - 1);
  return [...counts].flatMap(([each, count]) => (count > 0 ? each : []));
}
