import fs from "node:fs";
import path from "node:path";
import { SetupError } from "../../setup-error.js";
import { parseFlags } from "../flags.js";
import { lint } from "../lint.js";
import { hasColour, warn } from "../terminal.js";
import { aboutOf } from "./about.js";
import { pageOf } from "./page.js";
import { type Summary, summaryOf } from "./summary.js";
import { textOf } from "./text.js";
import { shareOf } from "./wording.js";

const TEXT = { type: "string" } as const;

export async function report(args: string[]): Promise<number> {
  const { values, positionals } = parseFlags(args, { format: TEXT, output: TEXT, "min-east": TEXT });
  const { output, format = formatOf(output) } = values;
  if (!["text", "json", "html"].includes(format)) {
    throw new SetupError(`--format must be text, json or html, not ${JSON.stringify(format)}.`);
  }
  const minimum = values["min-east"] === undefined ? undefined : percentIn(values["min-east"]);
  if (output !== undefined) writing(output, () => checkWritable(output));

  const workspace = await lint(positionals);
  const summary = summaryOf(workspace);
  const text = format === "html" ? pageOf(summary, aboutOf(workspace.files, output)) : printed(summary, format, output);
  if (output === undefined) process.stdout.write(text);
  else {
    writing(output, () => fs.writeFileSync(output, text));
    warn(`Wrote ${output}.`);
  }
  return minimum === undefined ? 0 : gate(summary, minimum);
}

function printed(summary: Summary, format: string, output: string | undefined): string {
  if (format === "text") return textOf(summary, { colour: output === undefined && hasColour() });
  const withoutPageData = (key: string, value: unknown): unknown => (/^(?:mark|diff)$/.test(key) ? undefined : value);
  return `${JSON.stringify(summary, withoutPageData, 2)}\n`;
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

/** This runs first, so that a typo in the path does not waste a whole lint. */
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

/** Returns the exit status. */
function gate(summary: Summary, minimum: number): number {
  const { commands, queries, eastShare } = summary;
  if (eastShare === null) warn("There are no commands or queries to measure, so --min-east passes.");
  // `eastShare * 100` would be just below 29 for 29 in 100.
  if (eastShare === null || (commands * 100) / (commands + queries) >= minimum) return 0;
  warn(`The East share is ${shareOf(summary)}, below the minimum of ${minimum}%.`);
  return 1;
}
