// Identifiers as English words.
import pluralize from "pluralize";
import { ts } from "../../typescript.js";

const LONGEST_NAME = 36;

export function wordsOfName(name: string): string[] {
  return name.match(/\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{Lo}]+\d*/gu) ?? [];
}

/** `NOT_PAID` and `notPaid` become `NotPaid`. */
export function capital(name: string): string {
  const words = wordsOfName(/\p{Ll}/u.test(name) ? name : name.toLowerCase());
  return words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
}

export function lower(name: string): string {
  return capital(name).replace(/^\p{Lu}+(?!\p{Ll})|^./u, (first) => first.toLowerCase());
}

/** `Litres` for `getLitres`, `Empty` for `isEmpty`, and nothing for `get`. */
export function bareQuery(name: string): string {
  return capital(name).replace(/^(?:Get|Is)(?!\p{Ll})/u, "");
}

/** `City` for `Cities`, and `undefined` if the name is no plural. */
export function singularOf(name: string): string | undefined {
  const singular = pluralize.singular(name);
  return singular === name ? undefined : singular;
}

/** False for a name that is long, repeats a word, has a one-letter word, ends in `If`, or is only `set` or `add`. */
export function readsWell(name: string): boolean {
  const words = wordsOfName(name).map((word) => word.toLowerCase());
  return (
    name.length <= LONGEST_NAME &&
    new Set(words).size === words.length &&
    words.every((word) => word.length > 1) &&
    !/\d$|\p{Lu}{5}|(?:If|Unless|By|And|Or|While|Until)$|^(?:set|add|update|mark|check|use)$/u.test(name)
  );
}

export function isValidName(name: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) && !["constructor", "then"].includes(name);
}

/** `_mailer` becomes `mailer`, and the class `Teller` becomes `teller`. */
export function parameterNameFor(wanted: string, taken: ReadonlySet<string>): string {
  const name = lower(wanted) || "value";
  const token = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, name).scan();
  const isReserved =
    (token >= ts.SyntaxKind.FirstReservedWord && token <= ts.SyntaxKind.LastFutureReservedWord) ||
    ["await", "arguments", "eval"].includes(name);
  const base = isReserved ? `the${capital(name)}` : name;
  let free = base;
  for (let number = 2; taken.has(free); number += 1) free = `${base}${number}`;
  return free;
}
