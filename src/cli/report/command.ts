import fs from "node:fs";
import path from "node:path";
import { SetupError } from "../../setup-error.js";
import { parseFlags } from "../flags.js";
import { lint, type LintedFile } from "../lint.js";
import { printable } from "../terminal.js";
import { aboutOf } from "./about.js";
import { htmlOf } from "./html.js";
import { type Summary, summaryOf } from "./summary.js";
import { textOf } from "./text.js";
import { shareOf } from "./wording.js";

const FORMATS = new Map<string, (summary: Summary, files: readonly LintedFile[], output: string | undefined) => string>(
  [
    ["text", (summary, _, output) => textOf(summary, { colour: output === undefined && hasColour() })],
    ["json", (summary) => `${JSON.stringify(summary, withoutPageData, 2)}\n`],
    ["html", (summary, files, output) => htmlOf(summary, aboutOf(files, output))],
  ],
);

/** Node reads `NO_COLOR` for this. */
function hasColour(): boolean {
  return process.stdout.isTTY && process.stdout.hasColors();
}

function withoutPageData(key: string, value: unknown): unknown {
  return key === "mark" || key === "diff" ? undefined : value;
}

export async function report(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, {
    format: { type: "string" },
    output: { type: "string" },
    "min-east": { type: "string" },
  });
  const { output } = values;
  const format = FORMATS.get(values.format ?? formatOf(output));
  if (!format) throw new SetupError(`--format must be text, json or html, not ${JSON.stringify(values.format)}.`);
  const minimum = values["min-east"] === undefined ? undefined : percentIn(values["min-east"]);
  if (output !== undefined) writing(output, () => checkWritable(output));

  const files = await lint(positionals);
  const summary = summaryOf(files);
  const text = format(summary, files, output);
  if (output === undefined) process.stdout.write(text);
  else {
    writing(output, () => fs.writeFileSync(output, text));
    process.stderr.write(`Wrote ${printable(output)}.\n`);
  }
  return minimum === undefined ? 0 : gate(summary, minimum);
}

function formatOf(output = ""): string {
  if (/\.html?$/i.test(output)) return "html";
  return /\.json$/i.test(output) ? "json" : "text";
}

function percentIn(argument: string): number {
  const percent = Number.parseFloat(argument);
  if (/^\d+(?:\.\d+)?%?$/.test(argument) && percent <= 100) return percent;
  throw new SetupError(`--min-east must be a percentage from 0 to 100, not ${JSON.stringify(argument)}.`);
}

/** A slip in the path should not cost a whole lint. */
function checkWritable(file: string): void {
  const stats = fs.statSync(path.resolve(file), { throwIfNoEntry: false });
  if (stats?.isDirectory()) throw new Error("it is a folder");
  fs.accessSync(stats ? file : path.dirname(file), fs.constants.W_OK);
}

function writing(file: string, write: () => void): void {
  try {
    write();
  } catch (cause) {
    throw new SetupError(`Cannot write to ${JSON.stringify(file)}: ${(cause as Error).message}.`, { cause });
  }
}

/** Speaks on stderr, so that stdout stays JSON or HTML. */
function gate(summary: Summary, minimum: number): number {
  const { commands, queries, eastShare } = summary;
  if (eastShare === null) {
    process.stderr.write("There are no commands or queries to measure, so --min-east passes.\n");
    return 0;
  }
  // Not `eastShare * 100`, which is below 29 for 29 in 100.
  if ((commands * 100) / (commands + queries) >= minimum) return 0;
  process.stderr.write(`The East share is ${shareOf(summary)}, below the minimum of ${minimum}%.\n`);
  return 1;
}
