// Lists the scripts and templates of a package as they are on disk.
import fs from "node:fs";
import path from "node:path";
import ignore, { type Ignore } from "ignore";
import { foldersFrom, hasAny } from "../../folders.js";
import { ts } from "../../typescript.js";
import { realPathOf, unlessUnreadable } from "./world.js";

const CODE =
  /\.(?:[cm]?[jt]sx?|g[jt]s|coffee|html?|vue|svelte|astro|marko|riot|mdx|hbs|handlebars|mustache|ejs|eta|pug|jade|njk|liquid|twig)$/i;

const NEVER_SOURCE =
  /^(?:node_modules|bower_components|\.(?:git|hg|svn|yarn|pnpm-store|cache|next|nuxt|output|svelte-kit|angular|turbo|vercel|venv))$/;

const BUILD_OUTPUT = new Set(["dist", "build", "out", "coverage", "storybook-static"]);

/** A larger file is data or a bundle. */
const MOST_BYTES = 2 ** 21;

/** A folder with more entries than this, and none of the program's files, is looked at again only after a while. */
const BULK = { entries: 2000, milliseconds: 60_000 };

/** One version of a file. It stays the same object until the file changes. */
export interface Listed {
  /** With links resolved. */
  readonly path: string;
  readonly stamp: string;
  readonly modified: number;
  readonly text: string;
}

interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

const versions = new Map<string, Listed>();
const bulks = new Map<string, { readonly files: readonly Listed[]; readonly expires: number }>();

/** Leaves out build output and what git ignores, but for the `sources` of the program and the folders that hold them. */
export function list(root: string, sources: readonly string[], options: ts.CompilerOptions): Listed[] {
  const outputs = [options.outDir, options.declarationDir].flatMap((folder) => (folder ? path.resolve(folder) : []));
  const held = new Set(sources);
  for (const each of held) held.add(path.dirname(each));
  const entered = new Set(foldersFrom(realPathOf(root)));
  const files: Listed[] = [];
  let count = 0;

  function enter(folder: string, inherited: readonly Rules[]): void {
    const key = [folder, ...outputs].join("\0");
    const bulk = held.has(folder) ? undefined : bulks.get(key);
    if (bulk && Date.now() < bulk.expires) return bulk.files.forEach((file) => files.push(file));
    const before = { count, files: files.length };
    const entries = unlessUnreadable(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
    const names = new Set(entries.map(({ name }) => name));
    const rules = names.has(".gitignore") ? [...inherited, rulesIn(folder)] : inherited;
    count += entries.length;
    for (const entry of entries) {
      const full = path.join(folder, entry.name);
      const target = entry.isSymbolicLink() ? unlessUnreadable(() => fs.statSync(full)) : entry;
      if (target?.isDirectory()) {
        const ignored = isIgnored(rules, `${full}/`);
        const isOutput = outputs.includes(full) || (names.has("package.json") && BUILD_OUTPUT.has(entry.name));
        const real = realPathOf(full);
        if (NEVER_SOURCE.test(entry.name) || entered.has(real) || ((ignored || isOutput) && !held.has(full))) continue;
        entered.add(real);
        enter(full, ignored ? [] : rules);
      } else if (target?.isFile() && CODE.test(entry.name)) {
        const isWanted = held.has(full) || !(isIgnored(rules, full) || isEmittedBeside(entry.name, names));
        const file = isWanted && unlessUnreadable(() => read(full));
        if (file) files.push(file);
      }
    }
    if (count - before.count > BULK.entries && !held.has(folder)) {
      bulks.set(key, { files: files.slice(before.files), expires: Date.now() + BULK.milliseconds });
    }
  }

  enter(root, rulesAbove(root));
  return files;
}

function read(file: string): Listed | undefined {
  const { mtimeMs, ctimeMs, size, ino } = fs.statSync(file);
  if (size > MOST_BYTES) return undefined;
  const stamp = `${mtimeMs} ${ctimeMs} ${size} ${ino}`;
  if (versions.get(file)?.stamp !== stamp) {
    const text = ts.sys.readFile(file) ?? "";
    // A video stream is a `.ts` too. Source may have a NUL in a string, but never starts among undecodable bytes.
    const isBinary = text.includes("\0") && text.slice(0, 1000).includes("\uFFFD");
    versions.set(file, { path: realPathOf(file), stamp, modified: mtimeMs, text: isBinary ? "" : text });
  }
  return versions.get(file);
}

function rulesIn(folder: string): Rules {
  const text = ts.sys.readFile(path.join(folder, ".gitignore")) ?? "";
  return { folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) };
}

/** Those of the repository around a package, unless they ignore the package itself. */
function rulesAbove(root: string): Rules[] {
  const folders = foldersFrom(root);
  const top = folders.findIndex((folder) => hasAny(folder, ".git"));
  const rules = folders.slice(1, top + 1).map(rulesIn);
  return isIgnored(rules.reverse(), `${root}/`) ? [] : rules;
}

/** The nearest `.gitignore` that has a word for the file decides. */
function isIgnored(rules: readonly Rules[], file: string): boolean {
  const verdicts = rules.map(({ folder, patterns }) =>
    patterns.test(file.slice(path.join(folder, path.sep).length).replaceAll(path.sep, "/")),
  );
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

/** `cart.js` or `cart.d.ts` beside `cart.ts`. */
function isEmittedBeside(name: string, siblings: ReadonlySet<string>): boolean {
  const [, stem, flavour = ""] = /^(.*)\.(?:([cm])?jsx?|d\.[cm]?ts)$/.exec(name) ?? [];
  return stem !== undefined && (siblings.has(`${stem}.${flavour}ts`) || siblings.has(`${stem}.tsx`));
}
