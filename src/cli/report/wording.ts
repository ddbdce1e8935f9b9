// The words that the text and the page share.
import pluralize from "pluralize";
import type { Counts, Summary } from "./summary.js";

export const NO_SHARE = "No East share: no object is sent a command or a query from outside.";

/** Rounded down, so that a share below `--min-east` never reads as having met it. */
export function shareOf({ commands, queries }: Counts): string {
  return `${(Math.floor((commands * 1000) / (commands + queries)) / 10).toFixed(1)}%`;
}

export function amountOf(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${pluralize(noun, count)}`;
}

/** The messages as told, set and asked. Setters count apart from other commands, since they leave the work outside. */
export function messagesOf({ commands, setters, queries }: Counts): { word: string; count: number; share: string }[] {
  return Object.entries({ told: commands - setters, set: setters, asked: queries }).map(([word, count]) => ({
    word,
    count,
    share: `${Math.round((count * 100) / Math.max(1, commands + queries))}%`,
  }));
}

export function nextStepOf({ leads: [first], reports }: Summary): string {
  if (reports.length === 0) return "Nothing to do.";
  if (!first) return "No refactoring is worth doing first. In a large project, name a folder to see smaller ones.";
  if (first.command) return `Next: run \`${first.command}\` to see the diff, and add --write to apply it.`;
  if (first.paste) return `Next: paste \`${first.paste}\`.`;
  return `Next: open ${first.places[0]?.file}:${first.places[0]?.line}, and start on lead 1.`;
}

export function totalsOf(summary: Summary): string {
  const { commands, setters, queries, west, files } = summary;
  const told = amountOf(commands, "command") + (setters > 0 ? ` (${amountOf(setters, "setter")})` : "");
  const exempt = west > 0 ? `, besides ${amountOf(west, "use")} of @west members` : "";
  return `${told} and ${amountOf(queries, "query")} in ${amountOf(files, "file")}${exempt}: ${shareOf(summary)} East`;
}
