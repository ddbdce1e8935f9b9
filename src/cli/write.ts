// Writes the edits of `fix` and `move` to disk, all or none.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { SetupError } from "../setup-error.js";
import type { Texts } from "../trial/copy.js";
import { relativePath } from "./terminal.js";

const BOM = "\uFEFF";
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"];

/** A file's whole text, with its BOM if it has one. */
export interface Change {
  readonly file: string;
  readonly before: string;
  readonly after: string;
}

/** The files that the texts change. It throws if one was saved since it was read, or is not UTF-8. */
export function changesOf(texts: Texts): Change[] {
  const changed = [...texts].filter(([, { before, after }]) => before !== after).sort(([a], [b]) => (a < b ? -1 : 1));
  return changed.map(([file, { before, after }]) => {
    const bytes = fs.existsSync(file) ? fs.readFileSync(file) : Buffer.alloc(0);
    if (!isUtf8(bytes)) throw new SetupError(`${relativePath(file)} is not UTF-8. Nothing was changed.`);
    const text = bytes.toString();
    // TypeScript and ESLint strip the BOM as they read, but a program that a config built itself may have kept it.
    const bom = text.startsWith(BOM) && !before.startsWith(BOM) ? BOM : "";
    if (text !== bom + before) {
      throw new SetupError(`${relativePath(file)} changed after it was read. Nothing was changed.`);
    }
    return { file, before: text, after: bom + after };
  });
}

/** Writes every file or none. It writes in place, so that a file keeps its owner, its mode and its hard links. */
export function writeAll(changes: readonly Change[]): void {
  const begun: Change[] = [];
  // Ctrl-C is ignored while the files are written, so that it cannot leave half of them changed.
  const carryOn = (): void => {};
  for (const signal of SIGNALS) process.on(signal, carryOn);
  try {
    checkWritable(changes);
    // `r+` overwrites without truncating, so that on a full disk a rollback needs no new space.
    for (const change of changes) {
      begun.push(change);
      fs.writeFileSync(change.file, change.after, { flag: "r+" });
    }
    for (const { file, after } of changes) fs.truncateSync(file, Buffer.byteLength(after));
  } catch (cause) {
    const damaged = begun.filter((change) => !restore(change)).map(({ file }) => relativePath(file));
    const state = damaged.length > 0 ? `Could not put back ${damaged.join(", ")}` : "Nothing was changed";
    throw new SetupError(`Could not write (${(cause as Error).message}). ${state}.`, { cause });
  } finally {
    for (const signal of SIGNALS) process.off(signal, carryOn);
  }
}

function checkWritable(changes: readonly Change[]): void {
  const byInode = new Map<string, Change>();
  for (const change of changes) {
    fs.accessSync(change.file, fs.constants.W_OK);
    const { dev, ino } = fs.statSync(change.file, { bigint: true });
    const other = byInode.get(`${dev}:${ino}`);
    if (other && other.after !== change.after) {
      const [one, another] = [relativePath(other.file), relativePath(change.file)];
      throw new Error(`${one} and ${another} are one file, with different edits`);
    }
    byInode.set(`${dev}:${ino}`, change);
  }
}

/** Puts the old text back, and returns whether the file now has it. */
function restore({ file, before }: Change): boolean {
  try {
    fs.truncateSync(file, Buffer.byteLength(before));
    fs.writeFileSync(file, before, { flag: "r+" });
    return true;
  } catch {
    // The first write may have failed before it changed anything.
    return fs.existsSync(file) && fs.readFileSync(file, "utf8") === before;
  }
}
