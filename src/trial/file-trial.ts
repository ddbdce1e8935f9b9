// The trial as a rule runs it: for the edits of one file, within a budget, and on every keystroke.
import { ownFilesOf } from "../analysis/compiler/library.js";
import { cached, cachedSyntax, type Project } from "../analysis/compiler/project.js";
import { findAll } from "../analysis/compiler/walk.js";
import { filesHolding, isImplementationDetail } from "../analysis/uses/holders.js";
import { applyEdits, replace } from "../edits/edit.js";
import type { ts } from "../typescript.js";
import type { CompileError } from "./errors.js";
import { type Proposal, tryOut } from "./trial.js";

/** How much code, besides the edited file, a rule checks for one class. It takes up to about two seconds. */
const MOST_CHARACTERS = 500_000;

/** A proposal that changes one class. */
export interface ClassProposal extends Proposal {
  readonly owner: ts.Node;
}

/** The other files that a change to the class can break, or `undefined` if they are too many for a rule to check. */
export const filesToCheck = cached((project, owner: ts.Node): ReadonlySet<string> | undefined => {
  const names = new Set<string>();
  let size = 0;
  for (const file of filesHolding(project, owner)) {
    if (file === owner.getSourceFile() || names.has(file.fileName)) continue;
    names.add(file.fileName);
    size += codeOf(file).length;
    if (size > MOST_CHARACTERS) return undefined;
  }
  return names;
});

/** JSDoc costs the checker next to nothing, so it does not count toward the budget. */
const codeOf = cachedSyntax((file: ts.SourceFile) => file.text.replace(/\/\*\*.*?\*\//gs, ""));

/** Returns the proposals that fail. The edited file is checked first, since it is quick and catches most. */
export function tryInFile<P extends ClassProposal>(
  project: Project,
  file: ts.SourceFile,
  proposals: readonly P[],
): Map<P, CompileError> {
  const failures = tryAnySubset(project, proposals, new Set([file.fileName]));
  const rest = proposals.filter((proposal) => !failures.has(proposal));
  const errors = errorsInOtherFiles(project, file, rest);
  rest.forEach((proposal, at) => errors[at] && failures.set(proposal, errors[at]));
  return failures;
}

/**
 * A disable comment may stop any of the fixes. That matters for members of one name in two classes, which may compile
 * only if both change, so each of those must also pass without its namesakes.
 */
function tryAnySubset<P extends Proposal>(
  project: Project,
  proposals: readonly P[],
  files: ReadonlySet<string>,
): Map<P, CompileError> {
  const failures = tryOut([project], proposals, { files });
  const passed = proposals.filter((proposal) => !failures.has(proposal));
  let namesakes = passed.filter((one) => passed.some((other) => other !== one && other.name === one.name));
  while (namesakes.length > 0) {
    const batch = [...new Map(namesakes.map((proposal) => [proposal.name, proposal])).values()];
    tryOut([project], batch, { files }).forEach((error, proposal) => failures.set(proposal, error));
    namesakes = namesakes.filter((proposal) => !batch.includes(proposal));
  }
  return failures;
}

/**
 * The last verdicts on other files. They hold while the user only types in bodies that no other file's types depend on.
 */
let memory = { outline: "", others: [] as readonly ts.SourceFile[], verdicts: new Map<string, Verdicts>() };

/** By the index of the proposal. */
type Verdicts = (CompileError | undefined)[];

function errorsInOtherFiles(project: Project, file: ts.SourceFile, proposals: readonly ClassProposal[]): Verdicts {
  const files = new Set(proposals.flatMap(({ owner }) => [...(filesToCheck(project, owner) ?? [])]));
  if (files.size === 0) return [];
  const outline = file.fileName + outlineOf(file);
  const others = ownFilesOf(project).filter((each) => each !== file);
  const isSame = others.length === memory.others.length && others.every((each, at) => each === memory.others[at]);
  if (!isSame || outline !== memory.outline) memory = { outline, others, verdicts: new Map() };
  const key = JSON.stringify(proposals.map(({ name, owner }) => [name, outlineOf(owner)]));
  let verdicts = memory.verdicts.get(key);
  if (!verdicts) {
    const failures = tryAnySubset(project, proposals, files);
    memory.verdicts.set(key, (verdicts = proposals.map((proposal) => failures.get(proposal))));
  }
  return verdicts;
}

/** The node's text without the bodies that no other file's types depend on, and without its layout. */
const outlineOf = cachedSyntax((node: ts.Node): string => {
  const isDetail = (each: ts.Node): each is ts.Node => isImplementationDetail(each);
  const edits = findAll(node, isDetail, isDetail).map((body) => replace(body, "{}"));
  return applyEdits(node.getSourceFile().text, edits, node.getStart(), node.end).replace(/\s+/g, " ").trim();
});
