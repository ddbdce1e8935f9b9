// What lies behind each report: the class, the member, and the kind of refactoring that would answer it.
import { type Member, nameNodeOf, type Owner, ownerOf } from "../../analysis/compiler/member.js";
import { callsIn, ownersIn } from "../../analysis/compiler/nodes.js";
import { type Project, unlessTooDeep } from "../../analysis/compiler/project.js";
import { membersAt } from "../../analysis/compiler/site.js";
import { keyOf, lastNameOf, methodAccessOf } from "../../analysis/compiler/syntax.js";
import { isInside } from "../../analysis/compiler/walk.js";
import { decisionsIn, tellingNodeOfAsk } from "../../analysis/findings/decision.js";
import { publicMembersIn } from "../../analysis/findings/declaration.js";
import { discardedCopierOf } from "../../analysis/findings/discarded-result.js";
import { typeSwitchesIn } from "../../analysis/findings/type-switch.js";
import { writeBacksIn } from "../../analysis/findings/write-back.js";
import { type Answer, answersIn } from "../../analysis/model/destination.js";
import { labelsOf, tellingNodeOf, tellingNodeOfOwner } from "../../analysis/model/label.js";
import { toleranceAt } from "../../analysis/model/message.js";
import type { RuleName } from "../../rules/index.js";
import type { ts } from "../../typescript.js";
import type { LintedFile } from "../lint.js";
import { groups } from "./groups.js";
import type { Place } from "./place.js";
import { sharedTestOf } from "./shared-test.js";

/** In the order in which they are worth doing. */
export const KINDS = [
  "repeated-decision",
  "ask-then-tell",
  "write-back",
  "lost-copy",
  "borrowed-collection",
  "reaching-through",
  "type-switch",
  "command-that-answers",
  "self-query",
  "anemic-class",
  "setting",
  "decision",
  "query",
] as const;

export type Kind = (typeof KINDS)[number];

export interface Cause {
  readonly kind: Kind;
  readonly linted: LintedFile;
  readonly report: LintedFile["reports"][number];
  /** What to mark in the source. */
  readonly node: ts.Node;
  readonly owner: Owner | undefined;
  readonly member: Member | undefined;
  /** What the object is then told or has set, or what is done to the answer. */
  readonly then?: string | undefined;
  /** Where the object is told it. */
  readonly change?: ts.Node | undefined;
  /** For a decision that would be worth sharing, its test with the object left out: `status === Status.Paid`. */
  readonly test?: string | undefined;
}

type Found = Omit<Cause, "linted" | "report"> & { readonly underlined: ts.Node };

function ofAnswer(kind: Kind, answer: Answer, then?: string): Found {
  const [member] = answer.members;
  return {
    kind,
    underlined: tellingNodeOf(answer),
    node: keyOf(answer.site) ?? answer.site,
    owner: ownerOf(member),
    member,
    then,
  };
}

function ofMember(kind: Kind, member: Member): Found {
  return { kind, underlined: nameNodeOf(member), node: nameNodeOf(member), owner: ownerOf(member), member };
}

const ofMembers =
  (kind: Kind) =>
  (project: Project, file: ts.SourceFile): Found[] =>
    publicMembersIn(project, file).map((member) => ofMember(kind, member));

const FINDERS: Record<RuleName, (project: Project, file: ts.SourceFile) => Found[]> = {
  "no-getter-decisions": (project, file) =>
    decisionsIn(project, file)
      .flatMap(({ asks }) => asks)
      .map((ask) => {
        // A repository is asked and told by design, and a part's state is not its holder's.
        const tell = ask.isAboutPart || toleranceAt(project, ask.answer) ? undefined : ask.tell;
        const found = ofAnswer(tell ? "ask-then-tell" : "decision", ask.answer, tell && labelsOf(project, tell).member);
        const underlined = tellingNodeOfAsk(ask);
        return {
          ...found,
          underlined,
          change: tell?.site,
          node: ask.node === ask.answer.node ? found.node : underlined,
          test: tell === ask.tell ? sharedTestOf(project, ask) : undefined,
        };
      }),
  "no-write-back": (project, file) =>
    writeBacksIn(project, file).map(({ kind, owner, read, write, node }) => ({
      kind: kind === "guarded" ? "ask-then-tell" : "write-back",
      underlined: tellingNodeOf({ node, site: write }),
      node: keyOf(kind === "guarded" || isInside(read, node) ? read : write) ?? node,
      owner,
      member: membersAt(project, read)[0],
      change: write,
      then: kind === "guarded" ? lastNameOf(write) : undefined,
    })),
  "no-borrowed-collection": (project, file) =>
    answersIn(project, file, "collection").map((answer) =>
      ofAnswer(answer.destination.use === "mutated" ? "borrowed-collection" : "query", answer),
    ),
  "no-train-wreck": (project, file) =>
    answersIn(project, file, "chain").map((answer) => {
      const { next } = answer.destination;
      return next.role === "command"
        ? ofAnswer("reaching-through", answer, labelsOf(project, next).member)
        : ofAnswer("query", answer);
    }),
  "no-west-assignment-of-call": (project, file) =>
    answersIn(project, file, "assignment").map((each) => ofAnswer("query", each)),
  "no-relayed-query": (project, file) => answersIn(project, file, "relayed").map((each) => ofAnswer("query", each)),
  "no-type-switch": (project, file) =>
    typeSwitchesIn(project, file).map(({ first, classes }) => ({
      kind: "type-switch",
      underlined: first,
      node: first,
      owner: classes[0],
      member: undefined,
    })),
  "no-discarded-result": (project, file) =>
    callsIn(file).flatMap((call) => {
      const [copier, method] = [discardedCopierOf(project, call), methodAccessOf(call)];
      const node = method && keyOf(method);
      return copier && node ? { ...ofMember("lost-copy", copier), underlined: node, node } : [];
    }),
  "no-anemic-class": (_, file) =>
    ownersIn(file).map((owner) => ({
      kind: "anemic-class",
      underlined: tellingNodeOfOwner(owner),
      node: tellingNodeOfOwner(owner),
      owner,
      member: undefined,
    })),
  "allow-self-query": ofMembers("self-query"),
  "factories-exempt": ofMembers("query"),
  "public-methods-return-this": ofMembers("query"),
  "break-rules-sparingly": () => [],
};

/** The causes of a file's reports. One that no refactoring answers, such as a needless tag, has none. */
export function causesIn(linted: LintedFile, placeOf: (node: ts.Node) => Place): Cause[] {
  const { project, file, text } = linted;
  // A component's script has other columns than the component.
  const keyOfNode = ({ underlined }: Found): string =>
    `${placeOf(underlined).line} ${text === file.text ? file.getLineAndCharacterOfPosition(underlined.getStart()).character + 1 : ""}`;
  return groups(linted.reports, ({ rule }) => rule).flatMap((reports) => {
    const found = unlessTooDeep(() => FINDERS[reports[0].rule as RuleName](project, file)) ?? [];
    const byPlace = new Map(found.toReversed().map((each) => [keyOfNode(each), each]));
    return reports.flatMap((report) => {
      const cause = byPlace.get(`${report.line} ${text === file.text ? report.column : ""}`);
      if (!cause || /^(?:returns|testsOnly)/.test(report.messageId ?? "")) return [];
      return {
        ...cause,
        linted,
        report,
        kind: report.messageId === "commandThatAnswers" ? "command-that-answers" : cause.kind,
      };
    });
  });
}
