import fs from "node:fs";
import path from "node:path";
import { ts } from "../../typescript.js";

const CODE =
  /\.(?:[cm]?[jt]sx?|g[jt]s|coffee|html?|vue|svelte|astro|marko|riot|mdx|hbs|handlebars|mustache|ejs|eta|pug|jade|njk|liquid|twig)$/i;

const NEVER_SOURCE =
  /^(?:node_modules|bower_components|\.(?:git|hg|svn|yarn|pnpm-store|cache|next|nuxt|output|svelte-kit|angular|turbo|vercel|venv))$/;

const BUILD_OUTPUT = new Set(["dist", "build", "out", "coverage", "storybook-static"]);

/** A listing may be used for this many times as long as it took to make, which bounds its share of a run. */
const SHELF_LIFE = 50;

/** A package's code files as they are on disk, by path. It stays the same object for as long as none of them changes. */
export type Listing = ReadonlyMap<string, Listed>;

interface Listed {
  readonly stamp: string;
  readonly modified: number;
  readonly text: string;
}

const listings = new Map<string, { readonly listing: Listing; expires: number }>();

export function expireListings(): void {
  for (const each of listings.values()) each.expires = 0;
}

export function listingOf(root: string, { outDir, declarationDir }: ts.CompilerOptions): Listing {
  const last = listings.get(root);
  const start = performance.now();
  if (last && start < last.expires) return last.listing;
  const outputs = [outDir, declarationDir].flatMap((folder) => (folder ? path.resolve(folder) : []));
  const listing = relist(codeFilesIn(root, outputs), last?.listing ?? new Map());
  const end = performance.now();
  listings.set(root, { listing, expires: end + (end - start) * SHELF_LIFE });
  return listing;
}

function relist(files: Iterable<string>, last: Listing): Listing {
  const listing = new Map<string, Listed>();
  let isChanged = false;
  for (const file of files) {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile()) continue;
    const stamp = `${stats.mtimeMs} ${stats.ctimeMs} ${stats.size}`;
    const known = last.get(file);
    isChanged ||= known?.stamp !== stamp;
    listing.set(
      file,
      known?.stamp === stamp ? known : { stamp, modified: stats.mtimeMs, text: ts.sys.readFile(file) ?? "" },
    );
  }
  return isChanged || listing.size !== last.size ? listing : last;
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
