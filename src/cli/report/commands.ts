// Finds the command that carries out a lead, and tries it, so that a printed command works.
import { unlessTooDeep } from "../../analysis/compiler/project.js";
import { lastLineOf, lineOf } from "../../analysis/compiler/syntax.js";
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
    // The file that had the error is checked first, since it usually has it again.
    return (
      !!error &&
      [new Set([error.fileName]), undefined].some((only) => tryOut(projects, [command], { files: only }).size > 0)
    );
  };
  return commands.map((each) => (each && failsAlone(each) ? undefined : each));
}

/** The first member that `fix` can hide stands for the others. */
function fixFor({ entries }: Cause): LeadCommand | undefined {
  const remedy = entries.map(({ report }) => report.remedy).find((each) => each && !each.risk);
  return remedy && { ...proposalOf([remedy]), command: "npx eslint-plugin-east fix" };
}

/** First tries the move that names itself. If that lacks only a name, it tries the range with `placeholder` as one. */
function moveFor({ entries, setting, test }: Cause, placeholder: string): LeadCommand | undefined {
  const sites = entries.slice(0, MOST_PLACES);
  const [{ linted, move: target }] = entries;
  if (!target || setting) return undefined;
  const { project, path } = linted;
  const options = { returns: returnsIn(linted), scope: "named" } as const;
  const isListed = (range: StatementRange): boolean => sites.some(({ node }) => isWithin(node, range));
  const named = planMove(project, target, { ...options, takesCopy: isListed });
  if (!(named instanceof Declined)) {
    // Moving one place of a repeated test, with its branch, is not what the lead asks for.
    if (test && (named.passages.length < 2 || !named.passages[0].branch)) return undefined;
    const firsts = named.passages.flatMap((passage) => sites.find(({ node }) => isWithin(node, passage)) ?? []);
    return commandOf(named, ...firsts.map((each) => `${each.linted.path}:${each.report.line}`));
  }
  const run = named.reason === "noName" && !test ? longestRunAround(project, target) : undefined;
  if (!run) return undefined;
  const range = { path, line: lineOf(run.first), endLine: lastLineOf(run.last) };
  const into = labelOfReceiver(run.receiver);
  const [picked, unaided] = [pickIfValid(linted, range, into), pickIfValid(linted, range)];
  const move = picked && planMove(project, picked, { ...options, name: placeholder, takesCopy: () => true });
  if (!move || move instanceof Declined) return undefined;
  const flags = [...(unaided?.receiver === picked.receiver ? [] : ["--into", into]), "--name", NAME];
  const command = commandOf(move, `${path}:${range.line}-${range.endLine}`, ...flags);
  return { ...command, diff: command.diff?.replaceAll(placeholder, NAME) };
}

function pickIfValid(linted: LintedFile, range: PathArgument, into?: string): MoveSite["subject"] | undefined {
  try {
    return pickedSite(linted, range, { into }).subject;
  } catch (error) {
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}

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
