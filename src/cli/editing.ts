// What `fix` and `move` share as they edit files in memory.
import type { Project } from "../analysis/compiler/project.js";
import { SCRIPT } from "../analysis/uses/words.js";
import { isGenerated } from "../analysis/uses/world.js";
import { projectWith, type Texts } from "../trial/draft.js";
import type { CompileError } from "../trial/errors.js";
import type { Proposal } from "../trial/trial.js";
import { configOf } from "./lint.js";
import { relativePath } from "./terminal.js";

/** Gives each project as it is with these texts. Those that share a `tsconfig.json` share the program. */
export function draftsOf(texts: Texts): (project: Project) => Project {
  const drafts = new Map<unknown, Project[]>();
  return (project) => {
    const known = drafts.get(configOf(project)) ?? [projectWith(project, texts)];
    drafts.set(configOf(project), known);
    let draft = known.find(({ settings }) => settings.key === project.settings.key);
    if (!draft) known.push((draft = { ...project, ...known[0], settings: project.settings, caches: new Map() }));
    return draft;
  };
}

/** Why the commands may not edit one of the proposal's files. `editable` has those that ESLint does not ignore. */
export function obstacleIn({ edits }: Proposal, editable: ReadonlySet<string>): string | undefined {
  for (const file of edits.keys()) {
    const prefix = `${relativePath(file.fileName)} would have to change, and`;
    if (!SCRIPT.test(file.fileName)) return `${prefix} is a component.`;
    if (!editable.has(file.fileName)) return `${prefix} ESLint ignores it.`;
    if (isGenerated(file)) return `${prefix} is generated.`;
  }
  return undefined;
}

export function describeError({ fileName, line, message }: CompileError): string {
  return `It would add an error to ${relativePath(fileName)}:${line}: ${message}`;
}
