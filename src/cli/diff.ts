import path from "node:path";
import { styleText } from "node:util";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { applyEdits } from "../edits/edit.js";
import { foldersFrom, hasAny, holds, pathFrom } from "../folders.js";
import type { Proposal } from "../trial/trial.js";
import { hasColour, printable, warn } from "./terminal.js";
import type { Change } from "./write.js";

const COLOURS = { "+": "green", "-": "red", "@": "cyan" } as const;

/** A unified diff. With `colour` it is for a terminal, and control characters in the source are not passed on. */
function diffOf(changes: readonly Change[], { colour = false } = {}): string {
  const root = rootOf(changes);
  const patches = changes.map(({ file, before, after }) => {
    const name = pathFrom(root, file);
    const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
    return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options);
  });
  return patches.map((patch) => (colour ? patch.split(/\r?\n/).map(coloured).join("\n") : patch)).join("");
}

export function diffOfProposal({ edits }: Proposal, options?: { colour: boolean }): string {
  const changes = [...edits].map(([{ fileName, text }, list]) => ({
    file: fileName,
    before: text,
    after: applyEdits(text, list),
  }));
  return diffOf(changes, options);
}

/** Prints the diff, in colour on a terminal, and says where to apply it if that is not here. */
export function printDiff(changes: readonly Change[]): void {
  process.stdout.write(diffOf(changes, { colour: hasColour() }));
  const root = path.relative(process.cwd(), rootOf(changes));
  if (root) warn(`The diff reaches above this folder, so its paths start from ${root}`);
}

function coloured(line: string, index: number): string {
  const colour = index < 2 ? "bold" : (COLOURS[line[0] as keyof typeof COLOURS] as "red" | undefined);
  const text = line.split("\t").map(printable).join("\t");
  return colour ? styleText(colour, text, { validateStream: false }) : text;
}

/** `git apply` refuses `../`, so a diff that leaves the working directory starts from the top of the repository. */
function rootOf(changes: readonly Change[]): string {
  const folders = foldersFrom(process.cwd()).filter((folder) => changes.every(({ file }) => holds(folder, file)));
  const [nearest = process.cwd()] = folders;
  const top = folders.find((folder) => hasAny(folder, ".git"));
  return nearest === process.cwd() ? nearest : (top ?? nearest);
}
