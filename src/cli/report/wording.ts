import type { Counts } from "./summary.js";

// The page runs these too, from their source, so they may use nothing outside themselves.

/** Rounded down, so that a share below `--min-east` never reads as having met it. */
export function shareOf({ commands, queries }: Counts): string {
  return commands + queries === 0 ? "–" : `${(Math.floor((commands * 1000) / (commands + queries)) / 10).toFixed(1)}%`;
}

export function amountOf(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? one : many}`;
}
