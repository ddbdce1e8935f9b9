import { lineOf } from "../../analysis/compiler/syntax.js";
import { groupBy } from "../../collections.js";
import { describeObjection, isDoubt, REASONS } from "../../move/decline.js";
import { isValidName } from "../../move/text/words.js";
import { SetupError } from "../../setup-error.js";
import { printDiff } from "../diff.js";
import { parseFlags } from "../flags.js";
import { lint, type LintedFile } from "../lint.js";
import { printable, relativePath } from "../terminal.js";
import { changesOf, writeAll } from "../write.js";
import { tidyAccessors } from "./accessors.js";
import { withReviewer } from "./interactive.js";
import { type Job, Mover } from "./mover.js";
import {
  isPick,
  type MoveSite,
  moveSitesIn,
  parsePathArgument,
  type PathArgument,
  pickedSite,
  type PickFlags,
} from "./sites.js";

const [ON, TEXT] = [{ type: "boolean" }, { type: "string" }] as const;
const FLAGS = { write: ON, all: ON, force: ON, interactive: ON, verbose: ON, name: TEXT, into: TEXT, selection: TEXT };

export async function move(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, FLAGS);
  const { name, all, force, interactive } = values;
  if (name !== undefined && !isValidName(name)) {
    throw new SetupError(`--name must be a method's name, not ${JSON.stringify(name)}.`);
  }
  if (interactive && !(process.stdin.isTTY && process.stdout.isTTY)) {
    throw new SetupError("--interactive needs a terminal. Without one, read the diff and name the lines to move.");
  }
  const places = positionals.map(parsePathArgument);
  const workspace = await lint(places.map((place) => place.path));
  const job: Job = { ...workspace, places, picked: pickIn(workspace.files, places, values), name, all, force };

  const run = (review?: Job["review"]): Promise<Mover> => new Mover({ ...job, review }).run();
  const mover = await (interactive ? withReviewer(run) : run());
  const changes = changesOf(tidyAccessors(job, mover.made, mover.texts));
  const writes = !!(values.write ?? interactive);
  if (writes) writeAll(changes);
  else printDiff(changes);
  process.stdout.write(closingLinesOf(mover, !!values.verbose, writes));
  return 0;
}

/** The statements that the arguments pick, if they do. Otherwise this checks that they name reports. */
function pickIn(files: readonly LintedFile[], places: readonly PathArgument[], flags: PickFlags): MoveSite | undefined {
  const sitesAt = (wanted: readonly PathArgument[]): MoveSite[] =>
    files.flatMap((linted) => moveSitesIn(linted, wanted));
  const unreported = places.find((place) => place.line !== undefined && sitesAt([place]).length === 0);
  const hasRange = places.some(({ endLine }) => endLine !== undefined);
  if (hasRange || flags.into || flags.selection || (unreported && flags.name && places.length === 1)) {
    const [[place, other], [linted]] = [places, files];
    if (!linted || other || place?.line === undefined) throw new SetupError("Give one range to move, as path:9-12.");
    return pickedSite(linted, place, flags);
  }
  if (unreported) {
    const label = `${unreported.path}:${unreported.line}`;
    throw new SetupError(`Nothing that can be moved is reported at ${label}. To move it all the same, give --name.`);
  }
  const count = new Set(sitesAt(places).map(({ linted, line }) => `${linted.path}:${line}`)).size;
  if (flags.name !== undefined && count !== 1 && !(places.length === 1 && places[0]?.line)) {
    throw new SetupError(`--name is for a single site, and there are ${count}. Give one as path:line.`);
  }
  return undefined;
}

function closingLinesOf({ outcomes, made }: Mover, isVerbose: boolean, isWritten: boolean): string {
  const byPlace = new Intl.Collator("en", { numeric: true });
  const all = [...outcomes].sort(([a], [b]) => byPlace.compare(a, b)).map(([, outcome]) => outcome);
  const lines = all.flatMap(({ site, moved, objections }) => {
    const label = `${site.linted.path}:${site.line}`;
    const reasons = objections.map((each) => `${label} ${moved ? "warning" : "declined"}: ${describeObjection(each)}`);
    return moved ? [`${label} moved to ${moved}`, ...reasons] : isVerbose || site.isNamed ? reasons : [];
  });
  const copies = made.flatMap(({ site, passages }) => (isPick(site) ? passages.slice(1) : []));
  for (const { first } of copies) {
    lines.push(`${relativePath(first.getSourceFile().fileName)}:${lineOf(first)} moved to ${all[0]?.moved}`);
  }
  const declined = all.flatMap(({ moved, objections: [first] }) => (!moved && first ? first : []));
  const movedCount = all.length - declined.length + copies.length;
  const hints = [
    declined.some(isDoubt) && "Where a move is only in doubt, check what its warning says, and go on with --force.",
    movedCount > 0 && !isWritten && "Nothing was changed. Run again with --write to apply the diff.",
  ];
  const reasons = groupBy(declined, ({ reason }) => reason)
    .sort((a, b) => b.length - a.length)
    .map((group) => `${String(group.length).padStart(5)}  ${REASONS[group[0].reason]}`);
  const details = lines.length > 0 ? [...new Set(lines.map(printable)), ""] : [];
  const totals = `${movedCount} moved, ${declined.length} declined`;
  return [...details, ...hints.filter(Boolean), totals, ...reasons, ""].join("\n");
}
