// Makes the edits of the `fix` command in memory, in rounds, since one edit can clear the way for another.
import { type Member, nameNodeOf, ownerOf } from "../../analysis/compiler/member.js";
import { membersIn } from "../../analysis/compiler/nodes.js";
import { type Project, unlessTooDeep } from "../../analysis/compiler/project.js";
import { ownOffenceOf, publicMembersIn } from "../../analysis/findings/declaration.js";
import { askersByNameOf, askersOf } from "../../analysis/findings/self-query.js";
import { labelOfMember, labelOfOwner } from "../../analysis/model/label.js";
import { hide } from "../../edits/hide.js";
import { isRewritable } from "../../edits/return-this.js";
import type { Texts } from "../../trial/draft.js";
import { applyProposals, tryOut, withoutOverlaps } from "../../trial/trial.js";
import { describeError, draftsOf, obstacleIn } from "../editing.js";
import { type LintedFile, projectsOf, returnsIn } from "../lint.js";
import { relativePath, showProgress } from "../terminal.js";
import { changeResults, type MemberEdits, proposalOf } from "./proposals.js";

export interface Outcome {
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
  readonly rule: "allow-self-query" | "public-methods-return-this";
  readonly isReported: boolean;
}

/** `editable` has the files that the ESLint config does not ignore. */
export function fixAll(
  files: readonly LintedFile[],
  editable: ReadonlySet<string>,
): { outcomes: Outcome[]; texts: Texts } {
  const projects = projectsOf(files);
  const outcomes = new Map<string, Outcome>();
  const note = (member: Member, isFixed: boolean, text: string): void => {
    const { place, label } = describeMember(projects, member);
    if (!outcomes.get(place + label)?.isFixed) outcomes.set(place + label, { place, label, isFixed, text });
  };
  const subjects = files.flatMap(subjectsIn);
  let texts: Texts = new Map();
  for (let round = 1; ; round += 1) {
    showProgress(`Checking types, round ${round}`);
    const draftOf = draftsOf(texts);
    const plans = subjects.flatMap((subject) => {
      const plan = unlessTooDeep(() => planFor(draftOf(subject.linted.project), subject));
      if (!plan) return [];
      const proposal = proposalOf(plan.parts);
      const risk = obstacleIn(proposal, editable) ?? plan.parts.find((part) => part.risk)?.risk;
      if (risk && subject.isReported) note(plan.member, false, risk);
      return risk ? [] : { ...plan, ...proposal, subject };
    });
    const tried = withoutOverlaps(plans);
    const failures = tryOut(projects, tried, { texts });
    const passed = tried.filter((plan) => !failures.has(plan));
    for (const [{ member, subject }, error] of failures)
      if (subject.isReported) note(member, false, describeError(error));
    for (const { parts, text } of passed) parts.forEach(({ member }) => note(member, true, text));
    if (passed.length === 0) break;
    texts = applyProposals(texts, passed);
  }
  showProgress("");
  const byPlace = new Intl.Collator("en", { numeric: true });
  return { outcomes: [...outcomes.values()].sort((a, b) => byPlace.compare(a.place, b.place)), texts };
}

/** The place is the member's before any edit. */
function describeMember(projects: readonly Project[], member: Member): Pick<Outcome, "place" | "label"> {
  const file = member.getSourceFile();
  const original = projects.map(({ program }) => program.getSourceFile(file.fileName)).find(Boolean) ?? file;
  const { line } = startOf(membersIn(original)[membersIn(file).indexOf(member)] ?? member);
  const label = [ownerOf(member) && labelOfOwner(ownerOf(member)), labelOfMember(member)].filter(Boolean).join(".");
  return { place: `${relativePath(file.fileName)}:${line}`, label };
}

function startOf(member: Member): { line: number; column: number } {
  const { line, character } = member.getSourceFile().getLineAndCharacterOfPosition(nameNodeOf(member).getStart());
  return { line: line + 1, column: character + 1 };
}

/** The reported members, and those that `allow-self-query` would report if it were sure that no type needs them. */
function subjectsIn(linted: LintedFile): Subject[] {
  const { project, file, text, rules, reports } = linted;
  const reported = new Set(reports.map(({ rule, line, column }) => `${rule} ${line} ${column}`));
  const mayHide = [...rules.values()].some(({ name }) => name === "allow-self-query");
  const mayBeDisabled = /eslint-disable\S*\s*(?:\*\/|--|$)|allow-self-query/m.test(text);
  return publicMembersIn(project, file).flatMap((member) => {
    const [{ line, column }, index] = [startOf(member), membersIn(file).indexOf(member)];
    return (["allow-self-query", "public-methods-return-this"] as const).flatMap((rule) => {
      const isReported = reported.has(`${rule} ${line} ${column}`);
      const isHeldBack =
        rule === "allow-self-query" && mayHide && !mayBeDisabled && !unlessTooDeep(() => askersOf(project, member));
      return isReported || isHeldBack ? { linted, index, rule, isReported } : [];
    });
  });
}

function planFor(
  project: Project,
  { linted, index, rule }: Subject,
): { member: Member; text: string; parts: MemberEdits[] } | undefined {
  const file = project.program.getSourceFile(linted.file.fileName) ?? linted.file;
  const member = membersIn(file)[index];
  if (!member || !publicMembersIn(project, file).includes(member)) return undefined;
  if (rule === "allow-self-query") {
    const askers = askersByNameOf(project, member);
    if (!askers || askers === "tests") return undefined;
    return { member, text: `is made ${askers}`, parts: [hide(project, member, askers)] };
  }
  const returns = returnsIn(linted);
  const offence = ownOffenceOf(project, member, returns);
  if (!offence || !isRewritable(project, member, offence)) return undefined;
  const text = returns === "void" ? "returns nothing" : "returns `this`";
  return { member, text, parts: changeResults(project, member, offence, returns) };
}
