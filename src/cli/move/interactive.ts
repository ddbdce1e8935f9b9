// Asks about each move in turn, as `git add -p` does.
import readline from "node:readline";
import { REASONS } from "../../move/decline.js";
import { isValidName } from "../../move/text/words.js";
import { diffOf } from "../diff.js";
import { printable, showProgress } from "../terminal.js";
import { SetupError } from "../../setup-error.js";
import { type Choice, type Job, Mover, type Proposal } from "./mover.js";
import type { MoveSite } from "./sites.js";

const PLACEHOLDER = "yourNameHere";
const HELP = "y: make this move\nr: rename the method\nn: skip it\nq: skip the rest, and write the accepted moves\n";

type Asker = (question: string) => Promise<string>;

/** The same job, with only the moves that the user accepts, under their names. */
export async function reviewed(job: Job): Promise<Job> {
  // The terminal keeps its own line editing, so that Ctrl-C ends the process at once, even while it is busy.
  const input = readline.createInterface({ input: process.stdin, terminal: false });
  const lines = input[Symbol.asyncIterator]();
  const ask: Asker = async (question) => {
    process.stdout.write(question);
    const line = await lines.next();
    if (line.done) throw new SetupError("The input ended. Nothing was changed.");
    return line.value.trim();
  };
  const idOf = ({ linted, rule, end }: MoveSite): string => [linted.path, rule, end].join();
  const choices = new Map<string, Choice | undefined>();
  const mover = new Mover(job);
  try {
    for (const site of mover.sites()) {
      const verdict = choices.has(idOf(site)) ? undefined : await review(mover, site, job.choiceAt(site), ask);
      if (verdict === "quit") break;
      if (verdict) choices.set(idOf(site), verdict === "skip" ? undefined : verdict);
    }
  } finally {
    input.close();
  }
  return { ...job, choiceAt: (site) => choices.get(idOf(site)) };
}

/** `undefined` if there is nothing to show. */
async function review(
  mover: Mover,
  site: MoveSite,
  given: Choice | undefined,
  ask: Asker,
): Promise<Choice | "skip" | "quit" | undefined> {
  const scope = given?.scope === "named" ? "named" : "all";
  let result = mover.propose(site, { ...given, scope });
  if ("declined" in result && result.declined === REASONS.noName) {
    result = mover.propose(site, { scope, name: PLACEHOLDER });
  }
  if ("declined" in result) return undefined;
  let proposal: Proposal = result;
  show(proposal);
  for (;;) {
    const answer = await ask(printable(`${site.linted.path}:${site.line} Move to ${proposal.moved} [y,r,n,q,?]? `));
    const key = answer[0]?.toLowerCase();
    const { name } = proposal.move;
    if (key === "q") return "quit";
    if (key === "n" || key === "s") return "skip";
    const isAccepted = key === "y" || key === "a";
    if (isAccepted && name !== PLACEHOLDER) {
      mover.accept(proposal);
      return { scope, name };
    }
    if (!isAccepted && key !== "r") {
      process.stdout.write(HELP);
      continue;
    }
    const wanted = await ask("Name: ");
    const renamed = isValidName(wanted)
      ? mover.propose(site, { scope, name: wanted })
      : { declined: "it is not a method's name" };
    if ("declined" in renamed) process.stdout.write(`Not renamed: ${renamed.declined}.\n`);
    else show((proposal = renamed));
  }
}

function show({ move, texts }: Proposal): void {
  const changes = [...move.edits.keys()].map(({ fileName, text }) => ({
    file: fileName,
    before: text,
    after: texts.get(fileName)?.after ?? text,
  }));
  showProgress("");
  process.stdout.write(
    `\n${diffOf(
      changes.filter(({ before, after }) => before !== after),
      { colour: process.stdout.hasColors() },
    )}`,
  );
}
