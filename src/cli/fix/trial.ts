// Tries edits in memory, and keeps those that the compiler accepts.
import { ownFilesOf } from "../../analysis/compiler/origin.js";
import type { Project } from "../../analysis/compiler/project.js";
import { applyEdits, type Edit } from "../../edits/edit.js";
import type { ts } from "../../typescript.js";
import { addedErrorIn, programWith, type Texts } from "../draft.js";
import { showProgress } from "../terminal.js";

/** Edits that stand or fall together. */
export type Proposal = readonly { readonly file: ts.SourceFile; readonly edits: readonly Edit[] }[];

/** The project as it would be with these texts. */
export function draftOf(project: Project, texts: Texts): Project {
  const program = programWith(project.program, texts);
  return program === project.program
    ? project
    : { ...project, program, checker: program.getTypeChecker(), caches: new Map() };
}

/**
 * The proposals are made for `texts`; one that touches the edits of another is put off. All are tried at once. Then
 * they are halved until those to blame are found, for which only the files that had errors need checking.
 */
export function tryOut(
  projects: readonly Project[],
  texts: Texts,
  proposals: readonly Proposal[],
): { texts: Texts; kept: readonly Proposal[]; errors: ReadonlyMap<Proposal, ts.Diagnostic> } {
  const errors = new Map<Proposal, ts.Diagnostic>();
  function* errorsWith(tried: readonly Proposal[], only?: ReadonlySet<string>): Generator<ts.Diagnostic> {
    const edited = applyAll(texts, tried);
    for (const project of projects) {
      const draft = programWith(project.program, edited);
      for (const { fileName } of draft === project.program ? [] : ownFilesOf(project)) {
        const error = (only?.has(fileName) ?? true) && addedErrorIn(project.program, draft, fileName);
        if (error) yield error;
      }
    }
  }
  let kept = withoutOverlaps(proposals);
  while (kept.length > 0) {
    showProgress(`Checking types with ${kept.length} edits`);
    const failing = new Set([...errorsWith(kept)].map(({ file }) => file?.fileName ?? ""));
    if (failing.size === 0) break;
    const passed: Proposal[] = [];
    const sift = (group: readonly Proposal[]): void => {
      showProgress(`Checking types: ${passed.length} edits pass, ${errors.size} do not`);
      const [error] = errorsWith([...passed, ...group], failing);
      if (!error) passed.push(...group);
      else if (group.length === 1) errors.set(group[0] ?? [], error);
      else [group.slice(0, group.length >> 1), group.slice(group.length >> 1)].forEach(sift);
    };
    sift(kept);
    kept = passed.length < kept.length ? passed : [];
  }
  showProgress("");
  return { texts: applyAll(texts, kept), kept, errors };
}

function withoutOverlaps(proposals: readonly Proposal[]): Proposal[] {
  const taken = new Map<string, Edit[]>();
  const isFree = ({ file, edits }: Proposal[number]): boolean =>
    !taken.get(file.fileName)?.some(({ start, end }) => edits.some((edit) => edit.start <= end && start <= edit.end));
  return proposals.filter((proposal) => {
    if (!proposal.every(isFree)) return false;
    for (const { file, edits } of proposal) taken.set(file.fileName, [...(taken.get(file.fileName) ?? []), ...edits]);
    return true;
  });
}

function applyAll(texts: Texts, proposals: readonly Proposal[]): Texts {
  const byName = new Map<string, Proposal[number]>();
  for (const { file, edits } of proposals.flat()) {
    byName.set(file.fileName, { file, edits: [...(byName.get(file.fileName)?.edits ?? []), ...edits] });
  }
  const edited = [...byName].map(
    ([name, { file, edits }]) =>
      [name, { before: texts.get(name)?.before ?? file.text, after: applyEdits(file.text, edits) }] as const,
  );
  return new Map([...texts, ...edited]);
}
