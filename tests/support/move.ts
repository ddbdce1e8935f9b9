import fs from "node:fs";
import { projectOf } from "../../src/analysis/compiler/project.js";
import { decisionsIn } from "../../src/analysis/findings/decision.js";
import { answersIn } from "../../src/analysis/model/destination.js";
import { applyEdits } from "../../src/edits/edit.js";
import { type MoveOptions, planMove } from "../../src/move/plan.js";
import { hasTwin } from "../../src/move/twin.js";
import { programIn } from "./compiler.js";

/**
 * Makes the move for the nth answer of `main.ts` on disk, with none of the command's type-checking to fall back on.
 * Gives the method's name, the reason for declining, or `undefined` if there is no such answer.
 */
export function moveOne(folder: string, options: Partial<MoveOptions> = {}, nth = 0, name = "main.ts") {
  const program = programIn(folder);
  const project = projectOf(program, undefined, folder);
  const file = program.getSourceFile(`${folder}/${name}`)!;
  const asked = decisionsIn(project, file).map(({ asks }) => asks[0]!.answer);
  const answer = [...asked, ...answersIn(project, file, "assignment")].sort((a, b) => a.site.pos - b.site.pos)[nth];
  const move = answer && planMove(project, answer, { ending: "this", hasTwin, ...options });
  if (!move || "reason" in move) return move;
  for (const [{ fileName, text }, edits] of move.edits) fs.writeFileSync(fileName, applyEdits(text, edits));
  return { name: move.name };
}
