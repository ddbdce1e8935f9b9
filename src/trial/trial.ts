// Tries edits on a copy of the program, and finds those that add a compile error. The rules and the commands share it.
import type { Project } from "../analysis/compiler/project.js";
import { append, groupBy } from "../collections.js";
import { applyEdits, type Edit } from "../edits/edit.js";
import type { ts } from "../typescript.js";
import type { Texts } from "./copy.js";
import { type CompileError, errorsAddedBy } from "./errors.js";

/** Edits that stand or fall together. */
export interface Proposal {
  /** The member that they are about. An error that names it points the search at them. */
  readonly name: string;
  readonly edits: ReadonlyMap<ts.SourceFile, readonly Edit[]>;
}

export interface TrialOptions {
  /** The edits made so far, on top of which the proposals were planned. */
  readonly texts?: Texts;
  /** The files to check. By default, all of them. */
  readonly files?: ReadonlySet<string>;
}

/** Returns the proposals that fail, each with its error. The others compile together. None may overlap another. */
export function tryOut<P extends Proposal>(
  projects: readonly Project[],
  proposals: readonly P[],
  { texts = new Map(), files }: TrialOptions = {},
): Map<P, CompileError> {
  const failures = new Map<P, CompileError>();
  let rest = proposals;
  while (rest.length > 0) {
    const errors = [...errorsAddedBy(projects, applyProposals(texts, rest), files)];
    const [first] = errors;
    if (!first) break;
    const culprits = bisect(projects, texts, rest, errors);
    // An error that does not show when its file is checked alone cannot be pinned on one proposal.
    for (const [proposal, error] of culprits.size > 0 ? culprits : rest.map((each) => [each, first] as const)) {
      failures.set(proposal, error);
    }
    rest = rest.filter((proposal) => !failures.has(proposal));
  }
  return failures;
}

/** Halves the proposals until those to blame are found. Only the files that had errors are checked again. */
function bisect<P extends Proposal>(
  projects: readonly Project[],
  texts: Texts,
  proposals: readonly P[],
  errors: readonly CompileError[],
): Map<P, CompileError> {
  const failingFiles = new Set(errors.map(({ fileName }) => fileName));
  const culprits = new Map<P, CompileError>();
  const passed: P[] = [];
  const sift = (group: readonly P[]): void => {
    const [first] = group;
    if (!first) return;
    const [error] =
      group.length === proposals.length
        ? errors
        : errorsAddedBy(projects, applyProposals(texts, [...passed, ...group]), failingFiles);
    const middle = Math.floor(group.length / 2);
    if (!error) passed.push(...group);
    else if (group.length === 1) culprits.set(first, error);
    else [group.slice(0, middle), group.slice(middle)].forEach(sift);
  };
  // Those whose name is in an error are tried last, so that all the others usually pass in one step.
  const isSuspect = ({ name }: P): boolean => errors.some(({ details }) => details.includes(`'${name}`));
  sift(proposals.filter((each) => !isSuspect(each)));
  sift(proposals.filter(isSuspect));
  return culprits;
}

/** The texts after these proposals. Each keeps its `before` from the first edit of its file. */
export function applyProposals(texts: Texts, proposals: readonly Proposal[]): Texts {
  const result = new Map(texts);
  // Two programs of a monorepo may each have their own node for one file.
  const editsOfFiles = proposals.flatMap(({ edits }) => [...edits]);
  for (const parts of groupBy(editsOfFiles, ([file]) => file.fileName)) {
    const [[{ fileName, text }]] = parts;
    const edits = parts.flatMap(([, each]) => each);
    result.set(fileName, { before: texts.get(fileName)?.before ?? text, after: applyEdits(text, edits) });
  }
  return result;
}

/** The proposals that do not touch the edits of an earlier one. The others have to wait for the next round. */
export function withoutOverlaps<P extends Proposal>(proposals: readonly P[]): P[] {
  const taken = new Map<string, Edit[]>();
  const isFree = ([{ fileName }, edits]: [ts.SourceFile, readonly Edit[]]): boolean =>
    !taken.get(fileName)?.some(({ start, end }) => edits.some((edit) => edit.start <= end && start <= edit.end));
  return proposals.filter(({ edits }) => {
    if (![...edits].every(isFree)) return false;
    for (const [{ fileName }, list] of edits) list.forEach((edit) => append(taken, fileName, edit));
    return true;
  });
}
