// What `fix` and `move` share as they edit files in memory.
import { isGenerated } from "../analysis/compiler/package.js";
import { cachedSyntax, type Project } from "../analysis/compiler/project.js";
import { SCRIPT } from "../analysis/uses/words.js";
import { projectWith, type Texts } from "../trial/copy.js";
import type { CompileError } from "../trial/errors.js";
import type { ts } from "../typescript.js";
import { configOf } from "./lint.js";
import { relativePath } from "./terminal.js";

/** Returns each project as it is with these texts. Those that share a `tsconfig.json` share the program. */
export function editedProjects(texts: Texts): (project: Project) => Project {
  const programs = new Map<unknown, Project>();
  return cachedSyntax((project: Project) => {
    const shared = programs.get(configOf(project)) ?? projectWith(project, texts);
    programs.set(configOf(project), shared);
    return shared.settings === project.settings ? shared : { ...shared, settings: project.settings, caches: new Map() };
  });
}

/** Why the commands may not edit the file. `editable` has those that ESLint does not ignore. */
export function obstacleToEditing(file: ts.SourceFile, editable: ReadonlySet<string>): string | undefined {
  const prefix = `${relativePath(file.fileName)} would have to change, and`;
  if (!SCRIPT.test(file.fileName)) return `${prefix} is a component.`;
  if (!editable.has(file.fileName)) return `${prefix} ESLint ignores it.`;
  return isGenerated(file) ? `${prefix} is generated.` : undefined;
}

/**
 * The files for a trial to check. Those that one project finds affected say nothing of another's, so then it is all.
 */
export function onlyFiles(projects: readonly Project[], affected: readonly ts.SourceFile[]): Set<string> | undefined {
  return projects.length > 1 ? undefined : new Set(affected.map(({ fileName }) => fileName));
}

export function describeError({ fileName, line, message }: CompileError): string {
  return `It would add an error to ${relativePath(fileName)}:${line}: ${message}`;
}
