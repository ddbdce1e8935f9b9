import fs from "node:fs";
import path from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { ownFilesOf } from "../../analysis/compiler/origin.js";
import { isValidName } from "../../move/text/name.js";
import { SetupError } from "../../setup-error.js";
import { configsOf } from "../config.js";
import { parseFlags } from "../flags.js";
import { lint } from "../lint.js";
import { printable, relativePath } from "../terminal.js";
import { type Change, changesOf, writeAll } from "../write.js";
import { moveAll, type Outcome } from "./mover.js";
import { type MoveSite, moveSitesIn } from "./sites.js";

export async function move(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, { write: { type: "boolean" }, name: { type: "string" } });
  if (values.name !== undefined && (!isValidName(values.name) || ["constructor", "then"].includes(values.name))) {
    throw new SetupError(`--name must be a method's name, not ${JSON.stringify(values.name)}.`);
  }
  const places = positionals.map(placeOf);
  const files = await lint(places.map((place) => place.path));
  const sites = files
    .flatMap(moveSitesIn)
    .filter((site) => places.length === 0 || places.some((place) => holds(place, site)));
  const empty = places.find((place) => place.line !== undefined && !sites.some((site) => holds(place, site)));
  if (empty) throw new SetupError(`No decision or assignment is reported at ${empty.path}:${empty.line}.`);
  if (values.name !== undefined && new Set(sites.map(labelOf)).size !== 1) {
    throw new SetupError(`--name is for a single site, and there are ${sites.length}. Give one as path:line.`);
  }

  const sources = [...new Set(files.map(({ project }) => project))].flatMap((project) =>
    ownFilesOf(project).map(({ fileName }) => fileName),
  );
  const editable = new Set((await configsOf([...new Set(sources)])).keys());
  const { outcomes, texts } = moveAll(files, sites, { name: values.name, editable });
  const changes = changesOf(texts);
  if (values.write) writeAll(changes);
  else process.stdout.write(changes.map(diffOf).join(""));
  process.stdout.write(summaryOf(outcomes, values.write ?? false));
  return 0;
}

interface Place {
  readonly path: string;
  readonly line?: number;
}

function placeOf(argument: string): Place {
  const [, file, line] = /^(.+?):(\d+)(?::\d+)?$/.exec(argument) ?? [];
  return file === undefined || fs.existsSync(argument) ? { path: argument } : { path: file, line: Number(line) };
}

function holds(place: Place, site: MoveSite): boolean {
  const isInside = !path.relative(place.path, site.linted.path).startsWith(`..${path.sep}`);
  return isInside && (place.line ?? site.line) === site.line;
}

function labelOf({ linted, line }: MoveSite): string {
  return printable(`${linted.path}:${line}`);
}

function diffOf({ file, before, after }: Change): string {
  const name = relativePath(file);
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, {
    context: 3,
    headerOptions: FILE_HEADERS_ONLY,
  });
}

function summaryOf(outcomes: ReadonlyMap<MoveSite, Outcome>, isWritten: boolean): string {
  const lines = [...outcomes].map(
    ([site, each]) => `${labelOf(site)} ${"moved" in each ? `moved to ${each.moved}` : `declined: ${each.declined}`}`,
  );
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
  return [...(lines.length > 0 ? [...lines, ""] : []), ...hint, ...totals, ""].join("\n");
}
