// From linted files and the places that the user named to the changed texts, without printing or writing.
import { holds } from "../../folders.js";
import type { Texts } from "../../trial/draft.js";
import { errorsAddedBy } from "../../trial/errors.js";
import { hideOrRemove } from "../fix/finish.js";
import { type LintedFile, projectsOf } from "../lint.js";
import { showProgress } from "../terminal.js";
import { type Job, Mover, type Outcome } from "./mover.js";
import { type MoveSite, moveSitesIn } from "./sites.js";

/** A file or folder from the working directory, or one line of a file. */
export interface Place {
  readonly path: string;
  readonly line?: number;
}

export interface Moves {
  readonly outcomes: ReadonlyMap<MoveSite, Outcome>;
  readonly texts: Texts;
}

export function isAt(place: Place, { linted, line }: Pick<MoveSite, "linted"> & { line?: number }): boolean {
  return holds(place.path, linted.path) && (place.line === undefined || place.line === line);
}

export function isNamed(site: MoveSite, places: readonly Place[]): boolean {
  return places.some((place) => place.line !== undefined && isAt(place, site));
}

/** With no places, the job is all of the files. Unless told otherwise, it edits only those. */
export function jobFor(
  files: readonly LintedFile[],
  places: readonly Place[],
  options: { readonly all?: boolean; readonly name?: string; readonly editable?: ReadonlySet<string> } = {},
): Job {
  const { all, name, editable = new Set(files.map(({ file }) => file.fileName)) } = options;
  const isWanted = (site: Parameters<typeof isAt>[1]): boolean =>
    places.length === 0 || places.some((place) => isAt(place, site));
  return {
    sites: files.flatMap(moveSitesIn).filter(isWanted),
    wholeFiles: name === undefined ? files.filter((linted) => isWanted({ linted })) : [],
    projects: projectsOf(files),
    editable,
    choiceAt: (site) => ({ name, scope: isNamed(site, places) ? "named" : all || name ? "all" : "clear" }),
  };
}

/** A move seldom breaks a file that it does not edit. So all are checked at the end, and per move only those that broke. */
export function makeMoves(job: Job, watched: ReadonlySet<string> | "all" = new Set()): Moves {
  const breaks = (texts: Texts): boolean =>
    !errorsAddedBy(job.projects, texts, watched === "all" ? undefined : watched).next().done;
  const mover = new Mover(job, (texts) => (watched === "all" || watched.size > 0) && breaks(texts)).run();
  showProgress("Checking types");
  const broken = [...errorsAddedBy(job.projects, mover.texts)].map(({ fileName }) => fileName);
  showProgress("");
  if (broken.length > 0 && watched !== "all") {
    // An error that its file alone does not show can be found only by checking all.
    return makeMoves(job, broken.some((name) => watched.has(name)) ? "all" : new Set([...watched, ...broken]));
  }
  return {
    outcomes: mover.outcomes,
    texts: hideOrRemove(job.projects, mover.texts, (project) => mover.accessorsIn(project)),
  };
}
