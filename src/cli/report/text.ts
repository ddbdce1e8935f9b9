import { printable } from "../terminal.js";
import type { Place } from "./place.js";
import type { Summary } from "./summary.js";
import { amountOf, shareOf } from "./wording.js";

/** With every rule reporting, in two columns, this makes 24 lines. */
const TOP = 5;
const SCALE = 31;

export function textOf(summary: Summary): string {
  const { classes, reports } = summary;
  const queries = classes.flatMap((owner) =>
    owner.asked.map((each) => ({ ...each, name: `${owner.name}.${each.name}` })),
  );
  const sections = [
    [headlineOf(summary), totalsOf(summary)],
    [amountOf(reports.length, "report"), ...rulesOf(summary)],
    ranking("Classes asked most", classes, (each) => each.queries),
    ranking("Queries that most decisions hang on", queries, (each) => each.decisions),
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.map(printable).join("\n")}\n`)
    .join("\n");
}

function headlineOf(summary: Summary): string {
  if (summary.eastShare === null) return "No East share: no object is sent a command or a query from outside.";
  const needle = Math.round(summary.eastShare * (SCALE - 1));
  return `${shareOf(summary)} East   W ${`${"-".repeat(needle)}|`.padEnd(SCALE, "-")} E`;
}

export function totalsOf({ commands, queries, west, files }: Summary): string {
  const counts = `${amountOf(commands, "command")} and ${amountOf(queries, "query", "queries")}`;
  return `${counts} in ${amountOf(files, "file")}${west > 0 ? `, besides ${amountOf(west, "use")} of @west members` : ""}`;
}

function rulesOf({ rules }: Summary): string[] {
  const cells = Object.entries(rules)
    .sort(([, a], [, b]) => b - a)
    .map(([rule, count]) => cellOf(count, rule));
  const height = cells.length > 6 ? Math.ceil(cells.length / 2) : cells.length;
  return cells.slice(0, height).map((cell, row) => `${cell.padEnd(38)}${cells[row + height] ?? ""}`.trimEnd());
}

function ranking<T extends Place & { name: string }>(
  title: string,
  items: readonly T[],
  countOf: (item: T) => number,
): string[] {
  const top = items
    .filter((each) => countOf(each) > 0)
    .sort((a, b) => countOf(b) - countOf(a))
    .slice(0, TOP);
  const width = Math.max(...top.map(({ name }) => name.length));
  const lines = top.map((each) => `${cellOf(countOf(each), each.name.padEnd(width))}  ${each.file}:${each.line}`);
  return lines.length > 0 ? [title, ...lines] : [];
}

function cellOf(count: number, label: string): string {
  return `${String(count).padStart(6)}  ${label}`;
}
