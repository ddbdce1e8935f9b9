// Groups the reports by the one refactoring that would answer them, and ranks the groups.
import { isTestFile } from "../../analysis/compiler/package.js";
import { enclosingFunction } from "../../analysis/compiler/syntax.js";
import type { Finding, Refactoring } from "../../analysis/findings/finding.js";
import { changesOwner } from "../../analysis/model/change.js";
import { labelOfOwner } from "../../analysis/model/label.js";
import { type Group, groupBy } from "../../collections.js";
import { attempt, Declined } from "../../move/decline.js";
import { actsOnReceiver } from "../../move/home.js";
import { isWithin, passageOf, type Selection, statementsIn } from "../../move/passage.js";
import { longestRunAround } from "../../move/run.js";
import type { ts } from "../../typescript.js";
import type { LintedFile, LintedReport } from "../lint.js";
import { isMinorMove, isMinorPredicate, isSmallProject } from "./minor.js";
import { predicateAround } from "./predicate.js";
import { type Setting, settingFor } from "./setting.js";
import { shapeOf } from "./shape.js";

/** The public names of the kinds, as `leads[].kind`. */
export type LeadKind = Refactoring | "repeated-decision" | "setting";

/** A report with its finding. */
interface Entry extends Finding {
  readonly linted: LintedFile;
  readonly report: LintedReport;
  readonly node: ts.Node;
}

export interface Cause {
  readonly kind: LeadKind;
  readonly entries: Group<Entry>;
  /** How many places one new method would serve. */
  readonly count: number;
  /** Whether it is worth a lead only in a small project. */
  readonly isMinor?: boolean;
  /** The condition that is repeated, as in `getStage() === …`. */
  readonly condition?: string;
  readonly setting?: Setting;
}

/** These kinds come after the moves and the repeated tests, in this order. */
const OTHERS: readonly LeadKind[] = ["lost-copy", "type-switch", "self-query", "setting", "command-that-answers"];

/** Fewer reports are not worth a line in the config. */
const FEWEST_FOR_SETTING = 3;

/** Each report counts for one cause at most. */
export function causesIn(files: readonly LintedFile[]): Cause[] {
  const sources = files.filter(({ project, file }) => !isTestFile(project, file));
  const isSmall = isSmallProject(sources.map(({ file }) => file));
  let entries = sources.flatMap(entriesIn);
  const causes = [settingsAmong, movesAmong, repeatedTestsAmong, othersAmong].flatMap((find) => {
    const found = find(entries).filter(({ isMinor }) => isSmall || !isMinor);
    const taken = new Set(found.flatMap((cause) => cause.entries.map(({ report }) => report)));
    entries = entries.filter(({ report }) => !taken.has(report));
    return found;
  });
  causes.sort((a, b) => OTHERS.indexOf(a.kind) - OTHERS.indexOf(b.kind) || worthOf(b) - worthOf(a));
  // `stack.push(…)` and `stack.pop()`, or the same fields set to other constants, get the same advice. Once is enough.
  const adviceOf = (cause: Cause): unknown => (isSmall || cause.condition ? cause : cause.entries[0].report.message);
  return groupBy(causes, adviceOf).map(([first]) => first);
}

function entriesIn(linted: LintedFile): Entry[] {
  return linted.reports.flatMap(({ finding, node, ...report }) => {
    // `packet.readByte() === 0` uses up input. It is no question about the packet.
    const isQuestion = !finding?.answer?.members.some((member) => changesOwner(linted.project, member));
    return finding && node && isQuestion ? { ...finding, node, linted, report } : [];
  });
}

/** The reports that one line in the ESLint config would answer. */
function settingsAmong(entries: readonly Entry[]): Cause[] {
  const settingOf = (entry: Entry): Setting | undefined => settingFor(entry.linted.project, entry);
  return groupBy(entries.filter(settingOf), (entry) => settingOf(entry)?.paste)
    .filter((group) => group.length >= FEWEST_FOR_SETTING)
    .map((group) => ({ kind: "setting", entries: group, count: group.length, setting: settingOf(group[0]) }));
}

