import path from "node:path";
import type { Linter } from "eslint";
import { projectOf } from "../../src/analysis/compiler/project.js";
import { fixAll } from "../../src/cli/fix/fixer.js";
import { programIn } from "./compiler.js";
import { lint, read } from "./lint.js";
import { writeFiles } from "./workspace.js";

/** `fix --write` on these files of the folder, in this process. Gives a line for each outcome. */
export function fixByCommand(folder: string, eastConfig: Linter.Config, names: string[]) {
  const program = programIn(folder);
  const settings = eastConfig.settings?.east;
  const entries = Object.entries(eastConfig.rules ?? {});
  const rules = new Map(entries.map(([id, entry]) => [id, { name: path.basename(id), options: [entry].flat()[1] }]));
  const files = names.map((name) => ({
    path: name,
    text: read(folder, name),
    file: program.getSourceFile(path.join(folder, name))!,
    project: projectOf(program, settings, folder),
    settings,
    rules,
    reports: lint(folder, eastConfig, name).map((each) => ({ ...each, rule: path.basename(each.ruleId!) })),
  }));
  const { outcomes, texts } = fixAll(files, new Set(program.getRootFileNames()));
  for (const [file, { after }] of texts) writeFiles(folder, { [path.relative(folder, file)]: after });
  return outcomes.map(({ label, isFixed, text }) => `${label} ${isFixed ? "" : "is left. "}${text}`);
}
