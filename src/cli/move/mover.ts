import { mayInherit } from "../../analysis/compiler/heritage.js";
import { ownerOf } from "../../analysis/compiler/member.js";
import { membersNamed } from "../../analysis/compiler/nodes.js";
import { ownFilesOf } from "../../analysis/compiler/origin.js";
import { type Project, projectOf } from "../../analysis/compiler/project.js";
import { labelOfOwner } from "../../analysis/model/label.js";
import { unseenTextsWith } from "../../analysis/uses/disk.js";
import { isImitated } from "../../analysis/uses/tie.js";
import { applyEdits, type Edit } from "../../edits/edit.js";
import { REASONS } from "../../move/decline.js";
import { type Move, type MoveOptions, planMove } from "../../move/plan.js";
import { hasTwin } from "../../move/twin.js";
import type { ts } from "../../typescript.js";
import { addsError, programWith, type Texts } from "../draft.js";
import type { LintedFile } from "../lint.js";
import { showProgress } from "../terminal.js";
import { answerAt, type MoveSite } from "./sites.js";

export type Outcome = { readonly moved: string } | { readonly declined: string };

const ADDS_ERROR = "the result would not type-check";
const CARRIED_OFF = "it went along with other statements; run again to move it on";
const IGNORED = "the class is in a file that ESLint ignores";
const IN_COMPONENT = "the code is in a component's script";

interface Terms {
  readonly name: string | undefined;
  /** The files that the ESLint config does not ignore. */
  readonly editable: ReadonlySet<string>;
}

/** Makes the moves one after another in memory, each on the result of those before it. */
export function moveAll(
  files: readonly LintedFile[],
  sites: readonly MoveSite[],
  terms: Terms,
): { outcomes: Map<MoveSite, Outcome>; texts: Texts } {
  const projects = [...new Map(files.map(({ project }) => [keyOf(project), project])).values()];
  const breaksAnyFile = (texts: Texts): boolean =>
    projects.some((project) => {
      const draft = programWith(project.program, texts);
      return (
        draft !== project.program &&
        addsError(
          project.program,
          draft,
          ownFilesOf(project).map((file) => file.fileName),
        )
      );
    });
  // A move seldom breaks a file that it does not edit, so all are checked once at the end, and per move only if it must be.
  const quick = new Mover(terms, projects, () => false).run(sites);
  showProgress("Checking types");
  const result = breaksAnyFile(quick.texts) ? new Mover(terms, projects, breaksAnyFile).run(sites) : quick;
  showProgress("");
  return result;
}

function keyOf({ program }: Project): unknown {
  return program.getCompilerOptions().configFilePath ?? program;
}

class Mover {
  private texts: Texts = new Map();
  private readonly outcomes = new Map<MoveSite, Outcome>();
  private readonly ends = new Map<MoveSite, number>();
  private readonly programs = new Map<unknown, ts.Program>();
  private readonly twins = new Map<string, boolean>();

  constructor(
    private readonly terms: Terms,
    private readonly projects: readonly Project[],
    private readonly breaksOthers: (texts: Texts) => boolean,
  ) {}

  run(sites: readonly MoveSite[]): { outcomes: Map<MoveSite, Outcome>; texts: Texts } {
    for (const site of sites) if (site.end !== undefined) this.ends.set(site, site.end);
    const outcomes = sites.map((site, index): [MoveSite, Outcome] => {
      showProgress(`Moving ${index + 1}/${sites.length} ${site.linted.path}`);
      return [site, this.outcomes.get(site) ?? this.attempt(site)];
    });
    return { outcomes: new Map(outcomes), texts: this.texts };
  }

  private attempt(site: MoveSite): Outcome {
    const { linted, ending } = site;
    const end = this.ends.get(site);
    if (end === undefined) return { declined: IN_COMPONENT };
    const key = keyOf(linted.project);
    const program = programWith(this.programs.get(key) ?? linted.project.program, this.texts);
    this.programs.set(key, program);
    const project = projectOf(program, linted.settings, process.cwd());
    const file = program.getSourceFile(linted.file.fileName);
    const answer = file && answerAt(project, file, site, end);
    // A subclass that this program does not show must not come to override the new method.
    const isReserved = (name: string): boolean =>
      unseenTextsWith(linted.project, linted.file, name).length > 0 ||
      this.projects.some((other) =>
        membersNamed(other, name).some(
          (member) => !program.getSourceFile(member.getSourceFile().fileName) && mayInherit(ownerOf(member)),
        ),
      );
    const move = answer
      ? planMove(project, answer, { ending, name: this.terms.name, hasTwin: this.hasTwin, isReserved })
      : { reason: "noStatement" as const };
    if ("reason" in move) return { declined: REASONS[move.reason] };
    const names = [...move.edits.keys()].map(({ fileName }) => fileName);
    if (!names.every((each) => /\.[cm]?[jt]sx?$/.test(each))) return { declined: IN_COMPONENT };
    if (!names.every((each) => this.terms.editable.has(each))) return { declined: IGNORED };

    const texts = new Map(this.texts);
    for (const [{ fileName, text }, edits] of move.edits) {
      texts.set(fileName, { before: texts.get(fileName)?.before ?? text, after: applyEdits(text, edits) });
    }
    const draft = programWith(program, texts);
    if (addsError(program, draft, names) || this.breaksOthers(texts)) return { declined: ADDS_ERROR };
    this.texts = texts;
    this.programs.set(key, draft);
    const outcome = { moved: `${labelOfOwner(move.host)}.${move.name}()` };
    this.follow(project, move, outcome);
    return outcome;
  }

  /** Keeps the other sites' positions true, and settles those that were among the moved statements. */
  private follow(project: Project, move: Move, outcome: Outcome): void {
    for (const [site, end] of this.ends) {
      const file = project.program.getSourceFile(site.linted.file.fileName);
      const edits: readonly Edit[] | undefined = file && move.edits.get(file);
      if (!file || !edits) continue;
      if (edits.some((edit) => edit.start < end && end <= edit.end)) {
        const asked = answerAt(project, file, site, end)?.receiver;
        const isSettled = move.receivers.some(
          (receiver) => asked && receiver.pos >= asked.parent.pos && receiver.end <= asked.parent.end,
        );
        this.outcomes.set(site, isSettled ? outcome : { declined: CARRIED_OFF });
        this.ends.delete(site);
      } else {
        const growth = edits.filter((edit) => edit.end < end).map((edit) => edit.text.length - (edit.end - edit.start));
        this.ends.set(
          site,
          growth.reduce((sum, each) => sum + each, end),
        );
      }
    }
  }

  /** No move makes or removes a twin. */
  private readonly hasTwin: MoveOptions["hasTwin"] = (project, host, query) => {
    const key = [keyOf(project), host.getSourceFile().fileName, labelOfOwner(host), query].join("\0");
    const verdict = this.twins.get(key) ?? hasTwin(project, host, query, isImitated);
    this.twins.set(key, verdict);
    return verdict;
  };
}
