import type { About } from "./about.js";
import type { Lead } from "./leads.js";
import { type Child, type Element, partsOfPage } from "./page-parts.js";
import type { Excerpt, Place } from "./place.js";
import type { Class, Counts, Query, Summary } from "./summary.js";
import { amountOf, messagesOf, nextStepOf, shareOf, totalsOf } from "./wording.js";

declare const document: { title: string; querySelector(selector: "main"): Element };
declare const location: { href: string; protocol: string };

/** Runs in the browser, from its source. Outside itself it may use only what `htmlOf` puts beside it. */
export function showPage(summary: Summary, about: About): void {
  const { leads, classes, folders, reports } = summary;
  const { element, list, disclosure, prose, input, copyButton } = partsOfPage();

  // The file holds no absolute path. The page finds the project from where it lies, or the reader types the folder.
  const isBeside = about.root !== null && location.protocol === "file:";
  let root = isBeside ? decodeURIComponent(new URL(`${about.root || "."}/`, location.href).pathname) : "";
  const links: (() => void)[] = [];

  function where({ file, line }: Place): Element {
    const link = element("a", "", `${file}:${line}`);
    const point = (): void => {
      const steps = `${root}/${file}`
        .split(/[\\/]+/)
        .filter(Boolean)
        .map((step) => encodeURIComponent(step).replace(/%3A$/, ":"));
      if (root) link.setAttribute("href", `vscode://file/${steps.join("/")}:${line}`);
    };
    links.push(point);
    point();
    return element("span", "place", link, " ", copyButton(`${file}:${line}`, link, `${file}:${line}`));
  }

  function showPlace(place: Place & Excerpt & { decides?: boolean }): Element {
    const {
      source,
      mark: [start, end],
    } = place;
    const code = element(
      "code",
      "",
      source.slice(0, start),
      element("mark", "", source.slice(start, end)),
      source.slice(end),
    );
    return element(
      "div",
      "site",
      element("span", "", where(place), place.decides ? element("span", "tag", "decision") : ""),
      code,
    );
  }

  function showDiff(diff: string): Element {
    const classOf = (line: string): string =>
      /^(?:\+\+\+|---) /.test(line) ? "file" : ({ "+": "added", "-": "removed", "@": "note" }[line.charAt(0)] ?? "");
    const lines = diff
      .trimEnd()
      .split(/\r?\n/)
      .filter((line) => !line.startsWith("--- a/"));
    return element(
      "pre",
      "",
      ...lines.map((line) => element("span", classOf(line), `${line.replace(/^\+\+\+ b\//, "")}\n`)),
    );
  }

  function showLead({ advice, places, command, paste, diff }: Lead, index: number): Element {
    const lead = element("li", "lead", element("h3", "", prose(advice)), list(places, 3, showPlace));
    const action = command ?? paste;
    const code = element("code", "", action ?? "");
    if (action !== null) {
      lead.append(element("div", "action", code, copyButton(command ? "the command" : "the line", code, action)));
    }
    const change =
      diff &&
      disclosure(element("summary", "", element("span", "name", "What the command moves")), () => showDiff(diff));
    if (change) lead.append(change);
    if (change && index === leads.findIndex((each) => each.diff)) change.setAttribute("open", "");
    return lead;
  }

  /** On one scale for the whole list. */
  function bar(counts: Counts, longest: number): Element {
    const parts = messagesOf(counts).map(({ word, count }) => {
      const part = element("span", word);
      part.style.width = `${(count * 100) / Math.max(1, longest)}%`;
      return part;
    });
    const made = element("span", "bar", ...parts);
    made.setAttribute("role", "img");
    made.setAttribute(
      "aria-label",
      messagesOf(counts)
        .map(({ word, count }) => `${count} ${word}`)
        .join(", "),
    );
    return made;
  }

  function table<T extends Counts>(all: readonly T[], show: (item: T, cells: Element[]) => Element): Element {
    const longest = all.reduce((most, { commands, queries }) => Math.max(most, commands + queries), 1);
    const sorted = all.toSorted((a, b) => b.queries + b.setters - a.queries - a.setters || b.commands - a.commands);
    const countsOf = (item: T): Element[] =>
      messagesOf(item).map(({ count }) => element("span", "count", count.toLocaleString("en-US")));
    return list(sorted, 10, (item) => show(item, [bar(item, longest), ...countsOf(item)]));
  }

  const legend = (first: Child): Element =>
    element(
      "div",
      "row legend",
      first,
      element("span", ""),
      ...messagesOf(summary).map(({ word }) => element("span", `count ${word}`, word)),
    );

  function showQuery(query: Query): Element {
    const decisions = query.decisions > 0 ? `, ${amountOf(query.decisions, "decision")}` : "";
    const counts = element("span", "note", `asked in ${amountOf(query.queries, "place")}${decisions}`);
    const places = query.places.toSorted((a, b) => Number(b.decides) - Number(a.decides));
    return element(
      "div",
      "query",
      element("h3", "", element("code", "", query.name), " ", counts),
      list(places, 3, showPlace),
    );
  }

  function showClass(owner: Class, cells: Element[]): Element {
    const name = element("span", "name", element("b", "", owner.name), " ", element("span", "note", owner.file));
    const asked = owner.asked.toSorted((a, b) => b.decisions - a.decisions || b.queries - a.queries);
    return disclosure(element("summary", "row", name, ...cells), () =>
      element(
        "div",
        "",
        element("p", "query", where(owner)),
        asked.length > 0 ? list(asked, 10, showQuery) : "No queries.",
      ),
    );
  }

  function showRule({ name, description, options, wrong, right }: About["rules"][number]): Element {
    const head = element(
      "span",
      "name",
      element("b", "", name),
      " ",
      element("span", "note", prose(description + (options && ` With \`${options}\`.`))),
    );
    const example = (title: string, code: string): Element =>
      element("div", "", element("h3", "", title), element("pre", "", code));
    const made = reports.filter(({ rule }) => rule === name);
    return disclosure(
      element("summary", "row rule", head, element("span", "count", made.length.toLocaleString("en-US"))),
      () =>
        element(
          "div",
          "",
          element("div", "examples", example("Wrong", wrong), example("Right", right)),
          list(made, 20, (report) => element("div", "site", where(report), prose(report.message))),
        ),
    );
  }

  const matches = element("div", "", table(classes, showClass));
  const filter = input("Filter by class or file", (wanted) => {
    const found = classes.filter(({ name, file }) => `${name} ${file}`.toLowerCase().includes(wanted.toLowerCase()));
    matches.replaceChildren(table(found, showClass));
  });
  const folder = input("The project's folder on your machine", (typed) => {
    root = typed;
    for (const point of links) point();
  });
  folder.value = root;

  const section = (title: string, note: string, ...children: Child[]): Element =>
    element("section", "", element("h2", "", title), element("p", "note", note), ...children);
  const shares = messagesOf(summary).map(({ word, share }) =>
    element("span", word, element("b", "", share), ` ${word}`),
  );
  const measure =
    summary.eastShare === null
      ? [element("p", "note", "No East share: no object is sent a command or a query from outside.")]
      : [
          element("p", "shares", ...shares),
          bar(summary, summary.commands + summary.queries),
          element("p", "note", `${totalsOf(summary)}: ${shareOf(summary)} East.`),
        ];
  const tolerated = about.tolerate.length > 0 ? `Tolerated: ${about.tolerate.join(", ")}.` : "Nothing is tolerated.";
  const byCount = about.rules.toSorted((a, b) => (summary.rules[b.name] ?? 0) - (summary.rules[a.name] ?? 0));
  document.title = `${about.name} · eslint-plugin-east`;
  document.querySelector("main").append(
    element(
      "header",
      "",
      element(
        "div",
        "",
        element("h1", "", about.name),
        element("p", "note", "Are its objects told what to do, or set and asked?"),
      ),
      element("div", "", ...measure),
    ),
    section(
      "Worth doing first",
      leads.length > 0
        ? "Each is one cause with all its places. A command prints its diff, and changes nothing without --write."
        : nextStepOf(summary),
      element("ol", "", ...leads.map(showLead)),
    ),
    section(
      "Classes",
      "The messages that each gets from outside. Choose one to see who asks it.",
      legend(filter),
      matches,
    ),
    section(
      "Folders",
      "The messages that the files in each send.",
      legend(element("span", "")),
      table(folders, ({ path }, cells) => element("div", "row", element("span", "name", `${path}/`), ...cells)),
    ),
    section(
      "Rules in force",
      `${amountOf(reports.length, "report")}. ${tolerated}`,
      list(byCount, byCount.length, showRule),
    ),
    section(
      "Open places in your editor",
      "With the project's folder, each place is a link to VS Code. The folder is not saved in this file.",
      folder,
    ),
  );
}
