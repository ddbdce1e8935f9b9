import fs from "node:fs";
import { isValidName } from "../../move/text/words.js";
import { SetupError } from "../../setup-error.js";
import { printDiff } from "../diff.js";
import { parseFlags } from "../flags.js";
import { editableAround, lint } from "../lint.js";
import { printable } from "../terminal.js";
import { changesOf, writeAll } from "../write.js";
import { reviewed } from "./interactive.js";
import { isAt, isNamed, jobFor, makeMoves, type Moves, type Place } from "./job.js";
import type { MoveSite } from "./sites.js";

const FLAG = { type: "boolean" } as const;

export async function move(args: string[]): Promise<number> {
  const flags = { write: FLAG, all: FLAG, interactive: FLAG, verbose: FLAG, name: { type: "string" } } as const;
  const { values, positionals } = parseFlags(args, flags);
  const { name, all, interactive, verbose } = values;
  if (name !== undefined && !isValidName(name)) {
    throw new SetupError(`--name must be a method's name, not ${JSON.stringify(name)}.`);
  }
  if (interactive && !(process.stdin.isTTY && process.stdout.isTTY)) {
    throw new SetupError("--interactive needs a terminal. Without one, read the diff and name the lines to move.");
  }
  const places = positionals.map(placeOf);
  const files = await lint(places.map((place) => place.path));
  const editable = await editableAround(files);
  const job = jobFor(files, places, { name, all, editable });
  const empty = places.find((place) => place.line !== undefined && !job.sites.some((site) => isAt(place, site)));
  if (empty) throw new SetupError(`No decision or assignment is reported at ${empty.path}:${empty.line}.`);
  if (name !== undefined && new Set(job.sites.map(labelOf)).size !== 1) {
    throw new SetupError(`--name is for a single site, and there are ${job.sites.length}. Give one as path:line.`);
  }

  const { outcomes, texts } = makeMoves(interactive ? await reviewed(job) : job);
  const changes = changesOf(texts);
  const writes = !!(values.write ?? interactive);
  if (writes) writeAll(changes);
  else printDiff(changes);
  process.stdout.write(summaryOf(outcomes, (site) => !!verbose || isNamed(site, places), writes));
  return 0;
}

function placeOf(argument: string): Place {
  const [, file, line] = /^(.+?):(\d+)(?::\d+)?$/.exec(argument) ?? [];
  return file === undefined || fs.existsSync(argument) ? { path: argument } : { path: file, line: Number(line) };
}

function labelOf({ linted, line }: MoveSite): string {
  return printable(`${linted.path}:${line}`);
}

function summaryOf(outcomes: Moves["outcomes"], isExplained: (site: MoveSite) => boolean, isWritten: boolean): string {
  const lines = [...outcomes].flatMap(([site, each]) => {
    if ("moved" in each) return `${labelOf(site)} moved to ${each.moved}`;
    return isExplained(site) ? `${labelOf(site)} declined: ${each.declined}` : [];
  });
  const reasons = [...outcomes.values()].flatMap((each) => ("declined" in each ? each.declined : []));
  const counts = [...new Set(reasons)].map(
    (reason) => [reasons.filter((each) => each === reason).length, reason] as const,
  );
  const moved = outcomes.size - reasons.length;
  const hint = moved > 0 && !isWritten ? ["Nothing was changed. Run again with --write to apply the diff."] : [];
  const totals = [
    `${moved} moved, ${reasons.length} declined`,
    ...counts.sort(([a], [b]) => b - a).map(([count, reason]) => `${String(count).padStart(5)}  ${reason}`),
  ];
  return [...(lines.length > 0 ? [...new Set(lines), ""] : []), ...hint, ...totals, ""].join("\n");
}
