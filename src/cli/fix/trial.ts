// Tries edits in memory, and keeps those that the compiler accepts.
import { append } from "../../analysis/compiler/cache.js";
import { type Member, nameOf } from "../../analysis/compiler/member.js";
import type { Project } from "../../analysis/compiler/project.js";
import { applyEdits, type Edit } from "../../edits/edit.js";
import { ts } from "../../typescript.js";
import { errorsWith, programWith, type Texts } from "../draft.js";
import { showProgress } from "../terminal.js";

/** Edits that stand or fall together. */
export type Proposal = readonly { readonly member: Member; readonly edits: readonly Edit[] }[];

/** The project as it would be with these texts. */
export function draftOf(project: Project, texts: Texts): Project {
  const program = programWith(project.program, texts);
  return program === project.program
    ? project
    : { ...project, program, checker: program.getTypeChecker(), caches: new Map() };
}

/**
 * The proposals are made for `texts`; one that touches the edits of another is put off. All are tried at once. Then
 * they are halved until those to blame are found, for which only the files that had errors need checking, and those
 * that an error names are the likeliest. The errors of an `earlier` trial give that a head start.
 */
export function tryOut(
  projects: readonly Project[],
  texts: Texts,
  proposals: readonly Proposal[],
  earlier: readonly ts.Diagnostic[] = [],
): { texts: Texts; kept: readonly Proposal[]; errors: ReadonlyMap<Proposal, ts.Diagnostic> } {
  const errors = new Map<Proposal, ts.Diagnostic>();
  let kept = withoutOverlaps(proposals);

  let isStuck = false;
  for (let found = earlier; kept.length > 0;) {
    if (found.length > 0) {
      // An error that its file alone does not show can be found only by checking all.
      const failing = isStuck ? undefined : new Set(found.map(({ file }) => file?.fileName ?? ""));
      const passed: Proposal[] = [];
      const sift = (group: readonly Proposal[]): void => {
        showProgress(`Checking types: ${passed.length} edits pass, ${errors.size} do not`);
        const [error] = group.length > 0 ? errorsWith(projects, applyAll(texts, [...passed, ...group]), failing) : [];
        if (!error) passed.push(...group);
        else if (group.length === 1) errors.set(group[0] ?? [], error);
        else [group.slice(0, group.length >> 1), group.slice(group.length >> 1)].forEach(sift);
      };
      const words = found.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " ")).join();
      const isNamed = (proposal: Proposal): boolean =>
        proposal.some(({ member }) => words.includes(`'${nameOf(member)}`));
      [kept.filter((each) => !isNamed(each)), kept.filter(isNamed)].forEach(sift);
      isStuck = passed.length === kept.length && found !== earlier;
      kept = passed;
    }
    showProgress(`Checking types with ${kept.length} edits`);
    found = kept.length > 0 ? [...errorsWith(projects, applyAll(texts, kept))] : [];
    if (found.length === 0) break;
  }
  showProgress("");
  return { texts: applyAll(texts, kept), kept, errors };
}

function withoutOverlaps(proposals: readonly Proposal[]): Proposal[] {
  const taken = new Map<string, Edit[]>();
  const isFree = ({ member, edits }: Proposal[number]): boolean =>
    !taken
      .get(member.getSourceFile().fileName)
      ?.some(({ start, end }) => edits.some((edit) => edit.start <= end && start <= edit.end));
  return proposals.filter((proposal) => {
    if (!proposal.every(isFree)) return false;
    for (const { member, edits } of proposal) {
      edits.forEach((edit) => append(taken, member.getSourceFile().fileName, edit));
    }
    return true;
  });
}

function applyAll(texts: Texts, proposals: readonly Proposal[]): Texts {
  const [result, byName] = [new Map(texts), new Map<string, Proposal[number][]>()];
  for (const each of proposals.flat()) append(byName, each.member.getSourceFile().fileName, each);
  for (const [name, parts] of byName) {
    const text = parts[0]?.member.getSourceFile().text ?? "";
    result.set(name, {
      before: texts.get(name)?.before ?? text,
      after: applyEdits(
        text,
        parts.flatMap(({ edits }) => edits),
      ),
    });
  }
  return result;
}
