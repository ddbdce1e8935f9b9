// Decides which of a file's edits are autofixes. The others become suggestions that say why they are not.
import { isMainThread } from "node:worker_threads";
import { nameOf, ownerOf } from "../analysis/compiler/member.js";
import { relativeNameOf } from "../analysis/compiler/package.js";
import type { Project } from "../analysis/compiler/project.js";
import { isWorkInProgress } from "../analysis/uses/work-in-progress.js";
import type { Remedy } from "../edits/edit.js";
import { canCompileInMemory } from "../trial/copy.js";
import { type ClassProposal, filesToCheck, tryInFile } from "../trial/file-trial.js";
import type { ts } from "../typescript.js";

const USE_THE_COMMAND = "`npx eslint-plugin-east fix` checks it.";

/** Why each remedy that is no autofix is held back. Without `runsTrial`, those that would be tried count as passed. */
export function risksOf(
  project: Project,
  file: ts.SourceFile,
  remedies: readonly Remedy[],
  runsTrial: boolean,
): Map<Remedy, string> {
  const risks = new Map<Remedy, string>();
  const proposals: (ClassProposal & { remedy: Remedy })[] = [];
  for (const remedy of remedies) {
    const { member, edits } = remedy;
    const owner = ownerOf(member) ?? member;
    const risk = remedy.risk ?? obstacleToTrial(project, remedy, owner);
    if (risk) risks.set(remedy, risk);
    else proposals.push({ remedy, owner, name: nameOf(member), edits: new Map([[file, edits]]) });
  }
  for (const [{ remedy }, { fileName, line, message }] of runsTrial ? tryInFile(project, file, proposals) : []) {
    risks.set(remedy, `It adds an error at ${relativeNameOf(project, file, fileName)}:${line}: ${message}`);
  }
  return risks;
}

function obstacleToTrial(project: Project, { member, needsAllUsers }: Remedy, owner: ts.Node): string | undefined {
  if (needsAllUsers && isWorkInProgress(member)) {
    return "It is new or was renamed, so its callers may not be written yet.";
  }
  if (!canCompileInMemory(project.program)) return `The native backend cannot check this edit. ${USE_THE_COMMAND}`;
  return filesToCheck(project, owner) ? undefined : `Too many files use its class to check here. ${USE_THE_COMMAND}`;
}

/**
 * Whether a fix may be applied. ESLint does not tell a rule, and asks for each fix at once. Only its own command line
 * without `--fix` is known to apply none. Its workers do not see the flags.
 */
export function mayApplyFixes(): boolean {
  return !isCommandLine() || process.argv.some((flag) => flag.startsWith("--fix"));
}

/** ESLint's default formatter prints no suggestions, so its command line needs them only with `--format`. */
export function mayShowSuggestions(): boolean {
  return !isCommandLine() || process.argv.some((flag) => /^(?:--format|-f)/.test(flag));
}

export function isCommandLine(): boolean {
  return isMainThread && /[\\/](?:\.bin[\\/]eslint|bin[\\/]eslint(?:\.js)?)$/.test(process.argv[1] ?? "");
}
