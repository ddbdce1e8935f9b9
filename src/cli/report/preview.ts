// What `move` would do about a lead. Each place is planned on the linted program, since a new program for each move,
// and its type check, would take longer than the whole report.
import { unlessTooDeep } from "../../analysis/compiler/project.js";
import { applyEdits, type Edit } from "../../edits/edit.js";
import { Declined } from "../../move/decline.js";
import { methodsFor, type Move, planMove } from "../../move/plan.js";
import { hasStandIn } from "../../move/stand-in.js";
import { fingerprintOfDraft } from "../../move/text/method.js";
import type { ts } from "../../typescript.js";
import { diffOf } from "../diff.js";
import { askAt, endingFor, moveSitesIn } from "../move/sites.js";
import type { Cause } from "./causes.js";

/** More would make a command that nobody reads. */
const MOST_PLACES = 12;

export function previewOf(causes: readonly Cause[]): { command: string; diff: string } | undefined {
  const sites = causes.slice(0, MOST_PLACES).flatMap(({ linted, report }) =>
    moveSitesIn({ ...linted, reports: [report] }).flatMap((site) => {
      const ask = site.end === undefined ? undefined : askAt(linted.project, site, site.end);
      return ask ? { ...site, ask } : [];
    }),
  );
  const keys = sites.flatMap(({ linted, ask }) => {
    const methods = unlessTooDeep(() => methodsFor(linted.project, ask));
    return methods instanceof Map ? [...methods.keys()] : [];
  });
  const repeated = new Set(keys.filter((key, at) => keys.indexOf(key) !== at));
  const edits = new Map<ts.SourceFile, Edit[]>();
  const names = new Map<string, string>();
  const moved = sites.filter(({ linted, ask }) => {
    const plan = (name?: string): Move | undefined => {
      const options = { scope: "clear", name, ending: endingFor(linted), repeated, hasStandIn } as const;
      const move = unlessTooDeep(() => planMove(linted.project, ask, options));
      return move instanceof Declined ? undefined : move;
    };
    const move = plan();
    if (!move) return false;
    // A place that needs the same method as an earlier one only gets the call.
    const shared = names.get(fingerprintOfDraft(move));
    const file = linted.file;
    if (shared) {
      return merge(
        edits,
        new Map([
          [
            file,
            plan(shared)
              ?.edits.get(file)
              ?.filter(({ start, end }) => start < end) ?? [],
          ],
        ]),
      );
    }
    if ([...names.values()].includes(move.name) || !merge(edits, move.edits)) return false;
    names.set(fingerprintOfDraft(move), move.name);
    return true;
  });
  if (moved.length === 0) return undefined;
  const changes = [...edits].map(([{ fileName, text }, list]) => ({
    file: fileName,
    before: text,
    after: applyEdits(text, list),
  }));
  const places = new Set(moved.map(({ linted, line }) => quoted(`${linted.path}:${line}`)));
  return {
    command: `npx eslint-plugin-east move ${[...places].join(" ")}`,
    diff: diffOf(changes.filter(({ before, after }) => before !== after)),
  };
}

/** Adds a move's edits, unless they overlap earlier ones or lie in a component's script. */
function merge(all: Map<ts.SourceFile, Edit[]>, edits: Move["edits"]): boolean {
  const overlaps = (file: ts.SourceFile, edit: Edit): boolean =>
    !!all.get(file)?.some(({ start, end }) => start < edit.end && edit.start < end);
  const fits = [...edits].every(
    ([file, list]) => /\.[cm]?[jt]sx?$/.test(file.fileName) && !list.some((edit) => overlaps(file, edit)),
  );
  for (const [file, list] of fits ? edits : []) all.set(file, [...(all.get(file) ?? []), ...list]);
  return fits;
}

/** For a POSIX shell, to which the brackets of `app/(shop)/[id]` mean something. */
function quoted(argument: string): string {
  const safe = argument.replace(/^-/, "./-");
  return /^[\p{L}\p{N}_./:@+-]+$/u.test(safe) ? safe : `'${safe.replaceAll("'", "'\\''")}'`;
}
