// Makes moves in memory, in rounds. The moves of one round touch different files, so one trial serves them all.
import { unlessTooDeep } from "../../analysis/compiler/project.js";
import { isInside } from "../../analysis/compiler/walk.js";
import { labelOfOwner } from "../../analysis/model/label.js";
import { holdingFilesOf } from "../../analysis/uses/holders.js";
import { Declined, type Objection } from "../../move/decline.js";
import { isWithin, type StatementRange } from "../../move/passage.js";
import { type Move, planMove } from "../../move/plan.js";
import type { Texts } from "../../trial/copy.js";
import type { CompileError } from "../../trial/errors.js";
import { applyProposals, tryOut } from "../../trial/trial.js";
import type { ts } from "../../typescript.js";
import { describeError, editedProjects, obstacleToEditing, onlyFiles } from "../editing.js";
import { lintAgain, type LintedFile, projectsOf, returnsIn, type Workspace } from "../lint.js";
import { showProgress } from "../terminal.js";
import { isPick, type MoveSite, moveSitesIn, nodeOfSite, type PathArgument } from "./sites.js";

export interface Job extends Workspace {
  readonly places: readonly PathArgument[];
  /** Statements that the user picked, in place of the reports at `places`. */
  readonly picked?: MoveSite;
  readonly all?: boolean;
  readonly force?: boolean;
  readonly name?: string;
  /** Asks the user about a move that compiles. With it, a move that has doubts or lacks a name is offered too. */
  readonly review?: (site: MoveSite, move: Move, refusal?: Objection) => Promise<Verdict>;
}

export type Verdict = "accept" | "skip" | "quit" | { readonly name: string };

export interface MoveOutcome {
  readonly site: MoveSite;
  /** The method, as `Cart.clear()`, if the site has moved. */
  readonly moved?: string;
  /** Why it has not, or the doubts that it was moved with. */
  readonly objections: readonly Objection[];
}

/** The name that a method has in a review until the user gives one. */
export const PLACEHOLDER = "yourNameHere";

type Planned = Move & { readonly site: MoveSite };

export class Mover {
  texts: Texts = new Map();
  readonly made: Planned[] = [];
  readonly outcomes = new Map<string, MoveOutcome>();
  /** The sites that need no other look while their file stays the same. */
  private readonly settled = new Set<ts.Node>();
  /** The sites whose first plan did not compile. They are planned once more, with accessors and copies left alone. */
  private readonly literal = new Set<ts.Node>();
  private files: readonly LintedFile[];
  private hasQuit = false;

  constructor(private readonly job: Job) {
    this.files = job.files;
  }

  async run(): Promise<this> {
    for (let moves = this.planRound(); moves.length > 0; moves = this.planRound()) {
      const failures = this.tryOut(moves);
      const accepted: Planned[] = [];
      for (const move of moves) {
        const [error, node] = [failures.get(move), nodeOfSite(move.site)];
        if (!error) accepted.push(...(await this.review(move)));
        else if (this.literal.has(node)) this.decline(move.site, [objectionTo(error)]);
        else this.literal.add(node);
      }
      this.apply(accepted);
    }
    showProgress("");
    return this;
  }

  private sites(): MoveSite[] {
    const { picked, places } = this.job;
    if (picked) return this.made.length > 0 ? [] : [picked];
    return this.files.flatMap((linted) => moveSitesIn(linted, places, this.texts.get(linted.file.fileName)?.before));
  }

  private planRound(): Planned[] {
    const sites = this.sites();
    const moves: Planned[] = [];
    const touched = new Set<ts.SourceFile>();
    for (const site of sites) {
      if (this.settled.has(nodeOfSite(site)) || touched.has(site.linted.file)) continue;
      showProgress(`Planning ${site.linted.path}`);
      const isSkipped = this.hasQuit || this.outcomes.get(idOfSite(site))?.objections[0]?.reason === "skipped";
      const move = isSkipped ? new Declined("skipped") : this.plan(site, this.job.name, sites);
      if (move instanceof Declined) this.decline(site, [move]);
      else if (move.doubts.length > 0 && !this.job.force && !this.job.review) this.decline(site, move.doubts);
      else if (![...move.edits.keys()].some((file) => touched.has(file))) {
        moves.push(move);
        if (this.job.review) break;
        move.edits.forEach((_, file) => touched.add(file));
      }
    }
    return moves;
  }

