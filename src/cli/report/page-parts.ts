// The page's building blocks. They run in the browser from their source, so they may use nothing outside themselves.

/** As much of the DOM as the page uses. TypeScript's own types for it would be global to the whole plugin. */
export interface Element {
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
export type Child = Element | string;

declare const document: { createElement(tag: string): Element };
declare const navigator: { clipboard?: { writeText(text: string): Promise<void> } };
declare const getSelection: () => { selectAllChildren(node: Element): void };

interface Parts {
  readonly element: (tag: string, className: string, ...children: Child[]) => Element;
  readonly list: <T>(items: readonly T[], first: number, show: (item: T) => Element) => Element;
  readonly disclosure: (head: Element, body: () => Element) => Element;
  readonly prose: (message: string) => Element;
  readonly input: (label: string, onInput: (value: string) => void) => Element;
  readonly copyButton: (label: string, source: Element, text: string) => Element;
}

export function partsOfPage(): Parts {
  /** A string becomes a text node, never markup. */
  const element: Parts["element"] = (tag, className, ...children) => {
    const made = document.createElement(tag);
    if (className) made.className = className;
    made.append(...children);
    return made;
  };

  /** Builds only what has been asked for, so the page's size does not grow with the codebase's. */
  const list: Parts["list"] = (items, first, show) => {
    const rows = element("ul", "");
    const more = element("button", "more");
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
  };

  return {
    element,
    list,
    disclosure(head, body) {
      const details = element("details", "", head);
      details.addEventListener("toggle", () => details.append(element("div", "body", body())), { once: true });
      return details;
    },
    prose: (message) =>
      element("span", "", ...message.split("`").map((part, at) => (at % 2 ? element("code", "", part) : part))),
    input(label, onInput) {
      const made = element("input", "");
      made.setAttribute("type", "search");
      for (const name of ["placeholder", "aria-label"]) made.setAttribute(name, label);
      made.addEventListener("input", () => onInput(made.value.trim()));
      return made;
    },
    copyButton(label, source, text) {
      const button = element("button", "small", "copy");
      button.setAttribute("aria-label", `Copy ${label}`);
      // Where the browser refuses, the text is selected for the reader to copy.
      const select = (): void => getSelection().selectAllChildren(source);
      button.addEventListener("click", () => {
        if (navigator.clipboard) {
          navigator.clipboard.writeText(text).then(() => button.replaceChildren("copied"), select);
        } else select();
      });
      button.addEventListener("blur", () => button.replaceChildren("copy"));
      return button;
    },
  };
}
