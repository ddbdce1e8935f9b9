import { cached } from "../analysis/compiler/cache.js";
import { overridesOf, withBaseClasses } from "../analysis/compiler/heritage.js";
import { nameOf } from "../analysis/compiler/member.js";
import type { Project } from "../analysis/compiler/project.js";
import { callOf, EQUALITY, hasOperator, isJavaScript } from "../analysis/compiler/syntax.js";
import { labelOfOwner } from "../analysis/model/label.js";
import { literalsWith } from "../analysis/compiler/nodes.js";
import type { Edit } from "../edits/edit.js";
import type { Ending } from "../edits/exits.js";
import { ts } from "../typescript.js";
import { actionsIn } from "./actions.js";
import { type Captures, capturesOf } from "./captures.js";
import { attempt, decline, Declined } from "./decline.js";
import { hasClearHome, withHome } from "./home.js";
import { hasMemberNamed, hostOf, isNameInUse } from "./host.js";
import { importsOnlyUsedBy } from "./importable.js";
import { checkInstance } from "./instance.js";
import { checkLostImports } from "./loading.js";
import { checkTypes } from "./narrowing.js";
import { isNoGain } from "./no-gain.js";
import { type Ask, type Passage, passageOf, rangesAround, statementOf, testOnlyOf } from "./passage.js";
import { callInPlaceOf } from "./text/call.js";
import { dropImports, removeTopLevel } from "./text/drop-imports.js";
import { addImports, promoteImports } from "./text/imports.js";
import { addConstants, fingerprintOfDraft, insertMethod, methodsLike, methodText } from "./text/method.js";
import { namesFor } from "./text/name.js";
import { type Signature, signatureFor } from "./text/signature.js";
import { checkTiming } from "./timing.js";

const MOST_BRANCH_LINES = 6;
const LONGEST_TYPE = 60;

/** A method that could take a passage's place with its behaviour kept. It has no name yet. */
export interface Draft extends Signature {
  readonly passage: Passage;
  readonly host: ts.ClassLikeDeclaration;
  readonly captures: Captures;
}

export interface Move extends Draft {
  readonly name: string;
  readonly edits: ReadonlyMap<ts.SourceFile, readonly Edit[]>;
}

export interface MoveOptions {
  readonly ending: Ending;
  /** What moves: statements with a clear home, all that can, or also just the test of a line that the user named. */
  readonly scope: "clear" | "all" | "named";
  readonly name?: string | undefined;
  /** The keys, from `methodsFor`, of the methods that would serve two or more places. */
  readonly repeated?: ReadonlySet<string>;
  /** Names that a derived one must avoid, besides the members that the program shows. */
  readonly isReserved?: (name: string) => boolean;
  /** The dearest check. A caller that makes many moves can remember its verdicts. */
  readonly hasStandIn: (project: Project, host: ts.ClassLikeDeclaration, query: string) => boolean;
}

/** The edits that move an answer's uses into the class that they belong to, or why there are none. */
export function planMove(project: Project, ask: Ask, options: MoveOptions): Move | Declined {
  return attempt(() => moveOf(project, choose(project, ask, options), options));
}

/** Why no move at all is possible here, or else a key for each method that could serve the place. */
export function methodsFor(project: Project, ask: Ask): Declined | Map<string, ts.Statement> {
  return attempt(() => {
    const { wholes, testOnly } = draftsFor(project, ask);
    const drafts = [...wholes, testOnly].filter(isDraft);
    if (drafts.length === 0) decline((wholes.at(-1) as Declined).reason);
    const shared = drafts.filter(({ passage }) => !passage.branch || isCallersBranch(project, passage));
    return new Map(shared.map((draft) => [keyOf(draft), draft.passage.first]));
  });
}

const isDraft = (each: Draft | Declined): each is Draft => !(each instanceof Declined);

function isCallersBranch(project: Project, { first, asked }: Passage): boolean {
  return actionsIn(project, first, asked).every(({ steps }) => steps.length === 0);
}

function keyOf(draft: Draft): string {
  return [draft.host.getSourceFile().fileName, labelOfOwner(draft.host), fingerprintOfDraft(draft)].join("\0");
}

/** The ways to move the statements, longest first, and the way to move only their test. */
const draftsFor = cached((project, reported: Ask) => {
  const statement = statementOf(project, reported);
  const ask = withHome(project, reported, statement);
  const host = hostOf(project, ask.asked);
  const ranges = rangesAround(project, statement, ask.asked).filter(
    ({ first, last }, index, all) => first !== all[index + 1]?.first || last !== all[index + 1]?.last,
  );
  return {
    wholes: ranges.map((range) => attempt(() => draftOf(project, passageOf(project, ask, range), host))),
    testOnly: attempt(() => draftOf(project, testOnlyOf(project, ask, statement), host)),
  };
});

