// The report for a terminal.
import { styleText } from "node:util";
import { printable } from "../terminal.js";
import type { Lead } from "./leads.js";
import type { Counts, Summary } from "./summary.js";
import { amountOf, messagesOf, nextStepOf, NO_SHARE, totalsOf } from "./wording.js";

const MOST_PLACES = 2;
const MOST_CLASSES = 5;
const BAR_WIDTH = 30;

type Paint = (style: Parameters<typeof styleText>[0], text: string) => string;

export function textOf(summary: Summary, { colour = false } = {}): string {
  const paint: Paint = (style, text) =>
    colour ? styleText(style, printable(text), { validateStream: false }) : printable(text);
  const { leads, reports } = summary;
  const sections = [
    leads.length > 0 ? [paint("bold", "Worth doing first")] : [],
    ...leads.map((lead, index) => linesOf(lead, index + 1, paint)),
    measureOf(summary, paint),
    classesOf(summary, paint),
    [paint("bold", amountOf(reports.length, "report")), ...rulesOf(summary)],
    [paint("bold", nextStepOf(summary))],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

function linesOf({ advice, places, command, paste }: Lead, number: number, paint: Paint): string[] {
  const words = advice.split("`").map((part, at) => (at % 2 ? paint("bold", `\`${part}\``) : printable(part)));
  const shown = places.length > MOST_PLACES + 1 ? MOST_PLACES : places.length;
  const where = places.slice(0, shown).map(({ file, line }) => `${file}:${line}`);
  if (places.length > shown) where.push(`and ${places.length - shown} more`);
  const action = command ?? paste;
  return [
    `${String(number).padStart(2)}. ${words.join("")}`,
    `    ${paint("dim", where.join(", "))}`,
    ...(action === null ? [] : [`    ${paint("cyan", action)}`]),
  ];
}

function measureOf(summary: Summary, paint: Paint): string[] {
  const { commands, setters, queries } = summary;
  if (summary.eastShare === null) return [NO_SHARE];
  const widthOf = (count: number): number => Math.round((count * BAR_WIDTH) / (commands + queries));
  const [told, toldOrSet] = [widthOf(commands - setters), widthOf(commands)];
  const bar =
    paint("blue", "█".repeat(told)) +
    paint("magenta", "▒".repeat(toldOrSet - told)) +
    paint("yellow", "░".repeat(BAR_WIDTH - toldOrSet));
  const shares = messagesOf(summary).map(({ word, share }) => `${share} ${word}`);
  return [`${bar}  ${paint("bold", shares.join(", "))}`, totalsOf(summary)];
}

function classesOf({ classes }: Summary, paint: Paint): string[] {
  const notTold = ({ setters, queries }: Counts): number => setters + queries;
  const top = classes
    .filter(notTold)
    .sort((a, b) => notTold(b) - notTold(a))
    .slice(0, MOST_CLASSES);
  const width = Math.max(...top.map(({ name }) => name.length));
  const rows = top.map((each) => {
    const counts = messagesOf(each).map(({ count }) => String(count).padStart(6));
    return `${counts.join("")}  ${printable(each.name.padEnd(width))}  ${paint("dim", `${each.file}:${each.line}`)}`;
  });
  return rows.length > 0 ? [paint("bold", "  told   set asked"), ...rows] : [];
}

function rulesOf({ rules }: Summary): string[] {
  const cells = Object.entries(rules)
    .sort(([, a], [, b]) => b - a)
    .map(([rule, count]) => `${String(count).padStart(6)}  ${rule}`);
  const height = cells.length > 4 ? Math.ceil(cells.length / 2) : cells.length;
  return cells.slice(0, height).map((cell, row) => `${cell.padEnd(38)}${cells[row + height] ?? ""}`.trimEnd());
}