  private plan(site: MoveSite, name: string | undefined, sites = this.sites()): Planned | Declined {
    const { all, force, review, editable } = this.job;
    const { linted, subject } = site;
    if (linted.text !== linted.file.text) return new Declined("notEditable", `${linted.path} is a component.`);
    const takesCopy = (range: StatementRange): boolean =>
      !obstacleToEditing(range.first.getSourceFile(), editable) &&
      (isPick(site) || sites.some((other) => isWithin(nodeOfSite(other), range)));
    const scope = site.isNamed ? "named" : all || review || name ? "all" : "clear";
    const isLiteral = this.literal.has(nodeOfSite(site));
    const options = { returns: returnsIn(linted), scope, name, force, takesCopy, isLiteral } as const;
    const move = unlessTooDeep(() => planMove(linted.project, subject, options)) ?? new Declined("tooLong");
    if (move instanceof Declined) return review && move.reason === "noName" ? this.plan(site, PLACEHOLDER) : move;
    const obstacle = [...move.edits.keys()].map((file) => obstacleToEditing(file, editable)).find(Boolean);
    return obstacle ? new Declined("notEditable", obstacle) : { ...move, site };
  }

  private tryOut(moves: readonly Planned[]): Map<Planned, CompileError> {
    showProgress(`Checking types with ${moves.length} more moves`);
    const projects = projectsOf(this.job.files);
    const affected = moves.flatMap(({ site, host, contract = host, edits }) => [
      ...[host, contract].flatMap((owner) => holdingFilesOf(site.linted.project, owner)),
      ...edits.keys(),
    ]);
    return tryOut(projects, moves, { texts: this.texts, files: onlyFiles(projects, affected) });
  }

  /** Returns the move as the user accepts it, or nothing. */
  private async review(move: Planned, refusal?: Objection): Promise<Planned[]> {
    const verdict = (await this.job.review?.(move.site, move, refusal)) ?? "accept";
    if (verdict === "accept") return [move];
    if (typeof verdict === "string") {
      this.hasQuit = verdict === "quit";
      this.decline(move.site, [{ reason: "skipped" }]);
      return [];
    }
    const renamed = this.plan(move.site, verdict.name);
    if (renamed instanceof Declined) return this.review(move, renamed);
    const error = this.tryOut([renamed]).get(renamed);
    return error ? this.review(move, objectionTo(error)) : this.review(renamed);
  }

  private decline(site: MoveSite, objections: readonly Objection[]): void {
    this.settled.add(nodeOfSite(site));
    if (site.line !== undefined) this.outcomes.set(idOfSite(site), { site, objections });
  }

  private apply(moves: readonly Planned[]): void {
    if (moves.length === 0) return;
    const sites = this.sites();
    for (const move of moves) {
      const moved = `${labelOfOwner(move.host)}.${move.name}()`;
      const isTaken = (site: MoveSite): boolean =>
        move.passages.some(({ moved }) => moved.some((node) => isInside(nodeOfSite(site), node)));
      for (const site of sites.filter((each) => each.line !== undefined && isTaken(each))) {
        this.outcomes.set(idOfSite(site), { site, moved, objections: move.doubts });
      }
    }
    this.made.push(...moves);
    this.texts = applyProposals(this.texts, moves);
    const edited = editedProjects(this.texts);
    this.files = (this.job.picked ? [] : this.files).map((linted) => {
      const project = edited(linted.project);
      const isEdited = project.program.getSourceFile(linted.file.fileName) !== linted.file;
      return isEdited && linted.text === linted.file.text ? lintAgain(linted, project) : { ...linted, project };
    });
  }
}

function objectionTo(error: CompileError): Objection {
  return { reason: "compileError", detail: describeError(error) };
}

/** Identifies a report, also after other moves have shifted its lines. */
function idOfSite(site: MoveSite): string {
  const node = nodeOfSite(site);
  const { character } = node.getSourceFile().getLineAndCharacterOfPosition(node.end);
  return `${site.linted.path}:${site.line}:${character}`;
}
