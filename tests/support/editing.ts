// `fix` and `move` without the search for configs and files, which would take most of each test's time.
import fs from "node:fs";
import path from "node:path";
import type { Linter } from "eslint";
import { projectOf } from "../../src/analysis/compiler/project.js";
import { fixAll } from "../../src/cli/fix/fixer.js";
import { lintAgain, type Workspace } from "../../src/cli/lint.js";
import { tidyAccessors } from "../../src/cli/move/accessors.js";
import { Mover } from "../../src/cli/move/mover.js";
import { pickedSite } from "../../src/cli/move/sites.js";
import type { Texts } from "../../src/trial/copy.js";
import { programIn } from "./compiler.js";
import { readmeConfig } from "./lint.js";

function workspaceIn(folder: string, { rules: entries = {}, settings = {} }: Linter.Config): Workspace {
  const program = programIn(folder);
  const project = projectOf(program, settings.east, folder);
  const rules = new Map(
    Object.entries(entries).map(([id, entry]) => [id, { name: path.basename(id), options: [entry].flat()[1] }]),
  );
  const sources = program.getRootFileNames().map((name) => program.getSourceFile(name)!);
  const files = sources
    .filter((file) => !file.isDeclarationFile)
    .map((file) => {
      const unlinted = { path: path.relative(".", file.fileName), text: file.text, file, reports: [] };
      return lintAgain({ ...unlinted, project, settings, rules }, project);
    });
  return { files, editable: new Set(program.getRootFileNames()) };
}

function write(texts: Texts) {
  for (const [file, { after }] of texts) fs.writeFileSync(file, after);
}

/** `fix --write` on these files of the folder. Gives a line for each outcome. */
export function fixByCommand(folder: string, config: Linter.Config, names: string[]) {
  const { files, editable } = workspaceIn(folder, config);
  const named = files.filter(({ file }) => names.includes(path.relative(folder, file.fileName)));
  const { outcomes, texts } = fixAll({ files: named, editable });
  write(texts);
  return outcomes.map(({ label, isFixed, text }) => `${label} ${isFixed ? "" : "is left. "}${text}`);
}

export interface MoveFlags {
  /** A line of `main.ts` that has a report, or a range of its lines to pick. */
  readonly at?: number | readonly [number, number];
  readonly name?: string;
  readonly into?: string;
  readonly all?: boolean;
  readonly force?: boolean;
  readonly config?: Linter.Config;
}

/** `move --write`. Gives each distinct outcome: the new method, as `Cart.clear()`, or the reason for declining. */
export async function moveByCommand(folder: string, { at, config = readmeConfig(), ...flags }: MoveFlags = {}) {
  const workspace = workspaceIn(folder, config);
  const main = workspace.files.find((each) => path.basename(each.path).startsWith("main."))!;
  const [line, endLine] = [at ?? []].flat();
  const places = line ? [{ path: main.path, line, endLine }] : [];
  const picked = endLine ? pickedSite(main, places[0]!, flags) : undefined;
  const mover = await new Mover({ ...workspace, ...flags, places, picked }).run();
  write(tidyAccessors(workspace, mover.made, mover.texts));
  return [...new Set([...mover.outcomes.values()].map(({ moved, objections }) => moved ?? objections[0]!.reason))];
}
