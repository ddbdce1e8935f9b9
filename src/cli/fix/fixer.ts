// Makes the edits of the `fix` command in memory, in rounds, since one edit can clear the way for another.
import { type Member, nameNodeOf, nameOf, ownerOf } from "../../analysis/compiler/member.js";
import { membersIn } from "../../analysis/compiler/nodes.js";
import { type Project, unlessTooDeep } from "../../analysis/compiler/project.js";
import { ownOffenceOf, publicMembersIn } from "../../analysis/findings/declaration.js";
import { askersByNameOf, askersOf } from "../../analysis/findings/self-query.js";
import { labelOfMember, labelOfOwner } from "../../analysis/model/label.js";
import { SCRIPT } from "../../analysis/uses/words.js";
import { isRewritable } from "../../edits/return-this.js";
import { ts } from "../../typescript.js";
import type { Texts } from "../draft.js";
import { configOf, type LintedFile, projectsOf, returnsIn } from "../lint.js";
import { relativePath } from "../terminal.js";
import { changingWith, proposeHiding, proposeResult } from "./proposals.js";
import { draftOf, type Proposal, tryOut } from "./trial.js";

export interface Outcome {
  readonly place: string;
  readonly label: string;
  readonly isFixed: boolean;
  /** What was done, or why not. */
  readonly text: string;
}

/** A member to look at. No edit adds or removes one, so its place among those of its file stays the same. */
interface Subject {
  readonly linted: LintedFile;
  readonly index: number;
  readonly rule: "allow-self-query" | "public-methods-return-this";
  readonly isReported: boolean;
}

interface Plan {
  readonly members: readonly Member[];
  readonly text: string;
  readonly proposal: Proposal | string;
}

/** `editable` has the files that the ESLint config does not ignore. */
export function fixAll(
  files: readonly LintedFile[],
  editable: ReadonlySet<string>,
): { outcomes: Outcome[]; texts: Texts } {
  const projects = projectsOf(files);
  const originals = new Map(files.map(({ file }) => [file.fileName, file]));
  const outcomes = new Map<string, Outcome>();
  const note = (member: Member, isFixed: boolean, text: string): void => {
    const file = member.getSourceFile();
    const index = membersIn(file).indexOf(member);
    const original = membersIn(originals.get(file.fileName) ?? file)[index] ?? member;
    const place = `${relativePath(file.fileName)}:${startOf(original).line}`;
    const label = [ownerOf(member) && labelOfOwner(ownerOf(member)), labelOfMember(member)].filter(Boolean).join(".");
    const key = `${file.fileName} ${index < 0 ? member.pos : ""} ${index}`;
    if (!outcomes.get(key)?.isFixed) outcomes.set(key, { place, label, isFixed, text });
  };
  const subjects = files.flatMap(subjectsIn);
  let texts: Texts = new Map();
  let errors: ts.Diagnostic[] = [];
  for (let isDone = false; !isDone;) {
    const drafts = new Map<unknown, Project>();
    const plans = new Map<Proposal, Plan & { readonly isReported: boolean }>();
    const planned = new Set<Member>();
    for (const subject of subjects) {
      const { linted, index, isReported } = subject;
      const key = JSON.stringify([configOf(linted.project), linted.settings]);
      const project = drafts.get(key) ?? draftOf(linted.project, texts);
      drafts.set(key, project);
      const member = membersIn(project.program.getSourceFile(linted.file.fileName) ?? linted.file)[index];
      const plan = member && !planned.has(member) && unlessTooDeep(() => planFor(project, member, subject));
      if (!plan) continue;
      const proposal = obstacleTo(plan.members, editable) ?? plan.proposal;
      if (typeof proposal !== "string") {
        plans.set(proposal, { ...plan, isReported });
        plan.members.forEach((each) => planned.add(each));
      } else if (isReported) note(member, false, proposal);
    }
    const trial = tryOut(projects, texts, [...plans.keys()], errors);
    errors = [...trial.errors.values()];
    for (const [proposal, { members, text, isReported }] of plans) {
      const error = trial.errors.get(proposal);
      if (error && isReported) members.slice(0, 1).forEach((member) => note(member, false, describe(error)));
      if (trial.kept.includes(proposal)) members.forEach((member) => note(member, true, text));
    }
    [texts, isDone] = [trial.texts, trial.kept.length === 0];
  }
  const byPlace = new Intl.Collator("en", { numeric: true });
  return { outcomes: [...outcomes.values()].sort((a, b) => byPlace.compare(a.place, b.place)), texts };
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

function planFor(project: Project, member: Member, { linted, rule }: Subject): Plan | undefined {
  if (!publicMembersIn(project, member.getSourceFile()).includes(member) || !nameOf(member)) return undefined;
  if (rule === "allow-self-query") {
    const askers = askersByNameOf(project, member);
    if (!askers || askers === "tests") return undefined;
    return { members: [member], text: `is made ${askers}`, proposal: proposeHiding(project, member, askers) };
  }
  const returns = returnsIn(linted);
  const offence = ownOffenceOf(project, member, returns);
  if (!offence || !isRewritable(project, member, offence)) return undefined;
  const members = changingWith(project, member, offence);
  const text = returns === "void" ? "returns nothing" : "returns `this`";
  return { members, text, proposal: proposeResult(project, members, offence, returns) };
}

function obstacleTo(members: readonly Member[], editable: ReadonlySet<string>): string | undefined {
  const names = members
    .map((member) => member.getSourceFile().fileName)
    .filter((name) => !name.includes("/node_modules/"));
  const blocked = names.find((name) => !SCRIPT.test(name) || !editable.has(name));
  return (
    blocked &&
    `${relativePath(blocked)} would have to change, and ${SCRIPT.test(blocked) ? "ESLint ignores it" : "is a component"}.`
  );
}

function describe({ file, messageText }: ts.Diagnostic): string {
  const [message] = ts.flattenDiagnosticMessageText(messageText, "\n").split("\n");
  return `It would add an error to ${relativePath(file?.fileName ?? "")}: ${message}`;
}
