// Makes moves one after another in memory, each on the result of those before it.
import { mayInherit } from "../../analysis/compiler/heritage.js";
import { type Member, nameOf, ownerOf } from "../../analysis/compiler/member.js";
import { membersNamed } from "../../analysis/compiler/nodes.js";
import { type Project, projectOf } from "../../analysis/compiler/project.js";
import { membersAt } from "../../analysis/compiler/site.js";
import { accessOn } from "../../analysis/compiler/syntax.js";
import { isPlainSetter } from "../../analysis/model/accessor.js";
import { labelOfOwner } from "../../analysis/model/label.js";
import { roleOf } from "../../analysis/model/role.js";
import { unseenFilesWith } from "../../analysis/uses/disk.js";
import { applyEdits } from "../../edits/edit.js";
import { Declined, REASONS } from "../../move/decline.js";
import { methodsFor, type Move, type MoveOptions, planMove } from "../../move/plan.js";
import { hasStandIn } from "../../move/stand-in.js";
import type { ts } from "../../typescript.js";
import { projectWith, type Texts } from "../../trial/draft.js";
import { errorsAddedBy } from "../../trial/errors.js";
import { configOf, type LintedFile } from "../lint.js";
import { showProgress } from "../terminal.js";
import { askAt, endingFor, type MoveSite, sitesAfterMoves } from "./sites.js";

export type Outcome = { readonly moved: string } | { readonly declined: string };

/** A move that compiles, and the texts as they would be with it. */
export interface Proposal {
  readonly moved: string;
  readonly move: Move;
  readonly project: Project;
  readonly texts: Texts;
  readonly program: ts.Program;
}

export interface Job {
  readonly sites: readonly MoveSite[];
  /** The files whose every report is wanted, and so also one that a move brings about. */
  readonly wholeFiles: readonly LintedFile[];
  /** One for each `tsconfig.json`. */
  readonly projects: readonly Project[];
  /** The files that the ESLint config does not ignore. */
  readonly editable: ReadonlySet<string>;
  /** How to treat a site. `undefined` skips it. */
  readonly choiceAt: (site: MoveSite) => Choice | undefined;
}

export type Choice = Pick<MoveOptions, "scope" | "name">;

const ADDS_ERROR = "the result would not type-check";
const IGNORED = "the class is in a file that ESLint ignores";
const IN_COMPONENT = "the code is in a component's script";

const pathOf = (member: Member): string =>
  [member.getSourceFile().fileName, labelOfOwner(ownerOf(member)), nameOf(member)].join("\0");

export class Mover {
  texts: Texts = new Map();
  readonly outcomes = new Map<MoveSite, Outcome>();
  /** Where the underline of each site that has not moved now ends. */
  private readonly ends = new Map<MoveSite, number>();
  private readonly programs = new Map<unknown, ts.Program>();
  private readonly standIns = new Map<string, boolean>();
  private readonly accessors = new Map<string, string>();
  /** Why a site cannot move, for as long as its file has this text. */
  private readonly reasons = new Map<MoveSite, [text: string, reason: string]>();
  private repeated = new Set<string>();

  constructor(
    private readonly job: Job,
    private readonly breaksOthers: (texts: Texts) => boolean = () => false,
  ) {
    for (const site of job.sites) {
      this.outcomes.set(site, {
        declined: site.end === undefined ? IN_COMPONENT : "it was skipped, or could not be offered",
      });
      if (site.end !== undefined) this.ends.set(site, site.end);
    }
  }

  run(): this {
    for (const site of this.sites()) {
      const choice = this.job.choiceAt(site);
      const result = choice && this.propose(site, choice);
      if (result && "move" in result) this.accept(result);
      else if (result && this.outcomes.has(site)) this.outcomes.set(site, result);
    }
    return this;
  }

  /** The sites that have not moved, again and again while that brings moves, since one can open the way for another. */
  *sites(): Generator<MoveSite> {
    for (let before: Texts | undefined; before !== this.texts;) {
      for (const linted of before ? this.job.wholeFiles : []) {
        const { fileName } = linted.file;
        if (linted.text === linted.file.text && before?.get(fileName) !== this.texts.get(fileName)) {
          this.addSitesOf(linted);
        }
      }
      before = this.texts;
      this.planAll();
      for (const site of this.ends.keys()) {
        showProgress(`Moving ${site.linted.path}:${site.line}`);
        yield site;
      }
      if (this.job.wholeFiles.length === 0) break;
    }
    showProgress("");
  }

