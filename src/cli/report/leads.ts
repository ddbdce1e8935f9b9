// The refactorings most worth doing. A lead is one cause, with all its places.
import { nameOf } from "../../analysis/compiler/member.js";
import { labelOfOwner } from "../../analysis/model/label.js";
import { isTestFile } from "../../analysis/uses/world.js";
import { ts } from "../../typescript.js";
import type { LintedFile } from "../lint.js";
import { adviceFor, sharedTellOf } from "./advice.js";
import { type Cause, causesIn, type Kind, KINDS } from "./causes.js";
import { type Group, groups } from "./groups.js";
import { type Excerpt, excerptOf, type Place } from "./place.js";
import { previewOf } from "./preview.js";
import { type Setting, settingFor } from "./setting.js";

const MOST_LEADS = 10;

/** So that one much-asked member does not fill the list. */
const MOST_PER_MEMBER = 2;

/** A lone decision or query is seldom worth a refactoring, so those only fill a list that is shorter than this. */
const FEWEST_LEADS = 3;

export interface Lead {
  readonly kind: Kind;
  readonly class: string | null;
  readonly advice: string;
  readonly command: string | null;
  readonly paste: string | null;
  readonly places: readonly (Place & Excerpt)[];
  /** What `command` would change. Only the page gets it. */
  readonly diff?: string;
}

interface Draft {
  readonly kind: Kind;
  readonly causes: Group<Cause>;
  readonly setting?: Setting;
}

export function leadsIn(files: readonly LintedFile[], placeOf: (node: ts.Node) => Place): Lead[] {
  const causes = files
    .filter(({ project, file }) => !isTestFile(project, file))
    .flatMap((each) => causesIn(each, placeOf));
  const drafts = draftsOf(causes).sort(byWorth);
  const chosen: Draft[] = [];
  for (const draft of drafts) {
    const isWeak = KINDS.indexOf(draft.kind) >= KINDS.indexOf("decision");
    const alike = chosen.filter(({ causes: [first] }) => memberOf(first) === memberOf(draft.causes[0]));
    if (chosen.length < (isWeak ? FEWEST_LEADS : MOST_LEADS) && alike.length < (isWeak ? 1 : MOST_PER_MEMBER)) {
      chosen.push(draft);
    }
  }
  // Of two that are worth the same, the one that a command can do comes first.
  const planned = chosen.map((draft) => ({ ...draft, preview: draft.setting ? undefined : previewOf(draft.causes) }));
  return planned
    .sort((a, b) => byWorth(a, b) || Number(!a.preview) - Number(!b.preview))
    .map((draft) => {
      const { kind, causes, setting, preview } = draft;
      const places = causes.map(({ node }) => ({ ...placeOf(node), ...excerptOf(node) }));
      return {
        kind,
        class: kind === "self-query" ? null : labelOfOwner(causes[0].owner),
        advice: setting?.advice ?? adviceFor(kind, causes),
        command: kind === "self-query" ? "npx eslint-plugin-east fix" : (preview?.command ?? null),
        paste: setting?.paste ?? null,
        places: groups(places, ({ file, line }) => `${file}\0${String(line).padStart(9)}`).map(([first]) => first),
        diff: preview?.diff,
      };
    });
}

const classOf = ({ owner }: Cause): string => `${owner?.getSourceFile().fileName}\0${labelOfOwner(owner)}`;
const memberOf = (cause: Cause): string => `${classOf(cause)}\0${cause.member ? nameOf(cause.member) : ""}`;

/** Each cause goes to the first lead that takes it. */
function draftsOf(all: readonly Cause[]): Draft[] {
  const settings = groups(all, classOf).flatMap((causes) => settingFor(causes) ?? []);
  const settled = new Set(settings.flatMap(({ causes }) => causes));
  const open = all.filter((cause) => !settled.has(cause));
  const repeatedAmong = (causes: readonly Cause[], keyOf: (cause: Cause) => string): Group<Cause>[] =>
    groups(
      causes.filter(({ test }) => test),
      (cause) => [memberOf(cause), cause.test, keyOf(cause)].join("\0"),
    ).filter(isRepeated);
  const withSameTell = repeatedAmong(
    open.filter(({ then }) => then),
    ({ then = "" }) => then,
  );
  const told = new Set(withSameTell.flat());
  const repeated = [
    ...withSameTell,
    ...repeatedAmong(
      open.filter((cause) => !told.has(cause)),
      () => "",
    ),
  ];
  const taken = new Set(repeated.flat());
  // The guards of one change, and the change itself, are one cause.
  const firstBefore = new Map(
    open.toReversed().flatMap((cause) => (cause.change && cause.then ? [[cause.change, cause]] : [])),
  );
  const keyOf = (own: Cause): string => {
    const cause = (own.change && firstBefore.get(own.change)) ?? own;
    if (cause.kind === "self-query") return cause.kind;
    return [cause.kind, cause.kind === "command-that-answers" ? classOf(cause) : memberOf(cause), cause.then].join(
      "\0",
    );
  };
  return [
    ...repeated.map((causes) => ({ kind: "repeated-decision" as const, causes })),
    ...groups(settings, ({ paste, causes }) => (paste.startsWith("/**") ? classOf(causes[0]) : paste)).map(
      ([setting, ...more]) => ({
        kind: "setting" as const,
        causes: [...setting.causes, ...more.flatMap(({ causes }) => causes)] as const,
        setting,
      }),
    ),
    ...groups(
      open.filter((cause) => !taken.has(cause)),
      keyOf,
    ).map((causes) => ({ kind: causes[0].kind, causes })),
  ];
}

/** The branches of one `if` are one place. */
function isRepeated(causes: Group<Cause>): boolean {
  const statementOf = ({ node }: Cause): ts.Node | undefined =>
    ts.findAncestor(
      node,
      (each) => ts.isStatement(each) && !(ts.isIfStatement(each.parent) && each.parent.elseStatement === each),
    );
  return new Set(causes.map(statementOf)).size > 1;
}

function byWorth(a: Draft, b: Draft): number {
  return tierOf(a) - tierOf(b) || weightOf(b) - weightOf(a);
}

function tierOf({ kind }: Draft): number {
  return KINDS.indexOf(kind === "write-back" ? "ask-then-tell" : kind);
}

/** A whole ask-then-tell that is repeated counts for more than a test that is. */
function weightOf({ kind, causes }: Draft): number {
  return kind === "repeated-decision" && !sharedTellOf(causes) ? Math.sqrt(causes.length) : 3 * causes.length;
}
