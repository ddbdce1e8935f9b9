// Finds the command that carries out a lead, and tries it, so that a printed command works.
import { unlessTooDeep } from "../../analysis/compiler/project.js";
import { lastLineOf, lineOf } from "../../analysis/compiler/syntax.js";
import type { MoveTarget } from "../../analysis/findings/finding.js";
import { labelOfReceiver } from "../../analysis/model/label.js";
import { Declined } from "../../move/decline.js";
import { isWithin, type StatementRange } from "../../move/passage.js";
import { type Move, planMove } from "../../move/plan.js";
import { longestRunAround } from "../../move/run.js";
import { SetupError } from "../../setup-error.js";
import { type Proposal, tryOut } from "../../trial/trial.js";
import { diffOfProposal } from "../diff.js";
import { obstacleToEditing } from "../editing.js";
import { proposalOf } from "../fix/proposals.js";
import { type LintedFile, projectsOf, returnsIn, type Workspace } from "../lint.js";
import { type MoveSite, type PathArgument, pickedSite } from "../move/sites.js";
import type { Cause } from "./causes.js";

/** More would make a command that nobody reads. */
const MOST_PLACES = 12;

/** Stands for the name that the user has to choose. It is a valid name, so the command also runs as it is printed. */
const NAME = "NAME";

interface LeadCommand extends Proposal {
  readonly command: string;
  readonly diff?: string;
}

/** One for each cause, or `undefined` where none works. */
export function commandsFor({ files, editable }: Workspace, causes: readonly Cause[]): (LeadCommand | undefined)[] {
  const commands = causes.map((cause, index) => {
    // The moves are tried together, so each needs a name of its own.
    const command = unlessTooDeep(() => (cause.kind === "self-query" ? fixFor(cause) : moveFor(cause, NAME + index)));
    return [...(command?.edits.keys() ?? [])].some((file) => obstacleToEditing(file, editable)) ? undefined : command;
  });
  const projects = projectsOf(files);
  const planned = commands.filter((each) => each !== undefined);
  const failures = tryOut(projects, planned);
  // Two moves may clash, as by adding the same import, so one that fails is tried again alone.
  const failsAlone = (command: LeadCommand): boolean => {
    const error = failures.get(command);
    const failsIn = (files?: ReadonlySet<string>): boolean => tryOut(projects, [command], { files }).size > 0;
    // The file that had the error is checked before all files are, since it usually has the error again.
    return !!error && (failsIn(new Set([error.fileName])) || failsIn());
  };
  return commands.map((each) => (each && failsAlone(each) ? undefined : each));
}

/** `fix` is worth printing if it can hide at least one of the members, so only the first is tried. */
function fixFor({ entries }: Cause): LeadCommand | undefined {
  const remedy = entries.map(({ report }) => report.remedy).find((each) => each && !each.risk);
  return remedy && { ...proposalOf([remedy]), command: "npx eslint-plugin-east fix" };
}

/** `move a.ts:4 b.ts:9`, which names the method itself. If it finds no name, this tries a range with `--name`. */
function moveFor({ entries, setting, condition }: Cause, placeholder: string): LeadCommand | undefined {
  const listed = entries.slice(0, MOST_PLACES);
  const [{ linted, move: target }] = entries;
  // A line in the ESLint config needs no move.
  if (!target || setting) return undefined;
  // Given lines, the command replaces the copies on those lines and no others.
  const takesCopy = (range: StatementRange): boolean => listed.some(({ node }) => isWithin(node, range));
  const move = planMove(linted.project, target, { returns: returnsIn(linted), scope: "named", takesCopy });
  if (move instanceof Declined) {
    return move.reason === "noName" && !condition ? rangeMoveFor(linted, target, placeholder) : undefined;
  }
  // For a repeated condition, the method must take the condition alone, and serve more than one place.
  if (condition && (move.passages.length < 2 || !move.passages[0].branch)) return undefined;
  const firsts = move.passages.flatMap((passage) => listed.find(({ node }) => isWithin(node, passage)) ?? []);
  return commandOf(move, ...firsts.map((each) => `${each.linted.path}:${each.report.line}`));
}

/** `move a.ts:4-7 --name NAME`. Given a range, the command replaces all its copies. */
function rangeMoveFor(linted: LintedFile, target: MoveTarget, name: string): LeadCommand | undefined {
  const { project, path } = linted;
  const run = longestRunAround(project, target);
  if (!run) return undefined;
  const range = { path, line: lineOf(run.first), endLine: lastLineOf(run.last) };
  const into = labelOfReceiver(run.receiver);
  const picked = pickIfValid(linted, range, into);
  const options = { returns: returnsIn(linted), scope: "named", name, takesCopy: () => true } as const;
  const move = picked && planMove(project, picked, options);
  if (!move || move instanceof Declined) return undefined;
  const intoFlag = pickIfValid(linted, range)?.receiver === picked.receiver ? [] : ["--into", into];
  const command = commandOf(move, `${path}:${range.line}-${range.endLine}`, ...intoFlag, "--name", NAME);
  return { ...command, diff: command.diff?.replaceAll(name, NAME) };
}

function pickIfValid(linted: LintedFile, range: PathArgument, into?: string): MoveSite["subject"] | undefined {
  try {
    return pickedSite(linted, range, { into }).subject;
  } catch (error) {
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}

/** With `--force`, the command prints each doubt beside the diff, and still writes nothing without `--write`. */
function commandOf(move: Move, ...words: readonly string[]): LeadCommand {
  const all = [...words.map(quoted), ...(move.doubts.length > 0 ? ["--force"] : [])];
  return { ...move, command: `npx eslint-plugin-east move ${all.join(" ")}`, diff: diffOfProposal(move) };
}

/**
 * Quotes for a POSIX shell, to which the brackets of `app/(shop)/[id]` mean something. A path must not look like a
 * flag.
 */
function quoted(argument: string): string {
  const safe = argument.replace(/^-.*:\d/, "./$&");
  return /^[\p{L}\p{N}_./:@+-]+$/u.test(safe) ? safe : `'${safe.replaceAll("'", "'\\''")}'`;
}
