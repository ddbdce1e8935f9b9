import type { Counts, Summary } from "./summary.js";

// The page runs these too, from their source, so they may use nothing outside themselves.

/** Rounded down, so that a share below `--min-east` never reads as having met it. */
export function shareOf({ commands, queries }: Counts): string {
  return commands + queries === 0 ? "–" : `${(Math.floor((commands * 1000) / (commands + queries)) / 10).toFixed(1)}%`;
}

export function amountOf(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? one : many}`;
}

/** The messages as told, set and asked. Setting is apart, since a getter and a setter leave the work to the caller alike. */
export function messagesOf({ commands, setters, queries }: Counts): { word: string; count: number; share: string }[] {
  return Object.entries({ told: commands - setters, set: setters, asked: queries }).map(([word, count]) => ({
    word,
    count,
    share: `${Math.round((count * 100) / Math.max(1, commands + queries))}%`,
  }));
}

export function nextStepOf({ leads: [first], reports }: Summary): string {
  if (!first) {
    return reports.length > 0
      ? "Nothing to refactor: the reports that remain are in tests, or small."
      : "Nothing to do.";
  }
  if (first.command) return `Next: run \`${first.command}\` to see the diff, and add --write to apply it.`;
  return first.paste
    ? `Next: paste \`${first.paste}\`.`
    : `Next: open ${first.places[0]?.file}:${first.places[0]?.line}, and start on lead 1.`;
}

export function totalsOf({ commands, setters, queries, west, files }: Summary): string {
  const counts = `${amountOf(commands, "command")}${setters > 0 ? ` (${amountOf(setters, "setter")})` : ""} and ${amountOf(queries, "query", "queries")}`;
  return `${counts} in ${amountOf(files, "file")}${west > 0 ? `, besides ${amountOf(west, "use")} of @west members` : ""}`;
}
