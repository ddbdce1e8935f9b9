// Finds other statements that the same method would serve, whatever their variables are called.
import { accessOn, isAccess, lastNameOf } from "../analysis/compiler/access.js";
import type { Project } from "../analysis/compiler/project.js";
import { isSameReference } from "../analysis/compiler/symbols.js";
import { byPosition, isThisKeyword, siblingsOf } from "../analysis/compiler/syntax.js";
import { isInside } from "../analysis/compiler/walk.js";
import { sitesNamed } from "../analysis/uses/uses.js";
import { ts } from "../typescript.js";
import { attempt, Declined } from "./decline.js";
import { type Draft, draftOf } from "./draft.js";
import { hostOf } from "./host.js";
import {
  findIn,
  isWithin,
  type Passage,
  passageOf,
  type Selection,
  type StatementRange,
  statementsIn,
  testOnlyOf,
} from "./passage.js";
import { fingerprintOfDraft } from "./text/fingerprint.js";

/** `isWanted` is asked before the work of drafting a candidate. No two copies overlap. */
export function copiesOf(project: Project, draft: Draft, isWanted: (range: StatementRange) => boolean): Draft[] {
  const found = [draft];
  for (const selection of candidatesFor(project, draft)) {
    const { first, last, receiver } = selection;
    const overlaps = ({ passage }: Draft): boolean =>
      isWithin(first, passage) || isWithin(last, passage) || isWithin(passage.first, selection);
    if (found.some(overlaps) || !isWanted(selection)) continue;
    const copy = attempt(() => {
      const passage = draft.passage.branch ? testOnlyOf(project, first, receiver) : passageOf(project, selection);
      const isAlike =
        hostOf(project, receiver).host === draft.host && namesIn(project, passage) === namesIn(project, draft.passage);
      return isAlike ? draftOf(project, passage) : undefined;
    });
    if (copy && !(copy instanceof Declined) && keyOfDraft(copy) === keyOfDraft(draft)) found.push(copy);
  }
  return found.slice(1);
}

/** Finds the other uses of the first member that the draft uses, and takes as many statements around each. */
function candidatesFor(project: Project, { passage, captures }: Draft): Selection[] {
  const anchor = captures.receivers.map(accessOn).find(Boolean);
  if (!anchor) return [];
  const statements = statementsIn(passage);
  const depth = statementsAround(anchor).findIndex((each) => statements.includes(each));
  const offset = statements.findIndex((each) => isInside(anchor, each));
  const sites = sitesNamed(project, lastNameOf(anchor)).filter(isAccess);
  return sites.toSorted(byPosition).flatMap((site) => {
    const statement = statementsAround(site)[depth];
    if (!statement || isThisKeyword(site.expression)) return [];
    const siblings = siblingsOf(statement);
    const start = siblings.indexOf(statement) - offset;
    const [first, last] = [siblings[start], siblings[start + statements.length - 1]];
    const isAligned = first && last && statements.every(({ kind }, at) => kind === siblings[start + at]?.kind);
    return isAligned ? { first, last, receiver: site.expression, isPicked: passage.isPicked } : [];
  });
}

/** Innermost first, without blocks, since braces make no difference. */
function statementsAround(node: ts.Node): ts.Statement[] {
  const isStatement = (each: ts.Node): each is ts.Statement => ts.isStatement(each) && !ts.isBlock(each);
  const statement = ts.findAncestor(node.parent, isStatement);
  return statement ? [statement, ...statementsAround(statement)] : [];
}

/** The receiver's members in the order of their use, which rules out most candidates cheaply. */
function namesIn(project: Project, passage: Passage): string {
  const accesses = findIn(passage, isAccess).filter((each) =>
    isSameReference(project, each.expression, passage.receiver),
  );
  return accesses.map(lastNameOf).join();
}

/** One name can mean different imports in two files. */
function keyOfDraft(draft: Draft): string {
  const imports = [...draft.importer.imports.values()].map(({ file, exported }) => [file?.fileName, exported]);
  return JSON.stringify([fingerprintOfDraft(draft), imports]);
}
