import type { Place } from "./place.js";
import type { Class, Counts, Query, Summary } from "./summary.js";
import { amountOf, shareOf } from "./wording.js";

/** As much of the DOM as the page uses. TypeScript's own types for it would be global to the whole plugin. */
interface Element {
  className: string;
  value: string;
  readonly style: { width: string };
  append(...children: Child[]): void;
  replaceChildren(...children: Child[]): void;
  remove(): void;
  focus(): void;
  setAttribute(name: string, value: string): void;
  addEventListener(type: string, listener: () => void, options?: { once: boolean }): void;
}
type Child = Element | string;
declare const document: { createElement(tag: string): Element; querySelector(selector: "main"): Element };

/** Runs in the browser, from its source. Outside itself it may use only `document` and what `htmlOf` puts beside it. */
export function showLists({ classes, folders, rules, reports }: Summary): void {
  /** A string becomes a text node, never markup. */
  function element(tag: string, className: string, ...children: Child[]): Element {
    const made = document.createElement(tag);
    if (className) made.className = className;
    made.append(...children);
    return made;
  }

  /** Builds only what has been asked for, so the page's size does not grow with the codebase's. */
  function list<T>(items: readonly T[], first: number, show: (item: T) => Element): Element {
    const rows = element("ul", "");
    const more = element("button", "");
    let shown = 0;
    const add = (count: number): Element | undefined => {
      const added = items.slice(shown, (shown += count)).map((item) => element("li", "", show(item)));
      rows.append(...added);
      if (shown >= items.length) more.remove();
      else more.replaceChildren(`Show more (${(items.length - shown).toLocaleString("en-US")} left)`);
      return added[0];
    };
    more.addEventListener("click", () => {
      // The keyboard goes on from the first new row.
      const row = add(100);
      row?.setAttribute("tabindex", "-1");
      row?.focus();
    });
    const whole = element("div", "", rows, more);
    add(first);
    return items.length > 0 ? whole : element("p", "note", "None.");
  }

  function disclosure(head: Element, body: () => Element): Element {
    const details = element("details", "", head);
    details.addEventListener("toggle", () => details.append(element("div", "body", body())), { once: true });
    return details;
  }

  function where({ file, line }: Place): Element {
    return element("span", "place", `${file}:${line}`);
  }

  function prose(message: string): Element {
    return element("span", "", ...message.split("`").map((part, at) => (at % 2 ? element("code", "", part) : part)));
  }

  /** Queries reach West from the middle, and commands East, on one scale for the whole list. */
  function bars(all: readonly Counts[]): (counts: Counts) => Element[] {
    const longest = all.reduce((most, { commands, queries }) => Math.max(most, commands, queries), 1);
    const half = (side: string, count: number, one: string, many?: string): Element => {
      const bar = element("span", "bar");
      bar.style.width = `calc((100% - 3.2em) * ${count / longest} + ${count > 0 ? 2 : 0}px)`;
      const made = element("span", `half ${side}`, bar, count.toLocaleString("en-US"));
      made.setAttribute("role", "img");
      made.setAttribute("aria-label", amountOf(count, one, many));
      return made;
    };
    return (counts) => [
      half("west", counts.queries, "query", "queries"),
      half("east", counts.commands, "command"),
      element("span", "share", shareOf(counts)),
    ];
  }

  function legend(first: Child): Element {
    const sides = [element("span", "west", "← West: queries"), element("span", "east", "East: commands →")];
    return element("div", "row legend", first, ...sides, element("span", "share", "East"));
  }

  function showQuery(query: Query): Element {
    const decisions = query.decisions > 0 ? `, ${amountOf(query.decisions, "decision")}` : "";
    const counts = element("span", "note", `asked in ${amountOf(query.queries, "place")}${decisions}`);
    const decisionsFirst = query.places.toSorted((a, b) => Number(b.decides) - Number(a.decides));
    const places = list(decisionsFirst, 3, (place) => {
      const mark = place.decides ? element("span", "mark", "decision") : "";
      return element("div", "site", element("span", "", where(place), " ", mark), element("code", "", place.source));
    });
    return element("div", "query", element("h3", "", element("code", "", query.name), " ", counts), places);
  }

  const classBars = bars(classes);
  function showClass(owner: Class): Element {
    const name = element("span", "name", element("b", "", owner.name), " ", where(owner));
    const asked = owner.asked.toSorted((a, b) => b.decisions - a.decisions || b.queries - a.queries);
    return disclosure(element("summary", "row", name, ...classBars(owner)), () =>
      asked.length > 0 ? list(asked, 10, showQuery) : element("p", "note", "No queries."),
    );
  }

  const folderBars = bars(folders);
  function showFolder(folder: Summary["folders"][number]): Element {
    return element("div", "row", element("span", "name", `${folder.path}/`), ...folderBars(folder));
  }

  function showRule([rule, count]: [string, number]): Element {
    const total = element("span", "share", count.toLocaleString("en-US"));
    const showReport = (report: Summary["reports"][number]): Element =>
      element("div", "site", where(report), prose(report.message));
    return disclosure(element("summary", "row rule", element("span", "name", rule), total), () =>
      list(
        reports.filter((report) => report.rule === rule),
        20,
        showReport,
      ),
    );
  }

  const mostAsked = <T extends Counts>(all: readonly T[]): T[] =>
    all.toSorted((a, b) => b.queries - a.queries || b.commands - a.commands);
  const filter = element("input", "");
  const matches = element("div", "");
  const showMatches = (): void => {
    const wanted = filter.value.trim().toLowerCase();
    const found = classes.filter(({ name, file }) => `${name} ${file}`.toLowerCase().includes(wanted));
    matches.replaceChildren(list(mostAsked(found), 10, showClass));
  };
  filter.setAttribute("type", "search");
  for (const name of ["placeholder", "aria-label"]) filter.setAttribute(name, "Filter by class or file");
  filter.addEventListener("input", showMatches);
  showMatches();

  const section = (title: string, note: string, ...children: Child[]): Element =>
    element("section", "", element("h2", "", title), element("p", "note", note), ...children);
  const byCount = Object.entries(rules).sort(([, a], [, b]) => b - a);
  document
    .querySelector("main")
    .append(
      section(
        "Classes",
        "Messages received, most asked first. Choose a class to see who asks it.",
        legend(filter),
        matches,
      ),
      section(
        "Folders",
        "Messages sent by the files in each.",
        legend(element("span", "name")),
        list(mostAsked(folders), 10, showFolder),
      ),
      section("Reports", `${amountOf(reports.length, "report")}, by rule.`, list(byCount, byCount.length, showRule)),
    );
}