  propose(site: MoveSite, choice: Choice): Proposal | { readonly declined: string } {
    const { linted } = site;
    const declined = this.knownReason(site);
    if (declined !== undefined) return { declined };
    const project = this.projectFor(linted);
    const { program } = project;
    const ask = askAt(project, site, this.ends.get(site) ?? -1);
    if (!ask) return { declined: REASONS.noStatement };
    // A subclass that this program does not show must not come to override the new method.
    const isReserved = (name: string): boolean =>
      unseenFilesWith(linted.project, linted.file, name, "members").some(({ text }) => /\bextends\b/.test(text)) ||
      this.job.projects.some((other) =>
        membersNamed(other, name).some(
          (member) => !program.getSourceFile(member.getSourceFile().fileName) && mayInherit(ownerOf(member)),
        ),
      );
    const { repeated, hasStandIn } = this;
    const move = planMove(project, ask, { ...choice, ending: endingFor(linted), repeated, hasStandIn, isReserved });
    if (move instanceof Declined) return { declined: move.message };
    const names = [...move.edits.keys()].map(({ fileName }) => fileName);
    if (!names.every((each) => /\.[cm]?[jt]sx?$/.test(each))) return { declined: IN_COMPONENT };
    if (!names.every((each) => this.job.editable.has(each))) return { declined: IGNORED };

    const texts = new Map(this.texts);
    for (const [{ fileName, text }, edits] of move.edits) {
      texts.set(fileName, { before: texts.get(fileName)?.before ?? text, after: applyEdits(text, edits) });
    }
    const draft = projectWith(project, texts).program;
    if (!errorsAddedBy([project], texts, new Set(names)).next().done || this.breaksOthers(texts)) {
      return { declined: ADDS_ERROR };
    }
    return { moved: `${labelOfOwner(move.host)}.${move.name}()`, move, project, texts, program: draft };
  }

  accept({ moved, move, project, texts, program }: Proposal): void {
    this.texts = texts;
    this.programs.set(configOf(project), program);
    const used = move.captures.receivers
      .flatMap((each) => accessOn(each) ?? [])
      .flatMap((each) => membersAt(project, each));
    for (const member of used) {
      if (roleOf(project, member) === "query" || isPlainSetter(project, member)) {
        this.accessors.set(pathOf(member), nameOf(member));
      }
    }
    for (const [site, end] of this.ends) {
      const file = project.program.getSourceFile(site.linted.file.fileName);
      const edits = (file && move.edits.get(file)) ?? [];
      if (edits.some((edit) => edit.start < end && end <= edit.end)) {
        this.ends.delete(site);
        // A branch that stays is linted again.
        if (end > (move.passage.branch?.pos ?? end)) this.outcomes.delete(site);
        else this.outcomes.set(site, { moved });
      } else {
        const earlier = edits.filter((edit) => edit.end < end);
        this.ends.set(
          site,
          earlier.reduce((at, edit) => at + edit.text.length - (edit.end - edit.start), end),
        );
      }
    }
  }

  /** The queries and setters that the moved statements used, as a later program declares them. */
  accessorsIn(project: Project): Member[] {
    return [...new Set(this.accessors.values())]
      .flatMap((name) => membersNamed(project, name))
      .filter((member) => this.accessors.has(pathOf(member)) && this.job.editable.has(member.getSourceFile().fileName));
  }

  /** Looks at all sites on one program, since each new program has to be typed again. */
  private planAll(): void {
    const places = new Map<string, ts.Node>();
    this.repeated = new Set();
    for (const [site, end] of this.ends) {
      if (this.knownReason(site) !== undefined) continue;
      showProgress(`Planning ${site.linted.path}:${site.line}`);
      const project = this.projectFor(site.linted);
      const ask = askAt(project, site, end);
      const methods = ask ? methodsFor(project, ask) : new Declined("noStatement");
      if (methods instanceof Declined) this.reasons.set(site, [this.textOf(site), methods.message]);
      for (const [key, place] of methods instanceof Declined ? [] : methods) {
        if ((places.get(key) ?? place) !== place) this.repeated.add(key);
        places.set(key, place);
      }
    }
  }

  private knownReason(site: MoveSite): string | undefined {
    const [text, reason] = this.reasons.get(site) ?? [];
    return text === this.textOf(site) ? reason : undefined;
  }

  private textOf({ linted }: MoveSite): string {
    return this.texts.get(linted.file.fileName)?.after ?? linted.text;
  }

  private projectFor({ project, settings }: LintedFile): Project {
    const program = projectWith(
      { ...project, program: this.programs.get(configOf(project)) ?? project.program },
      this.texts,
    ).program;
    this.programs.set(configOf(project), program);
    return projectOf(program, settings, process.cwd());
  }

  private addSitesOf(linted: LintedFile): void {
    const known = [...this.ends].filter(([site]) => site.linted === linted);
    for (const site of sitesAfterMoves(linted, this.projectFor(linted).program)) {
      const isKnown = known.some(([{ rule }, end]) => rule === site.rule && end === site.end);
      if (!isKnown && site.end !== undefined) this.ends.set(site, site.end);
    }
  }

  /** No move makes or removes a stand-in. Those that have the class's type are found by the compiler. */
  private readonly hasStandIn: MoveOptions["hasStandIn"] = (project, host, query) => {
    const key = [configOf(project), host.getSourceFile().fileName, labelOfOwner(host), query].join("\0");
    const verdict = this.standIns.get(key) ?? hasStandIn(project, host, query);
    this.standIns.set(key, verdict);
    return verdict;
  };
}
