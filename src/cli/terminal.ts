import { pathFrom } from "../folders.js";

/** Replaces the line of progress, which only a terminal gets. The empty string clears it. */
export function showProgress(text: string): void {
  if (process.stderr.isTTY) {
    process.stderr.write(`\r\u001B[K${printable(text).slice(0, (process.stderr.columns || 80) - 1)}`);
  }
}

/** A path from the working directory, with `/` on every system. */
export function relativePath(file: string): string {
  return pathFrom(process.cwd(), file);
}

/** File names and source text must not be able to send a terminal commands. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "\uFFFD");
}

/** Says it on stderr, so that stdout stays a diff, JSON or HTML. */
export function warn(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** Node reads `NO_COLOR` and `FORCE_COLOR` for this. */
export function hasColour(): boolean {
  return process.stdout.isTTY && process.stdout.hasColors();
}
