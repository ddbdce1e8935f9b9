// In a repository with `api/` and `web/` and no workspaces, `web` may import `../api/src/cart.js`.
import path from "node:path";
import { foldersFrom, hasAny, holds } from "../../folders.js";
import { type Listed, listFiles, repositoryOf } from "./listing.js";

const RELATIVE_PATH = /(?<=["'`](?:file:|link:)?)\.\.?\/[^"'`\n]*/g;

/** A repository can be much larger than its packages, so it is read again at most this often. */
const MILLISECONDS = 60_000;

const repositories = new Map<string, { readonly files: readonly Listed[]; readonly expires: number }>();

/** The files of the other packages in the repository that reach into this one by a relative path, in code or config. */
export function neighboursOf(root: string, cwd: string): Listed[] {
  const top = repositoryOf(root) ?? cwd;
  if (top === root || !holds(top, root)) return [];
  let known = repositories.get(top);
  if (!known || known.expires < Date.now()) {
    known = { files: listFiles(top, { withConfigs: true }), expires: Date.now() + MILLISECONDS };
    repositories.set(top, known);
  }
  const outside = known.files.filter((file) => !holds(root, file.path));
  const reachesIn = (file: Listed): boolean =>
    file.text.includes(path.basename(root)) &&
    !!file.text.match(RELATIVE_PATH)?.some((relative) => holds(root, path.resolve(file.path, "..", relative)));
  // A file that is in no package of its own, such as a script at the top, stands for itself.
  const packageAround = (file: Listed): string =>
    foldersFrom(file.path).find((folder) => !holds(folder, root) && hasAny(folder, "package.json")) ?? file.path;
  const packages = [...new Set(outside.filter(reachesIn).map(packageAround))];
  return outside.filter((file) => !file.path.endsWith(".json") && packages.some((folder) => holds(folder, file.path)));
}
