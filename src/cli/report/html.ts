// Builds HTML in which the user's names and source stay text.

export class Html {
  constructor(readonly source: string) {}
}

export type Content = Html | string | number | readonly Content[];

/** A template tag. Whatever is put into the template is escaped, unless this tag made it. */
export function markup(strings: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(String.raw({ raw: strings }, ...values.map(sourceOf)));
}

function sourceOf(content: Content): string {
  if (content instanceof Html) return content.source;
  if (typeof content === "number") return content.toLocaleString("en-US");
  if (typeof content === "object") return content.map(sourceOf).join("");
  return content.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A message, with what stands between its backticks as code. */
export function prose(message: string): Content {
  return message.split("`").map((part, at) => (at % 2 ? markup`<code>${part}</code>` : part));
}

/** The first items, and the rest folded away. A browser does not lay out what is folded, so a long list stays quick. */
export function list(items: readonly Content[], shown: number): Html {
  const rows = items.map((item) => markup`<li>${item}</li>`);
  if (rows.length <= shown) return rows.length > 0 ? markup`<ul>${rows}</ul>` : markup`<p class="note">None.</p>`;
  return markup`<ul>${rows.slice(0, shown)}</ul>
    <details class="more"><summary>Show ${rows.length - shown} more</summary><ul>${rows.slice(shown)}</ul></details>`;
}