function draftOf(project: Project, passage: Passage, host: ts.ClassLikeDeclaration): Draft {
  const captures = capturesOf(project, passage, host);
  checkTypes(project, passage, host, captures);
  checkInstance(project, passage, host, captures.receivers);
  checkTiming(project, passage, captures);
  const signature = signatureFor(project, passage, host, captures);
  const caller = passage.first.getSourceFile();
  if (host.getSourceFile() !== caller) checkLostImports(project, captures.names, caller);
  return { ...signature, passage, host, captures };
}

function choose(project: Project, ask: Ask, { scope, repeated }: MoveOptions): Draft {
  const { wholes, testOnly } = draftsFor(project, ask);
  const drafts = wholes.filter(isDraft);
  const isRepeated = (draft: Draft): boolean => !!repeated?.has(keyOf(draft)) || existingFor(project, draft).length > 0;
  const takesCaller = (draft: Draft): boolean => draft.captures.parameters.has("caller");
  const fits = (draft: Draft): boolean =>
    !isNoGain(project, draft.passage, draft.host) &&
    draft.parameters.every(({ type }) => type.length <= LONGEST_TYPE && (type !== "any" || isJavaScript(draft.host)));
  const clear = drafts
    .filter(fits)
    .find(
      (draft) => hasClearHome(project, draft.passage, draft.captures) || (!takesCaller(draft) && isRepeated(draft)),
    );
  if (clear) return clear;
  const [whole] = drafts;
  if (isDraft(testOnly)) {
    const { first, site } = testOnly.passage;
    // A flag reads better in an `if` than through a method, and so does a long branch.
    const isWorthIt =
      (!!callOf(site) || hasOperator(site.parent, ...EQUALITY)) &&
      first.getText().split("\n").length <= MOST_BRANCH_LINES;
    const isCallers = isCallersBranch(project, testOnly.passage);
    const isWanted =
      scope === "named" ? isCallers || !whole : isCallers && isWorthIt && isRepeated(testOnly) && fits(testOnly);
    if (isWanted || (scope !== "clear" && whole && takesCaller(whole))) return testOnly;
  }
  if (whole) return scope === "clear" ? decline("noHome") : whole;
  return decline((wholes.at(-1) as Declined).reason);
}

/** The names of the class's methods that do just what the draft would. */
function existingFor(project: Project, draft: Draft): string[] {
  const { host, captures } = draft;
  if (captures.constants.size > 0) return [];
  return (
    withBaseClasses(project, host)
      .filter(ts.isClassLike)
      // In another file the same names may mean other things.
      .filter((owner) => owner.getSourceFile() === host.getSourceFile() || captures.names.length === 0)
      .flatMap((owner) => methodsLike(owner, draft))
      .filter((method) => overridesOf(project, method).length === 0 && !isNameInUse(project, host, nameOf(method)))
      .map(nameOf)
  );
}

function moveOf(project: Project, draft: Draft, options: MoveOptions): Move {
  const { passage, host, captures, needs, promoted } = draft;
  const isTaken = (name: string): boolean => hasMemberNamed(project, host, name);
  const existing = existingFor(project, draft).find((name) => name === (options.name ?? name));
  if (!existing && options.name !== undefined && isTaken(options.name)) decline("nameTaken");
  if (options.hasStandIn(project, host, passage.name)) decline("standIn");
  const isFree = (name: string): boolean =>
    !isTaken(name) &&
    !isNameInUse(project, host, name) &&
    literalsWith(project, name).length === 0 &&
    !options.isReserved?.(name);
  const name =
    existing ??
    options.name ??
    namesFor(project, passage, labelOfOwner(host), !!options.repeated?.has(keyOf(draft))).find(isFree) ??
    decline("noName");

  // An `async` method that returned a thenable receiver would resolve to something else, or never.
  const ending = passage.isAsync && isTaken("then") ? "void" : options.ending;
  const [from, to] = [passage.first.getSourceFile(), host.getSourceFile()];
  const call = callInPlaceOf(passage, `${name}(${draft.argumentList})`, !!existing);
  const inHost = existing
    ? []
    : [
        insertMethod(host, methodText(draft, name, ending)),
        ...promoteImports(to, promoted),
        ...addImports(to, from, needs, project.program.getCompilerOptions()),
        ...addConstants(host, captures.constants),
      ];
  const inCaller =
    from === to
      ? inHost
      : [
          ...dropImports(from, importsOnlyUsedBy(project, captures.names)),
          ...[...captures.constants].map(removeTopLevel),
        ];
  return {
    ...draft,
    name,
    edits: new Map([
      [to, inHost],
      [from, [call, ...inCaller]],
    ]),
  };
}