/** Of two causes that serve as many places, the one with more reports in each comes first. */
function worthOf({ count, entries }: Cause): number {
  return count + Math.min(entries.length / count, 9) / 10;
}

function classKeyOf({ owner }: Entry): string {
  return `${owner?.getSourceFile().fileName}\0${labelOfOwner(owner)}`;
}

/** A run of statements that could become one method, with the reports in it. */
interface Place {
  readonly run: Selection;
  readonly reports: Group<Entry>;
  /** The shape of each statement. */
  readonly shapes: readonly string[];
}

/** Runs of the same shape are one cause. */
function movesAmong(entries: readonly Entry[]): Cause[] {
  const places = groupBy(entries, ({ linted }) => linted).flatMap(placesAmong);
  const keyOf = ({ reports, shapes }: Place): string => [classKeyOf(reports[0]), ...shapes.toSorted()].join("\0");
  return groupBy(places, keyOf).map(([first, ...more]) => {
    const { refactoring = "write-back", linted } = first.reports[0];
    const copies = functionCountOf([first, ...more].map(({ reports }) => reports[0]));
    return {
      kind: refactoring === "ask-then-tell" && more.length > 0 ? "repeated-decision" : refactoring,
      entries: [...first.reports, ...more.flatMap(({ reports }) => reports)],
      count: more.length + 1,
      isMinor: isMinorMove(linted.project, first.run, first.shapes, copies),
    };
  });
}

function placesAmong(inFile: readonly Entry[]): Place[] {
  const taken = new Set<Entry>();
  return inFile.flatMap((entry) => {
    const { project } = entry.linted;
    const run = !taken.has(entry) && entry.refactoring && entry.move && longestRunAround(project, entry.move);
    // A lone guard that is far from its command cannot become one method.
    if (!run || (run.first === run.last && !actsOnReceiver(project, run))) return [];
    // Nor can a branch that returns a value.
    const passage = attempt(() => passageOf(project, run));
    if (passage instanceof Declined && passage.reason === "leaves") return [];
    const isPartOfRun = (other: Entry): boolean =>
      other !== entry && !taken.has(other) && isWithin(other.node, run) && classKeyOf(other) === classKeyOf(entry);
    const reports = [entry, ...inFile.filter(isPartOfRun)] as const;
    reports.forEach((each) => taken.add(each));
    return { run, reports, shapes: statementsIn(run).map((statement) => shapeOf(project, statement, run.receiver)) };
  });
}

/** The conditions that several functions test on the same class. */
function repeatedTestsAmong(entries: readonly Entry[]): Cause[] {
  const tests = entries.flatMap((entry) => {
    const predicate = entry.answer && predicateAround(entry.linted.project, entry.answer);
    return predicate ? { ...entry, owner: predicate.owner, predicate } : [];
  });
  return groupBy(tests, (entry) => `${classKeyOf(entry)}\0${entry.predicate.key}`).flatMap((group) => {
    const [{ predicate }] = group;
    const copies = functionCountOf(group);
    const count = new Set(group.map((entry) => entry.predicate.node)).size;
    const isMinor = isMinorPredicate(predicate, copies);
    // A test that one function repeats is that function's own business.
    return copies > 1 ? { kind: "repeated-decision", entries: group, count, condition: predicate.text, isMinor } : [];
  });
}

function functionCountOf(entries: readonly Entry[]): number {
  return new Set(entries.map(({ node }) => enclosingFunction(node) ?? node.getSourceFile())).size;
}

function othersAmong(entries: readonly Entry[]): Cause[] {
  const others = entries.filter(({ refactoring }) => refactoring && OTHERS.includes(refactoring));
  // One command hides all the members that only their classes use.
  const keyOf = (entry: Entry): string =>
    `${entry.refactoring} ${entry.refactoring === "self-query" ? "" : classKeyOf(entry)}`;
  return groupBy(others, keyOf).map((group) => {
    const kind = group[0].refactoring as LeadKind;
    // A lost copy is a bug, however rare.
    return { kind, entries: group, count: group.length, isMinor: kind !== "lost-copy" };
  });
}
