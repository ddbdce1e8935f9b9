import fs from "node:fs";
import path from "node:path";
import { projectOf } from "../../src/analysis/compiler/project.js";
import { jobFor, makeMoves } from "../../src/cli/move/job.js";
import { FINDERS } from "../../src/cli/move/sites.js";
import { applyEdits } from "../../src/edits/edit.js";
import { type MoveOptions, planMove } from "../../src/move/plan.js";
import { hasStandIn } from "../../src/move/stand-in.js";
import { programIn } from "./compiler.js";
import { lint, read, readmeConfig } from "./lint.js";

/**
 * Makes the move for the nth ask of `main.ts` on disk, with none of the command's type-checking to fall back on.
 * Gives the method's name, the reason for declining, or `undefined` if there is no such ask.
 */
export function moveOne(folder: string, options: Partial<MoveOptions> = {}, nth = 0, name = "main.ts") {
  const program = programIn(folder);
  const project = projectOf(program, undefined, folder);
  const file = program.getSourceFile(`${folder}/${name}`)!;
  const all = Object.values(FINDERS).flatMap((find) => [...find!(project, file).values()].flatMap((ask) => ask ?? []));
  const asks = all.filter((ask) => all.find(({ site }) => site === ask.site) === ask);
  const ask = asks.sort((a, b) => a.site.end - b.site.end)[nth];
  const move = ask && planMove(project, ask, { ending: "this", scope: "all", hasStandIn, ...options });
  if (!move || "reason" in move) return move && { reason: move.reason };
  for (const [{ fileName, text }, edits] of move.edits) fs.writeFileSync(fileName, applyEdits(text, edits));
  return { name: move.name };
}

/** `move --write` on the folder, or on lines of its `main.ts`, in this process. Gives a line for each outcome. */
export function moveByCommand(folder: string, { lines = [] as number[], all = false } = {}) {
  const program = programIn(folder);
  const config = readmeConfig();
  const entries = Object.entries(config.rules ?? {});
  const rules = new Map(entries.map(([id, entry]) => [id, { name: path.basename(id), options: [entry].flat()[1] }]));
  const messages = lint(folder, config);
  const settings = config.settings?.east;
  const pathOf = (name: string) => path.relative(process.cwd(), path.resolve(folder, name));
  const files = program.getRootFileNames().map((fileName) => ({
    path: pathOf(fileName),
    text: read(folder, path.relative(folder, fileName)),
    file: program.getSourceFile(fileName)!,
    project: projectOf(program, settings, process.cwd()),
    settings,
    rules,
    reports: messages
      .filter(({ file }) => path.join(folder, file) === fileName)
      .map((each) => ({ ...each, rule: path.basename(each.ruleId!) })),
  }));
  const places = lines.map((line) => ({ path: pathOf("main.ts"), line }));
  const { outcomes, texts } = makeMoves(jobFor(files, places, { all }));
  for (const [file, { after }] of texts) fs.writeFileSync(file, after);
  return [...new Set([...outcomes.values()].map((each) => ("moved" in each ? each.moved : each.declined)))];
}
