// Groups the reports by the one refactoring that would answer them, and ranks the groups.
import { isTestFile } from "../../analysis/compiler/package.js";
import { enclosingFunction } from "../../analysis/compiler/syntax.js";
import type { Finding, Refactoring } from "../../analysis/findings/finding.js";
import { labelOfOwner } from "../../analysis/model/label.js";
import { type Group, groupBy } from "../../collections.js";
import { actionsIn, isOnReceiver } from "../../move/actions.js";
import { attempt, Declined } from "../../move/decline.js";
import { isWithin, passageOf, statementsIn } from "../../move/passage.js";
import { longestRunAround } from "../../move/run.js";
import type { ts } from "../../typescript.js";
import type { LintedFile, LintedReport } from "../lint.js";
import { type Setting, settingFor } from "./setting.js";
import { comparisonOf, shapeOf } from "./shape.js";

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
  /** The comparison that is repeated. */
  readonly test?: string;
  readonly setting?: Setting;
}

/** These kinds come after the moves and the repeated tests, in this order. */
const OTHERS: readonly LeadKind[] = ["lost-copy", "type-switch", "self-query", "setting", "command-that-answers"];

/** Fewer reports are not worth a line in the config. */
const FEWEST_FOR_SETTING = 3;

/** Each report counts for one cause at most. */
export function causesIn(files: readonly LintedFile[]): Cause[] {
  let entries = files.filter(({ project, file }) => !isTestFile(project, file)).flatMap(entriesIn);
  const causes = [settingsAmong, movesAmong, repeatedTestsAmong, othersAmong].flatMap((find) => {
    const found = find(entries);
    const taken = new Set(found.flatMap((cause) => cause.entries.map(({ report }) => report)));
    entries = entries.filter(({ report }) => !taken.has(report));
    return found;
  });
  return causes.sort((a, b) => OTHERS.indexOf(a.kind) - OTHERS.indexOf(b.kind) || worthOf(b) - worthOf(a));
}

function entriesIn(linted: LintedFile): Entry[] {
  return linted.reports.flatMap(({ finding, node, ...report }) =>
    finding && node ? { ...finding, node, linted, report } : [],
  );
}

/** The reports that one line in the ESLint config would answer. */
function settingsAmong(entries: readonly Entry[]): Cause[] {
  const settingOf = (entry: Entry): Setting | undefined => settingFor(entry.linted.project, entry);
  return groupBy(entries.filter(settingOf), (entry) => settingOf(entry)?.paste)
    .filter((group) => group.length >= FEWEST_FOR_SETTING)
    .map((group) => ({ kind: "setting", entries: group, count: group.length, setting: settingOf(group[0]) }));
}

/** A repeated change counts for more than a repeated test. Of two that serve as many places, the larger comes first. */
function worthOf({ count, entries, test }: Cause): number {
  return (test ? Math.sqrt(count) : count) + Math.min(entries.length / count, 9) / 10;
}

function classKeyOf({ owner }: Entry): string {
  return `${owner?.getSourceFile().fileName}\0${labelOfOwner(owner)}`;
}

/** The reports in one run of statements are one place, and runs of the same shape are one cause. */
function movesAmong(entries: readonly Entry[]): Cause[] {
  const places = groupBy(entries, ({ linted }) => linted).flatMap((inFile) => {
    const taken = new Set<Entry>();
    return inFile.flatMap((entry) => {
      const run = entry.refactoring && entry.move && longestRunAround(entry.linted.project, entry.move);
      if (!run || taken.has(entry)) return [];
      const { project } = entry.linted;
      // A lone guard that is far from its command, or a branch that returns a value, cannot become one method.
      const passage = attempt(() => passageOf(project, run));
      const cannotMove = passage instanceof Declined && passage.reason === "leaves";
      const acts = statementsIn(run).some((each) => actionsIn(project, each, run.receiver).some(isOnReceiver));
      if (cannotMove || (!acts && run.first === run.last)) return [];
      const isPartOfRun = (other: Entry): boolean =>
        other !== entry && !taken.has(other) && isWithin(other.node, run) && classKeyOf(other) === classKeyOf(entry);
      const reports = [entry, ...inFile.filter(isPartOfRun)] as const;
      reports.forEach((each) => taken.add(each));
      const shape = statementsIn(run).map((statement) => shapeOf(project, statement, run.receiver));
      return { reports, key: [classKeyOf(entry), ...shape.sort()].join("\0") };
    });
  });
  return groupBy(places, ({ key }) => key).flatMap(([first, ...more]) => {
    const { refactoring = "write-back" } = first.reports[0];
    const kind = refactoring === "ask-then-tell" && more.length > 0 ? "repeated-decision" : refactoring;
    return { kind, entries: [...first.reports, ...more.flatMap(({ reports }) => reports)], count: more.length + 1 };
  });
}

/** The comparisons that several functions make on the same class. */
function repeatedTestsAmong(entries: readonly Entry[]): Cause[] {
  const tests = entries.flatMap((entry) => {
    const test = entry.answer && comparisonOf(entry.linted.project, entry.answer);
    return test ? { ...entry, owner: test.owner, test } : [];
  });
  return groupBy(tests, (entry) => `${classKeyOf(entry)}\0${entry.test.text}`).flatMap((group) => {
    const places = groupBy(group, ({ test }) => test.node);
    // A test that one function repeats is that function's own business.
    const isSpread = new Set(group.map(({ node }) => enclosingFunction(node))).size > 1;
    return isSpread
      ? { kind: "repeated-decision", entries: group, count: places.length, test: group[0].test.text }
      : [];
  });
}

function othersAmong(entries: readonly Entry[]): Cause[] {
  const others = entries.filter(({ refactoring }) => refactoring && OTHERS.includes(refactoring));
  // One command hides all the members that only their classes use.
  const keyOf = (entry: Entry): string =>
    `${entry.refactoring} ${entry.refactoring === "self-query" ? "" : classKeyOf(entry)}`;
  return groupBy(others, keyOf).map((group) => ({
    kind: group[0].refactoring as LeadKind,
    entries: group,
    count: group.length,
  }));
}
