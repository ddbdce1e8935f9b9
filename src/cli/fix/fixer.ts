// Makes the edits of the `fix` command in memory, in rounds, since one edit can clear the way for another.
import { type Member, nameNodeOf, ownerOf } from "../../analysis/compiler/member.js";
import { membersIn } from "../../analysis/compiler/nodes.js";
import { type Project, unlessTooDeep } from "../../analysis/compiler/project.js";
import { lineOf } from "../../analysis/compiler/syntax.js";
import { ownOffenceOf, publicMembersIn } from "../../analysis/findings/declaration.js";
import { selfQueryKindIgnoringTypes, selfQueryKindOf } from "../../analysis/findings/self-query.js";
import { labelOfMember, labelOfOwner } from "../../analysis/model/label.js";
import { hide } from "../../edits/hide.js";
import { isRewritable } from "../../edits/return-this.js";
import type { Texts } from "../../trial/copy.js";
import { applyProposals, tryOut, withoutOverlaps } from "../../trial/trial.js";
import { describeError, editedProjects, obstacleToEditing } from "../editing.js";
import { type LintedFile, optionsOf, projectsOf, returnsIn, type Workspace } from "../lint.js";
import { relativePath, showProgress } from "../terminal.js";
import { changeResults, type MemberEdits, proposalOf } from "./proposals.js";

export interface FixOutcome {
  readonly place: string;
  readonly label: string;
  readonly isFixed: boolean;
  /** What was done, or why not. */
  readonly text: string;
}

/** A member to look at. No edit adds or removes one, so its index among those of its file stays the same. */
interface Subject {
  readonly linted: LintedFile;
  readonly index: number;
  /** Whether to hide it for `allow-self-query`, or else to change its result for `public-methods-return-this`. */
  readonly hides: boolean;
  readonly isReported: boolean;
}

export function fixAll({ files, editable }: Workspace): { outcomes: FixOutcome[]; texts: Texts } {
  const projects = projectsOf(files);
  const outcomes = new Map<string, FixOutcome>();
  const note = (member: Member, isFixed: boolean, text: string): void => {
    const { place, label } = describeMember(projects, member);
    if (!outcomes.get(place + label)?.isFixed) outcomes.set(place + label, { place, label, isFixed, text });
  };
  const subjects = files.flatMap(subjectsIn);
  let texts: Texts = new Map();
  for (let round = 1; ; round += 1) {
    showProgress(`Checking types, round ${round}`);
    const edited = editedProjects(texts);
    const plans = subjects.flatMap((subject) => {
      const plan = unlessTooDeep(() => planFor(edited(subject.linted.project), subject));
      if (!plan) return [];
      const proposal = proposalOf(plan.parts);
      const risk = plan.parts
        .map(({ member, risk }) => obstacleToEditing(member.getSourceFile(), editable) ?? risk)
        .find(Boolean);
      if (risk && subject.isReported) note(plan.member, false, risk);
      return risk ? [] : { ...plan, ...proposal, subject };
    });
    const tried = withoutOverlaps(plans);
    const failures = tryOut(projects, tried, { texts });
    const passed = tried.filter((plan) => !failures.has(plan));
    failures.forEach((error, { member, subject }) => subject.isReported && note(member, false, describeError(error)));
    for (const { parts, text } of passed) parts.forEach(({ member }) => note(member, true, text));
    if (passed.length === 0) break;
    texts = applyProposals(texts, passed);
  }
  showProgress("");
  const byPlace = new Intl.Collator("en", { numeric: true });
  return { outcomes: [...outcomes.values()].sort((a, b) => byPlace.compare(a.place, b.place)), texts };
}

/** The place is the member's before any edit. */
function describeMember(projects: readonly Project[], member: Member): Pick<FixOutcome, "place" | "label"> {
  const file = member.getSourceFile();
  const original = projects.map(({ program }) => program.getSourceFile(file.fileName)).find(Boolean) ?? file;
  const line = lineOf(nameNodeOf(membersIn(original)[membersIn(file).indexOf(member)] ?? member));
  const label = [ownerOf(member) && labelOfOwner(ownerOf(member)), labelOfMember(member)].filter(Boolean).join(".");
  return { place: `${relativePath(file.fileName)}:${line}`, label };
}

/**
 * The reported members, and all other public ones. `allow-self-query` is quiet where a type may need a member, but
 * here the compiler can tell. `planFor` picks those that have an edit.
 */
function subjectsIn(linted: LintedFile): Subject[] {
  const { project, file, text, reports } = linted;
  const subjectOf = (member: Member, rule: string, isReported: boolean): Subject => ({
    linted,
    index: membersIn(file).indexOf(member),
    hides: rule === "allow-self-query",
    isReported,
  });
  const reported = reports.flatMap(({ rule, finding }) =>
    finding?.isFixable && finding.member ? subjectOf(finding.member, rule, true) : [],
  );
  // ESLint cannot say whether a comment disables the rule for a member that has no report. So any comment in the
  // file that names the rule, or disables all rules, counts.
  const mayBeDisabled = /eslint-disable\S*\s*(?:\*\/|--|$)|allow-self-query/m.test(text);
  const mayHide = optionsOf(linted, "allow-self-query") && !mayBeDisabled;
  const unreported = mayHide
    ? publicMembersIn(project, file).filter(
        (each) => !unlessTooDeep(() => selfQueryKindOf(project, each, { checkTests: false })),
      )
    : [];
  return [...unreported.map((member) => subjectOf(member, "allow-self-query", false)), ...reported];
}

/** `text` says what the edits do. There is a part for each member that changes with this one, such as an override. */
type Plan = { member: Member; text: string; parts: MemberEdits[] };

function planFor(project: Project, { linted, index, hides }: Subject): Plan | undefined {
  const file = project.program.getSourceFile(linted.file.fileName) ?? linted.file;
  const member = membersIn(file)[index];
  if (!member || !publicMembersIn(project, file).includes(member)) return undefined;
  if (hides) {
    const kind = selfQueryKindIgnoringTypes(project, member, false);
    if (!kind || kind === "tests") return undefined;
    return { member, text: `is made ${kind}`, parts: [hide(project, member, kind)] };
  }
  const returns = returnsIn(linted);
  const offence = ownOffenceOf(project, member, returns);
  if (!offence || !isRewritable(project, member, offence)) return undefined;
  const text = returns === "void" ? "returns nothing" : "returns `this`";
  return { member, text, parts: changeResults(project, member, offence, returns) };
}
