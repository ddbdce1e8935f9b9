import fs from "node:fs";
import path from "node:path";
import { read } from "./lint.js";
import type { Files } from "./workspace.js";

/**
 * Reads the folder's `promises/*.txt`. A file's first line is the promise, and each program after it tempts the plugin
 * to break that. `=== name` starts a program's `main.ts`, and `--- path` starts another file or its compiler `options`.
 */
export function promisesIn(folder: string) {
  return fs.readdirSync(path.join(folder, "promises")).map((file) => {
    const [promise = "", ...programs] = read(folder, `promises/${file}`).split(/^=== /m);
    return [promise.trim(), programs.map(programOf)] as const;
  });
}

function programOf(text: string) {
  const [, name = "", code = ""] = /^(.*)\r?\n([^]*)$/.exec(text)!;
  const parts = `--- main.ts\n${code}`.split(/^--- (.*)\r?\n/m).slice(1);
  const entries = parts.flatMap((part, at) => (at % 2 === 0 && parts[at + 1] ? [[part, parts[at + 1]!]] : []));
  const { options = "{}", ...files }: Files = Object.fromEntries(entries);
  return [name, files, JSON.parse(options) as object] as const;
}
