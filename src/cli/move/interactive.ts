// Asks about each move in turn, as `git add -p` does.
import readline from "node:readline";
import { labelOfOwner } from "../../analysis/model/label.js";
import { describeObjection, type Objection } from "../../move/decline.js";
import type { Move } from "../../move/plan.js";
import { isValidName } from "../../move/text/words.js";
import { SetupError } from "../../setup-error.js";
import { diffOfProposal } from "../diff.js";
import { hasColour, printable, showProgress } from "../terminal.js";
import { type Job, PLACEHOLDER, type Verdict } from "./mover.js";
import type { MoveSite } from "./sites.js";

const HELP = "y: make this move\nr: rename the method\nn: skip it\nq: skip the rest, and write the accepted moves\n";

type Prompt = (question: string) => Promise<string>;

/** Runs `work` with a reviewer that reads the terminal. */
export async function withReviewer<T>(work: (review: NonNullable<Job["review"]>) => Promise<T>): Promise<T> {
  // The terminal keeps its own line editing, so that Ctrl-C ends the process at once, even while it is busy.
  const input = readline.createInterface({ input: process.stdin, terminal: false });
  const lines = input[Symbol.asyncIterator]();
  const ask: Prompt = async (question) => {
    process.stdout.write(question);
    const line = await lines.next();
    if (line.done) throw new SetupError("The input ended. Nothing was changed.");
    return line.value.trim();
  };
  try {
    return await work((site, move, refusal) => review(ask, site, move, refusal));
  } finally {
    input.close();
  }
}

async function review(ask: Prompt, { linted, line }: MoveSite, move: Move, refusal?: Objection): Promise<Verdict> {
  showProgress("");
  const say = (text: string): unknown => process.stdout.write(`${printable(text)}\n`);
  if (refusal) say(`Not renamed: ${describeObjection(refusal)}`);
  else process.stdout.write(`\n${diffOfProposal(move, { colour: hasColour() })}`);
  for (const doubt of move.doubts) say(`Warning: ${describeObjection(doubt)}`);
  const question = `${linted.path}:${line ?? "new"} Move to ${labelOfOwner(move.host)}.${move.name}() [y,r,n,q,?]? `;
  for (;;) {
    const key = (await ask(printable(question)))[0]?.toLowerCase();
    if (key === "q") return "quit";
    if (key === "n" || key === "s") return "skip";
    const isAccepted = key === "y" || key === "a";
    if (isAccepted && move.name !== PLACEHOLDER) return "accept";
    const name = isAccepted || key === "r" ? await ask("Name: ") : undefined;
    if (name === undefined) process.stdout.write(HELP);
    else if (isValidName(name)) return { name };
    else say("Not renamed: it is not a method's name.");
  }
}
