// The report as one HTML file that needs nothing else.
import type { About, RuleInForce } from "./about.js";
import { type Content, Html, list, markup, prose } from "./html.js";
import type { Lead } from "./leads.js";
import type { Excerpt, Location } from "./location.js";
import { SCRIPT_OF_PAGE } from "./script.js";
import { STYLE } from "./style.js";
import type { Class, Counts, Query, Summary } from "./summary.js";
import { amountOf, messagesOf, nextStepOf, NO_SHARE, totalsOf } from "./wording.js";

export function pageOf(summary: Summary, about: About): string {
  const { leads, classes, folders, reports } = summary;
  const words = messagesOf(summary).map(({ word }) => markup`<span class="count ${word}">${word}</span>`);
  const legend = (first: Content): Html =>
    markup`<div class="row legend"><span>${first}</span><span></span>${words}</div>`;
  const howToUse =
    "Each is one cause with all its places. A command prints its diff, and changes nothing without --write.";
  const tolerated = about.tolerate.length > 0 ? `Tolerated: ${about.tolerate.join(", ")}.` : "Nothing is tolerated.";
  const rules = about.rules.toSorted((a, b) => (summary.rules[b.name] ?? 0) - (summary.rules[a.name] ?? 0));
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="eslint-plugin-east">
<title>${about.name} · eslint-plugin-east</title>
<link rel="icon" href="data:,">
<style>${new Html(STYLE)}</style>
<main>
  <header>
    <div><h1>${about.name}</h1><p class="note">Are its objects told what to do, or set and asked?</p></div>
    <div>${measureHtml(summary)}</div>
  </header>
  <h2>Worth doing first</h2><p class="note">${leads.length > 0 ? howToUse : nextStepOf(summary)}</p>
  <ol>${leads.map((lead) => leadHtml(lead, lead === leads.find(({ diff }) => diff)))}</ol>
  <h2>Classes</h2><p class="note">The messages that each gets from outside. Choose one to see who asks it.</p>
  ${legend(markup`<input type="search" aria-label="Filter by class or file" placeholder="Filter by class or file">`)}
  <div id="classes">${table(classes, classHtml)}</div>
  <h2>Folders</h2><p class="note">The messages that the files in each send.</p>
  ${legend("")}
  ${table(folders, ({ path }, cells) => markup`<div class="row"><span class="name">${path}/</span>${cells}</div>`)}
  <h2>Rules in force</h2><p class="note">${amountOf(reports.length, "report")}. ${tolerated}</p>
  ${rules.map((rule) => ruleHtml(rule, summary))}
  <h2>Open places in your editor</h2>
  <p class="note">With the project's folder, each place is a link to VS Code. The folder is not saved in this file.</p>
  <input type="search" aria-label="The project's folder" placeholder="The project's folder" data-root="${about.root}">
</main>
<script>${new Html(SCRIPT_OF_PAGE)}</script>
</html>
`.source;
}

function measureHtml(summary: Summary): Html {
  if (summary.eastShare === null) return markup`<p class="note">${NO_SHARE}</p>`;
  const shares = messagesOf(summary).map(
    ({ word, share }) => markup`<span class="${word}"><b>${share}</b> ${word}</span>`,
  );
  return markup`<p class="shares">${shares}</p>${bar(summary, summary.commands + summary.queries)}
    <p class="note">${totalsOf(summary)}</p>`;
}

function locationHtml({ file, line }: Location): Html {
  const place = `${file}:${line}`;
  return markup`<span class="place"><a>${place}</a> <button aria-label="Copy ${place}">copy</button></span>`;
}

function excerptHtml(place: Location & Excerpt & { decides?: boolean }): Html {
  const [{ source }, [start, end]] = [place, place.mark];
  const tag = place.decides ? markup`<span class="tag">decision</span>` : "";
  const code = markup`${source.slice(0, start)}<mark>${source.slice(start, end)}</mark>${source.slice(end)}`;
  return markup`<div class="site"><span>${locationHtml(place)}${tag}</span><code>${code}</code></div>`;
}

function leadHtml({ advice, places, command, paste, diff }: Lead, isOpen: boolean): Html {
  const action = command ?? paste;
  return markup`<li class="lead"><h3>${prose(advice)}</h3>${list(places.map(excerptHtml), 3)}
    ${action ? markup`<div class="action"><code>${action}</code><button>copy</button></div>` : ""}
    ${diff ? diffHtml(diff, isOpen) : ""}</li>`;
}

function diffHtml(diff: string, isOpen: boolean): Html {
  const lines = diff.trimEnd().split(/\r?\n/);
  const spans = lines.map((line) => {
    if (line.startsWith("--- a/")) return "";
    if (line.startsWith("+++ b/")) return markup`<span class="file">${line.slice("+++ b/".length)}\n</span>`;
    return markup`<span class="${{ "+": "added", "-": "removed", "@": "note" }[line.charAt(0)] ?? ""}">${line}\n</span>`;
  });
  return markup`<details ${isOpen ? "open" : ""}><summary><span class="name">What the command moves</span></summary>
    <pre>${spans}</pre></details>`;
}

/** A bar for `longest` messages has the full width. */
function bar(counts: Counts, longest: number): Html {
  const messages = messagesOf(counts);
  const label = messages.map(({ word, count }) => `${count} ${word}`).join(", ");
  const parts = messages.map(
    ({ word, count }) => markup`<span class="${word}" style="width: ${(count * 100) / longest}%"></span>`,
  );
  return markup`<span class="bar" role="img" aria-label="${label}">${parts}</span>`;
}

/** Those that are set and asked most come first. */
function table<T extends Counts>(items: readonly T[], rowOf: (item: T, cells: Content) => Html): Html {
  const longest = items.reduce((most, { commands, queries }) => Math.max(most, commands + queries), 1);
  const sorted = items.toSorted((a, b) => b.queries + b.setters - a.queries - a.setters || b.commands - a.commands);
  const countsOf = (item: T): Content =>
    messagesOf(item).map(({ count }) => markup`<span class="count">${count}</span>`);
  const rows = sorted.map((item) => rowOf(item, [bar(item, longest), countsOf(item)]));
  return list(rows, 10);
}

function classHtml(owner: Class, cells: Content): Html {
  const asked = owner.asked.toSorted((a, b) => b.decisions - a.decisions || b.queries - a.queries);
  const name = markup`<span class="name"><b>${owner.name}</b> <span class="note">${owner.file}</span></span>`;
  return markup`<details><summary class="row">${name}${cells}</summary>
    <div class="body"><p class="query">${locationHtml(owner)}</p>${list(asked.map(queryHtml), 10)}</div></details>`;
}

function queryHtml({ name, queries, decisions, places }: Query): Html {
  const note = `asked in ${amountOf(queries, "place")}${decisions > 0 ? `, ${amountOf(decisions, "decision")}` : ""}`;
  const sorted = places.toSorted((a, b) => Number(b.decides) - Number(a.decides));
  return markup`<div class="query"><h3><code>${name}</code> <span class="note">${note}</span></h3>
    ${list(sorted.map(excerptHtml), 3)}</div>`;
}

function ruleHtml({ name, description, wrong, right }: RuleInForce, { reports }: Summary): Html {
  const rows = reports
    .filter(({ rule }) => rule === name)
    .map((report) => markup`<div class="site">${locationHtml(report)}<span>${prose(report.message)}</span></div>`);
  const head = markup`<span class="name"><b>${name}</b> <span class="note">${prose(description)}</span></span>`;
  return markup`<details><summary class="row rule">${head}<span class="count">${rows.length}</span></summary>
    <div class="body">
      <div class="examples"><div><h3>Wrong</h3><pre>${wrong}</pre></div><div><h3>Right</h3><pre>${right}</pre></div></div>
      ${list(rows, 20)}
    </div></details>`;
}
