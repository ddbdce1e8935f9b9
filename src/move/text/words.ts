// Identifiers as English words.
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

/** `undefined` if the name is no regular plural. */
export function singular(name: string): string | undefined {
  if (name.endsWith("hildren")) return name.slice(0, -3);
  if (/(?:ind|vert)ices$/i.test(name)) return name.replace(/ices$/, "ex");
  if (!/[^siu]s$/.test(name)) return undefined;
  return name.replace(/(?<=[^aeiou]{2}|or|er)ies$/, "ys").replace(/(?<=ss|sh|tch|nch|x|us)es$|s$/, "");
}

/** No word is a letter, a shout or said twice, and the name does not end in mid-air. */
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
export function parameterNameFor(wanted: string, isTaken: (name: string) => boolean): string {
  const name = lower(wanted) || "value";
  const token = ts.createScanner(ts.ScriptTarget.Latest, true, ts.LanguageVariant.Standard, name).scan();
  const isReserved =
    (token >= ts.SyntaxKind.FirstReservedWord && token <= ts.SyntaxKind.LastFutureReservedWord) ||
    ["await", "arguments", "eval"].includes(name);
  const base = isReserved ? `the${capital(name)}` : name;
  let free = base;
  for (let number = 2; isTaken(free); number += 1) free = `${base}${number}`;
  return free;
}
