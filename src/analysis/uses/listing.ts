// Lists the scripts and templates under a folder, as they are on disk.
import fs from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { foldersFrom, hasAny } from "../../folders.js";
import { ts } from "../../typescript.js";
import { realPathOf, unlessUnreadable } from "../compiler/package.js";

const CODE =
  /\.(?:[cm]?[jt]sx?|g[jt]s|html?|vue|svelte|astro|mdx?|edge|hbs|handlebars|mustache|ejs|eta|pug|jade|njk|liquid|twig)$/i;
const CONFIG = /^(?:package|[jt]sconfig.*)\.json$/;

const NEVER_SOURCE =
  /^(?:node_modules|bower_components|\.(?:git|hg|svn|yarn|pnpm-store|cache|next|nuxt|output|svelte-kit|angular|turbo|vercel|venv))$/;

const BUILD_OUTPUT = new Set(["dist", "build", "out", "coverage", "storybook-static"]);

/** A larger file is data. */
const MOST_BYTES = 2 ** 21;

/** A script larger than this that has a very long line is a bundle. It carries its own copy of any class that it uses. */
const BUNDLE = { bytes: 100_000, name: /\.[cm]?js$/, line: /^.{1000}/m };

/** A folder with more entries than this and no source file, such as one of assets, is read at most once a minute. */
const BULK = { entries: 2000, milliseconds: 60_000 };

/** One version of a file. It stays the same object until the file changes. */
export interface Listed {
  /** With links resolved. */
  readonly path: string;
  readonly stamp: string;
  readonly modified: number;
  readonly text: string;
}

interface ListOptions {
  /** The program's files. They and their folders are listed even if git ignores them. */
  readonly sources?: readonly string[];
  /** The compiler's output folders. */
  readonly outputs?: readonly string[];
  /** Whether to list `package.json` and `tsconfig.json` too. */
  readonly withConfigs?: boolean;
}

/** The patterns of one `.gitignore`. */
interface IgnoreFile {
  readonly folder: string;
  readonly patterns: Ignore;
}

const versions = new Map<string, Listed>();
const bulks = new Map<string, { readonly files: readonly Listed[]; readonly expires: number }>();

/** Leaves out dependencies, build output, other checkouts and what git ignores. */
export function listFiles(root: string, { sources = [], outputs = [], withConfigs = false }: ListOptions): Listed[] {
  const needed = new Set(sources);
  for (const each of needed) needed.add(path.dirname(each));
  const entered = new Set(foldersFrom(realPathOf(root)));
  const files: Listed[] = [];
  let count = 0;

  function enter(folder: string, inherited: readonly IgnoreFile[]): void {
    const key = [folder, withConfigs, ...outputs].join("\0");
    const bulk = needed.has(folder) ? undefined : bulks.get(key);
    if (bulk && Date.now() < bulk.expires) return bulk.files.forEach((file) => files.push(file));
    const before = { count, files: files.length };
    const entries = unlessUnreadable(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
    const names = new Set(entries.map(({ name }) => name));
    const ignores = names.has(".gitignore") || names.has(".git") ? [...inherited, ignoreFileIn(folder)] : inherited;
    count += entries.length;
    for (const entry of entries) {
      const full = path.join(folder, entry.name);
      const target = entry.isSymbolicLink() ? unlessUnreadable(() => fs.statSync(full)) : entry;
      if (target?.isDirectory()) {
        const isIgnoredFolder = isIgnored(ignores, `${full}/`);
        // `dist` and `build` are output only beside a `package.json`. Deeper down they may be sources.
        const isOutput = outputs.includes(full) || (names.has("package.json") && BUILD_OUTPUT.has(entry.name));
        const isForeign = isIgnoredFolder || isOutput || hasAny(full, ".git");
        const isSkipped = NEVER_SOURCE.test(entry.name) || (isForeign && !needed.has(full));
        if (isSkipped || entered.has(realPathOf(full))) continue;
        entered.add(realPathOf(full));
        enter(full, isIgnoredFolder ? [] : ignores);
      } else if (target?.isFile() && (CODE.test(entry.name) || (withConfigs && CONFIG.test(entry.name)))) {
        const isWanted = needed.has(full) || !(isIgnored(ignores, full) || isEmittedBeside(entry.name, names));
        const file = isWanted && unlessUnreadable(() => read(full));
        if (file) files.push(file);
      }
    }
    if (count - before.count > BULK.entries && !needed.has(folder)) {
      bulks.set(key, { files: files.slice(before.files), expires: Date.now() + BULK.milliseconds });
    }
  }

  enter(root, repositoryOf(root) ? ignoreFilesAbove(root) : []);
  return files;
}

function read(file: string): Listed | undefined {
  const { mtimeMs, ctimeMs, size, ino } = fs.statSync(file);
  if (size > MOST_BYTES) return undefined;
  const stamp = `${mtimeMs} ${ctimeMs} ${size} ${ino}`;
  if (versions.get(file)?.stamp !== stamp) {
    const text = ts.sys.readFile(file) ?? "";
    // An MPEG video stream also ends in `.ts`. Source may have a NUL in a string, but no undecodable bytes.
    const isBinary = text.includes("\0") && text.slice(0, 1000).includes("\uFFFD");
    const isBundle = size > BUNDLE.bytes && BUNDLE.name.test(file) && BUNDLE.line.test(text);
    versions.set(file, { path: realPathOf(file), stamp, modified: mtimeMs, text: isBinary || isBundle ? "" : text });
  }
  return versions.get(file);
}

/** The top of the git repository that the folder is part of. A folder that git ignores is part of none. */
export function repositoryOf(folder: string): string | undefined {
  const top = foldersFrom(folder).find((each) => hasAny(each, ".git"));
  return isIgnored(ignoreFilesAbove(folder), `${folder}/`) ? undefined : top;
}

/** From the top of the repository down. */
function ignoreFilesAbove(folder: string): IgnoreFile[] {
  const folders = foldersFrom(folder);
  const top = folders.findIndex((each) => hasAny(each, ".git"));
  return folders
    .slice(1, top + 1)
    .map(ignoreFileIn)
    .reverse();
}

function ignoreFileIn(folder: string): IgnoreFile {
  const text = [".git/info/exclude", ".gitignore"].map((name) => ts.sys.readFile(path.join(folder, name))).join("\n");
  return { folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) };
}

/** The nearest `.gitignore` with a pattern for the file decides. */
function isIgnored(ignores: readonly IgnoreFile[], file: string): boolean {
  const verdicts = ignores.map(({ folder, patterns }) =>
    patterns.test(file.slice(path.join(folder, path.sep).length).replaceAll(path.sep, "/")),
  );
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

/** `cart.js` or `cart.d.ts` beside `cart.ts`. */
function isEmittedBeside(name: string, siblings: ReadonlySet<string>): boolean {
  const [, stem, flavour = ""] = /^(.*)\.(?:([cm])?jsx?|d\.[cm]?ts)$/.exec(name) ?? [];
  return stem !== undefined && (siblings.has(`${stem}.${flavour}ts`) || siblings.has(`${stem}.tsx`));
}
