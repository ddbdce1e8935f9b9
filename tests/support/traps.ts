import { read } from "./lint.js";
import type { Files } from "./workspace.js";

/** Reads `traps.txt`, in which `=== name` starts a program's `main.ts`, and `--- path` another file or its `options`. */
export function trapsIn(folder: string) {
  return read(folder, "traps.txt")
    .split(/^=== /m)
    .slice(1)
    .map((trap) => {
      const [, name = "", code = ""] = /^(.*)\r?\n([^]*)$/.exec(trap)!;
      const parts = `--- main.ts\n${code}`.split(/^--- (.*)\r?\n/m).slice(1);
      const entries = parts.flatMap((part, at) => (at % 2 === 0 && parts[at + 1] ? [[part, parts[at + 1]!]] : []));
      const { options = "{}", ...files }: Files = Object.fromEntries(entries);
      return { name, files, options: JSON.parse(options) as object };
    });
}
