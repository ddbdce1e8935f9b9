import type { Ending } from "../edits/exits.js";

interface Context {
  readonly sourceCode: object;
}

// A rule cannot read another's options. ESLint creates all of a file's rules before any of them reports, so
// `public-methods-return-this` leaves its choice here for the suggestions that write or rewrite a method.
const endings = new WeakMap<object, Ending>();

export function shareEnding({ sourceCode }: Context, ending: Ending): void {
  endings.set(sourceCode, ending);
}

export function endingIn({ sourceCode }: Context): Ending {
  return endings.get(sourceCode) ?? "this";
}
