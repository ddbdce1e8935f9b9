import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { SetupError } from "../setup-error.js";
import type { Texts } from "./draft.js";
import { relativePath } from "./terminal.js";

const BOM = "\uFEFF";

/** A file's whole text, with its BOM if it has one. */
export interface Change {
  readonly file: string;
  readonly before: string;
  readonly after: string;
}

/** Refuses a file that is no longer as it was read, or whose bytes would not survive being written as UTF-8. */
export function changesOf(texts: Texts): Change[] {
  const changed = [...texts].filter(([, { before, after }]) => before !== after).sort(([a], [b]) => (a < b ? -1 : 1));
  return changed.map(([file, { before, after }]) => {
    const bytes = fs.existsSync(file) ? fs.readFileSync(file) : Buffer.alloc(0);
    if (!isUtf8(bytes)) throw new SetupError(`${relativePath(file)} is not UTF-8. Nothing was changed.`);
    const text = bytes.toString();
    const bom = text.startsWith(BOM) && !before.startsWith(BOM) ? BOM : "";
    if (text !== bom + before) {
      throw new SetupError(`${relativePath(file)} changed after it was read. Nothing was changed.`);
    }
    return { file, before: text, after: bom + after };
  });
}

/** Writes every file or none. Each new text goes beside its file first, and then takes its place. */
export function writeAll(changes: readonly Change[]): void {
  const staged = changes.map((change) => {
    const real = fs.realpathSync(change.file);
    return { ...change, real, temporary: `${real}.east-${process.pid}` };
  });
  const replaced: typeof staged = [];
  try {
    for (const { real, temporary, after } of staged) {
      fs.accessSync(real, fs.constants.W_OK);
      fs.writeFileSync(temporary, after, { flag: "wx" });
      fs.chmodSync(temporary, fs.statSync(real).mode);
    }
    for (const each of staged) {
      fs.renameSync(each.temporary, each.real);
      replaced.push(each);
    }
  } catch (cause) {
    for (const { real, before } of replaced) fs.writeFileSync(real, before);
    for (const { temporary } of staged) fs.rmSync(temporary, { force: true });
    throw new SetupError(`Could not write (${(cause as Error).message}). Nothing was changed.`, { cause });
  }
}
