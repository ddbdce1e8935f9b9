// Matches `settings.east.libraries` in the same way from every working directory.
import path from "node:path";
import picomatch from "picomatch";
import { ESLINT_CONFIGS, foldersFrom, hasAny, pathFrom } from "./folders.js";

type Matcher = (file: string) => boolean;

/**
 * `start` is a folder of the project. A glob is read from the ESLint config's folder, and from each package around the
 * file.
 */
export function libraryMatcher(globs: readonly string[], start: string): Matcher {
  if (globs.length === 0) return () => false;
  const configFolder = foldersFrom(start).find((folder) => hasAny(folder, ...ESLINT_CONFIGS));
  const home = configFolder ?? start;
  const matchersOf = (list: string[]): Matcher[] => list.map((glob) => matcherOf(glob, home, configFolder));
  const listed = matchersOf(globs.filter((glob) => !glob.startsWith("!")));
  const excepted = matchersOf(globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1)));
  return (file) => listed.some((matches) => matches(file)) && !excepted.some((matches) => matches(file));
}

function matcherOf(glob: string, home: string, configFolder: string | undefined): Matcher {
  // As in ESLint's `ignores`, `(api)` is a name, and a folder's name stands for everything in it.
  const literal = glob.replace(/(?<![\\?*+@!])\(([^()|]*)\)/g, "\\($1\\)");
  // `[...slug]` may be a folder's name as well as a class of characters.
  const patterns = [literal, literal.replace(/(?<!\\)[[\]]/g, "\\$&")].flatMap((each) => [
    each,
    path.posix.join(each, "**"),
  ]);
  const matches = picomatch(patterns, { dot: true });
  if (path.isAbsolute(glob)) return matches;
  const matchesFrom = (base: string, file: string): boolean => matches(pathFrom(base, file));
  const above = configFolder === undefined ? [] : foldersFrom(configFolder).slice(1);
  return (file) => {
    const folders = foldersFrom(path.dirname(path.resolve(file)));
    const shared = foldersFrom(home).find((folder) => folders.includes(folder));
    // From above the config, a glob such as `**/vendor/**` may match the folder that the whole project lies in.
    const coversProject = (base: string): boolean =>
      above.includes(base) && matchesFrom(base, path.join(home, path.basename(file)));
    const isBase = (folder: string): boolean => folder === shared || hasAny(folder, "package.json", ...ESLINT_CONFIGS);
    return (
      matchesFrom(home, file) || folders.some((base) => matchesFrom(base, file) && isBase(base) && !coversProject(base))
    );
  };
}
